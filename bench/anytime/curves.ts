// One input under a series of time limits, beside the plain annealer and beside default effort.
import * as helly from "helly";
import { anneal } from "../annealer";
import { addBeside, type Build, type Outcome } from "../beside";
import { type Context, counted } from "../context";
import { demandValid, once, sample } from "../measure";
import type { Result } from "../solvers";
import type { Panel } from "./panels";

export const CURVES = "Answer and bound against the time limit, as % of the answer at default effort";
export const MARKERS = "gcc-i, as % of the answer at default effort";

/** Limits up to this long are at the mercy of a busy moment, so they are run most often. */
const SHORT_MS = 100;
/** An answer that is worse by more than this many percentage points is noticeably worse. */
const NOTICEABLE = 0.2;
/** Stands in for the annealer's shortfall, in percentage points, where it has none to divide by. */
const LEAST_SHORTFALL = 0.01;

/** The outcomes of one limit. There is no plain contender for piercing. */
interface Point {
  limit: number;
  ours: Outcome;
  plain?: Outcome;
}

export function solve(build: Build, { problem, input }: Panel, options?: helly.SearchOptions): Result {
  const { boxes, ...constraints } = input;
  return problem === "piercing"
    ? build.piercingSet(boxes, options)
    : build.independentSet(boxes, { ...constraints, ...options });
}

/** Checks an answer, which is helly's result or the annealer's indices, and says what it is worth. */
export function judge({ input }: Panel, answer: Result | number[]): Omit<Outcome, "ms"> {
  const { boxes, ...constraints } = input;
  if (Array.isArray(answer)) {
    demandValid(boxes, { indices: Uint32Array.from(answer).sort() }, constraints);
    return { value: answer.reduce((sum, box) => sum + (input.weights?.[box] ?? 1), 0), bound: NaN };
  }
  demandValid(boxes, answer, constraints);
  return "indices" in answer
    ? { value: answer.weight, bound: answer.upperBound ?? NaN }
    : { value: answer.size, bound: answer.lowerBound ?? NaN };
}

function measureLimits(panel: Panel, limits: number[], rounds: number): Point[] {
  const { boxes, groups, weights = new Float64Array(boxes.length / 4).fill(1) } = panel.input;
  const contenders: (() => Result | number[])[] = [
    ...limits.map((timeLimitMs) => () => solve(helly, panel, { timeLimitMs })),
    ...(panel.problem === "piercing" ? [] : limits).map(
      (limit) => () => anneal({ boxes, weights, groups }, limit),
    ),
  ];
  const outcomes = sample(rounds, contenders, (answer) => judge(panel, answer));
  return limits.map((limit, i) => ({ limit, ours: outcomes[i], plain: outcomes[limits.length + i] }));
}

export function measureDefault(context: Context, panel: Panel, beside?: Build): Outcome {
  const [ours, other] = (beside ? [helly, beside] : [helly]).map((build) => {
    // A short run comes first, so that the engine has compiled the core.
    solve(build, panel, { timeLimitMs: 200 });
    const [result, ms] = once(() => solve(build, panel));
    return { ...judge(panel, result), ms };
  });
  addBeside(context, "Default effort", panel.name, ours, other);
  return ours;
}

/** `first` has the first passes, which a limit of 0 gives, and `standard` the value at default effort. */
function judgeCurve(
  { report }: Context,
  panel: Panel,
  first: Point,
  points: Point[],
  standard: number,
): void {
  const sign = panel.problem === "piercing" ? -1 : 1;
  const shortfall = ({ value }: Outcome): number => sign * 100 * (1 - value / standard);
  const worst = (what: string, among: Point[], figure: (point: Point) => number, atMost: number): void => {
    if (among.length === 0) return;
    const point = among.reduce((a, b) => (figure(b) > figure(a) ? b : a));
    report.target(`${panel.name}: ${what}, worst at ${counted(point.limit)} ms`, figure(point), { atMost });
  };

  for (const { limit, ours } of points.filter((point) => point.limit in panel.targets)) {
    const what = `${panel.name}, ${counted(limit)} ms: % of default effort`;
    report.target(what, 100 - shortfall(ours), { atLeast: panel.targets[limit] });
  }
  worst(
    "our shortfall / plain JS's",
    points.filter(({ limit }) => first.plain && limit > Math.max(first.ours.ms, first.plain.ms)),
    ({ ours, plain }) => shortfall(ours) / Math.max(shortfall(plain!), LEAST_SHORTFALL),
    2 / 3,
  );
  const bestUpTo = (limit: number): number =>
    Math.min(...points.filter((point) => point.limit <= limit).map(({ ours }) => shortfall(ours)));
  worst(
    "% lost to a shorter limit",
    points,
    ({ limit, ours }) => shortfall(ours) - bestUpTo(limit),
    NOTICEABLE,
  );
  worst(
    "time / limit or first pass",
    points,
    ({ limit, ours }) => ours.ms / Math.max(limit, first.ours.ms),
    1.1,
  );
}

export function measureCurve(context: Context, panel: Panel, beside?: Build): void {
  const { report, patience } = context;
  const standard = measureDefault(context, panel, beside).value;
  const percent = (value: number): number => (100 * value) / standard;
  const roundsFor = (limit: number): number => (limit <= SHORT_MS ? 7 : limit in panel.targets ? 3 : 1);
  // The long limits come first, so that the short ones are not spent on compiling.
  const limits = [0, ...panel.limits].reverse();
  const [first, ...points] = [...new Set(limits.map(roundsFor))]
    .flatMap((rounds) =>
      measureLimits(
        panel,
        limits.filter((limit) => roundsFor(limit) === rounds),
        rounds,
      ),
    )
    .sort((a, b) => a.limit - b.limit);
  for (const { limit, ours, plain } of [first, ...points]) {
    report.add(
      CURVES,
      { input: panel.name, "limit ms": limit },
      {
        answer: percent(ours.value),
        bound: percent(ours.bound),
        "time under limit ms": ours.ms,
        ...(plain && { "plain JS": percent(plain.value), "plain JS under limit ms": plain.ms }),
      },
    );
  }
  judgeCurve(context, panel, first, points, standard);
  if (panel.problem !== "piercing") return;
  const greedy = (): Result => helly.piercingSet(panel.input.boxes, { algorithm: "gcc-i" });
  const [{ value, ms }] = sample(patience.rounds, [greedy], (answer) => judge(panel, answer));
  report.add(MARKERS, { input: panel.name }, { answer: percent(value), ms });
}
