// The results of all parts as one. They share their `stats`, which are totals already.
import type { DeepestResult, IndependentResult, Phase, PiercingResult, Stats } from "../../types";
import { membersOf, type Partition } from "./parts";
import { joinArrays } from "../../support/arrays";

const sum = <T>(items: T[], value: (item: T) => number): number =>
  items.reduce((total, item) => total + value(item), 0);

export function addStats(total: Stats, stats: Stats): Stats {
  for (const field of ["boxes", "kept", "phi", "theta"] as const) total[field] += stats[field];
  for (const phase of Object.keys(stats.timeMs) as Phase[])
    total.timeMs[phase] = (total.timeMs[phase] ?? 0) + stats.timeMs[phase]!;
  return total;
}

/** The indices, in the whole input and ascending, of boxes that each part numbers for itself. */
export function allIndices(results: { indices: Uint32Array }[], parts: Partition): Uint32Array {
  const indices = joinArrays(
    Uint32Array,
    results.map((result) => result.indices),
  );
  let at = 0;
  results.forEach((result, part) => {
    const members = membersOf(parts, part);
    for (const place of result.indices) indices[at++] = members[place];
  });
  return indices.sort();
}

export function totalIndependent(results: IndependentResult[], parts: Partition): IndependentResult {
  const [{ upperBound, algorithm, backend }] = results;
  return {
    indices: allIndices(results, parts),
    size: sum(results, ({ size }) => size),
    weight: sum(results, ({ weight }) => weight),
    upperBound: upperBound === null ? null : sum(results, (result) => result.upperBound!),
    optimal: results.every(({ optimal }) => optimal),
    algorithm,
    backend,
    stats: results[0].stats,
  };
}

/** The points come part by part. */
export function totalPiercing(results: PiercingResult[]): PiercingResult {
  const [{ lowerBound, algorithm, backend }] = results;
  return {
    points: joinArrays(
      Float64Array,
      results.map(({ points }) => points),
    ),
    size: sum(results, ({ size }) => size),
    lowerBound: lowerBound === null ? null : sum(results, (result) => result.lowerBound!),
    optimal: results.every(({ optimal }) => optimal),
    algorithm,
    backend,
    stats: results[0].stats,
  };
}

/** Its point is the deepest of all. */
export function totalDeepest(results: DeepestResult[], parts: Partition): DeepestResult {
  const { point, backend } = results.reduce((best, result) => (result.depth > best.depth ? result : best));
  return {
    point,
    depth: sum(results, ({ depth }) => depth),
    indices: allIndices(results, parts),
    optimal: results.every(({ optimal }) => optimal),
    backend,
    stats: results[0].stats,
  };
}
