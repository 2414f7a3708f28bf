// The steps of `auto` that both problems share.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { Options, SearchOptions, Stats } from "../types";

export type Search = Parameters<Core["searchOpen"]>[0];

/** One problem in the core. Making one runs the greedy pass; it has a result at any time after that. */
export interface Task<Result> {
  readonly search: Search;
  result(algorithm: "auto" | "exact"): Result;
}

/** Reduces and searches, unless the greedy answer is proved already or the options leave no room. */
export function runAuto<T extends Task<unknown>>(
  session: Session,
  task: T,
  options: Options & SearchOptions,
): T {
  const { effort = options.timeLimitMs === undefined ? 1 : Infinity } = options;
  if (effort > 0) improve(session, task.search, effort);
  return task;
}

export function improve(session: Session, search: Search, effort: number): void {
  const { core } = session;
  const { seed = 1 } = session.options;
  if (!core.searchOpen(search)) return;
  session.phase("reduce");
  core.searchReduce(search);
  if (!core.searchOpen(search)) return;
  session.phase("search");
  core.searchRun(search, effort, seed ^ (seed / 2 ** 32));
}

export function searchStats(session: Session, search: Search, boxes: number, kept: number): Stats {
  const { core } = session;
  const run = core.searchGreedy(search);
  return session.stats(boxes, kept, core.runPhi(run), core.runTheta(run));
}
