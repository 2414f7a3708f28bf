// Every function that takes boxes, as a function of boxes and options.
import { SOLVERS } from "../../bench/solvers.ts";
import {
  cliqueCover,
  deepestPoint,
  minimalBoxes,
  overlappingPairs,
  piercingSet,
  Sieve,
} from "../../dist/index.js";
import { answerOf } from "../support/cases.js";

const timeless = (solve) => (boxes, options) => answerOf(solve(boxes, options));

/** Those that take `onProgress`. Results leave out what differs from run to run. */
export const CALLS = {
  ...Object.fromEntries(Object.entries(SOLVERS).map(([name, solve]) => [name, timeless(solve)])),
  deepestPoint: timeless(deepestPoint),
  overlappingPairs,
  minimalBoxes,
};

export const ALL_CALLS = {
  ...CALLS,
  Sieve: (boxes, options) => new Sieve(options).add(boxes).indices(),
  cliqueCover(boxes, options) {
    let points = [];
    try {
      points = piercingSet(boxes, { ...options, algorithm: "dcc" }).points;
    } catch {
      // Bad input is for cliqueCover itself to refuse.
    }
    return cliqueCover(boxes, points, options);
  },
};
