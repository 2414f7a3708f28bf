// In `solve`, each answer bounds the other: no point pierces two selected boxes, and every box holds a point.
import type { IndependentResult, PiercingResult, UpperCertificate } from "../../types";
import type { Input } from "./input";

/** An open side with no double inside it is pierced at its minimum, as is a box of no size that it does not overlap. */
function hasHollowSide(boxes: Float64Array, dimensions: number): boolean {
  for (let at = 0; at < boxes.length; at += 2 * dimensions) {
    for (let axis = at; axis < at + dimensions; axis++) {
      const [min, max] = [boxes[axis], boxes[axis + dimensions]];
      const middle = min + (max - min) / 2;
      if (min < max && (middle === min || middle === max)) return true;
    }
  }
  return false;
}

/** Each point is a cell of no size, which pays the boxes that it pierces as much as any of them weighs. */
function certificateOf({ points, size }: PiercingResult, dimensions: number, pay: number): UpperCertificate {
  return {
    cells: new Float64Array(2 * points.length).map(
      (_, i) => points[Math.floor(i / (2 * dimensions)) * dimensions + (i % dimensions)],
    ),
    groups: new Uint32Array(),
    mixed: { sizes: new Uint32Array(), cells: new Float64Array(), groups: new Int32Array() },
    values: new Float64Array(size).fill(pay),
    parts: new Uint32Array(size),
  };
}

/** Tightens the bounds of each part's two results. A bound that has a certificate gets the one that proves it. */
export function shareBounds(
  selections: IndependentResult[],
  piercings: PiercingResult[],
  input: Input,
): void {
  const { dimensions, closed } = input.options;
  const { weights = [1], fixed } = input.constraints;
  if (!closed && hasHollowSide(input.boxes, dimensions)) return;
  // A whole number, so that its multiples are exact.
  const heaviest = Math.ceil((weights as number[]).reduce((most, weight) => Math.max(most, weight), 0));
  selections.forEach((selection, part) => {
    const piercing = piercings[part];
    if (piercing.lowerBound !== null && piercing.lowerBound < selection.size) {
      piercing.lowerBound = selection.size;
      piercing.optimal = piercing.size === selection.size;
      piercing.certificate &&= {
        indices: selection.indices.slice(),
        values: new Float64Array(selection.size).fill(1),
      };
    }
    const most = heaviest * piercing.size;
    // A certificate proves its total plus the weight of the fixed boxes, which these points would count twice.
    const provable = Number.isSafeInteger(most) && !(selection.certificate && fixed?.length);
    if (selection.upperBound !== null && selection.upperBound > most && provable) {
      selection.upperBound = most;
      selection.optimal ||= selection.weight === most;
      selection.certificate &&= certificateOf(piercing, dimensions, heaviest);
    }
  });
}
