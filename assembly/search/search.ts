import { Doubles, doubles, Ints, mark, release } from "../platform/arrays";
import { Run } from "../greedy/run";
import { isUniform, List } from "../support/list";
import { Random } from "../support/random";
import { Budget } from "./budget";
import { Cliques } from "./bounds/cliques";
import { addCliques } from "./bounds/enumerate";
import { searchBudget, shareOf, swapBudget } from "./effort";
import { Intervals, solveIntervals } from "./intervals";
import { Kernel } from "./kernel";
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

  /** The better of its bound and a solver's. A stopped solver can give a bound that the answer beats, which is ignored. */
  tightened(bound: f64, value: f64): f64 {
    return bound >= Math.min(this.bound, value) && bound <= Math.max(this.bound, value) ? bound : this.bound;
  }
}

/**
 * The steps of `auto` that need an index, for either problem. There is an answer and a bound from the start, and each
 * step may improve them. Only `swap` and `run` end early when the caller stops. The caller abandons the others by
 * throwing, so they change the answer and the bound only as their last act.
 */
export abstract class Search {
  problem: Problem;
  /** The run of the paper's algorithm; empty where there was none. */
  greedyRun: Run = new Run(0);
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
  protected exact: bool = false;
  protected effort: f64 = 0;

  constructor(problem: Problem) {
    this.problem = problem;
  }

  /** Whether there is room, and time, to do better. */
  get open(): bool {
    return this.value != this.bound && !this.problem.meter.stopped;
  }

  /** Solves intervals exactly. On other boxes it runs a greedy algorithm, unless swaps follow that will do better. */
  greedy(swapsFollow: bool): void {
    const problem = this.problem;
    const grouped = problem.groups.count > 0;
    if (problem.boxes.dimensions == 1 && !grouped) this.takeIntervals(solveIntervals(problem));
    else if (isUniform(problem.weights) && !(swapsFollow && (grouped || problem.crowded))) this.runGreedy();
  }

  protected abstract takeIntervals(intervals: Intervals): void;

  protected abstract runGreedy(): void;

  /** Local search on the whole problem. */
  swap(effort: f64, seed: i32): void {
    this.swapWithin(swapBudget(this.problem, effort), new Random(~seed));
  }

  protected abstract swapWithin(budget: Budget, random: Random): void;

  /** A bound that takes about as long as a greedy algorithm. Unless `thorough`, one that greedy has given will do. */
  abstract quickBound(thorough: bool): void;

  abstract reduce(): void;

  /** Searches one component, and sets its value and bound. */
  protected abstract improve(index: i32, component: Problem, budget: Budget, random: Random): void;

  /** Undoes the reductions, to get an answer and a bound for the whole from those of the components. */
  abstract assemble(): void;

  protected abstract startOf(component: Problem, cliques: Cliques): Ints;

  /** Takes an answer for a model if it is valid and better, and returns the component's value. */
  protected abstract adopt(model: Model, chosen: Ints): f64;

  run(effort: f64, seed: i32, exact: bool): void {
    const kernel = this.kernel!;
    const budget = searchBudget(kernel, effort);
    const random = new Random(seed);
    this.effort = effort;
    this.exact = exact;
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
