import type { Purpose } from "../../solve/prepare";
import { SieveStream, type Survivors } from "../../solve/stream";
import type { Options } from "../../types";
import { runJob, type SieveJob } from "./jobs";
import { showProgress } from "../support/progress";
import { startThread } from "./thread";

/** Fewer boxes than this do not pay for a thread. */
const BOXES_PER_THREAD = 2 ** 21;

/** The undominated ones among the first `count` random boxes: the same for any number of threads. */
export async function sieveRandom(
  count: number,
  options: Options,
  purpose: Purpose,
  threads: number,
): Promise<Survivors> {
  const parts = Math.max(1, Math.min(threads, Math.floor(count / BOXES_PER_THREAD)));
  const bound = (part: number): number => Math.floor((count * part) / parts);
  const job = (part: number): SieveJob => ({
    kind: "sieve",
    start: bound(part),
    end: bound(part + 1),
    purpose,
    options,
  });
  const fractions = Array<number>(parts).fill(0);
  const report = (part: number) => (progress: { fraction: number }) => {
    fractions[part] = progress.fraction;
    showProgress("sieve", fractions.reduce((sum, fraction) => sum + fraction) / parts);
  };
  if (parts === 1) return (await runJob(job(0), { onProgress: report(0) })) as Survivors;

  const sieved = await Promise.all(fractions.map((_, part) => startThread(job(part), report(part)).result));
  const merged = new SieveStream(options, purpose);
  for (const { boxes, indices } of sieved) merged.addChecked(boxes, indices);
  return merged.finish();
}
