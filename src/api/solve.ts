import { flattenBoxes } from "../input/boxes";
import { checkOptions, COMMON, CONSTRAINTS, pick, refuseOptions, SEARCH } from "../input/options";
import { ALGORITHM_PAIRS, boundSharer, gapBetween } from "../solve/both";
import type { Boxes, SearchOptions, SolveOptions, SolveResult } from "../types";
import { independentSet } from "./independent";
import { piercingSet } from "./piercing";

/**
 * An independent set and a piercing set of the same boxes. There are never more selected boxes than points, so each
 * answer tightens the other's bound, and a `gap` of 0 proves both optimal. A time limit is for both together.
 *
 * @example
 * const { independent, piercing, gap } = solve(boxes, { timeLimitMs: 100 });
 */
export function solve(boxes: Boxes, options: SolveOptions = {}): SolveResult {
  const started = performance.now();
  checkOptions("solve", options, [...COMMON, ...SEARCH, ...CONSTRAINTS], Object.keys(ALGORITHM_PAIRS));
  const { algorithm = "auto", timeLimitMs, shouldStop } = options;
  const [selecting, pointing] = ALGORITHM_PAIRS[algorithm];
  if (pointing !== "auto") refuseOptions(algorithm, options, [...SEARCH, ...CONSTRAINTS]);
  const flat = flattenBoxes(boxes, options.dimensions);
  let stopped = false;
  /** The options for a search that may take this share of the time that is left. */
  const search = (share: number): SearchOptions => ({
    ...pick(options, SEARCH),
    timeLimitMs: timeLimitMs && share * Math.max(0, timeLimitMs - (performance.now() - started)),
    // A request to stop the first search holds for the second too.
    shouldStop: shouldStop && (() => (stopped ||= shouldStop())),
  });

  const independent = independentSet(flat, {
    ...pick(options, [...COMMON, ...CONSTRAINTS]),
    ...(selecting === "auto" && search(1 / 2)),
    algorithm: selecting,
  });
  const shareBounds = boundSharer(flat, options);
  const piercing = piercingSet(flat, { ...pick(options, COMMON), ...search(1), algorithm: pointing });
  shareBounds(independent, piercing);
  return { independent, piercing, gap: gapBetween(independent, piercing, options) };
}
