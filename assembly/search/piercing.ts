import { Doubles, doubles, Ints, ints, rawInts } from "../platform/arrays";
import { gccImproved } from "../greedy/gcc";
import { mis } from "../greedy/mis";
import { hasBit } from "../support/bits";
import { filled, List, NONE, pick, pickDoubles, sequence, sum } from "../support/list";
import { Random } from "../support/random";
import { Budget } from "./budget";
import { Cliques } from "./bounds/cliques";
import { cliquesOf, countLeaders, improveCover, leadersUnder } from "./improve-cover";
import { Intervals } from "./intervals";
import { Kernel } from "./kernel";
import { leadersOf, pointsOf, withoutRedundant } from "./classes";
import { Problem } from "./problem";
import { packingBound, WHOLE } from "./bounds/packing";
import { Model, Search } from "./search";
import { selectGreedily } from "./first-fit";

/** Where one greedy pass takes more work than this, the LP is the sooner way to a better bound. */
const QUICK_WORK: f64 = 2e8;

/** `auto` for piercing. Every weight of its problem is WHOLE. */
export class PiercingSearch extends Search {
  /** The best points, of which none is redundant. */
  points: List = new List(0);
  /** The fractional independent set behind the bound. */
  packing: Doubles = doubles(0);
  private selected: Ints = ints(0);
  /** The class of each box of the kernel; NONE for the others. */
  private leaders: Ints = ints(0);
  private kernelPacking: Doubles = doubles(0);

  /** With `thorough`, a second greedy pass makes the bound better. */
  constructor(problem: Problem, thorough: bool) {
    super(problem);
    if (problem.boxes.dimensions == 1) {
      const intervals = new Intervals(problem);
      this.selected = intervals.selected;
      this.setPoints(pointsOf(problem.boxes, leadersOf(problem, intervals.payments.points)));
    } else {
      const before = problem.meter.work;
      const run = gccImproved(problem.tree, true);
      this.greedy = run;
      this.setPoints(run.points);
      const quick = problem.meter.work - before < QUICK_WORK;
      const again = thorough && quick && run.theta > 0 && !problem.meter.stopped;
      this.selected = selectGreedily(
        problem,
        (again ? mis(problem.tree) : run).selected.toInts(),
        sequence(problem.count),
      );
    }
    this.packing = packingOf(this.selected, problem.count);
    this.bound = packingBound(this.packing);
  }

  private setPoints(points: List): void {
    this.points = withoutRedundant(this.problem, points);
    this.value = this.points.length / this.problem.boxes.dimensions;
  }

  /** Takes a clique cover and an independent set found elsewhere, each if it is better. Only before `reduce`. */
  offer(cliques: Ints, chosen: Ints): void {
    const problem = this.problem;
    const points = pointsOf(problem.boxes, pick(cliques, problem.ids));
    if (points.length < this.points.length) this.setPoints(points);
    if (chosen.length <= this.bound) return;
    this.selected = problem.bitsOf(chosen);
    this.packing = packingOf(this.selected, problem.count);
    this.bound = chosen.length;
  }

  override reduce(): void {
    const problem = this.problem;
    const leaders = leadersOf(problem, this.points);
    const kernel = new Kernel(problem, this.selected);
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
    this.setPoints(points);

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
