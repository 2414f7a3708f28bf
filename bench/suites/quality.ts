// How good the answers and bounds of `auto` are.
import { independentSet, piercingSet, type SearchOptions } from "helly";
import { type Context, counted } from "../context";
import type { Reference } from "../files";
import { countOf, generate, type Input, weightedLabels } from "../inputs";
import { demandValid } from "../measure";

const LIMIT_MS = 10_000;
/** From this size on, the targets are looser. */
const LARGE = 1e6;

interface Outcome {
  value: number;
  bound: number;
  ms: number;
}

/** Piercing has no weights, so it is left out where there are any. */
function solve({ report }: Context, input: Input, setting: string, search: SearchOptions): Outcome[] {
  const { name, boxes, dimensions, weights, groups } = input;
  const constraints = { dimensions, weights, groups };
  const independent = independentSet(boxes, { ...constraints, ...search });
  demandValid(boxes, independent, constraints);
  const outcomes = [
    { value: independent.weight, bound: independent.upperBound!, ms: independent.stats.timeMs.total },
  ];
  if (!weights) {
    const piercing = piercingSet(boxes, { dimensions, ...search });
    demandValid(boxes, piercing, { dimensions });
    outcomes.push({ value: piercing.size, bound: piercing.lowerBound!, ms: piercing.stats.timeMs.total });
  }
  outcomes.forEach(({ value, bound, ms }, i) => {
    const keys = { input: name, boxes: countOf(input), setting, problem: i ? "piercing" : "independent" };
    report.add("Answers and bounds of auto", keys, {
      answer: value,
      bound,
      "gap %": (100 * Math.abs(bound - value)) / (bound || 1),
      ms,
    });
  });
  return outcomes;
}

function judge({ report }: Context, reference: Reference, outcomes: Outcome[], limited: boolean): void {
  const { input, lp } = reference;
  const [independent, piercing] = outcomes;
  const large = countOf(input) >= LARGE;
  const target = (what: string, measured: number, atMost: number): void =>
    report.target(`${input.name}, ${limited ? "10 s limit" : "default effort"}: ${what}`, measured, {
      atMost,
    });
  const above = (value: number, base: number): number => (100 * (value - base)) / base;
  const below = (value: number, base: number): number => (100 * (base - value)) / base;

  target("independent, % below best known", below(independent.value, reference.independent), limited ? 0 : 1);
  if (piercing && reference.piercing)
    target(
      "piercing, % above best known",
      above(piercing.value, reference.piercing),
      limited ? 0 : large ? 4 : 2,
    );
  if (piercing && lp) {
    // Where the LP value is known only within a range, each bound is held to the end that is worse for it.
    const slack = limited ? (large ? 2 : 0.5) : large ? 3 : 1;
    target("upper bound, % above LP", above(independent.bound, lp[0]), slack);
    target("lower bound, % below LP", below(piercing.bound, lp[1]), slack);
  }
  const seconds = limited ? 1.02 * (LIMIT_MS / 1000) : countOf(input) <= 50_000 ? 1.5 : 5;
  target("slower call, seconds", Math.max(...outcomes.map(({ ms }) => ms)) / 1000, seconds);
}

export function quality(context: Context): void {
  const { full, files, references } = context;
  const generated = full
    ? [
        generate("random", 5e4),
        generate("random", 1e6),
        generate("labels", 1e5),
        generate("clusters", 2e4),
        generate("strips", 2e4),
        weightedLabels(1e5),
      ]
    : [generate("random", 5000), generate("labels", 2000), weightedLabels(2000)];
  const timeLimitMs = full ? LIMIT_MS : 250;
  const limited = `${counted(timeLimitMs / 1000)} s limit`;
  for (const input of [...generated, ...files]) {
    solve(context, input, "default effort", {});
    solve(context, input, limited, { timeLimitMs });
  }
  for (const reference of references) {
    judge(context, reference, solve(context, reference.input, "default effort", {}), false);
    if (full) judge(context, reference, solve(context, reference.input, limited, { timeLimitMs }), true);
  }
}
