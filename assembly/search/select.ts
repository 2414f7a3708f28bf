// The search for the heaviest independent set of one component.
import { Ints, ints, mark, rawDoubles, release } from "../platform/arrays";
import { hasBit, listBits, pickBits, placeBits, setBit, wordsFor } from "../support/bits";
import { Random } from "../support/random";
import { Annealer } from "./anneal";
import { Budget } from "./budget";
import { mergeInto } from "./merge";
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
    if (!problem.meter.stopped) mergeInto(problem, best, roundShares(problem, relaxation));
    goal = NEAR_ENOUGH * relaxation.payments.bound(unit);
  } while (!allowance.spent && problem.weigh(best) < goal && !relaxation.settled(problem.weigh(best), unit));

  for (let cycle = 0; !budget.spent && problem.weigh(best) < goal; cycle++) {
    const position = mark();
    anneal(
      problem,
      relaxation,
      best,
      goal,
      cycle == 0 ? budget.part(0.02, Infinity) : budget.part(1 / Math.max(1, P[12] + 1 - cycle), Infinity),
      random,
    );
    release(position);
  }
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

/** Anneals once, from hot to cold, on the boxes that the LP does not rule out. */
function anneal(
  problem: Problem,
  relaxation: Relaxation,
  best: Ints,
  goal: f64,
  budget: Budget,
  random: Random,
): void {
  const promising = ints(wordsFor(problem.count));
  for (let box = 0; box < problem.count; box++) {
    if (hasBit(best, box) || relaxation.surplus(box) < P[8]) setBit(promising, box);
  }
  const core = problem.subproblem(listBits(promising), problem.boxes, problem.weights);
  const annealer = new Annealer(core, core.weights, random);
  const kept = pickBits(best, core.ids);
  const start = listBits(kept);
  for (let i = 0; i < start.length; i++) annealer.select(start[i]);
  for (let sweep = 1; !budget.spent; sweep++) {
    annealer.sweep(P[10] + (P[11] - P[10]) * budget.used);
    if (sweep % toInt(P[19]) != 0) continue;
    mergeInto(core, kept, annealer.selected);
    if (core.weigh(kept) >= goal) break;
  }
  for (let sweep = 0; sweep < 8; sweep++) annealer.sweep(0);
  mergeInto(core, kept, annealer.selected);
  placeBits(kept, core.ids, best);
  P[20] = core.count;
  P[21] = problem.count;
  P[22] = 1 - relaxation.packed / relaxation.payments.total;
}
import { toInt } from "../platform/math";
