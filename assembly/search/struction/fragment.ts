import { doubles, Ints, ints } from "../../platform/arrays";
import { listBits, pickBits, placeBits, setBit } from "../../support/bits";
import { cloneInts } from "../../support/list";
import { Random } from "../../support/random";
import { descendingOrder } from "../../support/sort";
import { Cliques } from "../bounds/cliques";
import { Payments } from "../bounds/payments";
import { Budget } from "../budget";
import { selectGreedily } from "../first-fit";
import { improveSelection } from "../improve-selection";
import { PlainGraph } from "../plain-graph";
import { coverEdges } from "./cover-edges";
import { solveWindows } from "./windows";

/** The share of a budget that the LP and the annealer get, before the windows. */
const FIRST_SHARE: f64 = 0.6;
/** The windows leave out a box that is paid more than this many times its weight. */
const MAX_PAID: f64 = 1.2;

/** A connected fragment of what struction left, with its best answer and bound so far. */
export class Fragment {
  graph: PlainGraph;
  best: Ints;
  bound: f64 = Infinity;
  private payments: Payments = new Payments(0);

  constructor(graph: PlainGraph) {
    this.graph = graph;
    this.best = selectGreedily(graph, ints(0), descendingOrder(graph.weights));
  }

  get open(): bool {
    return this.graph.weigh(this.best) < this.bound;
  }

  search(unit: f64, budget: Budget, random: Random): void {
    this.payments = improveSelection(this.graph, this.best, unit, budget.part(FIRST_SHARE, Infinity), random);
    this.bound = this.payments.bound(unit);
    if (budget.spent || !this.open) return;
    const core = this.graph.subgraph(this.leastPaid());
    const kept = pickBits(this.best, core.ids);
    solveWindows(core, kept, this.bound, budget, random);
    placeBits(kept, core.ids, this.best);
  }

  /** The boxes that are paid little more than their weights, and those of the best answer. */
  private leastPaid(): Ints {
    const payments = this.payments;
    const paid = doubles(this.graph.count);
    for (let i = 0, at = 0; i < payments.kinds.length; i++) {
      for (let left = payments.mixedSize(i); left > 0; left--, at++)
        paid[payments.mixed.items[at]] += payments.amounts[i];
    }
    const chosen = cloneInts(this.best);
    for (let box = 0; box < paid.length; box++)
      if (paid[box] <= MAX_PAID * this.graph.weights[box]) setBit(chosen, box);
    return listBits(chosen);
  }

  /** Cliques that hold every edge, with those that the bound rests on. Null if they are too many. */
  cliques(): Cliques | null {
    const payments = this.payments;
    const cliques = new Cliques(this.graph);
    for (let i = 0, at = 0; i < payments.kinds.length; at += payments.mixedSize(i), i++)
      cliques.add(payments.mixed.items, at, at + payments.mixedSize(i));
    return coverEdges(this.graph, cliques) ? cliques : null;
  }
}
