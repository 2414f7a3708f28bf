// Runs solvers so that Ctrl-C ends a search with its best answer so far.
import type { Progress } from "../../types";
import { clearProgress, showProgress } from "../support/progress";
import { newSharedCell, startThread, type Thread, untilInterrupted } from "../support/thread";
import { now, type Results, runJob, type SolveJob } from "./jobs";

/** With fewer coordinates than this, the default search ends sooner than a thread starts. */
const SMALL = 1000;
/** How long HiGHS may run before a stand-by search starts. */
const STAND_BY_MS = 1000;
/** How long after Ctrl-C HiGHS is waited for. */
const PATIENCE_MS = 500;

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
  const standByStop = newSharedCell();
  let standBy: Thread<Result> | undefined;
  const startStandBy = (): Thread<Result> =>
    (standBy ??= startThread(
      { ...job, options: { ...job.options, algorithm: "auto" }, deadline: undefined },
      undefined,
      standByStop,
    ));
  const timers: NodeJS.Timeout[] = [];
  let inHighs = false;
  const exact = startThread<Result>(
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
export function runSolvers(
  jobs: SolveJob[],
  threads: number,
): Promise<{ results: Result[]; interrupted?: boolean }> {
  const runAll = async (stop?: Int32Array, signal?: AbortSignal): Promise<{ results: Result[] }> => {
    const start = async (job: SolveJob): Promise<Result> => {
      const report = ({ phase, fraction }: Progress): void =>
        showProgress(phase, fraction, jobs.length > 1 ? job.kind : "");
      if (!stop || isInstant(job)) return runJob(job, { onProgress: report }) as Promise<Result>;
      if (job.options.algorithm === "exact") return runExact(job, report, stop, signal!);
      return startThread<Result>(job, report, stop).result;
    };
    const results: Result[] = stop && threads > 1 ? await Promise.all(jobs.map(start)) : [];
    for (const job of jobs.slice(results.length)) {
      const deadline = job.deadline && now() + (job.deadline - now()) / (jobs.length - results.length);
      results.push(await start({ ...job, deadline }));
      clearProgress();
    }
    return { results };
  };
  return jobs.some(needsThread) ? untilInterrupted(runAll) : runAll();
}
