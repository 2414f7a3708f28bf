import type { Purpose } from "../../solve/prepare";
import { SieveStream, type Survivors } from "../../solve/stream";
import type { Options, Progress } from "../../types";
import { showProgress } from "../support/progress";
import { startThread } from "../support/thread";
import { runJob, type SieveJob } from "./jobs";

/** Fewer boxes than this do not pay for a thread. */
const BOXES_PER_THREAD = 2 ** 21;

/** The undominated ones among the first `count` random boxes: the same for any number of threads. */
export async function sieveRandom(
  count: number,
  options: Options,
  purpose: Purpose,
  mostThreads: number,
): Promise<Survivors> {
  const threads = Math.max(1, Math.min(mostThreads, Math.floor(count / BOXES_PER_THREAD)));
  const firstOf = (thread: number): number => Math.floor((count * thread) / threads);
  const fractions = Array<number>(threads).fill(0);
  const sieve = async (thread: number): Promise<Survivors> => {
    const [start, end] = [firstOf(thread), firstOf(thread + 1)];
    const job: SieveJob = { kind: "sieve", start, end, purpose, options };
    const onProgress = ({ fraction }: Progress): void => {
      fractions[thread] = fraction;
      showProgress("sieve", fractions.reduce((sum, each) => sum + each) / threads);
    };
    return threads > 1
      ? startThread<Survivors>(job, onProgress).result
      : (runJob(job, { onProgress }) as Promise<Survivors>);
  };
  const sieved = await Promise.all([...fractions.keys()].map(sieve));
  if (threads === 1) return sieved[0];
  const merged = new SieveStream(options, purpose);
  for (const { boxes, indices } of sieved) merged.addChecked(boxes, indices);
  return merged.finish();
}
