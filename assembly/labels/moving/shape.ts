// How a label is stored, and where its leader runs.
import { Doubles } from "../../platform/arrays";
import { larger } from "../../platform/math";
import { NONE } from "../../support/list";
import { clamp } from "../box";
import { Places } from "../places";
import { roundness } from "./clarity";

/**
 * The shape of a label is five groups of four doubles:
 *
 *     0      4      8        12     16
 *     text   room   marker   hull   leader
 *
 * The room and the marker have the padding on their far sides. The room is the text, together with a linked marker
 * unless there is a leader. The hull is a box around everything that the label could conflict with.
 */
export const TEXT: i32 = 0;
export const ROOM: i32 = 4;
export const MARKER: i32 = 8;
export const HULL: i32 = 12;
export const LEADER: i32 = 16;
export const SHAPE: i32 = 20;

/**
 * Writes the leader of the shape at `at`, which has its text and its marker. A leader points from the place to the
 * nearest point of the text, or near it. That of an oblong marker points from the nearest point of its middle line
 * instead. In a stack, which runs along the axis `track`, it points from the line `fan` at the near side of the markers,
 * and so passes none of them. Elsewhere `track` is NONE.
 */
export function writeLeader(
  places: Places,
  place: i32,
  shapes: Doubles,
  at: i32,
  track: i32,
  fan: f64,
): void {
  const line = at + LEADER;
  const along = track == NONE ? 1 : track;
  const across = 1 - along;
  for (let axis = 0; axis < 2; axis++) {
    const middle = places.numbers[4 * place + axis];
    const slack: f64 = track == NONE ? places.radius(place, axis) - roundness(places, place) : 0;
    shapes[line + axis] = clamp(
      (shapes[at + axis] + shapes[at + axis + 2]) / 2,
      middle - slack,
      middle + slack,
    );
  }
  const x = track == NONE ? shapes[line + across] : fan;
  const y = shapes[line + along];
  const endX = clamp(x, shapes[at + across], shapes[at + across + 2]);
  const endY = leaderEnd(y, endX - x, shapes[at + along], shapes[at + along + 2]);
  // It is drawn only from where it leaves the marker.
  const share = Math.min(
    exitOf(x, endX, shapes, at + MARKER + across),
    exitOf(y, endY, shapes, at + MARKER + along),
  );
  shapes[line + across] = x + share * (endX - x);
  shapes[line + along] = y + share * (endY - y);
  shapes[line + across + 2] = endX;
  shapes[line + along + 2] = endY;
}

/** The share of the way between two coordinates at which it leaves a box, on one axis. */
function exitOf(from: f64, to: f64, boxes: Doubles, at: i32): f64 {
  return to == from ? 1 : clamp((boxes[to > from ? at + 2 : at] - from) / (to - from), 0, 1);
}

/**
 * How far from the corners of a text a leader ends that goes `dx` across to reach it. One that comes from the side aims
 * nearer the middle of the text's height, since a corner could as well belong to the text above or below.
 */
export function leaderInset(dx: f64, height: f64): f64 {
  return -larger(-0.4 * height, -0.5 * Math.abs(dx));
}

/** The height at which such a leader ends, if it starts at the height `y`. */
export function leaderEnd(y: f64, dx: f64, top: f64, bottom: f64): f64 {
  const inset = leaderInset(dx, bottom - top);
  return clamp(y, top + inset, bottom - inset);
}
