// The entry of a thread that runs one job, on boxes or on labels.
import type { PlaceJob } from "../labels/input";
import { serve } from "./support/thread";
import { type Job, runJob } from "./boxes/jobs";

await serve<Job | (PlaceJob & { kind: "labels"; spentMs: number })>(async (job, onProgress, shouldStop) => {
  if (job.kind !== "labels") return runJob(job, { onProgress, shouldStop });
  job.search.shouldStop = shouldStop;
  return (await import("../labels/most")).runEitherGoal(job, job.spentMs);
});
