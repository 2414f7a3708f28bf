// What the checks share: the problem posed, and readers for a result that may hold anything.
import { HellyError } from "../errors";
import { isList, show } from "../input/options";
import type { Space } from "./space";

export type Fields = Record<string, unknown>;

export interface Case {
  space: Space;
  boxes: Float64Array;
  count: number;
  weights: Float64Array;
  /** For each box, the first box of its group, or -1. */
  groups?: Int32Array;
  fixed: Uint32Array;
  obstacles: Float64Array;
  /** The number by which a problem calls a box. It is the index, unless the boxes are some of a larger input. */
  numberOf: (box: number) => number;
  /** Records a problem. Throws, to end the check, once there are enough. */
  report: (problem: string) => void;
}

/** Ends the check of a result that is too malformed to go on with. */
export function malformed(problem: string): never {
  throw new HellyError("INVALID_INPUT", problem);
}

export function readFields(name: string, value: unknown): Fields {
  if (show(value) !== "an object") malformed(`${name} is ${show(value)}, not an object`);
  return value as Fields;
}

/** A list, or the object with keys 0, 1, … that JSON.stringify makes of a typed array. Entries are unchecked. */
export function readList(name: string, value: unknown): number[] {
  if (isList(value)) return Array.from(value) as number[];
  const keyed = show(value) === "an object" && Object.keys(value as Fields).every((key, i) => key === `${i}`);
  return keyed
    ? Object.values(value as Record<string, number>)
    : malformed(`${name} is ${show(value)}, not a list`);
}

export function readNumbers(
  name: string,
  value: unknown,
  expected: string,
  holds: (entry: number) => boolean,
  length?: number,
): number[] {
  const list = readList(name, value);
  if (list.length !== (length ?? list.length)) malformed(`${name} has ${list.length} entries, not ${length}`);
  const bad = list.findIndex((entry) => !Number.isFinite(entry) || entry < 0 || !holds(entry));
  if (bad >= 0) malformed(`${name}: ${show(list[bad])} is not ${expected}`);
  return list;
}

export function readIndices(name: string, value: unknown, count: number, distinct = true): number[] {
  const expected = `the index of one of the ${count} boxes`;
  const indices = readNumbers(name, value, expected, (box) => Number.isInteger(box) && box < count);
  const seen = new Uint8Array(count);
  for (const box of indices) if (distinct && seen[box]++) malformed(`${name}: box ${box} is listed twice`);
  return indices;
}

/** The sum of some terms, and how far rounding could move it if they were added in another order. */
export function addUp(terms: number[]): [sum: number, slack: number] {
  const whole = terms.every((term) => Number.isInteger(term) && Math.abs(term) * terms.length < 2 ** 53);
  return [
    terms.reduce((sum, term) => sum + term, 0),
    whole ? 0 : terms.length * terms.reduce((sum, term) => sum + Math.abs(term) * Number.EPSILON, 0),
  ];
}

/** Checks a field, if the result has it. */
export function checkField({ report }: Case, result: Fields, name: string, truth: number, slack = 0): void {
  const value = result[name];
  // JSON writes an infinite sum as null.
  if (value === undefined || value === truth || (value === null && !Number.isFinite(truth))) return;
  if (typeof value !== "number" || !(Math.abs(value - truth) <= slack)) {
    report(`${name} is ${show(value)}, but the answer's is ${truth}`);
  }
}

/** Checks a bound against the answer and against `optimal`, and returns it. `sign` is 1 for an upper bound. */
export function checkBound(
  { report }: Case,
  result: Fields,
  sign: 1 | -1,
  answer: number,
  slack = 0,
  optimalGap = 0,
): number {
  const name = sign > 0 ? "upperBound" : "lowerBound";
  const bound = result[name] ?? (sign > 0 ? Infinity : 0);
  if (typeof bound !== "number" || Number.isNaN(bound)) malformed(`${name} is ${show(bound)}, not a number`);
  const { optimal = false } = result;
  if (typeof optimal !== "boolean") malformed(`optimal is ${show(optimal)}, not true or false`);
  const gap = sign * (bound - answer);
  if (gap < -slack) report(`${name} is ${bound}, but the answer itself reaches ${answer}`);
  if (optimal && gap > slack + optimalGap) {
    report(`optimal is true, but ${name} is ${show(result[name])} and the answer is ${answer}`);
  }
  return bound;
}

/** Checks the gap of a result of `solve`, once the sizes of its two answers are known to be right. */
export function checkGap({ gap, independent, piercing }: Fields, report: Case["report"]): void {
  const truth = Number((piercing as Fields)?.size) - Number((independent as Fields)?.size);
  if (gap !== undefined && gap !== null && gap !== truth && !Number.isNaN(truth))
    report(`gap is ${show(gap)}, but the sizes differ by ${truth}`);
}
