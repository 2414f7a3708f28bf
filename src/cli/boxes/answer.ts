// What each command asks of the library, and its results in terms of the whole input.
import { minimalBoxes } from "../../api/sieve";
import { pick } from "../../input/options";
import { ALGORITHM_PAIRS, boundSharer, gapBetween } from "../../solve/both";
import type { DeepestResult, IndependentResult, PiercingResult, Stats } from "../../types";
import { type CommandName, type Flags, refuseFlags, threadsOf, usageError } from "../support/flags";
import { CONSTRAINT_FLAGS, type Input } from "./input";
import type { Result, Results, SolveJob } from "./jobs";
import { splitter } from "./parts";
import { runSolvers } from "./search";
import { allIndices, totalOf } from "./totals";

export interface Answer {
  independent?: IndependentResult;
  piercing?: PiercingResult;
  deepest?: DeepestResult;
  sieved?: { indices: Uint32Array; size: number; stats: Pick<Stats, "boxes" | "kept" | "timeMs"> };
  /** For `solve`: points less boxes. It is null where weights or constraints make the two incomparable. */
  gap?: number | null;
  /** With --by, the results of each part, whose boxes are numbered within it. */
  parts?: Partial<Omit<Results, "sieve">>;
  interrupted?: boolean;
}

/** Kept back from a time limit, for ending the threads and printing. */
const CLOSING_MS = 30;
const SEARCH_FLAGS = ["effort", "timeLimit", "certificate"] as const;

const isPaper = ({ algorithm = "auto" }: Flags): boolean =>
  !["auto", "exact", "priority"].includes(algorithm);

/** Throws for what can be known to fail before any input is read. */
export function checkAlgorithm(command: CommandName, flags: Flags): void {
  const fault = (flag: string): string => `--algorithm ${flags.algorithm} cannot honour ${flag}; auto can`;
  if (flags.algorithm === "exact") refuseFlags(flags, ["certificate"], fault);
  // In `solve`, these are for the piercing set.
  if (flags.algorithm === "priority" && command !== "solve") refuseFlags(flags, SEARCH_FLAGS, fault);
  if (isPaper(flags)) refuseFlags(flags, [...SEARCH_FLAGS, "weight", ...CONSTRAINT_FLAGS], fault);
}

function refuseConstraints(
  who: string,
  { name, constraints: { weights, groups } }: Input,
  otherwise = "",
): void {
  if (!weights && !groups) return;
  const found = [weights && "weights", groups && "groups"].filter(Boolean).join(" and ");
  const remedy = [weights && "--unweighted", groups && "--ignore group"].filter(Boolean).join(" ");
  throw usageError(`${who} cannot honour the ${found} in ${name}; pass ${remedy}${otherwise}`);
}

/** The answer of `reduce`. A large input was sieved already, while it was read. */
function sieve(input: Input): Answer["sieved"] {
  refuseConstraints("reduce", input);
  const started = performance.now();
  const { partition, options } = input;
  const problemOf = partition && splitter(input, options.dimensions, partition);
  const sievePart = (_: number, part: number): Uint32Array => minimalBoxes(problemOf!(part).boxes, options);
  const indices = partition
    ? allIndices(Array.from(partition.starts.subarray(1), sievePart), partition)
    : (input.indices ?? minimalBoxes(input.boxes, options));
  const total = input.indices ? input.readMs : performance.now() - started;
  const stats = { boxes: input.count, kept: indices.length, timeMs: { sieve: total, total } };
  return { indices, size: indices.length, stats };
}

/** Where the solvers saw only the boxes that the sieve kept, numbers their boxes as in the whole input. */
function mapBack({ independent, piercing }: Answer, { indices, count }: Input): void {
  if (!indices) return;
  for (const holder of [independent, piercing?.certificate]) {
    if (holder) holder.indices = holder.indices.map((place) => indices[place]);
  }
  for (const result of [independent, piercing]) if (result) result.stats.boxes = count;
}

/** `writingMs` is the time that the output is expected to take. */
export async function findAnswer(
  command: CommandName,
  input: Input,
  flags: Flags,
  writingMs: number,
): Promise<Answer> {
  if (command === "reduce") return { sieved: sieve(input) };
  if (isPaper(flags)) refuseConstraints(`--algorithm ${flags.algorithm}`, input, ", or use auto");
  const { boxes, options, constraints, partition } = input;
  const { timeLimit, algorithm = "auto" } = flags;
  const deadline =
    timeLimit === undefined ? undefined : performance.timeOrigin + 1000 * timeLimit - writingMs - CLOSING_MS;
  const search = { ...options, ...pick(flags, ["effort", "certificate"]) };
  const [selecting, pointing] = algorithm === "exact" ? [algorithm, algorithm] : ALGORITHM_PAIRS[algorithm];
  const job = (kind: SolveJob["kind"], options: SolveJob["options"], constraints = {}): SolveJob => {
    // Obstacles bind only the selected boxes.
    const parts = partition && kind !== "independent" ? { ...partition, obstacles: undefined } : partition;
    return { kind, boxes, partition: parts, deadline, constraints, options };
  };
  const independent =
    selecting === "priority"
      ? { ...job("independent", { ...options, algorithm: selecting }, constraints), deadline: undefined }
      : job("independent", { ...search, algorithm: selecting }, constraints);
  const piercing = job("piercing", { ...search, algorithm: pointing });
  const jobs =
    command === "deepest"
      ? [job("deepest", options, { weights: constraints.weights })]
      : { solve: [independent, piercing], independent: [independent], pierce: [piercing] }[command];

  const { results, interrupted } = await runSolvers(jobs, threadsOf(flags));
  const each: NonNullable<Answer["parts"]> = Object.fromEntries(
    jobs.map(({ kind }, i) => [kind, results[i]]),
  );
  if (command === "solve") {
    const shareBounds = boundSharer(boxes, { ...options, ...constraints });
    each.independent!.forEach((result, part) => shareBounds(result, each.piercing![part]));
  }
  const answer: Answer = { parts: partition && each, interrupted };
  for (const [i, { kind }] of jobs.entries())
    Object.assign(answer, { [kind]: partition ? totalOf(results[i] as Result[], partition) : results[i][0] });
  mapBack(answer, input);
  if (command === "solve") answer.gap = gapBetween(answer.independent!, answer.piercing!, constraints);
  return answer;
}

/** The boxes that an answer names, ascending. */
export function selectionOf({ independent, deepest, sieved }: Answer): Uint32Array | undefined {
  return (independent ?? deepest ?? sieved)?.indices;
}
