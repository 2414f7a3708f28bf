// The work that can run on either thread.
import { deepestPoint } from "../../api/deepest";
import { independentSet } from "../../api/independent";
import { piercingSet } from "../../api/piercing";
import { renumber } from "../../errors";
import type { Purpose } from "../../solve/prepare";
import { SieveStream, type Survivors } from "../../solve/stream";
import { joinArrays } from "../../support/arrays";
import { randomChunks } from "../../support/random";
import type {
  DeepestResult,
  IndependentResult,
  Options,
  PiercingResult,
  SearchOptions,
  Stats,
  StopOptions,
} from "../../types";
import type { Flags } from "../support/flags";
import { membersOf, type Partition, type Problem, splitter } from "./parts";
import { addStats } from "./totals";

const REPORT_MS = 100;

/** A solver has a result for each part. */
export interface Results {
  independent: IndependentResult[];
  piercing: PiercingResult[];
  deepest: DeepestResult[];
  sieve: Survivors;
}

export interface SolveJob extends Problem {
  kind: "independent" | "piercing" | "deepest";
  options: Options & SearchOptions & Pick<Flags, "algorithm">;
  partition?: Partition;
  /** When the answer is due, on the clock of `now`. */
  deadline?: number;
}

export type Result = Results[SolveJob["kind"]][number];

/** Sieves the random boxes from `start` up to `end`. */
export interface SieveJob {
  kind: "sieve";
  start: number;
  end: number;
  purpose: Purpose;
  options: Options;
}

export type Job = SolveJob | SieveJob;
type Hooks = Pick<Options & StopOptions, "onProgress" | "shouldStop">;

/** Milliseconds on a clock that all threads share. */
export const now = (): number => performance.timeOrigin + performance.now();

function sieveRange({ start, end, purpose, options }: SieveJob, { onProgress }: Hooks): Survivors {
  const sieve = new SieveStream(options, purpose);
  let chunks = 0;
  for (const [chunk, first] of randomChunks(start, end, options)) {
    sieve.addChecked(chunk, first);
    if (chunks++ % 256 === 0) onProgress?.({ phase: "sieve", fraction: (first - start) / (end - start) });
  }
  return sieve.finish();
}

type Solver = (problem: Problem, options: Hooks & SearchOptions) => Result | Promise<Result>;

async function solverFor({ kind, options: { algorithm, ...given } }: SolveJob): Promise<Solver> {
  const solvers = algorithm === "exact" ? await import("../../exact") : { independentSet, piercingSet };
  const solve = { independent: solvers.independentSet, piercing: solvers.piercingSet, deepest: deepestPoint }[
    kind
  ];
  // The flags have been checked against the algorithm, and the library checks them again.
  return ({ boxes, constraints }, more) =>
    solve(boxes, { ...given, ...constraints, ...more, algorithm } as never);
}

/** Puts the lists of all parts in one buffer, which crosses between threads far faster than one for each. */
function shareBuffer(results: Result[]): void {
  const lists = results.map((result) => ("points" in result ? result.points : result.indices));
  const all = "points" in results[0] ? joinArrays(Float64Array, lists) : joinArrays(Uint32Array, lists);
  let at = 0;
  results.forEach((result, part) => {
    const list = all.subarray(at, (at += lists[part].length));
    Object.assign(result, "points" in result ? { points: list } : { indices: list });
  });
}

/** How good an answer is, for comparing two of one kind. More is better. */
const meritOf = (result: Result): number =>
  "depth" in result ? result.depth : "weight" in result ? result.weight : -result.size;

/**
 * A time limit is shared among the parts by their sizes. Most parts need none of their share, so all get a first
 * search at the default effort, and those that it leaves unproved then have the rest of the time.
 */
async function solveParts(
  job: SolveJob,
  parts: Partition,
  solve: Solver,
  { onProgress, shouldStop }: Hooks,
): Promise<Result[]> {
  const { deadline, options, kind } = job;
  const problemOf = splitter(job, options.dimensions ?? 2, parts);
  const sizeOf = (part: number): number => parts.starts[part + 1] - parts.starts[part];
  const results: Result[] = [];
  let reported = now();
  let stats: Stats | undefined;
  const round = async (open: number[], effort?: number): Promise<void> => {
    const all = open.reduce((sum, part) => sum + sizeOf(part), 0);
    let left = all;
    for (const part of open) {
      const timeLimitMs = deadline && (Math.max(0, deadline - now()) * sizeOf(part)) / left;
      if (results[part] && (timeLimitMs === 0 || shouldStop?.())) return;
      const report: Hooks["onProgress"] = ({ phase }) => {
        if (phase !== "exact" && now() < reported + REPORT_MS) return;
        reported = now();
        onProgress?.({ phase, fraction: 1 - left / all });
      };
      try {
        const result = await solve(problemOf(part), { onProgress: report, shouldStop, timeLimitMs, effort });
        // A second search adds time, but no boxes.
        const spent = results[part] ? { ...result.stats, boxes: 0, kept: 0, phi: 0, theta: 0 } : result.stats;
        result.stats = stats = stats ? addStats(stats, spent) : spent;
        if (!results[part] || meritOf(result) >= meritOf(results[part])) results[part] = result;
      } catch (error) {
        throw renumber(error, membersOf(parts, part));
      }
      left -= sizeOf(part);
    }
  };
  const every = [...parts.starts.subarray(1).keys()];
  const twice = deadline !== undefined && options.effort === undefined && every.length > 1;
  await round(every, twice && kind !== "deepest" ? 1 : options.effort);
  if (twice) await round(every.filter((part) => !results[part].optimal));
  shareBuffer(results);
  return results;
}

export async function runJob(job: Job, hooks: Hooks): Promise<Results[Job["kind"]]> {
  if (job.kind === "sieve") return sieveRange(job, hooks);
  const { partition, deadline } = job;
  const solve = await solverFor(job);
  const results = partition
    ? await solveParts(job, partition, solve, hooks)
    : [await solve(job, { ...hooks, timeLimitMs: deadline && Math.max(0, deadline - now()) })];
  return results as Results[typeof job.kind];
}
