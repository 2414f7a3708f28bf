import { withSession } from "../backend/solver";
import { boxError } from "../errors";
import { readBoxes, readPoints } from "../input/boxes";
import { checkOptions, COMMON } from "../input/options";
import { matchTargets } from "../solve/match";
import { pointsAsBoxes } from "../support/geometry";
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
    const targets = pointsAsBoxes(readPoints(points, dimensions), dimensions);
    session.phase("index");
    const matches = matchTargets(session, targets, flat, "pierce");
    const missed = matches.indexOf(-1);
    if (missed >= 0)
      throw boxError("INVALID_INPUT", [missed], (box) => `box ${box} is pierced by none of the points`);
    return new Uint32Array(matches.buffer);
  });
}
