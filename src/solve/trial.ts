// Foretells how long a step will take, by timing it on a sample of the boxes.
import type { Instance } from "./instance";
import { pickBoxes } from "./prepare";
import { Subset } from "./subset";
import { pickWeights } from "./weights";

/** The sample has this share of the boxes. All of them fit the cache less well, and take this much longer for each. */
const SHARE = 1 / 100;
const SLOWDOWN = 1.4;
/** A run on so few boxes shows what the step costs whatever their number. */
const FEW = 48;

/** About how many milliseconds `step` takes for each box of an instance. Its groups are left out. */
export function timePerBox({ boxes, weights }: Instance, step: (sample: Instance) => unknown): number {
  const { flat, dimensions } = boxes;
  const time = (count: number): number => {
    const chosen = Uint32Array.from(boxes.sample(count));
    const sample = new Subset(pickBoxes(flat, 2 * dimensions, chosen), dimensions);
    const once = (): number => {
      const begun = performance.now();
      step({ boxes: sample, weights: weights && pickWeights(weights, chosen) });
      return performance.now() - begun;
    };
    // A pause in one run, as for compiling or collecting garbage, would be multiplied a hundredfold.
    return Math.min(once(), once());
  };
  const fixed = time(FEW);
  const more = Math.ceil(SHARE * boxes.count);
  return (SLOWDOWN * Math.max(0, time(FEW + more) - fixed)) / more;
}
