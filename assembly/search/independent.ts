import { Ints, ints, mark, release } from "../platform/arrays";
import { mis } from "../greedy/mis";
import { listBits, pickBits, placeBits } from "../support/bits";
import { cloneInts, List, pick, sequence, sum } from "../support/list";
import { Random } from "../support/random";
import { descendingOrder, sortedIntOrder } from "../support/sort";
import { Budget } from "./budget";
import { Cliques } from "./bounds/cliques";
import { Graph } from "./graph";
import { Intervals } from "./intervals";
import { kernelOf } from "./kernel";
import { swapBoxes } from "./local/anneal";
import { mergeSelections } from "./local/merge";
import { Payments, payGreedily } from "./bounds/payments";
import { Problem } from "./problem";
import { Proof } from "./bounds/proof";
import { Relaxation } from "./bounds/relaxation";
import { byDegree } from "./ranking";
import { Model, Search } from "./search";
import { improveSelection } from "./improve-selection";
import { selectGreedily } from "./first-fit";
import { Neighbourhood } from "./struction/neighbourhood";
import { Fragment } from "./struction/fragment";
import { Remainder } from "./struction/remainder";
import { shrink } from "./struction/shrink";

/** Struction cannot be written as a certificate. Where one is wanted it gets this share, and the boxes' own LP the rest. */
const UNCERTIFIED_SHARE: f64 = 0.7;

/** What struction leaves is used only up to this share of a component, unless that has at most so few boxes. */
const MAX_LEFT: f64 = 0.85;
const SMALL: i32 = 1000;

/** `auto` for the independent set. */
export class IndependentSearch extends Search {
  /** The best independent set, which is maximal. */
  selected: Ints;
  /** The payments behind the bound. Filled in only if a certificate was asked for. */
  proof: Proof;
  private kernelSelected: Ints = ints(0);
  private kernelProof: Proof;
  private unit: f64;
  private certify: bool;
  private around: Neighbourhood | null = null;
  /** For an exact solver: what struction left of the open components, in order, and the open fragments of that. */
  private remainders: Remainder[] = [];
  private openFragments: Fragment[] = [];

  /** Every weight is a multiple of `unit`. */
  constructor(problem: Problem, selected: Ints, unit: f64, certify: bool) {
    super(problem);
    this.selected = selected;
    this.proof = new Proof(problem.boxes.dimensions);
    this.kernelProof = new Proof(problem.boxes.dimensions);
    this.unit = unit;
    this.certify = certify;
    this.value = problem.weigh(selected);
    this.bound = Infinity;
  }

  protected override takeIntervals(intervals: Intervals): void {
    this.keepIfBetter(intervals.selected);
    this.keepIfTighter(intervals.payments);
  }

  /** `mis` knows no groups. With them, the boxes that overlap the fewest come first. */
  protected override runGreedy(): void {
    const problem = this.problem;
    const grouped = problem.groups.count > 0;
    const run = grouped ? this.greedyRun : mis(problem.tree);
    const order = grouped ? byDegree(problem) : sequence(problem.count);
    const found = selectGreedily(problem, run.selected.toInts(), order);
    const merged = cloneInts(this.selected);
    this.greedyRun = run;
    this.keepIfBetter(found);
    // A run that took nothing but simplicial steps is optimal, and the quick bound shows it.
    if (!grouped && run.theta == 0) this.quickBound(false);
    if (!this.open) return;
    mergeSelections(problem, merged, found);
    if (problem.weigh(merged) > this.value)
      this.keepIfBetter(selectGreedily(problem, listBits(merged), order));
  }

  protected override swapWithin(budget: Budget, random: Random): void {
    swapBoxes(this.problem, this.selected, this.bound, budget, random);
    this.value = this.problem.weigh(this.selected);
  }

  override quickBound(_thorough: bool): void {
    const problem = this.problem;
    const simplicial = this.greedyRun.selected;
    const order = new List(simplicial.length + problem.count);
    order.append(simplicial.items, 0, simplicial.length);
    order.append(descendingOrder(problem.weights), 0, problem.count);
    this.keepIfTighter(payGreedily(problem, order.items));
  }

  private keepIfBetter(selected: Ints): void {
    const value = this.problem.weigh(selected);
    if (value < this.value) return;
    this.selected = selected;
    this.value = value;
  }

  private keepIfTighter(payments: Payments): void {
    if (payments.bound(this.unit) >= this.bound) return;
    this.bound = payments.bound(this.unit);
    this.proof = new Proof(this.problem.boxes.dimensions);
    if (this.certify) this.proof.add(payments, 1, null);
  }

  override reduce(): void {
    this.kernelSelected = cloneInts(this.selected);
    const kernel = kernelOf(this.problem, this.kernelSelected);
    this.around = new Neighbourhood();
    if (this.certify) this.kernelProof.add(kernel.reduction.payments, 0, null);
    this.kernel = kernel;
  }

  protected override improve(index: i32, component: Problem, budget: Budget, random: Random): void {
    const position = mark();
    let remainder = shrink(component, this.around!, budget);
    if (remainder != null && !this.exact && !worthUsing(remainder, component)) remainder = null;
    this.keepsMemory = this.certify;
    if (remainder != null) {
      remainder.search(
        this.unit,
        budget.part(this.certify ? UNCERTIFIED_SHARE : 1, Infinity),
        this.effort,
        random,
      );
      this.settle(index, remainder);
      if (this.exact && this.values[index] < this.bounds[index]) this.keep(index, remainder);
      if (!this.certify) return;
      release(position);
    }
    const best = pickBits(this.kernelSelected, component.ids);
    const payments =
      remainder == null
        ? improveSelection(component, best, this.unit, budget, random)
        : payBoxes(component, this.values[index], this.unit, budget);
    placeBits(best, component.ids, this.kernelSelected);
    this.values[index] = component.weigh(best);
    this.bounds[index] = payments.bound(this.unit);
    if (this.certify) this.kernelProof.add(payments, index + 1, component);
  }

  /** Gives a component the answer and the bound of what struction left of it. */
  private settle(index: i32, remainder: Remainder): void {
    this.values[index] = this.mergeInto(remainder.source, remainder.lift());
    this.bounds[index] = remainder.bound;
  }

  /** Merges an independent set of a component into the kernel's, and returns the component's value. */
  private mergeInto(component: Graph, offered: Ints): f64 {
    mergeSelections(component, offered, pickBits(this.kernelSelected, component.ids));
    placeBits(offered, component.ids, this.kernelSelected);
    return component.weigh(offered);
  }

  /** Keeps the open fragments of a remainder, which the exact solver gets in place of their component. */
  private keep(index: i32, remainder: Remainder): void {
    this.keepsMemory = true;
    remainder.index = index;
    this.remainders.push(remainder);
  }

  override assemble(): void {
    const problem = this.problem;
    const reduction = this.kernel!.reduction;
    for (let i = 0; i < this.remainders.length; i++)
      this.settle(this.remainders[i].index, this.remainders[i]);
    const transferred = reduction.transferred;
    const order = new List(transferred.length + problem.count);
    for (let i = transferred.length - 1; i >= 0; i--) order.push(transferred.items[i]);
    order.append(descendingOrder(problem.weights), 0, problem.count);
    this.selected = selectGreedily(problem, listBits(this.kernelSelected), order.items);
    this.value = problem.weigh(this.selected);

    const bound = reduction.payments.total + sum(this.bounds);
    if (bound >= this.bound) return;
    this.bound = bound;
    this.proof = this.kernelProof;
  }

  protected override startOf(component: Problem, _cliques: Cliques): Ints {
    return listBits(pickBits(this.kernelSelected, component.ids));
  }

  protected override adopt(model: Model, chosen: Ints): f64 {
    return this.mergeInto(model.graph, selectGreedily(model.graph, ints(0), chosen));
  }

  /** Fragments of remainders are numbered after the components. */
  override openComponents(): Ints {
    const open = new List(0);
    const sizes = new List(0);
    const components = super.openComponents();
    for (let i = 0, next = 0; i < components.length; i++) {
      if (next == this.remainders.length || this.remainders[next].index != components[i]) {
        open.push(components[i]);
        sizes.push(this.kernel!.components.size(components[i]));
        continue;
      }
      const fragments = this.remainders[next++].fragments;
      for (let k = 0; k < fragments.length; k++) {
        if (!fragments[k].open) continue;
        open.push(this.bounds.length + this.openFragments.length);
        sizes.push(fragments[k].graph.count);
        this.openFragments.push(fragments[k]);
      }
    }
    return pick(open.items, sortedIntOrder(sizes.items, 0, sizes.length));
  }

  override model(index: i32): Model | null {
    if (index < this.bounds.length) return super.model(index);
    const fragment = this.openFragments[index - this.bounds.length];
    const cliques = fragment.cliques();
    return cliques == null
      ? null
      : new Model(index, fragment.graph, cliques, listBits(fragment.best), fragment.bound);
  }

  override accept(model: Model, chosen: Ints, bound: f64): void {
    if (model.index < this.bounds.length) {
      super.accept(model, chosen, bound);
      return;
    }
    const fragment = this.openFragments[model.index - this.bounds.length];
    mergeSelections(fragment.graph, fragment.best, selectGreedily(fragment.graph, ints(0), chosen));
    fragment.bound = model.tightened(bound, fragment.graph.weigh(fragment.best));
  }
}

/** The LP's bound on a component whose search is over, and has found `value`. */
function payBoxes(component: Problem, value: f64, unit: f64, budget: Budget): Payments {
  const start = payGreedily(component, descendingOrder(component.weights));
  if (budget.spent || value >= start.bound(unit)) return start;
  const relaxation = new Relaxation(component, start, false);
  // The rest is for paying up.
  const allowance = budget.part(0.9, Infinity);
  do relaxation.advance(allowance);
  while (!allowance.spent && value < relaxation.payments.bound(unit) && !relaxation.settled(value, unit));
  if (allowance.spent) relaxation.payUp();
  return relaxation.payments;
}

/**
 * What struction leaves has no geometry, its search starts afresh, and its weights are uneven, which rules out edge
 * weighting. A few boxes less do not make up for that, except in a small component that had weights or groups anyway.
 */
function worthUsing(remainder: Remainder, component: Problem): bool {
  return (component.count <= SMALL && !component.plain) || remainder.size <= MAX_LEFT * component.count;
}
