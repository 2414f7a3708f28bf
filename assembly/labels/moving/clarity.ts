// Whether a reader can tell which marker a label belongs to. The caller may draw a marker as its box, or with round
// ends, which makes a square one a circle. A label has to be clear either way.
import { Doubles } from "../../platform/arrays";
import { larger } from "../../platform/math";
import { Places } from "../places";
import { length } from "./spots";

/** A text without a leader misleads unless it is this many pixels nearer to its own marker than to any other. */
export const MARGIN: f64 = 1.01;

/** The radius of a marker's round ends. */
export function roundness(places: Places, place: i32): f64 {
  return -larger(-places.radius(place, 0), -places.radius(place, 1));
}

/** How far the box at `at` is from a marker whose corners are rounded with some radius. */
export function distanceTo(places: Places, place: i32, radius: f64, boxes: Doubles, at: i32): f64 {
  const x = places.numbers[4 * place];
  const y = places.numbers[4 * place + 1];
  const dx = larger(boxes[at] - x, x - boxes[at + 2]) - places.radius(place, 0) + radius;
  const dy = larger(boxes[at + 1] - y, y - boxes[at + 3]) - places.radius(place, 1) + radius;
  return length(larger(dx, 0), larger(dy, 0)) - radius;
}

/** How much nearer the text at `at` is to its own marker than to that of `other`. */
export function lead(places: Places, place: i32, other: i32, texts: Doubles, at: i32): f64 {
  const square = distanceTo(places, other, 0, texts, at) - distanceTo(places, place, 0, texts, at);
  const round =
    distanceTo(places, other, roundness(places, other), texts, at) -
    distanceTo(places, place, roundness(places, place), texts, at);
  return Math.min(square, round);
}

/** Whether two markers overlap even with round ends, or are one point. No placement can tell those apart for certain. */
export function merge(places: Places, place: i32, other: i32): bool {
  const radii = roundness(places, place) + roundness(places, other);
  const dx = apart(places, place, other, 0) + radii;
  const dy = apart(places, place, other, 1) + radii;
  const distance = length(larger(dx, 0), larger(dy, 0));
  return distance < radii || distance == 0;
}

/** The room between two markers on one axis, which is negative where they overlap on it. */
export function apart(places: Places, place: i32, other: i32, axis: i32): f64 {
  const distance = Math.abs(places.numbers[4 * place + axis] - places.numbers[4 * other + axis]);
  return distance - places.radius(place, axis) - places.radius(other, axis);
}

/** Whether a line that enters a marker's box only cuts a corner, and would miss a circle drawn there. */
export function missesCircle(places: Places, place: i32, lines: Doubles, at: i32): bool {
  const dx = lines[at + 2] - lines[at];
  const dy = lines[at + 3] - lines[at + 1];
  const area =
    dx * (places.numbers[4 * place + 1] - lines[at + 1]) - dy * (places.numbers[4 * place] - lines[at]);
  const radius = places.radius(place, 0);
  return radius == places.radius(place, 1) && Math.abs(area) > radius * length(dx, dy);
}
