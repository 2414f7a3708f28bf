import { Worker } from "node:worker_threads";
import { HellyError, type PackedError, unpackError } from "../../errors";
import type { Progress } from "../../types";
import type { Job, Results } from "./jobs";

export interface ThreadInput {
  job: Job;
  /** Shared with the thread, whose search ends once this holds anything but 0. */
  stop?: Int32Array;
}

export interface Message {
  progress?: Progress;
  result?: unknown;
  fault?: PackedError;
}

export const newStopFlag = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

export interface Thread<T> {
  /** Settles only after the thread has ended and its memory is free. */
  result: Promise<T>;
  /** Ends the thread at once. Its result then never settles. */
  abandon(): void;
}

export function startThread<J extends Job>(
  job: J,
  onProgress?: (progress: Progress) => void,
  stop?: Int32Array,
): Thread<Results[J["kind"]]> {
  const workerData: ThreadInput = { job, stop };
  const worker = new Worker(new URL("./cli-worker.js", import.meta.url), { workerData });
  const result = new Promise<Results[J["kind"]]>((resolve, reject) => {
    worker.on("message", async ({ progress, result, fault }: Message) => {
      if (progress) return onProgress?.(progress);
      await worker.terminate();
      if (fault) reject(unpackError(fault));
      else resolve(result as Results[J["kind"]]);
    });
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
