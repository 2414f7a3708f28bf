// Which steps a call takes. Every such choice is made here, from one description of the input.
import { CROWDED } from "../../assembly/support/codes";
import type { SearchOptions } from "../types";
import { hasEqualWeights, type Instance } from "./instance";
import { rankLimit } from "./prepare";

/** Fewer boxes than this are indexed as they are, since any route is fast for them. */
const FEW = 1024;
/** With more boxes than this, the first pass no longer fits the processor's cache. */
const MANY = 2 ** 19;
/** See `Route.peelShare`. Where peeling is slow, most of a short time limit is better spent on swaps. */
const PEEL_SHARE = 0.95;
const SLOW_PEEL_SHARE = 0.4;
const MAX_SAMPLE = 128;

/** What is known of the input from a sample of its boxes. They need not have been checked yet. */
interface Description {
  count: number;
  dimensions: number;
  equalWeights: boolean;
  grouped: boolean;
  /** Whether a box of the sample is dominated by another, so that many boxes of the input must be. */
  nested: boolean;
  /** How many others each box would overlap if they were spread evenly. Clusters make the true number higher. */
  overlaps: number;
}

export interface Route {
  /** When to drop the dominated boxes: before the first pass, just before the index, or not at all. */
  sieve: "first" | "later" | "never";
  /** The share of a time limit that peeling may take; 0 for no peeling. */
  peelShare: number;
  /** Whether the first pass tries further directions, which gain only where boxes are crowded or cost nothing. */
  thorough: boolean;
  /** Whether to go on past the first pass, and whether the index then has to look for dominated boxes. */
  index: boolean;
  sieveByIndex: boolean;
}

export function chooseRoute(instance: Instance, options: SearchOptions = {}, pierces = false): Route {
  const { count, dimensions, equalWeights, grouped, nested, overlaps } = describe(instance);
  const { effort, timeLimitMs, certificate } = options;
  const plain = equalWeights && !grouped;
  const intervals = dimensions === 1 && !grouped;
  const crowded = overlaps > CROWDED;
  // With unequal weights, `effort: 0` promises heaviest first, except on intervals, which the index solves exactly.
  const index = effort !== 0 || equalWeights || intervals;

  // The sieve is faster than the first pass only on rectangles of equal weight and for piercing in space. It is slower
  // than solving intervals.
  const sieveIsQuick =
    equalWeights && (dimensions === 2 || (pierces && dimensions > 2) || timeLimitMs === undefined);
  const sievePays = nested && (equalWeights || !intervals);
  const first = count > rankLimit(dimensions) || (sievePays && sieveIsQuick);

  // The steps of peeling cannot be written as a certificate, so a call that wants one does not peel.
  // Intervals of equal weight need none, since the first pass finds their best answer.
  const peels =
    count >= FEW && !crowded && !(intervals && equalWeights) && index && !certificate && timeLimitMs !== 0;
  // With weights or groups it is far slower than the first pass, unless the boxes are many.
  const peelShare = plain || count > MANY ? PEEL_SHARE : SLOW_PEEL_SHARE;
  return {
    sieve: instance.sieved ? "never" : first ? "first" : sievePays ? "later" : "never",
    peelShare: peels ? peelShare : 0,
    thorough: count <= 2 * FEW || (crowded && dimensions <= 2),
    index,
    sieveByIndex: plain && !instance.sieved && !sievePays,
  };
}

function describe(instance: Instance): Description {
  const { count, dimensions } = instance.boxes;
  const fills = count < FEW ? [0] : instance.boxes.fills();
  return {
    count,
    dimensions,
    equalWeights: hasEqualWeights(instance),
    grouped: Boolean(instance.groups),
    nested: !instance.sieved && showsNesting(instance),
    overlaps: fills.reduce((product, fill) => product * Math.min(1, 2 * fill), count),
  };
}

/** Whether a box of a sample lies inside another that is no heavier and of the same group. */
function showsNesting({ boxes, weights, groups }: Instance): boolean {
  const { flat, count, dimensions } = boxes;
  const dominates = (inner: number, outer: number): boolean =>
    groups?.[inner] === groups?.[outer] && !(weights && weights[inner] < weights[outer]);
  const sample = boxes.sample(Math.min(count, MAX_SAMPLE, 2 * Math.ceil(Math.sqrt(count))));
  for (let i = 0; i < sample.length; i++) {
    const box = sample[i];
    for (let earlier = 0; earlier < i; earlier++) {
      const other = sample[earlier];
      let outer = 1;
      let inner = 1;
      for (let axis = 0; axis < dimensions; axis++) {
        const a = 2 * dimensions * box + axis;
        const b = 2 * dimensions * other + axis;
        outer &= +(flat[a] <= flat[b]) & +(flat[b + dimensions] <= flat[a + dimensions]);
        inner &= +(flat[b] <= flat[a]) & +(flat[a + dimensions] <= flat[b + dimensions]);
      }
      if ((outer && dominates(other, box)) || (inner && dominates(box, other))) return true;
    }
  }
  return false;
}
