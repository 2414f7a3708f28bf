// The results of all parts as one.
import { joinArrays } from "../../support/arrays";
import type { DeepestResult, IndependentResult, Phase, PiercingResult, Stats } from "../../types";
import { type Partition, SUMMED } from "./parts";

export function addStats(total: Stats, stats: Stats): Stats {
  for (const field of ["boxes", "kept", "phi", "theta"] as const) total[field] += stats[field];
  for (const phase of Object.keys(stats.timeMs) as Phase[])
    total.timeMs[phase] = (total.timeMs[phase] ?? 0) + stats.timeMs[phase]!;
  return total;
}

/** The indices, in the whole input and ascending, of boxes that each part numbers for itself. */
export function allIndices(lists: Uint32Array[], { order, starts }: Partition): Uint32Array {
  const indices = joinArrays(Uint32Array, lists);
  let at = 0;
  lists.forEach((list, part) => list.forEach((box) => (indices[at++] = order[starts[part] + box])));
  return indices.sort();
}

/**
 * One result for the whole input. Points come part by part, and `point` is the deepest of all. The parts share one
 * `stats`, which is a total already. A certificate proves the bound of one part only, so the whole has none.
 */
export function totalOf<T extends IndependentResult | PiercingResult | DeepestResult>(
  results: T[],
  parts: Partition,
): T {
  const listed = <V>(field: string): V[] => results.map((result) => result[field as keyof T] as V);
  const total: Record<string, unknown> = { ...results[0], optimal: results.every(({ optimal }) => optimal) };
  delete total.certificate;
  if ("depth" in total) {
    const depths = listed<number>("depth");
    total.point = listed("point")[depths.indexOf(depths.reduce((a, b) => Math.max(a, b)))];
  }
  for (const field of SUMMED.filter((name) => typeof total[name] === "number"))
    total[field] = listed<number>(field).reduce((sum, value) => sum + value);
  if ("points" in total) total.points = joinArrays(Float64Array, listed("points"));
  else total.indices = allIndices(listed("indices"), parts);
  return total as T;
}
