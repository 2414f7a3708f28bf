// The entry of a thread that runs one job.
import { parentPort, workerData } from "node:worker_threads";
import { HellyError, packError } from "../../errors";
import { runJob } from "./jobs";
import type { Message, ThreadInput } from "./thread";

const { job, stop } = workerData as ThreadInput;
const post = (message: Message, transfer?: ArrayBuffer[]): void => parentPort!.postMessage(message, transfer);

try {
  const result = await runJob(job, {
    onProgress: (progress) => post({ progress }),
    shouldStop: stop && (() => Atomics.load(stop, 0) !== 0),
  });
  post({ result }, "boxes" in result ? [result.boxes.buffer as ArrayBuffer] : []);
} catch (error) {
  if (!(error instanceof HellyError)) throw error;
  post({ fault: packError(error) });
}
