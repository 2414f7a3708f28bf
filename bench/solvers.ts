// The algorithms by name.
import { independentSet, type IndependentResult, piercingSet, type PiercingResult } from "helly";
import type { Options, SearchOptions } from "helly";

export type Result = IndependentResult | PiercingResult;
export type Solver = (boxes: Float64Array, options?: Options & SearchOptions) => Result;

export const PAPER: Record<string, Solver> = {
  gcc: (boxes, options) => piercingSet(boxes, { ...options, algorithm: "gcc" }),
  "gcc-i": (boxes, options) => piercingSet(boxes, { ...options, algorithm: "gcc-i" }),
  dcc: (boxes, options) => piercingSet(boxes, { ...options, algorithm: "dcc" }),
  mis: (boxes, options) => independentSet(boxes, { ...options, algorithm: "mis" }),
  "mis-i": (boxes, options) => independentSet(boxes, { ...options, algorithm: "mis-i" }),
};

export const AUTO: Record<string, Solver> = {
  "auto independent": independentSet,
  "auto piercing": piercingSet,
};

export const SOLVERS = { ...PAPER, ...AUTO };

export const answerOf = (result: Result): ArrayLike<number> =>
  "indices" in result ? result.indices : result.points;
