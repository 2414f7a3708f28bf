// Straight lines of four doubles, x1, y1, x2, y2, each named by where it starts in its array.
import { Doubles } from "../platform/arrays";
import { larger } from "../platform/math";

/** Whether a line, from the share `from` of its length on, enters the box at `box`, widened by `margin`. */
export function entersBox(lines: Doubles, at: i32, from: f64, boxes: Doubles, box: i32, margin: f64): bool {
  const endX = lines[at + 2];
  const endY = lines[at + 3];
  const x = lines[at] + from * (endX - lines[at]);
  const y = lines[at + 1] + from * (endY - lines[at + 1]);
  const left = boxes[box] - margin - x;
  const top = boxes[box + 1] - margin - y;
  const right = boxes[box + 2] + margin - x;
  const bottom = boxes[box + 3] + margin - y;
  const dx = endX - x;
  const dy = endY - y;
  if (left >= larger(dx, 0) || -right >= larger(-dx, 0)) return false;
  if (top >= larger(dy, 0) || -bottom >= larger(-dy, 0)) return false;
  if (dx == 0 || dy == 0) return true;
  // The box must have a corner on each side of the line.
  const slope = dy / dx;
  return top < larger(slope * left, slope * right) && -bottom < larger(-slope * left, -slope * right);
}

/** Whether two short lines cross, or pass within about `touch` of each other. Two that start at one point do not. */
export function linesMeet(lines: Doubles, a: i32, b: i32, touch: f64): bool {
  if (lines[a] == lines[b] && lines[a + 1] == lines[b + 1]) return false;
  for (let axis = 0; axis < 2; axis++) {
    if (endsBefore(lines, a + axis, b + axis, touch) || endsBefore(lines, b + axis, a + axis, touch))
      return false;
  }
  return straddles(lines, a, b, touch) && straddles(lines, b, a, touch);
}

/** Whether, on one axis, the line at `a` ends before the one at `b` begins. */
function endsBefore(lines: Doubles, a: i32, b: i32, touch: f64): bool {
  return larger(lines[a], lines[a + 2]) + touch < -larger(-lines[b], -lines[b + 2]);
}

/** Whether the line at `b` has an end on each side of the one at `a`, were that endless. */
function straddles(lines: Doubles, a: i32, b: i32, touch: f64): bool {
  const dx = lines[a + 2] - lines[a];
  const dy = lines[a + 3] - lines[a + 1];
  const first = dx * (lines[b + 1] - lines[a + 1]) - dy * (lines[b] - lines[a]);
  const second = dx * (lines[b + 3] - lines[a + 1]) - dy * (lines[b + 2] - lines[a]);
  const slack = touch * (Math.abs(dx) + Math.abs(dy));
  return larger(first, second) >= -slack && larger(-first, -second) >= -slack;
}
