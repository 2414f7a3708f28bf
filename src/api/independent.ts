import { withSession } from "../backend/solver";
import { flattenBoxes } from "../input/boxes";
import { checkOptions, COMMON, CONSTRAINTS, refuseOptions, SEARCH } from "../input/options";
import { priority } from "../solve/first-fit";
import { autoIndependent } from "../solve/independent";
import { paperIndependent } from "../solve/paper";
import type { Boxes, IndependentOptions, IndependentResult } from "../types";

/**
 * A large set of boxes of which no two overlap, with a bound on the largest; with `weights`, a heavy one.
 *
 * @example
 * const { indices, upperBound } = independentSet(labels, { weights: priorities });
 */
export function independentSet(boxes: Boxes, options: IndependentOptions = {}): IndependentResult {
  checkOptions(
    "independentSet",
    options,
    [...COMMON, ...SEARCH, ...CONSTRAINTS],
    ["auto", "priority", "mis", "mis-i"],
  );
  const { algorithm = "auto" } = options;
  if (algorithm !== "auto")
    refuseOptions(algorithm, options, [...SEARCH, ...(algorithm === "priority" ? ["start"] : CONSTRAINTS)]);
  return withSession(options, (session) => {
    const flat = flattenBoxes(boxes, options.dimensions);
    if (algorithm === "priority") return priority(session, flat, options);
    if (algorithm !== "auto") return paperIndependent(session, flat, algorithm);
    return autoIndependent(session, flat, options).result();
  });
}
