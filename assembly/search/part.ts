import { Ints } from "../platform/arrays";
import { Random } from "../support/random";
import { Cliques } from "./bounds/cliques";
import { Relaxation } from "./bounds/relaxation";
import { Budget } from "./budget";
import { Graph } from "./graph";

/** Weights that are not whole numbers meet their bound only to within this share of it. */
export const NEAR_ENOUGH: f64 = 1e-11;

/** What an exact solver is given for a part: cliques that hold all its conflicts, and its best answer so far. */
export class Model {
  constructor(
    public cliques: Cliques,
    /** Boxes for the independent set, and cliques for piercing. */
    public start: Ints,
  ) {}
}

/** A graph that is solved by itself, usually a connected one, with its best answer so far and a bound. */
export abstract class Part {
  graph: Graph;
  value: f64 = 0;
  bound: f64 = 0;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Whether more searching could gain anything. */
  get open(): bool {
    return Math.abs(this.bound - this.value) > NEAR_ENOUGH * this.bound;
  }

  /** Improves the answer and the bound. */
  abstract search(budget: Budget, random: Random): void;

  /** Runs the LP until the budget is spent, or more of it would not help. */
  protected relax(relaxation: Relaxation, budget: Budget): void {
    do {
      relaxation.advance(budget);
      this.follow(relaxation);
    } while (!budget.spent && this.open && !this.settled(relaxation));
  }

  /** Takes from the LP whatever improves the answer or the bound. */
  protected abstract follow(relaxation: Relaxation): void;

  /** See `Relaxation.settled`. */
  protected abstract settled(relaxation: Relaxation): bool;

  /** Adds what is left for an exact solver to a list. */
  listUnproved(parts: Part[]): void {
    if (this.value != this.bound) parts.push(this);
  }

  /** Null when its cliques are too many to list, or time runs out. */
  abstract model(): Model | null;

  /** Takes an exact solver's answer to a model, if it is better. */
  protected abstract adopt(model: Model, chosen: Ints): void;

  /** Takes that answer and the solver's bound. A stopped solver can give a bound that the answer beats, which is ignored. */
  accept(model: Model, chosen: Ints, bound: f64): void {
    this.adopt(model, chosen);
    if (bound >= Math.min(this.bound, this.value) && bound <= Math.max(this.bound, this.value))
      this.bound = bound;
  }

  /** Brings the answer and the bound up to date with those of any smaller parts that stand for this one. */
  collect(): void {}
}
