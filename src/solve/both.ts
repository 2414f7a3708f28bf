// What `solve` adds to its two searches. No point pierces two selected boxes, and every box holds a point, so there
// are never more selected boxes than points. Each answer is therefore a bound for the other.
import { hasNoInterior, pointsAsBoxes } from "../support/geometry";
import type { Constraints, IndependentResult, Options, PiercingResult, UpperCertificate } from "../types";

/** For each algorithm of `solve`, the one that selects the boxes and the one that finds the points. */
export const ALGORITHM_PAIRS = {
  auto: ["auto", "auto"],
  priority: ["priority", "auto"],
  mis: ["mis", "gcc-i"],
  "mis-i": ["mis-i", "gcc-i"],
  gcc: ["mis", "gcc"],
  "gcc-i": ["mis", "gcc-i"],
  dcc: ["mis", "dcc"],
} as const;

/**
 * Whether some side has a length but no interior. Such an open side is pierced at its minimum, and so is a box of no
 * size that lies there without overlapping it. One point can then pierce two selected boxes.
 */
function hasHollowSide(boxes: Float64Array, dimensions: number): boolean {
  for (let at = 0; at < boxes.length; at += 2 * dimensions) {
    for (let min = at, max = at + dimensions; min < at + dimensions; min++, max++)
      if (boxes[min] < boxes[max] && hasNoInterior(boxes[min], boxes[max])) return true;
  }
  return false;
}

/** The points as the proof of an upper bound: each is a cell of no size, whose value covers the heaviest box. */
function certificateOf(
  { points, size }: PiercingResult,
  dimensions: number,
  value: number,
): UpperCertificate {
  return {
    cells: pointsAsBoxes(points, dimensions),
    groups: new Uint32Array(),
    mixed: { sizes: new Uint32Array(), cells: new Float64Array(), groups: new Int32Array() },
    values: new Float64Array(size).fill(value),
    parts: new Uint32Array(size),
  };
}

/**
 * Returns a function that tightens, in place, the bounds of two results for these boxes or for a subset of them.
 * A bound that had a certificate gets one that proves its new value.
 */
export function boundSharer(
  boxes: Float64Array,
  { dimensions = 2, closed, weights = [1], fixed }: Options & Constraints,
): (independent: IndependentResult, piercing: PiercingResult) => void {
  if (!closed && hasHollowSide(boxes, dimensions)) return () => {};
  // A whole number, so that its multiples are exact.
  const heaviest = Math.ceil((weights as number[]).reduce((most, weight) => Math.max(most, weight), 0));
  return (independent, piercing) => {
    if (piercing.lowerBound !== null && piercing.lowerBound < independent.size) {
      piercing.lowerBound = independent.size;
      piercing.optimal = piercing.size === independent.size;
      piercing.certificate &&= {
        indices: independent.indices.slice(),
        values: new Float64Array(independent.size).fill(1),
      };
    }
    const most = heaviest * piercing.size;
    // A certificate proves its total plus the weight of the fixed boxes, which these points would count twice.
    const provable = Number.isSafeInteger(most) && !(independent.certificate && fixed?.length);
    if (independent.upperBound !== null && independent.upperBound > most && provable) {
      independent.upperBound = most;
      independent.optimal ||= independent.weight === most;
      independent.certificate &&= certificateOf(piercing, dimensions, heaviest);
    }
  };
}

/** The points less the selected boxes. The points ignore weights and constraints, so with those it is null. */
export function gapBetween(
  independent: IndependentResult,
  piercing: PiercingResult,
  { weights, groups, fixed, obstacles }: Constraints,
): number | null {
  return weights || groups || fixed || obstacles ? null : piercing.size - independent.size;
}
