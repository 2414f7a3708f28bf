// What each command asks of the library, and its results in terms of the whole input.
import { minimalBoxes } from "../api/sieve";
import type { DeepestResult, IndependentResult, PiercingResult, Stats } from "../types";
import { type CommandName, type Flags, pick, refuseFlags, threadsOf, usageError } from "./flags";
import { type Input, isConstrained } from "./input";
import type { SolveJob } from "./jobs";
import { runSolvers } from "./search";

export interface Answer {
  independent?: IndependentResult;
  piercing?: PiercingResult;
  deepest?: DeepestResult;
  minimal?: { indices: Uint32Array; size: number; stats: Pick<Stats, "boxes" | "kept" | "timeMs"> };
  /** For `solve`: points less boxes. It is null where weights or constraints make the two incomparable. */
  gap?: number | null;
  interrupted?: boolean;
}

/** What `solve` runs beside each of the paper's algorithms. */
const PAIRS = {
  auto: ["auto", "auto"],
  exact: ["exact", "exact"],
  mis: ["mis", "gcc-i"],
  "mis-i": ["mis-i", "gcc-i"],
  gcc: ["mis", "gcc"],
  "gcc-i": ["mis", "gcc-i"],
  dcc: ["mis", "dcc"],
} as const;

/** Kept back from a time limit, for ending the threads and printing. */
const CLOSING_MS = 30;

const isPaper = ({ algorithm = "auto" }: Flags): boolean => algorithm !== "auto" && algorithm !== "exact";

/** Throws for what can be known to fail before any input is read. */
export function checkAlgorithm(flags: Flags): void {
  const fault = (flag: string): string => `--algorithm ${flags.algorithm} cannot honour ${flag}; auto can`;
  if (flags.algorithm === "exact") refuseFlags(flags, ["certificate"], fault);
  if (!isPaper(flags)) return;
  refuseFlags(
    flags,
    ["effort", "timeLimit", "certificate", "weight", "group", "groupSize", "fixed", "obstacles"],
    fault,
  );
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

function minimal(input: Input): Answer["minimal"] {
  refuseConstraints("reduce", input);
  const started = performance.now();
  const indices = input.indices ?? minimalBoxes(input.boxes, input.options);
  const total = input.indices ? input.readMs : performance.now() - started;
  const stats = { boxes: input.count, kept: indices.length, timeMs: { sieve: total, total } };
  return { indices, size: indices.length, stats };
}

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
  if (command === "reduce") return { minimal: minimal(input) };
  if (isPaper(flags)) refuseConstraints(`--algorithm ${flags.algorithm}`, input, ", or use auto");
  const { boxes, options, constraints } = input;
  const { timeLimit, algorithm = "auto" } = flags;
  const deadline =
    timeLimit === undefined ? undefined : performance.timeOrigin + 1000 * timeLimit - writingMs - CLOSING_MS;
  const search = { ...options, ...pick(flags, ["effort", "certificate"]) };
  const job = (kind: SolveJob["kind"], own: SolveJob["options"]): SolveJob => ({
    kind,
    boxes,
    deadline,
    options: own,
  });
  const independent = job("independent", { ...search, ...constraints, algorithm: PAIRS[algorithm][0] });
  const piercing = job("piercing", { ...search, algorithm: PAIRS[algorithm][1] });
  const deepest = job("deepest", { ...options, weights: constraints.weights });
  const jobs = {
    solve: [independent, piercing],
    independent: [independent],
    pierce: [piercing],
    deepest: [deepest],
  }[command];

  const { results, interrupted } = await runSolvers(jobs, threadsOf(flags));
  const answer: Answer = {
    ...Object.fromEntries(jobs.map(({ kind }, i) => [kind, results[i]])),
    interrupted,
  };
  mapBack(answer, input);
  if (command === "solve")
    answer.gap = isConstrained(input) ? null : answer.piercing!.size - answer.independent!.size;
  return answer;
}

/** The boxes that an answer names, ascending. */
export function selectionOf({ independent, deepest, minimal }: Answer): Uint32Array | undefined {
  return (independent ?? deepest ?? minimal)?.indices;
}

export function tuplesOf(flat: Float64Array, width: number): number[][] {
  return Array.from({ length: flat.length / width }, (_, i) =>
    Array.from(flat.subarray(i * width, (i + 1) * width)),
  );
}
