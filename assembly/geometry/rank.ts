// Turns doubles into closed integer ranges. Each distinct value on an axis gets a slot, and so does each gap:
//
//     values      1.5       2       7
//     slots        0    1   2   3   4
//
// An open side takes the slots strictly between its ends, a closed side its ends too, and a side of zero
// length its one slot. After that the core knows nothing of open, closed, zero length or ties.
import { Doubles, Ints, mark, rawDoubles, release } from "../platform/arrays";
import { oneIf } from "../platform/math";
import { sortedOrder } from "../support/sort";
import { Boxes, newBoxes } from "./boxes";

/** Open boxes that overlap when their real interiors meet. */
export const OPEN: i32 = 0;
/**
 * Open boxes that overlap when one double pierces both: a gap with no double in it gets no slot, and a side
 * with no double inside stands for its minimum.
 */
export const OPEN_DOUBLES: i32 = 1;
export const CLOSED: i32 = 2;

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

/** Room for the coordinate of every slot, axis after axis. */
export function newPositions(source: Coordinates): Doubles {
  return rawDoubles(4 * source.count * source.dimensions);
}

/** Ranks boxes. Unless `positions` is empty, it receives the coordinate of each slot. */
export function rank(source: Coordinates, geometry: i32, positions: Doubles): Boxes {
  const boxes = newBoxes(source.count, source.dimensions);
  for (let axis = 0; axis < source.dimensions && source.count > 0; axis++) {
    const position = mark();
    const ends = endsOnAxis(source, axis);
    assignSlots(ends, sortedOrder(ends), geometry, boxes, axis, positions);
    if (geometry != CLOSED) openSides(boxes, axis);
    release(position);
  }
  return boxes;
}

/** The minimum and the maximum of box 0, then of box 1, and so on. */
function endsOnAxis(source: Coordinates, axis: i32): Doubles {
  const ends = rawDoubles(2 * source.count);
  const values = source.values;
  const stride = source.stride;
  const dimensions = source.dimensions;
  for (let end = 0, at = axis, count = ends.length; end < count; end += 2, at += stride) {
    ends[end] = values[at];
    ends[end + 1] = values[at + dimensions];
  }
  return ends;
}

function assignSlots(
  ends: Doubles,
  order: Ints,
  geometry: i32,
  boxes: Boxes,
  axis: i32,
  positions: Doubles,
): void {
  const first = axis * boxes.count;
  const lo = boxes.lo;
  const hi = boxes.hi;
  const locate = positions.length > 0;
  let previous = ends[order[0]];
  let slot = 0;
  if (locate) positions[4 * first] = previous;
  for (let i = 0, count = order.length; i < count; i++) {
    const end = order[i];
    const value = ends[end];
    if (!locate && geometry != OPEN_DOUBLES) slot += oneIf(value != previous) << 1;
    else if (value != previous) {
      if (locate) positions[4 * first + slot + 1] = midpoint(previous, value);
      slot += geometry == OPEN_DOUBLES && adjacent(previous, value) ? 1 : 2;
      if (locate) positions[4 * first + slot] = value;
    }
    previous = value;
    const side = (end & 1) == 0 ? lo : hi;
    side[first + (end >> 1)] = slot;
  }
}

function openSides(boxes: Boxes, axis: i32): void {
  const lo = boxes.lo;
  const hi = boxes.hi;
  for (let at = axis * boxes.count, end = at + boxes.count; at < end; at++) {
    if (hi[at] - lo[at] < 2) hi[at] = lo[at];
    else {
      lo[at]++;
      hi[at]--;
    }
  }
}
