// The result as a few lines for a person to read.
import { printable } from "../../io/misread";
import { describeReading } from "../../io/read";
import type { IndependentResult, PiercingResult } from "../../types";
import { counted, figure, type Line } from "../support/text";
import type { Answer } from "./answer";
import type { Input } from "./input";
import { writePoint } from "./points";

function duration(ms: number): string {
  return ms < 1000 ? `${Math.max(1, Math.round(ms))} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** Those of --group-size are numbers that count up, and may be more than a Set holds. */
function countGroups(groups: ArrayLike<unknown>): number {
  if (groups instanceof Uint32Array) return (groups.at(-1) ?? -1) + 1;
  const names = new Set(groups as unknown[]);
  return names.size - Number(names.has(undefined));
}

export function describeInput({ name, count, options, constraints, file, partition }: Input): Line[] {
  const { dimensions, closed } = options;
  const { groups, fixed, obstacles } = constraints;
  const facts = [
    counted(count, "box") + (dimensions === 2 ? "" : ` in ${counted(dimensions, "dimension")}`),
    partition && counted(partition.starts.length - 1, "part"),
    closed && "closed",
    groups && counted(countGroups(groups), "group"),
    fixed && `${figure(new Set(Array.from(fixed)).size)} fixed`,
    obstacles && counted(obstacles.length / (2 * dimensions), "obstacle"),
  ];
  const columns = file ? describeReading({ ...file.reading, warnings: [] }).join("; ") : "";
  return [
    ["Input", `${printable(name)}: ${facts.filter(Boolean).join(", ")}`],
    ...(columns ? [["Read as", columns] as Line] : []),
  ];
}

export function describeAnswer(answer: Answer, { constraints: { weights }, file }: Input): Line[] {
  const { independent, piercing, deepest, sieved, gap, interrupted } = answer;
  const lines: Line[] = [];
  const solution = (found: string, bound: string, result: IndependentResult | PiercingResult): string => {
    const { algorithm, backend, stats, optimal } = result;
    const quality = optimal || gap === 0 ? "optimal" : bound;
    return `${found}${quality && `; ${quality}`}  (${algorithm}, ${backend}, ${duration(stats.timeMs.total)})`;
  };
  if (independent) {
    const { size, weight, upperBound } = independent;
    const found = counted(size, "box") + (weights ? ` of weight ${figure(weight)}` : "");
    const bound = upperBound === null ? "" : `the optimum is at most ${figure(upperBound)}`;
    lines.push(["Independent set", solution(found, bound, independent)]);
  }
  if (piercing) {
    const { size, lowerBound } = piercing;
    const bound = lowerBound === null ? "" : `the optimum is at least ${figure(lowerBound)}`;
    lines.push(["Piercing set", solution(counted(size, "point"), bound, piercing)]);
  }
  if (gap === null) lines.push(["Gap", "none to give: the points ignore weights and constraints"]);
  else if (gap === 0) lines.push(["Gap", "0, so both are optimal"]);
  else if (gap)
    lines.push(["Gap", `${figure(gap)} (ratio ${(piercing!.size / independent!.size).toFixed(3)})`]);
  if (deepest) {
    const { point, depth, indices, optimal, backend, stats } = deepest;
    const found = counted(indices.length, "box") + (weights ? ` of weight ${figure(depth)}` : "");
    const proof = optimal ? "" : "; a deeper one may exist";
    const place = point && `(${writePoint(point, file?.reading).join(", ")})`;
    const several = (answer.parts?.deepest?.length ?? 0) > 1;
    const text = !place
      ? "none"
      : several
        ? `one in each part, which pierce ${found}; the deepest is ${place}${proof}`
        : `${place} pierces ${found}${proof}`;
    lines.push(["Deepest point", `${text}  (${backend}, ${duration(stats.timeMs.total)})`]);
  }
  if (sieved) {
    const { size, stats } = sieved;
    const text = `${counted(size, "box")}; ${figure(stats.boxes - size)} dominated  (${duration(stats.timeMs.total)})`;
    lines.push(["Kept", text]);
  }
  if (interrupted) lines.push(["Interrupted", "this is the best found so far"]);
  return lines;
}
