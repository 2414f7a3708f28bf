// Comparing with the other build of helly that `--beside` names. The targets are that this build is no worse.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Helly from "helly";
import type { Context } from "./context";

export type Build = typeof Helly;

/** Times and peak memory vary from run to run, so they may be this many times those of the other build. */
export const NOISE = 1.1;
/** The percentages by which an answer, and a bound, may be worse than those of the other build. */
const ANSWER_SLACK = 0.2;
const BOUND_SLACK = 0.3;

export interface Outcome {
  value: number;
  bound: number;
  ms: number;
}

export async function otherBuild({ beside }: Context): Promise<Build | undefined> {
  return beside ? import(pathToFileURL(resolve(beside, "dist/index.js")).href) : undefined;
}

/** Adds a row for one search to a table, with the other build's figures and targets if it ran too. */
export function addBeside(
  { report, full }: Context,
  table: string,
  input: string,
  ours: Outcome,
  other?: Outcome,
): void {
  report.add(
    table,
    { input },
    {
      answer: ours.value,
      bound: ours.bound,
      ms: ours.ms,
      ...(other && { "other answer": other.value, "other bound": other.bound, "other ms": other.ms }),
    },
  );
  if (!other) return;
  // A bound lies above an independent set, and below a piercing set.
  const sign = Math.sign(ours.bound - ours.value + other.bound - other.value) || 1;
  const worse = (mine: number, theirs: number): number => sign * 100 * (1 - mine / theirs);
  const name = `${table}, ${input}`;
  report.target(`${name}: our time / the other build's`, ours.ms / other.ms, { atMost: NOISE }, full);
  report.target(
    `${name}: % that our answer is worse`,
    worse(ours.value, other.value),
    { atMost: ANSWER_SLACK },
    full,
  );
  report.target(
    `${name}: % that our bound is looser`,
    -worse(ours.bound, other.bound),
    { atMost: BOUND_SLACK },
    full,
  );
}
