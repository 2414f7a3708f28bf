import { withSession } from "../backend/solver";
import { flattenBoxes } from "../input/boxes";
import { checkOptions, COMMON, refuseOptions, SEARCH } from "../input/options";
import { autoPiercing } from "../solve/piercing";
import { paperPiercing } from "../solve/paper";
import type { Boxes, PiercingOptions, PiercingResult } from "../types";

/**
 * Few points such that every box holds one, with a bound on the fewest.
 *
 * @example
 * const { points, lowerBound } = piercingSet(boxes);
 */
export function piercingSet(boxes: Boxes, options: PiercingOptions = {}): PiercingResult {
  checkOptions("piercingSet", options, [...COMMON, ...SEARCH], ["auto", "gcc", "gcc-i", "dcc"]);
  const { algorithm = "auto" } = options;
  if (algorithm !== "auto") refuseOptions(algorithm, options, SEARCH);
  return withSession(options, (session) => {
    const flat = flattenBoxes(boxes, options.dimensions);
    if (algorithm !== "auto") return paperPiercing(session, flat, algorithm);
    return autoPiercing(session, flat, options).result();
  });
}
