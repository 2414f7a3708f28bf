// Independent sets by one pass over the boxes in some order.
import { Doubles, Ints, ints, mark, rawDoubles, release } from "../platform/arrays";
import { least } from "../platform/math";
import { Coordinates } from "../geometry/rank";
import { hasBit, setBit, wordsFor } from "../support/bits";
import { NONE } from "../support/list";
import { Meter } from "../support/meter";
import { sortInto } from "../support/sort";
import { Taken } from "./taken";

/** The caller's boxes as they came, with what makes two of them conflict. */
export class Conflicts {
  constructor(
    public boxes: Coordinates,
    public closed: bool,
    /** The group of each box, below `groupLimit`, or NONE. Empty without groups. */
    public groups: Ints,
    public groupLimit: i32,
  ) {}
}

/** Takes each box of `order` unless it conflicts with one taken. Sets their bits, and returns their number. */
export function firstFit(conflicts: Conflicts, order: Ints, selected: Ints, meter: Meter): i32 {
  const position = mark();
  const taken = new Taken(conflicts.boxes, conflicts.closed, meter);
  const used = ints(wordsFor(conflicts.groupLimit));
  for (let first = 0; first < order.length; first += BATCH) {
    meter.advance(first, order.length);
    fitBatch(taken, conflicts.groups, used, order, first, least(first + BATCH, order.length));
  }
  const size = taken.boxes.length;
  for (let i = 0; i < size; i++) setBit(selected, taken.boxes.items[i]);
  release(position);
  return size;
}

const BATCH: i32 = 64;

function fitBatch(taken: Taken, groups: Ints, used: Ints, order: Ints, begin: i32, end: i32): void {
  taken.prefetch(order, begin, end);
  for (let i = begin; i < end; i++) {
    const box = order[i];
    const group = groups.length > 0 ? groups[box] : NONE;
    if ((group != NONE && hasBit(used, group)) || taken.blocked(box)) continue;
    taken.take(box);
    if (group != NONE) setBit(used, group);
  }
}

/** Orders boxes by how far they reach from a corner: the low one, except on the axes that have a bit in `corner`. */
export function cornerOrder(boxes: Coordinates, corner: i32, order: Ints): void {
  const position = mark();
  const values = boxes.values;
  const dimensions = boxes.dimensions;
  const reaches: Doubles = rawDoubles(boxes.count);
  for (let box = 0, at = 0; box < reaches.length; box++, at += boxes.stride) {
    let reach: f64 = 0;
    // Eighths cannot add up to infinity.
    for (let axis = 0; axis < dimensions; axis++)
      reach += 0.125 * (((corner >> axis) & 1) == 0 ? values[at + dimensions + axis] : -values[at + axis]);
    reaches[box] = reach;
  }
  sortInto(reaches, order);
  release(position);
}
