// The worker that holds the boxes. It makes, reads and paints them, and has helly/worker solve them.
import type { Phase } from "helly";
import {
  type Answers,
  type Command,
  type Problem,
  PROBLEMS,
  type Report,
  type Settings,
  type Task,
} from "../messages";
import { NOTHING, overview, readSource, withBox, withoutLastBox } from "./input";
import { Painting } from "./paint";
import { race } from "./race";
import { resultFile } from "./result";
import { describe, solve } from "./solve";
import type { Input, Pause } from "./types";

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

/** Solves all three problems, showing each answer as it comes. */
async function solveAll(settings: Settings, signal: AbortSignal): Promise<void> {
  setAnswers({}, settings);
  for (const problem of PROBLEMS) {
    const name = NAMES[problem];
    report({ kind: "busy", text: `${name}…` });
    const answer = await solve(problem, input, settings, {
      signal,
      onProgress: ({ phase, fraction }) =>
        report({ kind: "busy", text: `${name}: ${PHASES[phase]}…`, fraction }),
    });
    setAnswers({ ...answers, ...answer }, settings);
  }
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
  if (task.kind === "race") await race(input, settings, signal, report);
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
