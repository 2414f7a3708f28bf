import type { Session } from "../backend/session";

/** The most steps that a weight is raised by to keep it above a lighter one. */
const MAX_NUDGE = 15;

interface Scaling {
  /** Whether all weights are integers. */
  whole?: boolean;
  /** An amount that no sum of interest exceeds. */
  peak?: number;
  /** The places of the weights from the heaviest down, if that is known already. */
  order?: Int32Array;
}

/**
 * Positive weights as whole numbers that the core adds and subtracts exactly. They are multiplied by a power of
 * two and rounded up, which keeps a bound on them a bound on the originals.
 */
export class ScaledWeights {
  readonly values: Float64Array;
  /** What a weight of 1 became, if all weights are integers and none was rounded; otherwise 1. */
  readonly unit: number;
  /** Whether any weight was rounded. */
  readonly rounded: boolean;
  /** The scale is their product, which may be too large or too small for one double. */
  private readonly factors: [number, number];

  /** Their sum comes to less than 2^51 or, given a `peak`, that to less than 2^53. */
  constructor(session: Session, weights: Float64Array, { whole, peak, order }: Scaling = {}) {
    let max = 0;
    for (let i = 0; i < weights.length; i++) max = Math.max(max, weights[i]);
    // Math.log2 differs between engines; halving does not.
    let first = 1;
    while (max * first > 1) first /= 2;
    while (max > 0 && max * first < 0.5 && first < 2 ** 1000) first *= 2;
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum += weights[i] * first;
    const top = peak ? (peak * first) / (2 ** 52 - MAX_NUDGE * weights.length) : sum / 2 ** 50;
    let second = 1;
    // A step is never finer than the least double, so that scaling back is exact.
    while (top > 0 && top * second < 1 && 0.5 / second / first > 0) second *= 2;
    this.factors = [first, second];

    const values = (this.values = new Float64Array(weights.length));
    let rounded = false;
    for (let i = 0; i < weights.length; i++) {
      const scaled = weights[i] * first * second;
      values[i] = Math.max(1, Math.ceil(scaled));
      rounded ||= values[i] !== scaled;
    }
    this.rounded = rounded;
    this.unit = whole && !rounded ? Math.max(1, first * second) : 1;
    if (rounded) this.keepApart(weights, order ?? session.scoped(() => descending(session, weights)));
  }

  /** Raises each weight that rounding left no heavier than a lighter one, as 0.1 + 0.2 beside 0.3. */
  private keepApart(weights: Float64Array, order: Int32Array): void {
    const { values } = this;
    for (let i = order.length - 1, lighter = 0, floor = 0; i >= 0; i--) {
      const box = order[i];
      if (weights[box] > lighter) floor = Math.min(Math.max(values[box], floor + 1), values[box] + MAX_NUDGE);
      values[box] = floor;
      lighter = weights[box];
    }
  }

  /** The most that rounding can have added to `count` weights, in the caller's units. */
  rounding(count: number): number {
    return this.restore((MAX_NUDGE + 1) * count);
  }

  /** A scaled amount in the caller's units. */
  restore(value: number): number {
    const [first, second] = this.factors;
    return value / second / first;
  }
}

function descending(session: Session, weights: Float64Array): Int32Array {
  const order = session.core.weightOrder(session.putDoubles(weights), weights.length);
  session.poll(0);
  return session.takeInts(order);
}

export function pickWeights(weights: Float64Array, chosen: Uint32Array): Float64Array {
  const picked = new Float64Array(chosen.length);
  for (let i = 0; i < chosen.length; i++) picked[i] = weights[chosen[i]];
  return picked;
}

export function totalWeight(weights: Float64Array | undefined, chosen: ArrayLike<number>): number {
  if (!weights) return chosen.length;
  let total = 0;
  for (let i = 0; i < chosen.length; i++) total += weights[chosen[i]];
  return total;
}

/** A bound plus the weight of some more boxes, rounded up unless the sum is exact. */
export function boundWith(bound: number, weights: Float64Array | undefined, more: Uint32Array): number {
  let magnitude = weights ? bound : bound + more.length;
  let whole = Number.isInteger(bound);
  for (let i = 0; weights && i < more.length; i++) {
    magnitude += Math.abs(weights[more[i]]);
    whole &&= Number.isInteger(weights[more[i]]);
  }
  if (magnitude === Infinity) return Infinity;
  const total = totalWeight(weights, more) + bound;
  const exact = (whole && magnitude < 2 ** 53) || (bound === 0 && more.length === 1);
  return exact ? total : total + magnitude * Number.EPSILON * more.length;
}

/** The sum of two positive amounts, rounded up. */
export function sumAbove(a: number, b: number): number {
  const sum = a + b;
  return sum - a === b && sum - b === a ? sum : sum + sum * Number.EPSILON;
}

/** Of two lists of boxes, the one that weighs more, or else the first. */
export function heavier(
  weights: Float64Array | undefined,
  first: Uint32Array,
  second: Uint32Array,
): Uint32Array {
  return totalWeight(weights, second) > totalWeight(weights, first) ? second : first;
}
