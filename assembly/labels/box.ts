// Boxes of four doubles, each named by where it starts in its array.
import { Doubles } from "../platform/arrays";
import { larger, oneIf } from "../platform/math";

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
