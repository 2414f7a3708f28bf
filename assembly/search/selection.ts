import { Ints, ints, mark, rawDoubles, release } from "../platform/arrays";
import { listBits, pickBits, placeBits, setBit } from "../support/bits";
import { cloneInts, pickDoubles } from "../support/list";
import { Random } from "../support/random";
import { descendingOrder } from "../support/sort";
import { Cliques } from "./bounds/cliques";
import { addCliques } from "./bounds/enumerate";
import { Payments, payGreedily } from "./bounds/payments";
import { Relaxation } from "./bounds/relaxation";
import { Budget } from "./budget";
import { selectGreedily } from "./first-fit";
import { Graph } from "./graph";
import { Annealer } from "./local/anneal";
import { mergeSelections } from "./local/merge";
import { Model, NEAR_ENOUGH, Part } from "./part";
import { Problem } from "./problem";
import { AnnealingRoute, lpBudget } from "./route";
import { coverEdges } from "./struction/cover-edges";

/** A cycle of this share of the budget settles most of the parts that can meet their bound. */
const FIRST_CYCLE_SHARE: f64 = 0.02;
/** Where no annealing follows, the LP leaves this much of its budget for paying up. */
const PAYING_SHARE: f64 = 0.1;

/** A part of the independent set problem. */
export class Selection extends Part {
  best: Ints;
  /** The payments behind the bound of its LP. */
  payments: Payments;
  /** Every weight is a multiple of this. */
  protected unit: f64;

  constructor(graph: Graph, best: Ints, unit: f64) {
    super(graph);
    this.best = best;
    this.payments = new Payments(0);
    this.unit = unit;
    this.value = graph.weigh(best);
  }

  override search(budget: Budget, random: Random): void {
    const graph = this.graph;

    // 1. The LP gives the bound, and shows which boxes a good answer can have.
    const relaxation = this.prove(lpBudget(graph, budget, false));
    if (relaxation == null || budget.spent || !this.open) return;

    // 2. Only those boxes are kept.
    const route = new AnnealingRoute(graph, relaxation);
    const core = graph.subgraph(this.promising(relaxation, route.maxSurplus));
    const kept = pickBits(this.best, core.ids);
    const aims = pickDoubles(relaxation.shares, core.ids);
    for (let box = 0; box < core.count; box++)
      aims[box] = core.weights[box] * (1 + route.bonus * Math.min(aims[box], 1));

    // 3. They are annealed, first briefly and then in cycles of equal length, until the answer meets the bound.
    const annealer = new Annealer(core, aims, kept, route.hottest, random);
    const goal = (1 - NEAR_ENOUGH) * this.bound;
    annealer.anneal(kept, goal, budget.part(FIRST_CYCLE_SHARE, Infinity));
    for (let left = route.cycles; left > 0 && core.weigh(kept) < goal; left--)
      annealer.anneal(kept, goal, budget.part(1.0 / left, Infinity));
    placeBits(kept, core.ids, this.best);
    this.value = graph.weigh(this.best);
  }

  /** Sets the payments and the bound. Returns the LP, or null if greedy payments were enough or had to be. */
  protected prove(budget: Budget): Relaxation | null {
    const graph = this.graph;
    this.payments = payGreedily(graph, descendingOrder(graph.weights));
    this.bound = this.payments.bound(this.unit);
    if (budget.spent || !this.open) return null;
    const relaxation = new Relaxation(graph, this.payments, false);
    this.relax(relaxation, budget);
    return relaxation;
  }

  /** Selects boxes greedily by their shares, and merges them into the best answer. */
  protected override follow(relaxation: Relaxation): void {
    const graph = this.graph;
    this.bound = this.payments.bound(this.unit);
    if (graph.meter.stopped) return;
    const position = mark();
    const priorities = rawDoubles(graph.count);
    for (let box = 0; box < graph.count; box++)
      priorities[box] = relaxation.shares[box] - relaxation.surpluses[box];
    this.merge(selectGreedily(graph, ints(0), descendingOrder(priorities)));
    release(position);
  }

  protected override settled(relaxation: Relaxation): bool {
    return relaxation.settled(this.value, this.unit);
  }

  protected merge(offered: Ints): void {
    mergeSelections(this.graph, this.best, offered);
    this.value = this.graph.weigh(this.best);
  }

  /** The boxes of the best answer, and those whose surplus in the LP is below `limit`. */
  private promising(relaxation: Relaxation, limit: f64): Ints {
    const promising = cloneInts(this.best);
    for (let box = 0; box < this.graph.count; box++)
      if (relaxation.surpluses[box] < limit) setBit(promising, box);
    return listBits(promising);
  }

  /** Boxes give all their maximal cliques. A plain graph gives those that the bound rests on, and enough more. */
  override model(): Model | null {
    const graph = this.graph;
    const cliques = new Cliques(graph);
    if (graph.dimensions == 0) cliques.addPaid(this.payments);
    const listed = graph.dimensions == 0 ? coverEdges(graph, cliques) : addCliques(graph as Problem, cliques);
    return listed ? new Model(cliques, listBits(this.best)) : null;
  }

  protected override adopt(_model: Model, chosen: Ints): void {
    this.merge(selectGreedily(this.graph, ints(0), chosen));
  }
}

/** A part whose answer was found by other means, and that needs only payments for a certificate. */
export class Answered extends Selection {
  override search(budget: Budget, _random: Random): void {
    this.prove(budget.part(1 - PAYING_SHARE, Infinity));
  }
}
