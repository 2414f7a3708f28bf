// `auto` for the independent set, with what only that problem has: fixed boxes, `start`, and weights of any scale.
import type { Session } from "../backend/session";
import { withSession } from "../backend/solver";
import { checkBoxes, readIndices } from "../input/boxes";
import type { IndependentOptions, IndependentResult } from "../types";
import { runAuto, type Search } from "./auto";
import { readConstraints } from "./constraints";
import { heaviestFirst } from "./first-fit";
import { hasEqualWeights } from "./instance";
import { SelectionProblem } from "./selection";
import { keepSteady } from "./steady";
import { merged } from "./subset";
import { boundWith, heavier, type ScaledWeights, totalWeight } from "./weights";

/** Weights that scale to less than this are too coarsely rounded for the core to tell apart. */
const FAINT = 2 ** 12;
/** Keeping the answer close to `start` takes up to this many times as long as fitting `start` did. */
const STEADY_KEEPS_BACK = 2.5;

type Options = Omit<IndependentOptions, "algorithm">;

/** A run of `auto`, whose search an exact solver may improve before the result is asked for. */
export interface AutoRun<Result> {
  search?: Search;
  scaled?: ScaledWeights;
  /** An exact solver may say that it has proved the answer. */
  result(proved?: boolean): Result;
}

export function autoIndependent(
  session: Session,
  flat: Float64Array,
  options: Options,
  exact = false,
): AutoRun<IndependentResult> {
  const { instance, fixed } = readConstraints(session, flat, options, true);
  const { boxes, weights } = instance;
  const start = boxes.indicesAt(boxes.placesOf(readIndices("start", options.start ?? [], boxes.total)));
  let fitted: Uint32Array | undefined;
  if (start.length > 0) {
    checkBoxes(flat, session.dimensions);
    fitted = heaviestFirst(session, instance, start);
    session.keepBackToEnd(STEADY_KEEPS_BACK * session.phaseMs);
  }
  const problem = new SelectionProblem(session, instance, Boolean(options.certificate), fitted);
  const { search, improved, peeled, finish } = runAuto(session, problem, instance, options, exact);
  const { scaled } = problem;

  function result(provedElsewhere = false): IndependentResult {
    const { stats, certificate, ...best } = finish();
    let { answer } = best;
    let proved = best.proved || provedElsewhere;
    if (weights && scaled?.rounded && session.remainingMs > 0)
      answer = refine(session, flat, { ...options, weights }, answer, fixed, scaled.restore(FAINT));
    // A short search can end behind the plain method of `effort: 0`, which is then tried too.
    const weak = !proved && (options.effort ?? 1) < 1;
    if (fitted) {
      const searched = (exact || options.effort !== 0) && (improved || session.remainingMs > 0);
      const rival = searched ? { answer, weak } : undefined;
      const steady = keepSteady(session, instance, start, fitted, rival);
      // An answer that took the rival's gains is as heavy, whatever rounding does to their sums.
      proved &&= searched || totalWeight(weights, steady) >= totalWeight(weights, answer);
      answer = steady;
    } else if (weak && peeled && session.remainingMs > 0 && !hasEqualWeights(instance)) {
      answer = heavier(weights, answer, heaviestFirst(session, instance));
    }
    const indices = merged(answer, fixed);
    const weight = totalWeight(weights, indices);
    const bound = boundWith(best.bound, weights, fixed);
    return {
      indices,
      size: indices.length,
      weight,
      upperBound: Math.max(weight, bound),
      optimal: proved || (weight >= bound && bound < Infinity),
      algorithm: exact ? "exact" : "auto",
      backend: session.backend,
      stats: stats(),
      ...(certificate && { certificate }),
    };
  }
  return { search, scaled, result };
}

/** Where weights span many orders of magnitude, chooses again among those below `limit`, at their own scale. */
function refine(
  session: Session,
  flat: Float64Array,
  options: Options & { weights: Float64Array },
  answer: Uint32Array,
  fixed: Uint32Array,
  limit: number,
): Uint32Array {
  const { weights } = options;
  if (!answer.some((box) => weights[box] < limit)) return answer;
  const faint = weights.map((weight) => (weight < limit ? weight : 0));
  const kept = answer.filter((box) => weights[box] >= limit);
  for (const box of fixed) faint[box] = 0;
  const again = {
    ...options,
    weights: faint,
    fixed: merged(kept, fixed),
    start: undefined,
    certificate: false,
    onProgress: undefined,
    timeLimitMs: options.timeLimitMs && session.remainingMs,
  };
  const refined = withSession(again, (inner) => autoIndependent(inner, flat, again).result());
  session.engine.attach(session);
  if (refined.weight <= totalWeight(faint, answer)) return answer;
  const chosen = refined.indices.filter((box) => faint[box] > 0);
  return merged(kept, chosen);
}
