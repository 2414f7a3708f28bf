// The worker that holds the boxes. It makes, reads and paints them, and has helly/worker solve them.
import type { Backend, Phase } from "helly";
import {
  type Answers,
  type Command,
  type Problem,
  PROBLEMS,
  type Report,
  type Settings,
  type Task,
} from "../messages";
import { type Input, NOTHING, overview, type Pause, readSource, withBox, withoutLastBox } from "./input";
import { Painting } from "./paint";
import { resultFile } from "./result";
import { describe, sameAnswers, solve } from "./solve";

const NAMES: Record<Problem, string> = {
  independent: "Independent set",
  piercing: "Piercing set",
  deepest: "Deepest point",
};
const PHASES: Record<Phase, string> = {
  sieve: "dropping dominated boxes",
  rank: "sorting",
  index: "finding overlaps",
  sweep: "sweeping",
  greedy: "greedy pass",
  reduce: "reducing",
  search: "searching",
  exact: "proving",
};
const WARM_UP_BOXES = 3000;
const PAUSE_EVERY_MS = 50;

let input: Input = NOTHING;
let answers: Answers = {};
/** The settings that `answers` were found with. */
let answered: Settings;
/** The load that is under way. */
let loading: Task | undefined;
let controller = new AbortController();

const report = (message: Report, transfer: Transferable[] = []): void =>
  self.postMessage(message, { transfer });

function setAnswers(next: Answers, settings: Settings): void {
  [answers, answered] = [next, settings];
  report({ kind: "answers", cards: describe(answers, input, settings) });
}

/** Solves all three problems, showing each answer as it comes. Returns the time that helly took. */
async function solveAll(settings: Settings, signal: AbortSignal, backend?: Backend): Promise<number> {
  setAnswers({}, settings);
  for (const problem of PROBLEMS) {
    const name = backend ? `${NAMES[problem]} on ${backend.toUpperCase()}` : NAMES[problem];
    report({ kind: "busy", text: `${name}…` });
    const answer = await solve(problem, input, settings, {
      signal,
      backend,
      onProgress: ({ phase, fraction }) =>
        report({ kind: "busy", text: `${name}: ${PHASES[phase]}…`, fraction }),
    });
    setAnswers({ ...answers, ...answer }, settings);
  }
  return Object.values(answers).reduce((sum, { stats }) => sum + stats.timeMs.total, 0);
}

/** The back ends take turns, so that neither slows the other. */
async function race(settings: Settings, signal: AbortSignal): Promise<void> {
  const times: Partial<Record<Backend, number>> = {};
  const results: Answers[] = [];
  const few = { ...NOTHING, boxes: input.boxes.subarray(0, 4 * WARM_UP_BOXES) };
  for (const backend of ["wasm", "js"] as const) {
    report({ kind: "race", times, verdict: "Each back end solves all three problems in turn." });
    for (const problem of PROBLEMS)
      await solve(problem, few, { ...settings, effort: 0.01 }, { signal, backend });
    times[backend] = await solveAll(settings, signal, backend);
    results.push(answers);
  }
  const { wasm = 0, js = 0 } = times;
  const speed =
    Math.min(wasm, js) < 1
      ? "Too quick to compare: try more boxes."
      : `${wasm <= js ? "WASM" : "JS"} was ${Math.max(js / wasm, wasm / js).toFixed(1)} times as fast.`;
  const agreement = sameAnswers(results[0], results[1])
    ? "The answers are identical."
    : "The answers differ.";
  report({ kind: "race", times, verdict: `${speed} ${agreement}` });
}

/** A function for long work to await: now and then it lets in paints and a cancel. */
function pauser(text: string, signal: AbortSignal): Pause {
  let last = -Infinity;
  return async (fraction) => {
    signal.throwIfAborted();
    if (performance.now() - last < PAUSE_EVERY_MS) return;
    report({ kind: "busy", text, fraction });
    await new Promise((resolve) => setTimeout(resolve));
    last = performance.now();
    signal.throwIfAborted();
  };
}

async function perform(task: Task, settings: Settings, signal: AbortSignal): Promise<void> {
  const before = input;
  report({ kind: "race", times: {}, verdict: "" });
  report({ kind: "busy", text: "Starting…" });
  if (task.kind === "load") {
    const loaded = await readSource(
      task.source,
      pauser(task.source.kind === "random" ? "Generating…" : "Reading…", signal),
    );
    signal.throwIfAborted();
    [input, loading] = [loaded, undefined];
  } else if (task.kind === "add") input = withBox(input, task.box);
  else if (task.kind === "undo") input = withoutLastBox(input);
  if (input !== before || task.kind === "load") {
    report({ kind: "input", overview: overview(input, task.kind === "load") });
  }
  if (task.kind === "race") await race(settings, signal);
  else await solveAll(settings, signal);
}

async function start(asked: Task, settings: Settings): Promise<void> {
  // New settings during a load are meant for the input that is loading.
  const task = asked.kind === "solve" ? (loading ?? asked) : asked;
  loading = task.kind === "load" ? task : undefined;
  controller.abort();
  const own = (controller = new AbortController());
  try {
    await perform(task, settings, own.signal);
    report({ kind: "idle", text: "Done." });
  } catch (error) {
    // A task that gave way to another has nothing more to say.
    if (own !== controller) return;
    loading = undefined;
    report({ kind: "race", times: {}, verdict: "" });
    if (own.signal.aborted) report({ kind: "idle", text: "Cancelled." });
    else report({ kind: "idle", text: "Failed.", error: (error as Error).message });
  }
}

self.onmessage = ({ data: command }: MessageEvent<Command>): void => {
  if (command.kind === "task") void start(command.task, command.settings);
  else if (command.kind === "cancel") controller.abort();
  else if (command.kind === "download")
    report({ kind: "download", blob: resultFile(answers, input, answered) });
  else {
    const { view, look } = command;
    const { canvas, sampled } = new Painting(view, look).paint(input, answers);
    const bitmap = canvas.transferToImageBitmap();
    report({ kind: "picture", bitmap, view, sampled }, [bitmap]);
  }
};
