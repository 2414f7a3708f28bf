// The entry of a study's thread: it takes a task at a time, and posts each row.
import { parentPort, workerData } from "node:worker_threads";
import { HellyError, type PackedError, packError } from "../../errors";
import { PAPER_ALGORITHMS, type Row, type Settings, type Task } from "./design";
import { measure } from "./measure";

export type Message = { row: Row } | { idle: true } | PackedError;

const settings = workerData as Settings;
const post = (message: Message): void => parentPort!.postMessage(message);

// Keeps compiling out of the first row's time.
Array.from(measure({ n: 200, seed: 0, runs: [...PAPER_ALGORITHMS] }, settings));

parentPort!.on("message", (task: Task) => {
  try {
    for (const row of measure(task, settings)) post({ row });
    post({ idle: true });
  } catch (error) {
    if (!(error instanceof HellyError)) throw error;
    post({ ...packError(error), message: `n = ${task.n}, seed ${task.seed}: ${error.message}` });
  }
});
post({ idle: true });
