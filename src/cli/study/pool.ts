import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { unpackError } from "../../errors";
import type { Row, Settings, Task } from "./design";
import type { Message } from "./worker";

/** Runs the tasks in order on worker threads. The first failure, in a thread or in `save`, stops them all. */
export async function runTasks(
  tasks: Task[],
  settings: Settings,
  threads: number,
  save: (row: Row) => void,
): Promise<void> {
  const waiting = tasks.values();
  const workers = Array.from(
    { length: Math.min(threads, tasks.length) },
    () => new Worker(new URL("./study-worker.js", import.meta.url), { workerData: settings }),
  );
  const serve = async (worker: Worker): Promise<void> => {
    for await (const [message] of on(worker, "message") as AsyncIterable<[Message]>) {
      if ("code" in message) throw unpackError(message);
      if ("row" in message) save(message.row);
      else {
        const next = waiting.next();
        if (next.done) return;
        worker.postMessage(next.value);
      }
    }
  };
  try {
    await Promise.all(workers.map(serve));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
