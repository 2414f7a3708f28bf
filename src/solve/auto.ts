// The steps of `auto` that both problems share.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { Options, SearchOptions, Stats } from "../types";
import { runStats } from "./paper";
import type { Peeled } from "./peel";
import type { Subset } from "./subset";

export type Search = Parameters<Core["searchOpen"]>[0];

/**
 * One problem. Making one runs the first pass and then, where the options leave room for more, builds the index
 * and runs the greedy pass. It has a result at any time after that.
 */
export interface Task<Result> {
  readonly search?: Search;
  result(algorithm: "auto" | "exact"): Result;
}

/** Reduces and searches, unless the answer is proved already or the options leave no room. */
export function runAuto<T extends Task<unknown>>(
  session: Session,
  task: T,
  options: Options & SearchOptions,
): T {
  const { effort = options.timeLimitMs === undefined ? 1 : Infinity } = options;
  if (effort > 0 && task.search) improve(session, task.search, effort);
  return task;
}

export function improve(session: Session, search: Search, effort: number): void {
  const { core } = session;
  const { seed = 1 } = session.options;
  if (!core.searchOpen(search)) return;
  session.phase("reduce");
  // Starting a phase looks at the clock.
  if (core.searchOpen(search)) core.searchReduce(search);
  if (!core.searchOpen(search)) return;
  session.phase("search");
  core.searchRun(search, effort, seed ^ (seed / 2 ** 32));
}

/** Whether the sieve may come before the first pass. It is faster than that pass only in the plane. */
export const sievesFirst = ({ dimensions, options }: Session): boolean =>
  dimensions === 2 || options.timeLimitMs === undefined;

export function searchStats(session: Session, peeled: Peeled, boxes: Subset, search?: Search): Stats {
  return runStats(session, peeled, boxes, search && session.core.searchGreedy(search));
}
