// Runs solvers so that Ctrl-C ends a search with its best answer so far.
import type { Progress } from "../../types";
import { EXIT } from "../support/exit";
import { clearProgress, showProgress, warn } from "../support/progress";
import { now, type Results, runJob, type SolveJob } from "./jobs";
import { newStopFlag, startThread, type Thread } from "./thread";

/** With fewer coordinates than this, the default search ends sooner than a thread starts. */
const SMALL = 1000;
/** How long HiGHS may run before a stand-by search starts. */
const STAND_BY_MS = 1000;
/** How long after Ctrl-C HiGHS is waited for. */
const PATIENCE_MS = 500;

/** Under npx, one Ctrl-C arrives twice. */
const ECHO_MS = 250;

type Result = Results[SolveJob["kind"]];

/** `priority` is one pass, with nothing to stop early. */
const isInstant = ({ options }: SolveJob): boolean => options.algorithm === "priority";

/** The paper's algorithms have no answer until they end, so Ctrl-C may simply end the process. */
function needsThread({ kind, boxes, options, deadline }: SolveJob): boolean {
  const { algorithm = "auto", effort = 1, dimensions = 2 } = options;
  if (kind === "deepest") return dimensions > 2;
  if (algorithm !== "auto") return algorithm === "exact";
  return effort > 1 || deadline !== undefined || (effort > 0 && boxes.length >= SMALL);
}

/** HiGHS can ignore a request to stop for many seconds. While it runs, `auto` finds the answer to give if it must be abandoned. */
function runExact(
  job: SolveJob,
  report: (progress: Progress) => void,
  stop: Int32Array,
  signal: AbortSignal,
): Promise<Result> {
  const standByStop = newStopFlag();
  let standBy: Thread<Result> | undefined;
  const startStandBy = (): Thread<Result> =>
    (standBy ??= startThread(
      { ...job, options: { ...job.options, algorithm: "auto" }, deadline: undefined },
      undefined,
      standByStop,
    ));
  const timers: NodeJS.Timeout[] = [];
  let inHighs = false;
  const exact = startThread(
    job,
    (progress) => {
      if (progress.phase === "exact" && !inHighs)
        timers.push(setTimeout(() => startStandBy().result.catch(() => {}), STAND_BY_MS));
      inHighs ||= progress.phase === "exact";
      report(progress);
    },
    stop,
  );
  const abandoned = new Promise<Result>((resolve) => {
    const giveUp = (): void => {
      if (!inHighs) return void timers.push(setTimeout(giveUp, PATIENCE_MS));
      Atomics.store(standByStop, 0, 1);
      resolve(startStandBy().result);
    };
    const onAbort = (): void => {
      if (inHighs) startStandBy().result.catch(() => {});
      timers.push(setTimeout(giveUp, PATIENCE_MS));
    };
    if (signal.aborted) onAbort();
    else signal.addEventListener("abort", onAbort);
  });
  return Promise.race([exact.result, abandoned]).finally(() => {
    inHighs = false;
    timers.forEach(clearTimeout);
    exact.abandon();
    standBy?.abandon();
  });
}

/** With two threads the jobs run side by side; with one, in turn, sharing the time that is left. */
export async function runSolvers(
  jobs: SolveJob[],
  threads: number,
): Promise<{ results: Result[]; interrupted: boolean }> {
  const threaded = jobs.some(needsThread);
  const stop = newStopFlag();
  const interruption = new AbortController();
  let interruptedAt = Infinity;
  const onInterrupt = (): void => {
    if (now() > interruptedAt + ECHO_MS) {
      clearProgress();
      process.exit(EXIT.interrupted);
    }
    if (interruption.signal.aborted) return;
    interruptedAt = now();
    warn("stopping with the best answer so far; Ctrl-C again quits at once");
    Atomics.store(stop, 0, 1);
    interruption.abort();
  };
  const start = async (job: SolveJob): Promise<Result> => {
    const report = ({ phase, fraction }: Progress): void =>
      showProgress(phase, fraction, jobs.length > 1 ? job.kind : "");
    if (!threaded || isInstant(job)) return runJob(job, { onProgress: report }) as Promise<Result>;
    if (job.options.algorithm === "exact") return runExact(job, report, stop, interruption.signal);
    return startThread(job, report, stop).result;
  };

  if (threaded) process.on("SIGINT", onInterrupt);
  try {
    const results: Result[] = [];
    if (threaded && threads > 1) results.push(...(await Promise.all(jobs.map(start))));
    for (const job of jobs.slice(results.length)) {
      const deadline = job.deadline && now() + (job.deadline - now()) / (jobs.length - results.length);
      results.push(await start({ ...job, deadline }));
      clearProgress();
    }
    return { results, interrupted: interruption.signal.aborted };
  } finally {
    process.off("SIGINT", onInterrupt);
    clearProgress();
  }
}
