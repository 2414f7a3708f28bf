// Clocks, and the checks that come before them.
import { deepStrictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { type IndependentOptions, verify } from "helly";
import { Bench } from "tinybench";

/** How long to go on sampling. */
export interface Patience {
  rounds: number;
  /** The least time that a contender runs in each round. */
  roundMs: number;
  /** A contender that has taken this long in all sits out the remaining rounds. */
  enoughMs: number;
}

export function once<T>(work: () => T): [answer: T, ms: number] {
  const started = performance.now();
  const answer = work();
  return [answer, performance.now() - started];
}

function median(work: () => unknown, time: number): number {
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  const [{ result }] = bench.add("work", () => void work(), { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`a measurement was ${result.state}`);
  return result.latency.p50;
}

/**
 * Runs each contender, has `check` pass their answers, and only then times them. They take turns, so that a busy
 * spell hits all alike, and each gets the median milliseconds of its best round, so that none is judged cold.
 */
export function race<T>(
  patience: Patience,
  contenders: (() => T)[],
  check: (answers: T[]) => void,
): number[] {
  const first = contenders.map(once);
  check(first.map(([answer]) => answer));
  const best = first.map(([, ms]) => ms);
  const spent = [...best];
  for (let round = 0; round < patience.rounds; round++) {
    contenders.forEach((work, i) => {
      if (spent[i] > patience.enoughMs) return;
      const [ms, took] = once(() => median(work, patience.roundMs));
      best[i] = Math.min(best[i], ms);
      spent[i] += took;
    });
  }
  return best;
}

const middle = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * For contenders whose answers depend on the clock. They take turns, and each gets the median of its times and the
 * median of each figure that `judge` finds in its answers. Judging is off the clock.
 */
export function sample<T, Figure extends string>(
  rounds: number,
  contenders: (() => T)[],
  judge: (answer: T) => Record<Figure, number>,
): Record<Figure | "ms", number>[] {
  const runs: Record<string, number>[][] = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    contenders.map(once).forEach(([answer, ms], i) => runs[i].push({ ...judge(answer), ms }));
  }
  return runs.map((own) => {
    const medians = Object.keys(own[0]).map((figure) => [figure, middle(own.map((run) => run[figure]))]);
    return Object.fromEntries(medians);
  });
}

export function allEqual(answers: unknown[]): void {
  for (const answer of answers) deepStrictEqual(answer, answers[0], "the contenders' answers differ");
}

export function demand(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}

export function demandValid(
  boxes: Float64Array,
  result: Parameters<typeof verify>[1],
  options?: IndependentOptions,
): void {
  const { valid, problems } = verify(boxes, result, options);
  demand(valid, `an answer is wrong: ${problems[0]}`);
}

/** Runs a script that prints JSON. */
export function inChild<T>(
  script: string,
  values: (string | number)[],
): { answer: T; ms: number; megabytes: number } {
  const command = ["--import", "./build/bench/peak.js", script, ...values.map(String)];
  const [child, ms] = once(() =>
    spawnSync(process.execPath, command, { stdio: ["ignore", "pipe", "pipe", "pipe"], maxBuffer: 2 ** 28 }),
  );
  demand(
    child.status === 0,
    `${script} ${values.join(" ")} failed: ${child.error ?? child.signal ?? child.stderr}`,
  );
  return { answer: JSON.parse(String(child.stdout)), ms, megabytes: (Number(child.output[3]) * 1024) / 1e6 };
}
