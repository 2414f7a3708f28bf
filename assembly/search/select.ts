// The search for the heaviest independent set of one component.
import { Ints, mark, rawDoubles, release } from "../platform/arrays";
import { listBits, pickBits, placeBits, setBit } from "../support/bits";
import { cloneInts, isUniform } from "../support/list";
import { Random } from "../support/random";
import { anneal } from "./anneal";
import { Budget } from "./budget";
import { crowd } from "./crowd";
import { mergeSelections } from "./merge";
import { Payments, payGreedily } from "./payments";
import { Problem } from "./problem";
import { Relaxation } from "./relaxation";
import { descending, Selection } from "./selection";
import { P } from "../support/tune";

/** The most of the budget that the LP may take. */
const LP_SHARE: f64 = 0.3;
/** Weights that are not whole numbers meet their bound only this nearly. */
const NEAR_ENOUGH: f64 = 1 - 1e-11;

/** Improves the independent set `best` in place, and returns the payments that bound it. */
export function improveSelection(
  problem: Problem,
  best: Ints,
  unit: f64,
  budget: Budget,
  random: Random,
): Payments {
  const start = payGreedily(problem, descending(problem.weights));
  if (budget.spent || problem.weigh(best) >= start.bound(unit)) return start;

  const relaxation = new Relaxation(problem, start);
  const allowance = budget.part(LP_SHARE, Infinity);
  let goal: f64;
  do {
    relaxation.round();
    if (!problem.meter.stopped) mergeSelections(problem, best, roundShares(problem, relaxation));
    goal = NEAR_ENOUGH * relaxation.payments.bound(unit);
  } while (!allowance.spent && problem.weigh(best) < goal && !relaxation.settled(problem.weigh(best), unit));

  if (budget.spent || problem.weigh(best) >= goal) return relaxation.payments;

  const core = problem.subproblem(promisingBoxes(problem, relaxation, best), problem.boxes, problem.weights);
  const kept = pickBits(best, core.ids);
  const plain = core.groups.count == 0 && isUniform(core.weights);
  // A short first cycle settles most of the components that can meet their bound.
  for (let cycle = 0; !budget.spent && core.weigh(kept) < goal; cycle++) {
    const position = mark();
    const part = budget.part(cycle == 0 ? 0.02 : 1 / Math.max(1, P[12] + 1 - cycle), Infinity);
    if (!plain || P[29] < 1) anneal(core, kept, goal, plain ? part.part(1 - P[29], Infinity) : part, random);
    if (plain && core.weigh(kept) < goal) crowd(core, kept, goal, part, random);
    release(position);
  }
  placeBits(kept, core.ids, best);
  P[20] = core.count;
  P[21] = problem.count;
  P[22] = 1 - relaxation.packing.weight / relaxation.payments.total;
  return relaxation.payments;
}

/** Selects boxes greedily by their shares. */
function roundShares(problem: Problem, relaxation: Relaxation): Ints {
  const selection = new Selection(problem);
  const position = mark();
  const priorities = rawDoubles(problem.count);
  for (let box = 0; box < problem.count; box++)
    priorities[box] = relaxation.shares[box] - relaxation.surplus(box);
  selection.fill(priorities);
  release(position);
  return selection.bits;
}

/** The boxes that the LP does not rule out, and those of `best`. */
function promisingBoxes(problem: Problem, relaxation: Relaxation, best: Ints): Ints {
  const promising = cloneInts(best);
  for (let box = 0; box < problem.count; box++) if (relaxation.surplus(box) < P[8]) setBit(promising, box);
  return listBits(promising);
}
