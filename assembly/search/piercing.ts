import { Doubles, doubles, Ints, ints } from "../platform/arrays";
import { gccImproved } from "../greedy/gcc";
import { hasBit } from "../support/bits";
import { WHOLE } from "../support/codes";
import { cloneInts, filled, List, NONE, pickDoubles, sequence } from "../support/list";
import { Partition } from "../support/partition";
import { Random } from "../support/random";
import { packingBound } from "./bounds/packing";
import { Budget } from "./budget";
import { classesOf, pointsOf, withoutRedundant } from "./classes";
import { Cover } from "./cover";
import { SwapBudget } from "./effort";
import { selectGreedily } from "./first-fit";
import { Intervals } from "./intervals";
import { kernelOf } from "./kernel";
import { swapBoxes } from "./local/anneal";
import { slidePoints } from "./local/slide";
import { Part } from "./part";
import { Problem } from "./problem";
import { Search } from "./search";

/** The work for each box that goes into a larger independent set, as the quick bound. */
const BOUND_WORK: f64 = 200;

/** `auto` for piercing. Every weight of its problem is WHOLE. */
export class PiercingSearch extends Search {
  /** The best points, of which none is redundant. */
  points: List;
  /** The fractional independent set behind the bound. */
  packing: Doubles = doubles(0);
  private selected: Ints = ints(0);
  /** The points of the kernel. Each is stored under one box of its component, and the other boxes have NONE. */
  private kernelPoints: Ints = ints(0);
  private kernelPacking: Doubles = doubles(0);

  constructor(problem: Problem, points: List, selected: Ints) {
    super(problem);
    this.points = points;
    this.value = points.length / problem.boxes.dimensions;
    this.keepIfTighter(selected);
  }

  protected override takeIntervals(intervals: Intervals): void {
    const problem = this.problem;
    const classes = classesOf(problem.tree, intervals.payments.points, problem.members);
    this.keepIfBetter(pointsOf(problem.boxes, new Partition(classes)));
    this.keepIfTighter(intervals.selected);
  }

  protected override runGreedy(): void {
    const problem = this.problem;
    const run = gccImproved(problem.tree, true);
    this.greedyRun = run;
    this.keepIfBetter(run.points);
    this.keepIfTighter(selectGreedily(problem, run.selected.toInts(), sequence(problem.count)));
  }

  protected override swapWithin(effort: f64, random: Random): void {
    const budget = new SwapBudget(this.problem, effort, true);
    this.keepIfBetter(slidePoints(this.problem, this.points, this.bound, budget, random));
  }

  override quickBound(thorough: bool): void {
    const problem = this.problem;
    // Where boxes are sparse, the greedy run has left a tight bound.
    if (!thorough || !problem.crowded) return;
    const selected = cloneInts(this.selected);
    const budget = new Budget(problem.meter, BOUND_WORK * problem.count, Infinity);
    swapBoxes(problem, selected, this.value * WHOLE, budget, new Random(0));
    this.keepIfTighter(selected);
  }

  private keepIfBetter(points: List): void {
    const problem = this.problem;
    const proved = points.length == this.bound * problem.dimensions;
    const needed = proved ? points : withoutRedundant(problem.tree, points, problem.members);
    if (needed.length > this.points.length) return;
    this.points = needed;
    this.value = needed.length / this.problem.boxes.dimensions;
  }

  /** An independent set is a bound, since no point pierces two of its boxes. */
  private keepIfTighter(selected: Ints): void {
    const packing = packingOf(selected, this.problem.count);
    if (packingBound(packing) < this.bound) return;
    this.selected = selected;
    this.packing = packing;
    this.bound = packingBound(packing);
  }

  override reduce(): void {
    const problem = this.problem;
    const labels = classesOf(problem.tree, this.points, problem.members);
    const kernel = kernelOf(problem, this.selected);
    const reduction = kernel.reduction;
    // The reductions have shrunk some boxes, so each point moves to what the remaining boxes of its class share.
    for (let box = 0; box < problem.count; box++) if (!hasBit(reduction.live, box)) labels[box] = NONE;
    const classes = new Partition(labels);
    const points = pointsOf(reduction.shapes, classes);
    this.kernelPoints = filled(problem.count * problem.dimensions, NONE);
    for (let i = 0, at = 0; i < classes.count; i++) {
      if (classes.size(i) == 0) continue;
      this.storePoint(classes.members[classes.starts[i]], points, at);
      at += problem.dimensions;
    }
    this.kernelPacking = packingOf(this.selected, problem.count);
    for (let i = 0; i < reduction.transferred.length; i++)
      this.kernelPacking[reduction.transferred.items[i]] = WHOLE;
    this.kernel = kernel;
  }

  /** Stores under a box the point whose coordinates start at `at`, or none if that is past the last. */
  private storePoint(box: i32, points: List, at: i32): void {
    const dimensions = this.problem.dimensions;
    for (let axis = 0; axis < dimensions; axis++)
      this.kernelPoints[box * dimensions + axis] = at < points.length ? points.items[at + axis] : NONE;
  }

  private pointsUnder(boxes: Ints): List {
    const dimensions = this.problem.dimensions;
    const points = new List(16);
    for (let i = 0; i < boxes.length; i++) {
      const at = boxes[i] * dimensions;
      if (this.kernelPoints[at] != NONE) points.append(this.kernelPoints, at, at + dimensions);
    }
    return points;
  }

  protected override partOf(component: Problem, _budget: Budget, _random: Random): Part {
    return new Cover(
      component,
      this.pointsUnder(component.ids),
      pickDoubles(this.kernelPacking, component.ids),
    );
  }

  protected override takeAnswer(part: Part): void {
    const cover = part as Cover;
    const ids = part.graph.ids;
    for (let box = 0; box < ids.length; box++) {
      this.storePoint(ids[box], cover.points, box * this.problem.dimensions);
      this.kernelPacking[ids[box]] = cover.packing[box];
    }
  }

  protected override liftAnswer(): void {
    const forced = this.kernel!.reduction.payments.points;
    const points = this.pointsUnder(this.kernel!.components.members);
    points.append(forced.items, 0, forced.length);
    this.keepIfBetter(points);
  }

  protected override liftBound(kernelBound: f64): void {
    const bound = kernelBound + this.kernel!.reduction.transferred.length;
    if (bound <= this.bound) return;
    this.bound = bound;
    this.packing = this.kernelPacking;
  }
}

function packingOf(selected: Ints, count: i32): Doubles {
  const packing = doubles(count);
  for (let box = 0; box < count; box++) if (hasBit(selected, box)) packing[box] = WHOLE;
  return packing;
}
