// helly/exact: `auto`, then HiGHS on whatever that leaves unproved.
import { Session } from "../backend/session";
import { SOLVER } from "../backend/solver";
import { flattenBoxes } from "../input/boxes";
import { checkOptions, COMMON, CONSTRAINTS, refuseOptions, SEARCH } from "../input/options";
import { IndependentTask } from "../solve/independent";
import { PiercingTask } from "../solve/piercing";
import type { Boxes, Constraints, IndependentResult, Options, PiercingResult, SearchOptions } from "../types";
import { solveExactly } from "./finish";

export { HellyError } from "../errors";

/** `effort` sizes the search that runs before HiGHS. A proof by branching has no `certificate`. */
export interface ExactOptions extends Options, Omit<SearchOptions, "certificate"> {
  algorithm?: "exact";
}

async function solve<T>(
  caller: string,
  options: ExactOptions,
  names: string[],
  work: (session: Session) => Promise<T>,
): Promise<T> {
  checkOptions(caller, options, [...COMMON, ...SEARCH, ...names], ["exact"]);
  refuseOptions("exact", options, ["certificate"]);
  const session = new Session(options, SOLVER);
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
    const task = new IndependentTask(session, flattenBoxes(boxes, options.dimensions), {
      ...options,
      effort: 1,
    });
    const { started } = task;
    const proved = started && (await solveExactly(session, started.search, options.effort, started.scaled));
    const result = task.result("exact");
    return proved ? { ...result, optimal: true } : result;
  });
}

/** A minimum piercing set, proved so, on the same terms as {@link independentSet}. */
export function piercingSet(boxes: Boxes, options: ExactOptions = {}): Promise<PiercingResult> {
  return solve("piercingSet", options, [], async (session) => {
    const task = new PiercingTask(session, flattenBoxes(boxes, options.dimensions), options);
    if (task.search) await solveExactly(session, task.search, options.effort);
    return task.result("exact");
  });
}
