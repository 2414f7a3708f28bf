import { Doubles, doubles, Ints, mark, release } from "../platform/arrays";
import { Run } from "../greedy/run";
import { List } from "../support/list";
import { Random } from "../support/random";
import { Budget } from "./budget";
import { Cliques } from "./bounds/cliques";
import { addCliques } from "./bounds/enumerate";
import { Kernel, shareOf } from "./kernel";
import { Graph } from "./graph";
import { Problem } from "./problem";

/** So many boxes get their greedy bounds within milliseconds. */
const QUICK_BOXES: i32 = 20000;

/** A graph with cliques that hold all its conflicts, for an exact solver. For piercing they are all the maximal ones. */
export class Model {
  constructor(
    public index: i32,
    public graph: Graph,
    public cliques: Cliques,
    /** The best answer so far: boxes for the independent set, cliques for piercing. */
    public start: Ints,
    public bound: f64,
  ) {}

  /** The better of its bound and a solver's. One past the answer is false, as that of a stopped solver can be. */
  tightened(bound: f64, value: f64): f64 {
    return bound >= Math.min(this.bound, value) && bound <= Math.max(this.bound, value) ? bound : this.bound;
  }
}

/**
 * What `auto` does for either problem. Constructing one makes the greedy pass, after which there is always an
 * answer and a bound; `reduce` and `run` then improve both.
 */
export abstract class Search {
  problem: Problem;
  /** The paper's run that the search started from; empty where there was none. */
  greedy: Run = new Run(0);
  /** The value of the best answer, and the best bound. */
  value: f64 = 0;
  bound: f64 = 0;
  kernel: Kernel | null = null;
  /** The same two for each component. There are no bounds unless `run` has reached every one. */
  protected values: Doubles = doubles(0);
  protected bounds: Doubles = doubles(0);
  /** Whether what the search of a component allocates must outlive it. */
  protected keepsMemory: bool = false;
  /** Whether an exact solver will follow. */
  exact: bool = false;
  protected effort: f64 = 0;

  constructor(problem: Problem) {
    this.problem = problem;
  }

  /** Whether there is room, and time, to do better. */
  get open(): bool {
    return this.value != this.bound && !this.problem.meter.stopped;
  }

  abstract reduce(): void;

  /** Searches one component, and sets its value and bound. */
  protected abstract improve(index: i32, component: Problem, budget: Budget, random: Random): void;

  /** Undoes the reductions, to get an answer and a bound for the whole from those of the components. */
  abstract assemble(): void;

  protected abstract startOf(component: Problem, cliques: Cliques): Ints;

  /** Takes an answer for a model if it is valid and better, and returns the component's value. */
  protected abstract adopt(model: Model, chosen: Ints): f64;

  run(effort: f64, seed: i32): void {
    const kernel = this.kernel!;
    const budget = kernel.budget(effort);
    const random = new Random(seed);
    this.effort = effort;
    this.values = doubles(kernel.components.count);
    this.bounds = doubles(kernel.components.count);
    for (let index = 0; index < kernel.components.count; index++) {
      if (this.problem.meter.stopped && kernel.left(index) > QUICK_BOXES) {
        this.abandon(index);
        return;
      }
      const position = mark();
      const component = kernel.component(index);
      this.improve(index, component, shareOf(component.count, kernel.left(index), budget, effort), random);
      if (!this.keepsMemory) release(position);
    }
    this.assemble();
  }

  /** Keeps the answers so far and the greedy bound, so that a caller who has stopped need not wait for the rest. */
  private abandon(index: i32): void {
    this.bounds[index] = this.value < this.bound ? Infinity : -Infinity;
    this.assemble();
    this.bounds = doubles(0);
  }

  /** The components whose answers have not met their bounds, from the smallest. */
  openComponents(): Ints {
    const open = new List(0);
    for (let index = 0; index < this.bounds.length; index++) {
      if (this.values[index] != this.bounds[index]) open.push(index);
    }
    return open.toInts();
  }

  /** Null when its cliques are too many to list, or time runs out. */
  model(index: i32): Model | null {
    const component = this.kernel!.component(index);
    const cliques = new Cliques(component);
    const budget = new Budget(component.meter, Infinity, Infinity);
    if (!addCliques(component, cliques, component.weights, 0, Infinity, budget)) return null;
    return new Model(index, component, cliques, this.startOf(component, cliques), this.bounds[index]);
  }

  /** Takes an exact solver's answer and bound. */
  accept(model: Model, chosen: Ints, bound: f64): void {
    const index = model.index;
    const value = this.adopt(model, chosen);
    this.values[index] = value;
    this.bounds[index] = model.tightened(bound, value);
  }
}
