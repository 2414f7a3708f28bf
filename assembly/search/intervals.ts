import { Ints, ints, rawDoubles, rawInts } from "../platform/arrays";
import { setBit, wordsFor } from "../support/bits";
import { sortedIntOrder } from "../support/sort";
import { Payments } from "./bounds/payments";
import { Problem } from "./problem";

export class Intervals {
  constructor(
    public selected: Ints,
    public payments: Payments,
  ) {}
}

/**
 * The heaviest independent set of intervals, by dynamic programming in order of their maxima. Wherever the best
 * weight so far rises, that point is paid the rise: the payments add up to the answer, which proves it.
 */
export function solveIntervals(problem: Problem): Intervals {
  const count = problem.count;
  const lo = problem.boxes.lo;
  const hi = problem.boxes.hi;
  const byMin = sortedIntOrder(lo, 0, count);
  const byMax = sortedIntOrder(hi, 0, count);
  // How many intervals end before each one starts.
  const earlier = rawInts(count);
  for (let i = 0, ended = 0; i < count; i++) {
    while (hi[byMax[ended]] < lo[byMin[i]]) ended++;
    earlier[byMin[i]] = ended;
  }

  const payments = new Payments(1);
  const best = rawDoubles(count + 1);
  best[0] = 0;
  for (let i = 0; i < count; i++) {
    const box = byMax[i];
    best[i + 1] = Math.max(best[i], best[earlier[box]] + problem.weights[box]);
    if (best[i + 1] > best[i]) payments.payPoint(hi, box, best[i + 1] - best[i]);
  }

  const selected = ints(wordsFor(count));
  for (let i = count; i > 0;) {
    if (best[i] == best[i - 1]) i--;
    else {
      setBit(selected, byMax[i - 1]);
      i = earlier[byMax[i - 1]];
    }
  }
  return new Intervals(selected, payments);
}
