// Between the core's weights and costs at which HiGHS can be trusted.
import { totalWeight } from "../solve/weights";
import type { Outcome } from "./highs";

/**
 * The tolerances of HiGHS, about 1e-6, are absolute. Weights are scaled so that no total exceeds this, where the
 * rounding of a double is hundreds of times finer than they are.
 */
const MAX_TOTAL = 2 ** 24;
/** Every bound of HiGHS is loosened by this, hundreds of times its tolerances. */
export const SLACK = 2 ** -12;
/** What that slack can leave of a gap that HiGHS has closed, as a share of the bound. */
export const PRECISION = 2 ** -32;
/** A smaller cost might be taken for none. */
const MIN_COST = 2 ** -20;

export interface Costs {
  values: Float64Array;
  /** The bound on the weights that an outcome on these costs proves. */
  bound(outcome: Outcome): number;
}

/** `unit` divides every weight, and no independent set weighs more than `limit`. */
export function costsOf(weights: Float64Array, unit: number, limit: number): Costs {
  const tiered = PRECISION * limit > unit ? withCloserTiers(weights, unit, limit) : undefined;
  if (tiered) return tiered;
  let step = unit;
  while (limit > step * MAX_TOTAL) step *= 2;
  return {
    values: weights.map((weight) => Math.max(weight / step, MIN_COST)),
    bound: ({ bound }) => Math.floor(((bound + SLACK) * step) / unit) * unit,
  };
}

/**
 * Large weights often lie near multiples of a round number, as 10^12 + 3 does. Where all the rests together are
 * less than that tier, any tier above their sum puts the independent sets in the same order.
 */
function withCloserTiers(weights: Float64Array, unit: number, limit: number): Costs | undefined {
  for (const base of [10, 2]) {
    let tier = unit;
    while (tier * base <= limit) tier *= base;
    for (; tier > unit; tier /= base) {
      const rests = weights.map((weight) => weight - tier * Math.round(weight / tier));
      const spread = rests.reduce((sum, rest) => sum + Math.abs(rest), 0);
      const closer = spread + unit;
      const lower = Math.floor((limit + spread) / tier) * closer + spread;
      if (closer > tier || PRECISION * lower > unit) continue;
      const lighter = weights.map((weight, box) => ((weight - rests[box]) / tier) * closer + rests[box]);
      const costs = costsOf(lighter, unit, lower);
      return {
        values: costs.values,
        bound(outcome) {
          const bound = costs.bound(outcome);
          if (bound === totalWeight(lighter, outcome.chosen)) return totalWeight(weights, outcome.chosen);
          return Math.floor((bound + spread) / closer) * tier + spread;
        },
      };
    }
  }
}
