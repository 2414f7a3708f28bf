// helly/exact: `auto`, then HiGHS on whatever that leaves unproved.
import { Session } from "../backend/session";
import { SOLVER } from "../backend/solver";
import { flattenBoxes } from "../input/boxes";
import { checkOptions, COMMON, CONSTRAINTS, refuseOptions, SEARCH } from "../input/options";
import { autoIndependent } from "../solve/independent";
import { autoPiercing } from "../solve/piercing";
import type { Boxes, Constraints, IndependentResult, Options, PiercingResult, SearchOptions } from "../types";
import { solveExactly } from "./finish";

export { HellyError } from "../errors";

/** `effort` sizes the search that runs before HiGHS. A proof by branching has no `certificate`. */
export interface ExactOptions extends Options, Omit<SearchOptions, "certificate"> {
  algorithm?: "exact";
}

/** The most of a time limit that the search may take before HiGHS starts. */
const SEARCH_SHARE = 0.5;

async function solve<T>(
  caller: string,
  options: ExactOptions,
  names: string[],
  work: (session: Session) => Promise<T>,
): Promise<T> {
  checkOptions(caller, options, [...COMMON, ...SEARCH, ...names], ["exact"]);
  refuseOptions("exact", options, ["certificate"]);
  const session = new Session(options, SOLVER);
  session.share = SEARCH_SHARE;
  try {
    return await work(session);
  } finally {
    session.engine.recycle();
  }
}

/**
 * A maximum independent set, proved so. That can take exponential time: with `timeLimitMs` it gives the best
 * answer and bound so far, and `optimal` says which it is.
 */
export function independentSet(
  boxes: Boxes,
  options: ExactOptions & Constraints = {},
): Promise<IndependentResult> {
  return solve("independentSet", options, CONSTRAINTS, async (session) => {
    const run = autoIndependent(session, flattenBoxes(boxes, options.dimensions), options, true);
    return run.result(run.search && (await solveExactly(session, run.search, run.scaled)));
  });
}

/** A minimum piercing set, proved so, on the same terms as {@link independentSet}. */
export function piercingSet(boxes: Boxes, options: ExactOptions = {}): Promise<PiercingResult> {
  return solve("piercingSet", options, [], async (session) => {
    const run = autoPiercing(session, flattenBoxes(boxes, options.dimensions), options, true);
    if (run.search) await solveExactly(session, run.search);
    return run.result();
  });
}
