import { Doubles, doubles, Ints, ints, rawInts } from "../platform/arrays";
import { gccImproved } from "../greedy/gcc";
import { hasBit } from "../support/bits";
import { cloneInts, filled, List, NONE, pickDoubles, sequence, sum } from "../support/list";
import { Random } from "../support/random";
import { Budget } from "./budget";
import { Cliques } from "./bounds/cliques";
import { cliquesOf, countLeaders, improveCover, leadersUnder } from "./improve-cover";
import { Intervals } from "./intervals";
import { kernelOf } from "./kernel";
import { leadersOf, pointsOf, withoutRedundant } from "./classes";
import { swapBoxes } from "./local/anneal";
import { slidePoints } from "./local/slide";
import { Problem } from "./problem";
import { packingBound } from "./bounds/packing";
import { WHOLE } from "../support/codes";
import { Model, Search } from "./search";
import { selectGreedily } from "./first-fit";

/** The work for each box that goes into a larger independent set, as the quick bound. */
const BOUND_WORK: f64 = 200;

/** Sliding breaks up the rows in which the first pass left its points. If it gains less than this, the search needs those. */
const MIN_SLIDING_GAIN: f64 = 0.02;

/** `auto` for piercing. Every weight of its problem is WHOLE. */
export class PiercingSearch extends Search {
  /** The best points, of which none is redundant. */
  points: List;
  /** The fractional independent set behind the bound. */
  packing: Doubles = doubles(0);
  /** The points from before the swaps, if the search is to start from those. */
  private inRows: List | null = null;
  private selected: Ints = ints(0);
  /** The class of each box of the kernel; NONE for the others. */
  private leaders: Ints = ints(0);
  private kernelPacking: Doubles = doubles(0);

  constructor(problem: Problem, points: List, selected: Ints) {
    super(problem);
    this.points = points;
    this.value = points.length / problem.boxes.dimensions;
    this.keepIfTighter(selected);
  }

  protected override takeIntervals(intervals: Intervals): void {
    this.keepIfBetter(pointsOf(this.problem.boxes, leadersOf(this.problem, intervals.payments.points)));
    this.keepIfTighter(intervals.selected);
  }

  protected override runGreedy(): void {
    const problem = this.problem;
    const run = gccImproved(problem.tree, true);
    this.greedyRun = run;
    this.keepIfBetter(run.points);
    this.keepIfTighter(selectGreedily(problem, run.selected.toInts(), sequence(problem.count)));
  }

  protected override swapWithin(budget: Budget, random: Random): void {
    const before = this.points;
    this.keepIfBetter(slidePoints(this.problem, before, this.bound, budget, random));
    if (this.points.length > (1 - MIN_SLIDING_GAIN) * before.length) this.inRows = before;
  }

  override quickBound(thorough: bool): void {
    if (!thorough) return;
    const problem = this.problem;
    const selected = cloneInts(this.selected);
    const budget = new Budget(problem.meter, BOUND_WORK * problem.count, Infinity);
    swapBoxes(problem, selected, this.value * WHOLE, budget, new Random(0));
    this.keepIfTighter(selected);
  }

  private keepIfBetter(points: List): void {
    const needed = withoutRedundant(this.problem, points);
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
    const leaders = leadersOf(problem, this.inRows != null ? this.inRows! : this.points);
    const kernel = kernelOf(problem, this.selected);
    const reduction = kernel.reduction;
    // The reductions may have taken leaders away.
    const successors = filled(problem.count, NONE);
    for (let box = 0; box < problem.count; box++) {
      const live = hasBit(reduction.live, box);
      if (live && successors[leaders[box]] == NONE) successors[leaders[box]] = box;
      leaders[box] = live ? successors[leaders[box]] : NONE;
    }
    this.kernelPacking = packingOf(this.selected, problem.count);
    for (let i = 0; i < reduction.transferred.length; i++)
      this.kernelPacking[reduction.transferred.items[i]] = WHOLE;
    this.leaders = leaders;
    this.kernel = kernel;
  }

  protected override improve(index: i32, component: Problem, budget: Budget, random: Random): void {
    const packing = pickDoubles(this.kernelPacking, component.ids);
    const leaders = improveCover(component, this.leadersIn(component), packing, budget, random);
    for (let box = 0; box < component.count; box++) this.kernelPacking[component.ids[box]] = packing[box];
    this.values[index] = this.setLeaders(component, leaders);
    this.bounds[index] = packingBound(packing);
  }

  override assemble(): void {
    const reduction = this.kernel!.reduction;
    const forced = reduction.payments;
    const points = pointsOf(reduction.shapes, this.leaders);
    points.append(forced.points.items, 0, forced.points.length);
    this.keepIfBetter(points);

    const bound = sum(this.bounds) + forced.kinds.length;
    if (bound <= this.bound) return;
    this.bound = bound;
    this.packing = this.kernelPacking;
  }

  protected override startOf(component: Problem, cliques: Cliques): Ints {
    return cliquesOf(component, this.leadersIn(component), cliques).toInts();
  }

  protected override adopt(model: Model, chosen: Ints): f64 {
    const component = model.graph as Problem;
    const offered = leadersUnder(component, model.cliques, chosen);
    let better = countLeaders(offered) < this.values[model.index];
    for (let box = 0; box < component.count; box++) if (offered[box] == NONE) better = false;
    return better ? this.setLeaders(component, offered) : this.values[model.index];
  }

  /** The leaders of a component's boxes, in its own numbering. */
  private leadersIn(component: Problem): Ints {
    const places = this.problem.members;
    const local = rawInts(component.count);
    for (let box = 0; box < component.count; box++) places[component.ids[box]] = box;
    for (let box = 0; box < component.count; box++) local[box] = places[this.leaders[component.ids[box]]];
    return local;
  }

  /** The reverse. Returns the number of classes. */
  private setLeaders(component: Problem, local: Ints): f64 {
    for (let box = 0; box < component.count; box++)
      this.leaders[component.ids[box]] = component.ids[local[box]];
    return countLeaders(local);
  }
}

function packingOf(selected: Ints, count: i32): Doubles {
  const packing = doubles(count);
  for (let box = 0; box < count; box++) if (hasBit(selected, box)) packing[box] = WHOLE;
  return packing;
}
