// Checks answers by code that shares nothing with the solvers but the reading of input.
import { HellyError } from "../errors";
import { readBoxes, readFixed, readGroups, readWeights } from "../input/boxes";
import { checkOptions, COMMON, CONSTRAINTS, SEARCH } from "../input/options";
import type {
  Boxes,
  Constraints,
  IndependentResult,
  Options,
  PiercingResult,
  SearchOptions,
  Verdict,
} from "../types";
import { type Case, checkGap, malformed, readFields } from "./claim";
import { checkIndependent } from "./independent";
import { checkDeepest, checkPiercing } from "./piercing";
import { Space } from "./space";

const ALGORITHMS = ["auto", "exact", "priority", "mis", "mis-i", "gcc", "gcc-i", "dcc"];
/** The most problems listed for one answer. */
const MAX_PROBLEMS = 20;

type VerifyOptions = Options &
  SearchOptions &
  Constraints & {
    start?: ArrayLike<number>;
    algorithm?: IndependentResult["algorithm"] | PiercingResult["algorithm"];
  };

/**
 * Checks a result of `independentSet`, `piercingSet`, `solve` or `deepestPoint`, as returned
 * or as read back from JSON. Bare `{ indices }` and `{ points }` will do. Pass the solver's options.
 *
 * A bound is proved only if the result has its certificate; otherwise it is just compared with the answer. That
 * no point is deeper than a deepest point is not checked. A bad result is a problem; bad boxes or options throw.
 *
 * @example
 * const { valid, problems } = verify(boxes, independentSet(boxes, options), options);
 */
export function verify(boxes: Boxes, result: unknown, options: VerifyOptions = {}): Verdict {
  const problems = findProblems(boxes, result, options);
  return { valid: problems.length === 0, problems };
}

/** The work of {@link verify}. Where the boxes are some of a larger input, `members` has their indices in it. */
export function findProblems(
  boxes: Boxes,
  result: unknown,
  options: VerifyOptions,
  members?: ArrayLike<number>,
): string[] {
  checkOptions("verify", options, [...COMMON, ...SEARCH, ...CONSTRAINTS], ALGORITHMS);
  const { dimensions = 2, closed = false } = options;
  const space = new Space(dimensions, closed);
  const flat = readBoxes(boxes, options.dimensions);
  const count = space.count(flat);
  const posed = {
    space,
    boxes: flat,
    count,
    weights: options.weights ? readWeights(options.weights, count) : new Float64Array(count).fill(1),
    groups: options.groups && readGroups(options.groups, count),
    fixed: readFixed(options.fixed ?? [], count),
    obstacles: readBoxes(options.obstacles ?? [], dimensions, "obstacle"),
    numberOf: (box: number): number => members?.[box] ?? box,
  };

  const problems: string[] = [];
  const attempt = (prefix: string, check: (given: Case) => void): void => {
    const limit = problems.length + MAX_PROBLEMS;
    const report = (problem: string): void => {
      if (problems.length >= limit) malformed("there are more problems than these");
      problems.push(prefix + problem);
    };
    try {
      check({ ...posed, report });
    } catch (error) {
      if (!(error instanceof HellyError) || error.code !== "INVALID_INPUT") throw error;
      problems.push(prefix + error.message);
    }
  };
  attempt("", (given) => {
    const fields = readFields("the result", result);
    const { independent, piercing, point, points, indices } = fields;
    if ([independent, piercing, point, points, indices].every((field) => field === undefined)) {
      malformed("the result has none of indices, points, point, independent and piercing");
    }
    if (point !== undefined) checkDeepest(given, fields);
    else if (indices !== undefined) checkIndependent(given, fields, options.algorithm);
    if (points !== undefined) checkPiercing(given, fields);
    if (independent !== undefined) {
      attempt("independent: ", (nested) =>
        checkIndependent(nested, readFields("the result", independent), options.algorithm),
      );
    }
    if (piercing !== undefined) {
      attempt("piercing: ", (nested) => checkPiercing(nested, readFields("the result", piercing)));
    }
    if (problems.length === 0) checkGap(fields, given.report);
  });
  return problems;
}
