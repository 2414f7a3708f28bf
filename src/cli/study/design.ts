// What a study runs, and what it records of each run.
import type { Backend, Options } from "../../types";

export const PAPER_ALGORITHMS = ["dcc", "gcc", "gcc-i", "mis", "mis-i"] as const;
export const ALGORITHMS = [...PAPER_ALGORITHMS, "auto"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** The runs that can be made on an instance. `auto` is two, one for each problem. */
export const RUNS = {
  dcc: { algorithm: "dcc", problem: "piercing", label: "DCC" },
  gcc: { algorithm: "gcc", problem: "piercing", label: "GCC" },
  "gcc-i": { algorithm: "gcc-i", problem: "piercing", label: "GCC_I" },
  mis: { algorithm: "mis", problem: "independent", label: "MIS" },
  "mis-i": { algorithm: "mis-i", problem: "independent", label: "MIS_I" },
  "auto-piercing": { algorithm: "auto", problem: "piercing", label: "auto piercing" },
  "auto-independent": { algorithm: "auto", problem: "independent", label: "auto independent" },
} as const;
export type Run = keyof typeof RUNS;
export const RUN_NAMES = Object.keys(RUNS) as Run[];

/** Rows can be mixed only if these agree. */
export interface Settings {
  seed: number;
  dimensions: number;
  backend: Backend;
  /** Set only where `auto` runs. */
  effort?: number;
}

export interface Row {
  n: number;
  seed: number;
  run: Run;
  size: number;
  bound: number | null;
  kept: number;
  phi: number;
  theta: number;
  /** The algorithm's call on the kept boxes. */
  timeMs: number;
  /** Generating and sieving the instance, which its runs share. */
  sieveMs: number;
}

export interface SavedRow extends Row {
  /** The version of helly that made it. */
  helly: string;
}

/** An instance, and the runs to make on it. */
export interface Task {
  n: number;
  seed: number;
  runs: Run[];
}

export interface Design {
  sizes: number[];
  /** One count for all sizes, or one for each. */
  instances: number[];
  algorithms: readonly Algorithm[];
  seed: number;
  /** Shard `index` of `count`, from 1. */
  shard?: { index: number; count: number };
}

export interface StudyFlags extends Design {
  dimensions: number;
  backend: Options["backend"];
  effort?: number;
  threads: number;
  output: string;
}

export const keyOf = (n: number, seed: number, run: Run): string => `${n} ${seed} ${run}`;

/** Smallest first. Dealing them out in turn gives each shard a like share of every size. */
export function planTasks({ sizes, instances, algorithms, seed, shard }: Design): Task[] {
  const runs = RUN_NAMES.filter((run) => algorithms.includes(RUNS[run].algorithm));
  return sizes
    .flatMap((n, i) =>
      Array.from({ length: instances[i] ?? instances[0] }, (_, k) => ({ n, seed: seed + k, runs })),
    )
    .sort((a, b) => a.n - b.n)
    .filter((_, i) => !shard || i % shard.count === shard.index - 1);
}

/** The tasks with only the runs that have no row yet. */
export function withoutRows(tasks: Task[], rows: Row[]): Task[] {
  const done = new Set(rows.map((row) => keyOf(row.n, row.seed, row.run)));
  return tasks
    .map((task) => ({ ...task, runs: task.runs.filter((run) => !done.has(keyOf(task.n, task.seed, run))) }))
    .filter((task) => task.runs.length > 0);
}

export const countRuns = (tasks: Task[]): number => tasks.reduce((sum, task) => sum + task.runs.length, 0);
