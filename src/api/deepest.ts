import { withSession } from "../backend/solver";
import { readBoxes, readWeights } from "../input/boxes";
import { checkOptions, COMMON, STOP } from "../input/options";
import { findDeepest } from "../solve/deepest";
import { indicesWhere } from "../solve/prepare";
import { Subset } from "../solve/subset";
import { totalWeight } from "../solve/weights";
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
    const all = new Subset(readBoxes(boxes, options.dimensions), session.dimensions);
    const weights = options.weights && readWeights(options.weights, all.count);
    const kept = weights ? all.only(indicesWhere(all.count, (box) => weights[box] > 0)) : all;
    const { point, indices, proved } =
      kept.count > 0
        ? findDeepest(session, kept, weights)
        : { point: null, indices: new Uint32Array(), proved: true };
    const depth = totalWeight(weights, indices);
    const stats = session.stats(all.count, kept.count);
    return { point, depth, indices, optimal: proved, backend: session.backend, stats };
  });
}
