// Boxes of four doubles, each named by where it starts in its array.
import { Doubles } from "../platform/arrays";
import { larger, oneIf } from "../platform/math";

/** Added to a double, this share of it gives the next one. */
const STEP: f64 = 1.1102230246251568e-16;

export class Box {
  /** Whether the interiors meet, found without a branch. If not, sides of zero length may still overlap. */
  @inline static crosses(boxes: Doubles, at: i32, x0: f64, y0: f64, x1: f64, y1: f64): bool {
    const across = oneIf(x0 < boxes[at + 2]) & oneIf(boxes[at] < x1);
    return (across & oneIf(y0 < boxes[at + 3]) & oneIf(boxes[at + 1] < y1)) != 0;
  }

  @inline static overlaps(boxes: Doubles, at: i32, x0: f64, y0: f64, x1: f64, y1: f64): bool {
    return Box.meet(boxes, at, x0, x1) && Box.meet(boxes, at + 1, y0, y1);
  }

  /** Open sides meet where their interiors do, or where both are the same one coordinate. */
  @inline private static meet(boxes: Doubles, at: i32, min: f64, max: f64): bool {
    return (min < boxes[at + 2] && boxes[at] < max) || (min == boxes[at + 2] && boxes[at] == max);
  }
}

export function copyBox(from: Doubles, at: i32, to: Doubles, into: i32): void {
  to[into] = from[at];
  to[into + 1] = from[at + 1];
  to[into + 2] = from[at + 2];
  to[into + 3] = from[at + 3];
}

export function clamp(value: f64, min: f64, max: f64): f64 {
  return larger(min, -larger(-value, -max));
}

/** Makes the box at `at` large enough to hold a point. */
export function stretch(boxes: Doubles, at: i32, x: f64, y: f64): void {
  boxes[at] = -larger(-boxes[at], -x);
  boxes[at + 1] = -larger(-boxes[at + 1], -y);
  boxes[at + 2] = larger(boxes[at + 2], x);
  boxes[at + 3] = larger(boxes[at + 3], y);
}

/** Adds `padding` on the far sides only, so that two padded boxes overlap if they were less than that apart. */
export function pad(boxes: Doubles, at: i32, padding: f64): void {
  boxes[at + 2] = sumRoundedUp(boxes[at + 2], padding);
  boxes[at + 3] = sumRoundedUp(boxes[at + 3], padding);
}

/** Never below the true sum, so that a gap is wide enough however the caller does the arithmetic. */
export function sumRoundedUp(a: f64, b: f64): f64 {
  const sum = a + b;
  const part = sum - a;
  return a - (sum - part) + (b - part) > 0 ? sum + Math.abs(sum) * STEP : sum;
}

/** Adds `margin` and a hair more on every side, so that whatever touched the box now reaches into it. */
export function widen(boxes: Doubles, at: i32, margin: f64): void {
  for (let axis = at; axis < at + 2; axis++) {
    const extra = margin + (Math.abs(boxes[axis]) + Math.abs(boxes[axis + 2])) * STEP + 1e-300;
    boxes[axis] -= extra;
    boxes[axis + 2] += extra;
  }
}

/** Makes the box at `into` the bounding box of those from `begin` to `end`. Returns whether it changed. */
export function enclose(boxes: Doubles, begin: i32, end: i32, into: i32): bool {
  let left: f64 = -Infinity;
  let up: f64 = -Infinity;
  let right: f64 = -Infinity;
  let down: f64 = -Infinity;
  for (let at = begin; at < end; at += 4) {
    left = larger(left, -boxes[at]);
    up = larger(up, -boxes[at + 1]);
    right = larger(right, boxes[at + 2]);
    down = larger(down, boxes[at + 3]);
  }
  const same =
    boxes[into] == -left && boxes[into + 1] == -up && boxes[into + 2] == right && boxes[into + 3] == down;
  boxes[into] = -left;
  boxes[into + 1] = -up;
  boxes[into + 2] = right;
  boxes[into + 3] = down;
  return !same;
}
