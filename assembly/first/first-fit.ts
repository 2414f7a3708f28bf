// Independent sets by one pass over the boxes in some order.
import { Doubles, Ints, ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { least, oneIf } from "../platform/math";
import { Coordinates } from "../geometry/rank";
import { hasBit, setBit, wordsFor } from "../support/bits";
import { NONE } from "../support/list";
import { Meter } from "../support/meter";
import { sortInto } from "../support/sort";
import { BATCH, Lattice } from "./lattice";
import { TakenIndex } from "./taken-index";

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
  const fitter = new Fitter(conflicts, meter);
  for (let first = 0; first < order.length; first += BATCH) {
    meter.advance(first, order.length);
    meter.spend(8 * BATCH);
    fitter.fit(order, first, least(first + BATCH, order.length));
  }
  const taken = fitter.taken.boxes;
  const size = taken.length;
  for (let i = 0; i < size; i++) setBit(selected, taken.items[i]);
  release(position);
  return size;
}

class Fitter {
  taken: TakenIndex;
  private lattice: Lattice;
  private groups: Ints;
  /** The groups that have a taken box, each a bit higher, so that NONE has one that is never set. */
  private used: Ints;
  private batch: Ints = rawInts(BATCH);
  private passed: Ints = rawInts(BATCH);

  constructor(conflicts: Conflicts, meter: Meter) {
    this.taken = new TakenIndex(conflicts.boxes, conflicts.closed, meter);
    this.lattice = new Lattice(conflicts.boxes);
    this.groups = conflicts.groups;
    this.used = ints(wordsFor(conflicts.groupLimit + 1));
  }

  /** First turns away, without branching, the boxes that earlier batches plainly block. */
  fit(order: Ints, begin: i32, end: i32): void {
    const groups = this.groups;
    const grouped = groups.length > 0;
    const used = this.used;
    const batch = this.batch;
    const passed = this.passed;
    let count = 0;
    for (let i = begin; i < end; i++) {
      batch[count] = order[i];
      count += grouped ? oneIf(!hasBit(used, groups[order[i]] + 1)) : 1;
    }
    count = this.lattice.sift(batch, count, passed);
    for (let i = 0; i < count; i++) {
      const box = batch[passed[i]];
      const group = grouped ? groups[box] : NONE;
      if (hasBit(used, group + 1) || this.taken.blocked(box)) continue;
      this.taken.take(box);
      this.lattice.hold(passed[i]);
      if (group != NONE) setBit(used, group + 1);
    }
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
