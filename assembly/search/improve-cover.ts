// The search for the smallest clique cover of one component. A cover is held as a leader for each box: one box
// of its class, the same for the whole class.
import { copyDoubles, Doubles, Ints, ints, mark, rawDoubles, release } from "../platform/arrays";
import { filled, List, NONE } from "../support/list";
import { Random } from "../support/random";
import { descendingOrder } from "../support/sort";
import { Budget } from "./budget";
import { Cliques } from "./bounds/cliques";
import { addCliques } from "./bounds/enumerate";
import { payGreedily } from "./bounds/payments";
import { pointsOf } from "./classes";
import { Problem } from "./problem";
import { packingBound } from "./bounds/packing";
import { WHOLE } from "../support/codes";
import { Relaxation } from "./bounds/relaxation";
import { weighRows } from "./local/row-weighting";

/** The most of the budget that the LP may take, and of the rest that the dive and listing cliques may. */
const LP_SHARE: f64 = 0.35;
const DIVE_SHARE: f64 = 0.5;
const LISTING_SHARE: f64 = 0.15;
/** With this many boxes for each point, the LP is slower, and the search gains less. */
const LARGE_CLASS: f64 = 20;
const LARGE_CLASS_LP_SHARE: f64 = 0.5;
/** Where cliques abound, the least sum of shares for which one is worth listing. */
const TIGHT_LOAD: f64 = 0.95;
/** Cliques are few if no more than this many for each box are missing from the pool. */
const FEW_CLIQUES: f64 = 5;

/** Returns a cover no larger than `leaders`, and improves the fractional independent set `packing` in place. */
export function improveCover(
  problem: Problem,
  leaders: Ints,
  packing: Doubles,
  budget: Budget,
  random: Random,
): Ints {
  const size = countLeaders(leaders);
  if (budget.spent || size <= packingBound(packing)) return leaders;
  const relaxation = new Relaxation(problem, payGreedily(problem, descendingOrder(problem.weights)), true);
  const allowance = budget.part(
    problem.count > LARGE_CLASS * size ? LARGE_CLASS_LP_SHARE : LP_SHARE,
    Infinity,
  );
  do relaxation.advance(allowance);
  while (
    !allowance.spent &&
    packingBound(relaxation.packing.best) < size &&
    !relaxation.settled(size * WHOLE, WHOLE)
  );
  if (packingBound(relaxation.packing.best) > packingBound(packing))
    copyDoubles(relaxation.packing.best, packing, problem.count);
  if (problem.meter.stopped || size <= packingBound(packing)) return leaders;

  if (!relaxation.diffuse) relaxation.dive(budget.part(DIVE_SHARE, Infinity));
  if (problem.meter.stopped) return leaders;
  const cliques = relaxation.cliques;
  const bound = Math.max(packingBound(packing), 1);
  const greedy = cliquesOf(problem, leaders, cliques);
  const rounded = roundPayments(problem, cliques);
  const best = rounded.length < greedy.length ? rounded : greedy;
  // Where cliques are few, the search is best given all. Where they abound, it does far better on just
  // those that the LP has used, and sees the others that the LP nearly fills only toward the end.
  const few = addCliques(
    problem,
    cliques,
    problem.weights,
    0,
    FEW_CLIQUES,
    budget.part(LISTING_SHARE, Infinity),
  );
  weighRows(problem, cliques, best, bound, budget.part(few ? 1 : 0.75, Infinity), random);
  if (!few && best.length > bound) {
    addCliques(
      problem,
      cliques,
      relaxation.shares,
      TIGHT_LOAD,
      Infinity,
      budget.part(LISTING_SHARE * 2, Infinity),
    );
    weighRows(problem, cliques, best, bound, budget, random);
  }
  return leadersUnder(problem, cliques, best.toInts());
}

export function countLeaders(leaders: Ints): i32 {
  let count = 0;
  for (let box = 0; box < leaders.length; box++) if (leaders[box] == box) count++;
  return count;
}

/** A clique of the pool for each class, added to it where needed. */
export function cliquesOf(problem: Problem, leaders: Ints, cliques: Cliques): List {
  const points = pointsOf(problem.boxes, leaders);
  const cover = new List(points.length);
  for (let at = 0; at < points.length; at += problem.boxes.dimensions)
    cover.push(cliques.addAt(points.items, at));
  return cover;
}

/** The reverse: each box joins the first clique of the cover that has it. */
export function leadersUnder(problem: Problem, cliques: Cliques, cover: Ints): Ints {
  const members = cliques.members.items;
  const leaders = filled(problem.count, NONE);
  for (let i = 0; i < cover.length; i++) {
    let leader = NONE;
    for (let k = cliques.starts.items[cover[i]], end = cliques.starts.items[cover[i] + 1]; k < end; k++) {
      if (leaders[members[k]] != NONE) continue;
      if (leader == NONE) leader = members[k];
      leaders[members[k]] = leader;
    }
  }
  return leaders;
}

/** Starts from all cliques, and drops the needless ones, first those that the LP pays least. */
function roundPayments(problem: Problem, cliques: Cliques): List {
  const starts = cliques.starts.items;
  const members = cliques.members.items;
  const cover = new List(problem.count);
  const position = mark();
  const payments = rawDoubles(cliques.count);
  copyDoubles(cliques.values, payments, cliques.count);
  const order = descendingOrder(payments);
  const covers = ints(problem.count);
  for (let i = 0; i < cliques.members.length; i++) covers[members[i]]++;
  for (let i = order.length - 1; i >= 0; i--) {
    const clique = order[i];
    let needed = false;
    for (let k = starts[clique]; k < starts[clique + 1] && !needed; k++) needed = covers[members[k]] == 1;
    if (needed) cover.push(clique);
    else for (let k = starts[clique]; k < starts[clique + 1]; k++) covers[members[k]]--;
  }
  release(position);
  problem.meter.spend(3.0 * cliques.members.length);
  return cover;
}
