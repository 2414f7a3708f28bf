import type { Core } from "../backend/engine";
import { withSession } from "../backend/session";
import { readBoxes, readWeights } from "./input";
import { checkOptions, COMMON, STOP } from "./options";
import { indicesWhere, rank } from "../solve/prepare";
import { Subset } from "../solve/subset";
import { pickWeights, ScaledWeights, totalWeight } from "../solve/weights";
import type { Boxes, DeepestOptions, DeepestResult } from "../types";

/**
 * The point that pierces the most boxes or, with `weights`, the most weight.
 *
 * @example
 * const { point, depth, indices } = deepestPoint(boxes);
 */
export function deepestPoint(boxes: Boxes, options: DeepestOptions = {}): DeepestResult {
  checkOptions("deepestPoint", options, [...COMMON, ...STOP, "weights"]);
  return withSession(options, (session) => {
    const { core, backend, dimensions } = session;
    const flat = readBoxes(boxes, options.dimensions);
    const count = flat.length / (2 * dimensions);
    const weights = options.weights && readWeights(options.weights, count);
    const kept = indicesWhere(count, (box) => !weights || weights[box] > 0);
    if (kept.length === 0) {
      return { point: null, depth: 0, indices: kept, optimal: true, backend, stats: session.stats(count, 0) };
    }
    const positive = new Subset(flat, dimensions).only(kept);
    const ranked = rank(session, positive, "pierce", true);
    session.phase("sweep");
    const keptWeights = pickWeights(weights, kept);
    const search = (scaled: ScaledWeights): [ReturnType<Core["findDeepest"]>, Uint32Array] => {
      const found = core.findDeepest(ranked, session.putDoubles(scaled.values), session.meter);
      return [found, positive.indicesAt(session.engine.ints(core.deepestMembers(found)))];
    };
    const scaled = new ScaledWeights(keptWeights);
    let [deepest, indices] = search(scaled);
    if (scaled.rounded && core.deepestProved(deepest)) {
      // Only sums up to the greatest depth need be exact, and knowing it allows a finer scale.
      const peak = totalWeight(weights, indices) + scaled.rounding(indices.length);
      const finer = peak < Infinity && search(new ScaledWeights(keptWeights, false, peak));
      if (finer && totalWeight(weights, finer[1]) > totalWeight(weights, indices)) [deepest, indices] = finer;
    }
    return {
      point: Array.from(session.takeDoubles(core.locate(ranked, core.deepestPoint(deepest)))),
      depth: totalWeight(weights, indices),
      indices,
      optimal: Boolean(core.deepestProved(deepest)),
      backend,
      stats: session.stats(count, kept.length),
    };
  });
}
