// The search for the heaviest independent set of one component.
import { Ints, ints, mark, rawDoubles, release } from "../platform/arrays";
import { listBits, pickBits, placeBits, setBit, wordsFor } from "../support/bits";
import { isUniform } from "../support/list";
import { Random } from "../support/random";
import { descendingOrder } from "../support/sort";
import { Annealer, HOTTEST } from "./local/anneal";
import { Budget } from "./budget";
import { edgesToWeigh, weighEdges } from "./local/edge-weighting";
import { mergeSelections } from "./local/merge";
import { Payments, payGreedily } from "./bounds/payments";
import { Graph } from "./graph";
import { Relaxation } from "./bounds/relaxation";
import { selectGreedily } from "./first-fit";

/** The most of the budget that the LP may take. */
const LP_SHARE: f64 = 0.3;
/** It takes less with groups of equal weights, where the annealing is slowest to near its best. */
const GROUPED_LP_SHARE: f64 = 0.24;
/** It may take more of a large component's, which has less work for each box. */
const LARGE: i32 = 100000;
const LARGE_LP_SHARE: f64 = 0.4;
/** What a dive may take of the rest. With fewer boxes, annealing gets as far as soon. */
const DIVE_SHARE: f64 = 0.3;
const DIVE_BOXES: i32 = 10000;
/** A short first cycle settles most of the components that can meet their bound. The rest get equal cycles, or one if the LP is diffuse. */
const FIRST_CYCLE_SHARE: f64 = 0.02;
const CYCLES: i32 = 4;
/** Annealing is the better on labels, and edge weighting on random boxes, so a cycle has both. */
const ANNEALING_SHARE: f64 = 0.2;
/** Its share after a long cycle in which it alone gained. */
const UNRIVALLED_SHARE: f64 = 0.8;
/** The search leaves out a box that the LP pays more than its weight by this share. */
const MAX_SURPLUS: f64 = 0.3;
const MAX_GROUPED_SURPLUS: f64 = 0.12;
/** For a crystal, the highest temperature is this times the fourth root of the LP's typical share. */
const CRYSTAL_HEAT: f64 = 0.092;
/** Weights that are not whole numbers meet their bound only this nearly. */
const NEAR_ENOUGH: f64 = 1 - 1e-11;

/** Improves the independent set `best` in place, and returns the payments that bound it. */
export function improveSelection(
  graph: Graph,
  best: Ints,
  unit: f64,
  budget: Budget,
  random: Random,
): Payments {
  const start = payGreedily(graph, descendingOrder(graph.weights));
  if (budget.spent || graph.weigh(best) >= start.bound(unit)) return start;

  const relaxation = new Relaxation(graph, start, false);
  const grouped = graph.groups.count > 0;
  const lpShare = grouped && isUniform(graph.weights) ? GROUPED_LP_SHARE : LP_SHARE;
  const allowance = budget.part(graph.count > LARGE ? LARGE_LP_SHARE : lpShare, Infinity);
  let goal: f64;
  do {
    relaxation.advance(allowance);
    if (!graph.meter.stopped) roundShares(graph, relaxation, best);
    goal = NEAR_ENOUGH * relaxation.payments.bound(unit);
  } while (!allowance.spent && graph.weigh(best) < goal && !relaxation.settled(graph.weigh(best), unit));
  if (allowance.spent) relaxation.payUp();
  goal = NEAR_ENOUGH * relaxation.payments.bound(unit);

  if (budget.spent || graph.weigh(best) >= goal) return relaxation.payments;

  const promising = promisingBoxes(relaxation, grouped ? MAX_GROUPED_SURPLUS : MAX_SURPLUS);
  const cycles = relaxation.diffuse ? 1 : CYCLES;
  // With equal weights and a diffuse LP, good answers pack like a crystal, which a dive or heat destroys.
  const crystal = relaxation.diffuse && isUniform(graph.weights);
  if (!crystal && graph.count >= DIVE_BOXES) {
    relaxation.dive(budget.part(DIVE_SHARE, Infinity));
    if (!graph.meter.stopped) roundShares(graph, relaxation, best);
  }
  for (let word = 0; word < best.length; word++) promising[word] |= best[word];
  const core = graph.subgraph(listBits(promising));
  const kept = pickBits(best, core.ids);
  const edges = relaxation.diffuse ? 0 : edgesToWeigh(core);
  const hottest = crystal ? CRYSTAL_HEAT * Math.sqrt(Math.sqrt(relaxation.typicalShare)) : HOTTEST;
  const annealer = new Annealer(core, kept, hottest, random);
  let share = ANNEALING_SHARE;
  for (let cycle = 0; !budget.spent && core.weigh(kept) < goal; cycle++) {
    const position = mark();
    const part = budget.part(cycle == 0 ? FIRST_CYCLE_SHARE : 1 / Math.max(1, cycles + 1 - cycle), Infinity);
    const before = core.weigh(kept);
    annealer.anneal(kept, goal, part.part(edges > 0 ? share : 1, Infinity));
    const annealed = core.weigh(kept);
    if (edges > 0 && annealed < goal) weighEdges(core, edges, kept, goal, part, random);
    share =
      cycle > 0 && annealed > before && core.weigh(kept) == annealed ? UNRIVALLED_SHARE : ANNEALING_SHARE;
    release(position);
  }
  placeBits(kept, core.ids, best);
  return relaxation.payments;
}

/** Selects boxes greedily by their shares, and merges them into `best`. */
function roundShares(graph: Graph, relaxation: Relaxation, best: Ints): void {
  const position = mark();
  const priorities = rawDoubles(graph.count);
  for (let box = 0; box < graph.count; box++)
    priorities[box] = relaxation.shares[box] - relaxation.surpluses[box];
  mergeSelections(graph, best, selectGreedily(graph, ints(0), descendingOrder(priorities)));
  release(position);
}

/** The boxes that the LP does not rule out. */
function promisingBoxes(relaxation: Relaxation, limit: f64): Ints {
  const surpluses = relaxation.surpluses;
  const promising = ints(wordsFor(surpluses.length));
  for (let box = 0; box < surpluses.length; box++) if (surpluses[box] < limit) setBit(promising, box);
  return promising;
}
