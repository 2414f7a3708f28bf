// The entry of a study's thread: it takes a task at a time, and reports each row.
import { HellyError } from "../../errors";
import { serve } from "../support/thread";
import { PAPER_ALGORITHMS, type Settings, type Task } from "./design";
import { measure } from "./measure";

// All threads share `taken`, which counts the tasks that have been started.
await serve<{ tasks: Task[]; settings: Settings; taken: Int32Array }>(async (job, report) => {
  // Keeps compiling out of the first row's time.
  Array.from(measure({ n: 200, seed: 0, runs: [...PAPER_ALGORITHMS] }, job.settings));
  for (let task; (task = job.tasks[Atomics.add(job.taken, 0, 1)]);)
    try {
      for (const row of measure(task, job.settings)) report(row);
    } catch (error) {
      if (error instanceof HellyError) error.message = `n = ${task.n}, seed ${task.seed}: ${error.message}`;
      throw error;
    }
  return {};
});
