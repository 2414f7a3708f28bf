// Foretells how long a step will take, by timing it on samples of the boxes.
import type { Session } from "../backend/session";
import type { Instance } from "./instance";
import { pickBoxes } from "./prepare";
import { Subset } from "./subset";
import { pickWeights } from "./weights";

/** A sample has this share of the boxes. All of them fit the cache less well, and take this much longer for each. */
const SHARE = 1 / 100;
const SLOWDOWN = 1.15;
/** A run on so few boxes shows what the step costs whatever their number. */
const FEW = 48;
/** Further trials follow the second for up to this share of the time left, unless the step would take under AMPLE of that. */
const MAX_TRIAL_SHARE = 0.04;
const AMPLE = 1 / 3;
const MAX_TRIALS = 12;

/**
 * About how many milliseconds `step` takes for each box of an instance. Its groups are left out. Code that is not yet
 * compiled, or a pause, makes a trial many times too slow, so the fastest of several counts.
 */
export function timePerBox(
  session: Session,
  { boxes, weights }: Instance,
  step: (sample: Instance) => unknown,
): number {
  const { flat, dimensions, count } = boxes;
  const time = (size: number): number => {
    const chosen = Uint32Array.from(boxes.sample(size));
    const sample = new Subset(pickBoxes(flat, 2 * dimensions, chosen), dimensions);
    const begun = performance.now();
    step({ boxes: sample, weights: weights && pickWeights(weights, chosen) });
    return performance.now() - begun;
  };
  const leftMs = session.remainingMs;
  const more = Math.ceil(SHARE * count);
  let [fewMs, moreMs, perBox] = [Infinity, Infinity, 0];
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    // Each size picks other boxes, so that the processor cannot learn them.
    fewMs = Math.min(fewMs, time(FEW + trial));
    moreMs = Math.min(moreMs, time(FEW + trial + more));
    perBox = (SLOWDOWN * Math.max(0, moreMs - fewMs)) / more;
    const tooLong = session.remainingMs < (1 - MAX_TRIAL_SHARE) * leftMs;
    if (trial > 0 && (tooLong || perBox * count < AMPLE * leftMs)) break;
  }
  return perBox;
}
