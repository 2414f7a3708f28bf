// The work that can run on either thread.
import { deepestPoint } from "../api/deepest";
import { independentSet } from "../api/independent";
import { piercingSet } from "../api/piercing";
import { fillRandom } from "../api/random";
import type { Purpose } from "../solve/prepare";
import { SieveStream, type Survivors } from "../solve/stream";
import type {
  Constraints,
  DeepestResult,
  IndependentResult,
  Options,
  PiercingResult,
  SearchOptions,
  StopOptions,
} from "../types";
import type { Flags } from "./flags";

/** Small enough to stay in the cache between the generator and the sieve. */
const RANDOM_CHUNK = 2 ** 12;

export interface Results {
  independent: IndependentResult;
  piercing: PiercingResult;
  deepest: DeepestResult;
  sieve: Survivors;
}

export interface SolveJob {
  kind: "independent" | "piercing" | "deepest";
  boxes: Float64Array;
  options: Options & SearchOptions & Constraints & Pick<Flags, "algorithm">;
  /** When the answer is due, on the clock of `now`. */
  deadline?: number;
}

/** Sieves the random boxes from `start` up to `end`. */
export interface SieveJob {
  kind: "sieve";
  start: number;
  end: number;
  purpose: Purpose;
  options: Options;
}

export type Job = SolveJob | SieveJob;
export type Hooks = Pick<Options & StopOptions, "onProgress" | "shouldStop">;

/** Milliseconds on a clock that all threads share. */
export const now = (): number => performance.timeOrigin + performance.now();

/** Chunks of the seed's boxes, each with the index of its first. One array serves for all. */
export function* randomChunks(
  start: number,
  end: number,
  options: Options,
): Generator<[Float64Array, number]> {
  const { seed = 1, dimensions = 2 } = options;
  const buffer = new Float64Array(2 * dimensions * RANDOM_CHUNK);
  for (let first = start; first < end; first += RANDOM_CHUNK) {
    const chunk = buffer.subarray(0, 2 * dimensions * Math.min(RANDOM_CHUNK, end - first));
    yield [fillRandom(chunk, seed, first, dimensions), first];
  }
}

function sieveRange({ start, end, purpose, options }: SieveJob, { onProgress }: Hooks): Survivors {
  const sieve = new SieveStream(options, purpose);
  let chunks = 0;
  for (const [chunk, first] of randomChunks(start, end, options)) {
    sieve.addChecked(chunk, first);
    if (chunks++ % 256 === 0) onProgress?.({ phase: "sieve", fraction: (first - start) / (end - start) });
  }
  return sieve.finish();
}

export async function runJob(job: Job, hooks: Hooks): Promise<Results[Job["kind"]]> {
  if (job.kind === "sieve") return sieveRange(job, hooks);
  const { kind, boxes, deadline } = job;
  const { algorithm, ...rest } = job.options;
  const solvers = algorithm === "exact" ? await import("../exact/index") : { independentSet, piercingSet };
  const options = { ...rest, ...hooks, timeLimitMs: deadline && Math.max(0, deadline - now()) };
  if (kind === "deepest") return deepestPoint(boxes, options);
  // The flags have been checked against the algorithm, and the library checks them again.
  const chosen = (algorithm === "exact" ? options : { ...options, algorithm }) as typeof options;
  return kind === "independent" ? solvers.independentSet(boxes, chosen) : solvers.piercingSet(boxes, chosen);
}
