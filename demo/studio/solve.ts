// The calls into helly, and their results in words.
import type { Backend, Progress } from "helly";
import { deepestPoint, independentSet, piercingSet } from "helly/worker";
import { boxesUnit, formatNumber, formatTime } from "../format";
import type { Answers, Card, Problem, Settings } from "../messages";
import type { Input } from "./types";

export interface Run {
  signal: AbortSignal;
  backend?: Backend;
  onProgress?: (progress: Progress) => void;
}

export async function solve(problem: Problem, input: Input, settings: Settings, run: Run): Promise<Answers> {
  const { boxes } = input;
  const { weights, groups } = settings.constrained ? input : ({} as Input);
  const { closed, effort } = settings;
  const options = { ...run, closed };
  if (problem === "deepest") return { deepest: await deepestPoint(boxes, { ...options, weights }) };
  if (problem === "piercing") {
    const algorithm = settings.piercing;
    return {
      piercing: await piercingSet(boxes, {
        ...options,
        ...(algorithm === "auto" ? { effort } : { algorithm }),
      }),
    };
  }
  const algorithm = settings.independent;
  const own = algorithm === "auto" ? { effort, weights, groups } : { algorithm };
  return { independent: await independentSet(boxes, { ...options, ...own }) };
}

export function sameAnswers(first: Answers, second: Answers): boolean {
  const lists = ({ independent, piercing, deepest }: Answers): ArrayLike<number>[] =>
    [independent?.indices, piercing?.points, deepest?.point].map((list) => list ?? []);
  const others = lists(second);
  return lists(first).every(
    (list, k) =>
      list.length === others[k].length && Array.from(list).every((value, i) => value === others[k][i]),
  );
}

export function describe(answers: Answers, input: Input, settings: Settings): Partial<Record<Problem, Card>> {
  const { independent, piercing, deepest } = answers;
  const weighted = settings.constrained && Boolean(input.weights);
  const cards: Partial<Record<Problem, Card>> = {};
  const card = (problem: Problem, value: number, unit: string, bound: string): void => {
    const { stats, backend } = answers[problem]!;
    const time = `${formatTime(stats.timeMs.total)} on ${backend.toUpperCase()}`;
    cards[problem] = { value: formatNumber(value), unit, bound, time };
  };
  if (independent) {
    const { size, weight, upperBound, optimal, algorithm } = independent;
    const ignored =
      settings.constrained && (input.weights || input.groups) ? "; ignores weights and groups" : "";
    const total = weighted && algorithm === "auto" ? `, weighing ${formatNumber(weight)}` : "";
    const bound =
      upperBound === null ? `no bound${ignored}` : `${total && "weight "}at most ${formatNumber(upperBound)}`;
    card("independent", size, boxesUnit(size) + total, optimal ? "proved optimal" : bound);
  }
  if (piercing) {
    const { size, lowerBound, optimal } = piercing;
    const bound = lowerBound === null ? "no bound" : `at least ${formatNumber(lowerBound)}`;
    card("piercing", size, size === 1 ? "point" : "points", optimal ? "proved optimal" : bound);
  }
  if (deepest) {
    const { point, depth, indices } = deepest;
    const total = weighted ? `weight ${formatNumber(depth)}, ` : "";
    const place = point
      ? `${total}at (${point.map((value) => Number(value.toPrecision(4))).join(", ")})`
      : "";
    card("deepest", indices.length, `${boxesUnit(indices.length)} deep`, place);
  }
  return cards;
}
