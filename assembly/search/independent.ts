import { Ints, ints, mark, release } from "../platform/arrays";
import { mis } from "../greedy/mis";
import { listBits, pickBits, placeBits } from "../support/bits";
import { cloneInts, List, sequence } from "../support/list";
import { Random } from "../support/random";
import { descendingOrder } from "../support/sort";
import { Payments, payGreedily } from "./bounds/payments";
import { Proof } from "./bounds/proof";
import { Budget } from "./budget";
import { SwapBudget } from "./effort";
import { selectGreedily } from "./first-fit";
import { Intervals } from "./intervals";
import { kernelOf } from "./kernel";
import { swapBoxes } from "./local/anneal";
import { mergeSelections } from "./local/merge";
import { Part } from "./part";
import { Problem } from "./problem";
import { byDegree } from "./ranking";
import { Search } from "./search";
import { Answered, Selection } from "./selection";
import { Neighbourhood } from "./struction/neighbourhood";
import { Remainder } from "./struction/remainder";
import { shrink } from "./struction/shrink";

/** Struction cannot be written as a certificate. Where one is wanted it gets this share, and the boxes' own LP the rest. */
const UNCERTIFIED_SHARE: f64 = 0.7;

/** `auto` for the independent set. */
export class IndependentSearch extends Search {
  /** The best independent set, which is maximal. */
  selected: Ints;
  /** The payments behind the bound. Filled in only if a certificate was asked for. */
  proof: Proof;
  private kernelSelected: Ints = ints(0);
  private unit: f64;
  private certify: bool;
  private around: Neighbourhood | null = null;

  /** Every weight is a multiple of `unit`. */
  constructor(problem: Problem, selected: Ints, unit: f64, certify: bool) {
    super(problem);
    this.selected = selected;
    this.proof = new Proof(problem.boxes.dimensions);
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

  protected override swapWithin(effort: f64, random: Random): void {
    const budget = new SwapBudget(this.problem, effort, false);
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
    if (this.certify) this.proof.add(payments, 1, this.problem);
  }

  override reduce(): void {
    this.kernelSelected = cloneInts(this.selected);
    const kernel = kernelOf(this.problem, this.kernelSelected);
    this.around = new Neighbourhood();
    this.kernel = kernel;
  }

  protected override partOf(component: Problem, budget: Budget, random: Random): Part {
    const best = pickBits(this.kernelSelected, component.ids);
    const position = mark();
    const left = shrink(component, this.around!, this.exact, budget);
    if (left == null) return new Selection(component, best, this.unit);
    const remainder = new Remainder(component, best, this.unit, left, this.effort);
    if (!this.certify) return remainder;
    // Every part stays until the certificate is written, so what struction built is freed first.
    remainder.search(budget.part(UNCERTIFIED_SHARE, Infinity), random);
    release(position);
    return new Answered(component, best, this.unit);
  }

  /** A certificate is written from the payments of all parts. */
  protected override isNeeded(part: Part): bool {
    return this.certify || super.isNeeded(part);
  }

  protected override takeAnswer(part: Part): void {
    placeBits((part as Selection).best, part.graph.ids, this.kernelSelected);
  }

  protected override liftAnswer(): void {
    const problem = this.problem;
    const transferred = this.kernel!.reduction.transferred;
    const order = new List(transferred.length + problem.count);
    for (let i = transferred.length - 1; i >= 0; i--) order.push(transferred.items[i]);
    order.append(descendingOrder(problem.weights), 0, problem.count);
    this.keepIfBetter(selectGreedily(problem, listBits(this.kernelSelected), order.items));
  }

  protected override liftBound(kernelBound: f64): void {
    const reduced = this.kernel!.reduction.payments;
    if (reduced.total + kernelBound >= this.bound) return;
    this.bound = reduced.total + kernelBound;
    if (!this.certify) return;
    this.proof = new Proof(this.problem.dimensions);
    this.proof.add(reduced, 0, this.problem);
    for (let i = 0; i < this.kept.length; i++)
      this.proof.add((this.kept[i] as Selection).payments, i + 1, this.kept[i].graph as Problem);
  }
}
