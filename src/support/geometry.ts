// The rules of geometry that the wrapper needs outside the core. verify/ has its own, on purpose.

/** Whether a side is so short that no double lies strictly between its ends. A side of no length is one. */
export function hasNoInterior(min: number, max: number): boolean {
  const middle = min + (max - min) / 2;
  return middle === min || middle === max;
}

/**
 * Whether a coordinate lies within one side of a box. A closed side holds its ends. An open side does not, except
 * that one with no interior holds its minimum, so that every box can be pierced.
 */
export function sideHolds(min: number, max: number, value: number, closed: boolean): boolean {
  if (value < min || max < value) return false;
  return closed || (value === min ? hasNoInterior(min, max) : value < max);
}

/** Flat points as flat boxes whose sides have no length. */
export function pointsAsBoxes(points: Float64Array, dimensions: number): Float64Array {
  const boxes = new Float64Array(2 * points.length);
  points.forEach((value, i) => {
    const at = 2 * i - (i % dimensions);
    boxes[at] = boxes[at + dimensions] = value;
  });
  return boxes;
}
