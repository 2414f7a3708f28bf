// What a time limit buys.
import * as helly from "helly";
import { measureCurve } from "../anytime/curves";
import { panels } from "../anytime/panels";
import { addBeside, type Build, otherBuild } from "../beside";
import { type Context, counted } from "../context";
import { labels, squares } from "../inputs";
import { demandValid, once, race, sample } from "../measure";
import { AUTO, PAPER, type Result } from "../solvers";

const INPUTS: Record<string, (count: number) => Float64Array> = {
  "squares of degree 20": (count) => squares(count, 20),
  labels,
  "random boxes": (count) => helly.randomBoxes(count),
};
const GREEDY = { "auto independent": "mis", "auto piercing": "gcc-i" };
/** `auto` gets this many times as long as the greedy algorithm takes. */
const ALLOWANCE = 1.5;

function besideGreedy({ patience, report }: Context, input: string, count: number): void {
  const boxes = INPUTS[input](count);
  const judge = (result: Result): { size: number } => {
    demandValid(boxes, result);
    return { size: result.size };
  };
  for (const [problem, algorithm] of Object.entries(GREEDY)) {
    let size = 0;
    const [ms] = race(patience, [() => PAPER[algorithm](boxes)], ([result]) => ({ size } = judge(result)));
    const [ours] = sample(5, [() => AUTO[problem](boxes, { timeLimitMs: ALLOWANCE * ms })], judge);
    report.add(
      `auto, given ${ALLOWANCE} times as long as the paper's greedy takes`,
      { input, boxes: count, greedy: algorithm },
      { "greedy size": size, "greedy ms": ms, "auto size": ours.size, "time under limit ms": ours.ms },
    );
    const behind = (100 * (algorithm === "mis" ? size - ours.size : ours.size - size)) / size;
    const what = `${problem}, ${counted(count)} ${input}: % behind ${algorithm} in ${ALLOWANCE} times its time`;
    report.target(what, behind, { atMost: 0 });
  }
}

/** Weights that grow with size leave heaviest first no good choice, so all depends on the search. */
function weightedByArea(context: Context, beside?: Build): void {
  const [count, timeLimitMs] = [20_000, context.full ? 10_000 : 300];
  const boxes = labels(count, 40);
  const side = (box: number, axis: number): number => boxes[4 * box + 2 + axis] - boxes[4 * box + axis];
  const weights = Float64Array.from({ length: count }, (_, box) => Math.round(side(box, 0) * side(box, 1)));
  const [ours, other] = (beside ? [helly, beside] : [helly]).map((build) => {
    const [result, ms] = once(() => build.independentSet(boxes, { weights, timeLimitMs }));
    demandValid(boxes, result, { weights });
    return { value: result.weight, bound: result.upperBound!, ms };
  });
  addBeside(context, `In ${counted(timeLimitMs)} ms`, "crowded labels, weighted by area", ours, other);
}

export async function anytime(context: Context): Promise<void> {
  const beside = await otherBuild(context);
  for await (const panel of panels(context.full)) measureCurve(context, panel, beside);
  for (const count of context.full ? [20_000, 200_000] : [20_000]) {
    for (const input of Object.keys(INPUTS)) besideGreedy(context, input, count);
  }
  weightedByArea(context, beside);
}
