import { withSession } from "../backend/session";
import { HellyError } from "../errors";
import { readBoxes, readPoints } from "../input/boxes";
import { checkOptions, COMMON } from "../input/options";
import { matchTargets } from "../solve/match";
import type { Boxes, Options, Points } from "../types";

/**
 * For each box, the number of a point that pierces it. Boxes with the same number all overlap.
 * A box that no point pierces is an error.
 *
 * @example
 * const cliques = cliqueCover(boxes, piercingSet(boxes).points);
 */
export function cliqueCover(boxes: Boxes, points: Points, options: Options = {}): Uint32Array {
  checkOptions("cliqueCover", options, COMMON);
  return withSession(options, (session) => {
    const { dimensions } = session;
    const flat = readBoxes(boxes, options.dimensions);
    const coordinates = readPoints(points, dimensions);
    // A point is a box whose sides have no length.
    const targets = new Float64Array(2 * coordinates.length);
    coordinates.forEach((value, i) => {
      const at = 2 * i - (i % dimensions);
      targets[at] = targets[at + dimensions] = value;
    });
    session.phase("index");
    const matches = matchTargets(session, targets, flat, "pierce");
    const missed = matches.indexOf(-1);
    if (missed >= 0) throw new HellyError("INVALID_INPUT", `box ${missed} is pierced by none of the points`);
    return new Uint32Array(matches.buffer);
  });
}
