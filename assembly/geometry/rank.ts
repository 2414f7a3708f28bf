// Turns doubles into closed integer ranges. Each distinct value on an axis gets a slot, and so does each gap:
//
//     values      1.5       2       7
//     slots        0    1   2   3   4
//
// An open side takes the slots strictly between its ends, a closed side its ends too, and a side of zero
// length its one slot. Except under OPEN, a gap with no double in it has no slot. After that the core knows
// nothing of open, closed, zero length or ties.
import { Doubles, Ints, ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { least, oneIf } from "../platform/math";
import { CLOSED, OPEN } from "../support/codes";
import { sortValues } from "../support/sort";
import { Boxes, newBoxes } from "./boxes";

/** Boxes as the caller gave them: `stride` doubles each, of which the first are the minima and maxima. */
export class Coordinates {
  values: Doubles;
  count: i32;
  dimensions: i32;
  stride: i32;

  constructor(values: Doubles, count: i32, dimensions: i32, stride: i32) {
    this.values = values;
    this.count = count;
    this.dimensions = dimensions;
    this.stride = stride;
  }
}

/** The double halfway between two others; one of the two when they are adjacent. */
export function midpoint(a: f64, b: f64): f64 {
  const sum = a + b;
  return Math.abs(sum) < Infinity ? sum * 0.5 : a * 0.5 + b * 0.5;
}

export function adjacent(a: f64, b: f64): bool {
  const middle = midpoint(a, b);
  return middle == a || middle == b;
}

/** Shrinks each side that has no double inside to its minimum, where an open box is then pierced. */
export function collapseHairlines(boxes: Coordinates): void {
  const values = boxes.values;
  const dimensions = boxes.dimensions;
  for (let box = 0; box < boxes.count; box++) {
    for (let at = box * boxes.stride, end = at + dimensions; at < end; at++)
      if (adjacent(values[at], values[at + dimensions])) values[at + dimensions] = values[at];
  }
}

/** Ranked boxes, with the way back to the caller's doubles. */
export class Ranked {
  boxes: Boxes;
  private geometry: i32;
  /** The distinct values of each axis, ascending, in room for two to a box. Empty if there is no way back. */
  private values: Doubles;
  /** For each axis: how many values it has, and how many gaps without a slot. Only then is `slots` written. */
  private distinct: Ints;
  private skipped: Ints;
  private slots: Ints;

  /** Each axis is then to be given to `rankAxis`. Only with `locate` can slots be turned back into doubles. */
  constructor(count: i32, dimensions: i32, geometry: i32, locate: bool) {
    this.boxes = newBoxes(count, dimensions);
    this.geometry = geometry;
    this.values = rawDoubles(locate ? 2 * count * dimensions : 0);
    this.distinct = ints(dimensions);
    this.skipped = ints(dimensions);
    this.slots = rawInts(locate && geometry != OPEN ? 2 * count * dimensions : 0);
  }

  /** `ends` has the minimum and the maximum of box 0, then of box 1, and so on. */
  rankAxis(axis: i32, ends: Doubles): void {
    if (ends.length == 0) return;
    const position = mark();
    const sorted = rawDoubles(ends.length);
    const order = rawInts(ends.length);
    sortValues(ends, sorted, order);
    const slots = rawInts(ends.length);
    const lastSlot = assignSlots(sorted, order, this.geometry, slots);
    if (this.values.length > 0) this.keepValues(axis, sorted, lastSlot);
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    const open = oneIf(this.geometry != CLOSED);
    for (let end = 0, at = axis * this.boxes.count; end < slots.length; end += 2, at++) {
      const wide = slots[end + 1] - slots[end] > open;
      lo[at] = slots[end] + (open & oneIf(wide));
      hi[at] = wide ? slots[end + 1] - open : slots[end];
    }
    release(position);
  }

  private keepValues(axis: i32, sorted: Doubles, lastSlot: i32): void {
    const values = this.values;
    const first = axis * sorted.length;
    let last = first;
    values[first] = sorted[0];
    for (let i = 1; i < sorted.length; i++) if (sorted[i] != sorted[i - 1]) values[++last] = sorted[i];
    this.distinct[axis] = last - first + 1;
    this.skipped[axis] = 2 * (last - first) - lastSlot;
    if (this.skipped[axis] == 0) return;
    this.slots[first] = 0;
    for (let at = first; at < last; at++)
      this.slots[at + 1] = this.slots[at] + 2 - oneIf(adjacent(values[at], values[at + 1]));
  }

  /** Points, given in slots, as doubles. */
  locate(points: Ints): Doubles {
    const located = rawDoubles(points.length);
    for (let i = 0; i < points.length; i++) located[i] = this.position(i % this.boxes.dimensions, points[i]);
    return located;
  }

  /**
   * Regions as boxes of the caller's coordinates. Unlike a point, such a box exists even for the gap between two
   * adjacent doubles, where open boxes can overlap.
   */
  cells(regions: Ints): Doubles {
    const dimensions = this.boxes.dimensions;
    const cells = rawDoubles(regions.length);
    for (let i = 0; i < regions.length; i++) {
      const gap = regions[i] & oneIf(this.geometry == OPEN);
      cells[i] = this.position(i % dimensions, regions[i] + (i % (2 * dimensions) < dimensions ? -gap : gap));
    }
    return cells;
  }

  private position(axis: i32, slot: i32): f64 {
    const first = 2 * axis * this.boxes.count;
    // The last value at or below the slot.
    let at = first + (slot >> 1);
    let gap = (slot & 1) != 0;
    if (this.skipped[axis] > 0) {
      for (let last = least(at + this.skipped[axis], first + this.distinct[axis] - 1); at < last;) {
        const middle = (at + last + 1) >> 1;
        if (this.slots[middle] <= slot) at = middle;
        else last = middle - 1;
      }
      gap = this.slots[at] < slot;
    }
    return gap ? midpoint(this.values[at], this.values[at + 1]) : this.values[at];
  }
}

/** Ranks boxes that are in the core already. */
export function rank(source: Coordinates, geometry: i32, locate: bool): Ranked {
  const ranked = new Ranked(source.count, source.dimensions, geometry, locate);
  const position = mark();
  const ends = rawDoubles(2 * source.count);
  const values = source.values;
  const stride = source.stride;
  const dimensions = source.dimensions;
  for (let axis = 0; axis < dimensions; axis++) {
    for (let end = 0, at = axis; end < ends.length; end += 2, at += stride) {
      ends[end] = values[at];
      ends[end + 1] = values[at + dimensions];
    }
    ranked.rankAxis(axis, ends);
  }
  release(position);
  return ranked;
}

/** Gives each end its slot, and returns the last. */
function assignSlots(sorted: Doubles, order: Ints, geometry: i32, slots: Ints): i32 {
  let previous = sorted[0];
  let slot = 0;
  for (let i = 0, count = order.length; i < count; i++) {
    const value = sorted[i];
    slot += oneIf(value != previous) << 1;
    if (geometry != OPEN && value != previous && adjacent(previous, value)) slot--;
    previous = value;
    slots[order[i]] = slot;
  }
  return slot;
}
