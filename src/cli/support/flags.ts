import { availableParallelism } from "node:os";
import { HellyError } from "../../errors";
import type { ReadOptions } from "../../io/types";
import type { IndependentResult, Options, PiercingResult } from "../../types";

export type CommandName = "solve" | "independent" | "pierce" | "deepest" | "reduce";

/** The flags of all commands, as commander names them. */
export interface Flags extends ReadOptions, Pick<Options, "backend" | "seed"> {
  random?: number;
  threads?: number;
  algorithm?: IndependentResult["algorithm"] | PiercingResult["algorithm"];
  effort?: number;
  timeLimit?: number;
  certificate?: boolean;
  groupSize?: number;
  obstacles?: string[];
  json?: boolean;
  output?: string;
  points?: string;
  svg?: string;
}

/** The flags that mean the same to every command that reads a file. */
export const READING_FLAGS = ["where", "delimiter", "decimal", "dateOrder", "encoding", "comments"] as const;
/** The flags that make sense only for a file. */
export const FILE_FLAGS = ["columns", "weight", "group", "by", "ignore", ...READING_FLAGS] as const;

/** Each sieving thread holds its own survivors. With a fourth, a billion boxes take more than 500 MB. */
const MOST_DEFAULT_THREADS = 3;

export function threadsOf({ threads }: Flags): number {
  return threads ?? Math.min(MOST_DEFAULT_THREADS, availableParallelism());
}

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function usageError(message: string): HellyError {
  return new HellyError("INVALID_OPTION", message);
}

/** Throws for the first of `keys` that is set. */
export function refuseFlags<F>(
  flags: F,
  keys: readonly (keyof F & string)[],
  fault: (flag: string) => string,
): void {
  const key = keys.find((each) => flags[each] !== undefined);
  if (key) throw usageError(fault(flagName(key)));
}
