// JS against WASM. The back ends take turns, so that neither slows the other.
import type { Backend } from "helly";
import { formatNumber } from "../format";
import { type Answers, PROBLEMS, type Report, type Settings } from "../messages";
import { sameAnswers, solve } from "./solve";
import type { Input } from "./types";

/** Each heat has this many times the boxes of the one before. The first only warms up. */
const FIRST_BOXES = 2000;
const GROWTH = 3;
/** A heat that takes longer is the last, so the race is over in seconds whatever the input and the machine. */
const LAST_HEAT_MS = 1000;
/** A small input is raced again until this heat, by which both back ends are optimised. */
const WARM_HEAT = 3;
const MAX_EFFORT = 0.02;

function firstBoxes(input: Input, count: number): Input {
  const { boxes, weights, groups } = input;
  return {
    ...input,
    boxes: boxes.subarray(0, 4 * count),
    weights: weights?.subarray(0, count),
    groups: groups?.slice(0, count),
  };
}

async function lap(
  input: Input,
  settings: Settings,
  signal: AbortSignal,
  backend: Backend,
): Promise<Answers> {
  const answers: Answers = {};
  for (const problem of PROBLEMS)
    Object.assign(answers, await solve(problem, input, settings, { signal, backend }));
  return answers;
}

const timeOf = (answers: Answers): number =>
  Object.values(answers).reduce((sum, { stats }) => sum + stats.timeMs.total, 0);

export async function race(
  input: Input,
  asked: Settings,
  signal: AbortSignal,
  report: (message: Report) => void,
): Promise<void> {
  const settings = { ...asked, effort: Math.min(asked.effort, MAX_EFFORT) };
  const total = input.boxes.length / 4;
  report({ kind: "race", times: {}, verdict: "Each back end solves all three problems in turn." });
  for (let heat = 0; ; heat++) {
    const count = Math.min(total, FIRST_BOXES * GROWTH ** heat);
    const part = firstBoxes(input, count);
    report({ kind: "busy", text: `Racing on ${formatNumber(count)} boxes…` });
    const answers = [await lap(part, settings, signal, "wasm"), await lap(part, settings, signal, "js")];
    const [wasm, js] = answers.map(timeOf);
    if (heat === 0 || (wasm + js < LAST_HEAT_MS && (count < total || heat < WARM_HEAT))) continue;
    const speed =
      Math.min(wasm, js) < 1
        ? "Too quick to compare: try more boxes"
        : `${wasm <= js ? "WASM" : "JS"} was ${Math.max(js / wasm, wasm / js).toFixed(1)} times as fast`;
    const scope = count < total ? `, on the first ${formatNumber(count)} boxes` : "";
    const search = settings.effort < asked.effort ? " Searches were kept short." : "";
    const agreement = sameAnswers(answers[0], answers[1])
      ? "The answers are identical."
      : "The answers differ.";
    return report({ kind: "race", times: { wasm, js }, verdict: `${speed}${scope}.${search} ${agreement}` });
  }
}
