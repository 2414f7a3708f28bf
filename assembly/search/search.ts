import { mark, release } from "../platform/arrays";
import { Run } from "../greedy/run";
import { isUniform, List } from "../support/list";
import { Random } from "../support/random";
import { sortedIntOrder } from "../support/sort";
import { Budget } from "./budget";
import { searchBudget, shareOf } from "./effort";
import { Intervals, solveIntervals } from "./intervals";
import { Kernel } from "./kernel";
import { Part } from "./part";
import { Problem } from "./problem";
import { roomToSearch } from "./route";

/** After the caller has stopped, the search still goes on if only so many boxes are left, as their bounds come at once. */
const QUICK_BOXES: i32 = 20000;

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
  /** The parts that an exact solver has yet to prove, from the smallest. */
  unproved: Part[] = [];
  /** The parts that are still needed after their search, and the sum of the bounds of the others. */
  protected kept: Part[] = [];
  private releasedBound: f64 = 0;
  /** Whether `run` has reached every component. Until then the kernel has no bound. */
  private complete: bool = false;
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

  /** Solves intervals exactly. On other boxes it runs a greedy algorithm, unless full swaps follow and will do better. */
  greedy(fullSwaps: bool): void {
    const problem = this.problem;
    const grouped = problem.groups.count > 0;
    if (problem.boxes.dimensions == 1 && !grouped) this.takeIntervals(solveIntervals(problem));
    else if (isUniform(problem.weights) && !(fullSwaps && (grouped || problem.crowded))) this.runGreedy();
  }

  protected abstract takeIntervals(intervals: Intervals): void;

  protected abstract runGreedy(): void;

  /** Local search on the whole problem. Where boxes are sparse and time is ample, the reductions gain more. */
  swap(effort: f64, seed: i32): void {
    const problem = this.problem;
    const rest = new Budget(problem.meter, Infinity, 1 - problem.meter.time);
    const tight = rest.expected < roomToSearch(problem, false);
    if (problem.crowded || tight) this.swapWithin(effort, new Random(~seed));
  }

  protected abstract swapWithin(effort: f64, random: Random): void;

  /** A bound that takes about as long as a greedy algorithm. For piercing it is worked out only if `thorough`. */
  abstract quickBound(thorough: bool): void;

  abstract reduce(): void;

  /** A component of the kernel with its part of the best answer. `budget` is for making it smaller first. */
  protected abstract partOf(component: Problem, budget: Budget, random: Random): Part;

  /** Writes the answer of a part back into that of the kernel. */
  protected abstract takeAnswer(part: Part): void;

  /** These two undo the reductions, and keep the answer or the bound for the whole if it is better. */
  protected abstract liftAnswer(): void;

  protected abstract liftBound(kernelBound: f64): void;

  protected isNeeded(part: Part): bool {
    return this.exact && part.value != part.bound;
  }

  /** Searches the components one by one. The memory of each is used again for the next, unless it is still needed. */
  run(effort: f64, seed: i32, exact: bool): void {
    const kernel = this.kernel!;
    const whole = searchBudget(kernel, effort);
    const random = new Random(seed);
    this.effort = effort;
    this.exact = exact;
    let index = 0;
    for (; index < kernel.components.count; index++) {
      if (this.problem.meter.stopped && kernel.left(index) > QUICK_BOXES) break;
      const position = mark();
      const component = kernel.component(index);
      const part = this.partOf(
        component,
        shareOf(component.count, kernel.left(index), whole, effort),
        random,
      );
      part.search(shareOf(component.count, kernel.left(index), whole, effort), random);
      if (this.isNeeded(part)) this.kept.push(part);
      else {
        this.takeAnswer(part);
        this.releasedBound += part.bound;
        release(position);
      }
    }
    this.complete = index == kernel.components.count;
    this.assemble();
    if (exact && this.complete) this.listUnproved();
  }

  /** Gets an answer and a bound for the whole from those of the parts. */
  assemble(): void {
    let bound = this.releasedBound;
    for (let i = 0; i < this.kept.length; i++) {
      const part = this.kept[i];
      if (this.exact) part.collect();
      this.takeAnswer(part);
      bound += part.bound;
    }
    if (this.complete) this.liftBound(bound);
    this.liftAnswer();
  }

  private listUnproved(): void {
    const parts: Part[] = [];
    for (let i = 0; i < this.kept.length; i++) this.kept[i].listUnproved(parts);
    const sizes = new List(parts.length);
    for (let i = 0; i < parts.length; i++) sizes.push(parts[i].graph.count);
    const order = sortedIntOrder(sizes.items, 0, sizes.length);
    for (let i = 0; i < order.length; i++) this.unproved.push(parts[order[i]]);
  }
}
