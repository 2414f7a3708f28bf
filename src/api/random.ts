import { checkByRules, demand, RULES, WHOLE } from "../input/options";
import { allocate } from "../support/arrays";
import { fillRandom } from "../support/random";
import type { RandomOptions } from "../types";

/**
 * The paper's random boxes: each is spanned by two uniform points of the unit cube.
 * The same seed gives the same boxes on every platform.
 *
 * @example
 * const boxes = randomBoxes(50_000, { seed: 7 });
 */
export function randomBoxes(n: number, options: RandomOptions = {}): Float64Array {
  checkByRules("randomBoxes", options, ["seed", "start", "dimensions"], { ...RULES, start: WHOLE });
  const { seed = 1, start = 0, dimensions = 2 } = options;
  demand("the number of boxes", n, WHOLE);
  return fillRandom(allocate(Float64Array, 2 * dimensions * n), seed, start, dimensions);
}
