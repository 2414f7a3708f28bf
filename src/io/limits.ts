// What a file may ask of the readers. Each limit is far above real use, and fits in a heap of 512 MB.
import { Misread } from "./misread";

export const LIMITS = {
  /** Characters in a row of a table. */
  row: 2 ** 23,
  /** Lines in a row among tabs, and lines before the first row. */
  lines: 2 ** 16,
  /** Characters in a JSON string or number. */
  token: 2 ** 25,
  columns: 2 ** 16,
  nesting: 256,
  /** Values in a JSON list or object that is held whole. */
  values: 2 ** 25,
  /** Different groups, or parts. A Map holds no more. */
  names: 2 ** 24,
  /** Cells that are held back until a date shows whether the day or the month comes first. */
  deferred: 2 ** 21,
  /** The default of the option `memory`. */
  memory: 2 ** 28,
};

export const MORE_MEMORY = "NODE_OPTIONS=--max-old-space-size=MEGABYTES gives more";

export function pastLimit(subject: string, limit: number, unit: string): Misread {
  return new Misread(`${subject} has more than ${limit.toLocaleString("en")} ${unit}, which is the limit`);
}
