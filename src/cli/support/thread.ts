// Work on a thread of its own, which leaves the main thread free to hear Ctrl-C.
import { parentPort, Worker, workerData } from "node:worker_threads";
import { HellyError, type PackedError, packError, unpackError } from "../../errors";
import type { Progress } from "../../types";
import { EXIT } from "./exit";
import { clearProgress, warn } from "./progress";

/** Under npx, one Ctrl-C arrives twice. */
const ECHO_MS = 250;

type Message<Report> = { report?: Report; result?: unknown; fault?: PackedError };

export const newSharedCell = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

export interface Thread<T> {
  /** Settles only after the thread has ended and its memory is free. */
  result: Promise<T>;
  /** Ends the thread at once. Its result then never settles. */
  abandon(): void;
}

/** `stop` is shared with the thread, whose search ends once it holds anything but 0. */
export function startThread<Result, Report = Progress>(
  job: object,
  onReport?: (report: Report) => void,
  stop?: Int32Array,
  { entry = new URL("./cli-worker.js", import.meta.url), transferList = [] as ArrayBuffer[] } = {},
): Thread<Result> {
  const worker = new Worker(entry, { workerData: { job, stop }, transferList });
  const result = new Promise<Result>((resolve, reject) => {
    const hear = async ({ report, result, fault }: Message<Report>): Promise<void> => {
      if (report) return onReport?.(report);
      await worker.terminate();
      if (fault) throw unpackError(fault);
      resolve(result as Result);
    };
    worker.on("message", (message) => hear(message).catch(reject));
    worker.on("error", (cause: NodeJS.ErrnoException) =>
      reject(
        cause.code === "ERR_WORKER_OUT_OF_MEMORY"
          ? new HellyError("TOO_LARGE", "out of memory", { cause })
          : cause,
      ),
    );
  });
  return { result, abandon: () => void worker.removeAllListeners("message").terminate() };
}

/** The thread's side of `startThread`. The arrays of a result are handed over, and not copied. */
export async function serve<Job>(
  work: (job: Job, report: (report: object) => void, shouldStop?: () => boolean) => Promise<object>,
): Promise<void> {
  const { job, stop } = workerData as { job: Job; stop?: Int32Array };
  const port = parentPort!;
  try {
    const result = await work(
      job,
      (report) => port.postMessage({ report }),
      stop && (() => Atomics.load(stop, 0) !== 0),
    );
    const arrays = Object.values(result).filter((value) => ArrayBuffer.isView(value));
    port.postMessage({ result }, [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))]);
  } catch (error) {
    if (!(error instanceof HellyError)) throw error;
    port.postMessage({ fault: packError(error) });
  }
}

/** While `work` runs, the first Ctrl-C sets `stop`, aborts `signal` and sets the exit code. The second one quits. */
export async function untilInterrupted<T>(
  work: (stop: Int32Array, signal: AbortSignal) => Promise<T>,
): Promise<T & { interrupted: boolean }> {
  const stop = newSharedCell();
  const interruption = new AbortController();
  let interruptedAt = Infinity;
  const onInterrupt = (): void => {
    clearProgress();
    if (performance.now() > interruptedAt + ECHO_MS) process.exit(EXIT.interrupted);
    if (interruption.signal.aborted) return;
    interruptedAt = performance.now();
    process.exitCode = EXIT.interrupted;
    warn("stopping with the best answer so far; Ctrl-C again quits at once");
    Atomics.store(stop, 0, 1);
    interruption.abort();
  };
  process.on("SIGINT", onInterrupt);
  try {
    return { ...(await work(stop, interruption.signal)), interrupted: interruption.signal.aborted };
  } finally {
    process.off("SIGINT", onInterrupt);
    clearProgress();
  }
}
