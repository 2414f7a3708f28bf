import { Doubles, Ints, ints, rawInts } from "../platform/arrays";
import { mis } from "../greedy/mis";
import { listBits, pickBits, placeBits } from "../support/bits";
import { cloneInts, filledDoubles, isUniform, List, pick, pickDoubles, sum } from "../support/list";
import { Random } from "../support/random";
import { Budget } from "./budget";
import { Cliques } from "./bounds/cliques";
import { Intervals } from "./intervals";
import { Kernel } from "./kernel";
import { mergeSelections } from "./local/merge";
import { Payments, payGreedily } from "./bounds/payments";
import { Problem } from "./problem";
import { Proof } from "./bounds/proof";
import { Model, Search } from "./search";
import { improveSelection } from "./improve-selection";
import { descending, selectGreedily } from "./first-fit";

/** `auto` for the independent set. */
export class IndependentSearch extends Search {
  /** The best independent set, which is maximal. */
  selected: Ints = ints(0);
  /** The payments behind the bound. Filled in only if a certificate was asked for. */
  proof: Proof;
  private kernelSelected: Ints = ints(0);
  private kernelProof: Proof;
  private unit: f64;

  /** Every weight is a multiple of `unit`. */
  constructor(problem: Problem, unit: f64, certify: bool) {
    super(problem);
    this.proof = new Proof(problem.boxes.dimensions);
    this.kernelProof = new Proof(problem.boxes.dimensions);
    this.unit = unit;
    this.keepsMemory = certify;
    const payments = this.start();
    this.value = problem.weigh(this.selected);
    this.bound = payments.bound(unit);
    if (certify) this.proof.add(payments, 1, null);
  }

  /** Makes the greedy pass, and returns a quick bound. */
  private start(): Payments {
    const problem = this.problem;
    const grouped = problem.groups.count > 0;
    if (problem.boxes.dimensions == 1 && !grouped) {
      const intervals = new Intervals(problem);
      this.selected = intervals.selected;
      return intervals.payments;
    }
    const uniform = isUniform(problem.weights);
    if (uniform && !grouped) this.greedy = mis(problem.tree);
    const simplicial = this.greedy.selected;
    const ranking = firstComeOrder(problem, uniform && grouped ? negatedDegrees(problem) : problem.weights);
    this.selected = selectGreedily(problem, simplicial.toInts(), ranking);
    // Paying the simplicial boxes first, in the order taken, proves a run optimal that had no other step.
    const order = new List(simplicial.length + problem.count);
    order.append(simplicial.items, 0, simplicial.length);
    order.append(ranking, 0, problem.count);
    return payGreedily(problem, order.items);
  }

  /** Takes what is better of an independent set found elsewhere. Only before `reduce`. */
  offer(chosen: Ints): void {
    const problem = this.problem;
    const offered = problem.bitsOf(chosen);
    mergeSelections(problem, offered, this.selected);
    if (problem.weigh(offered) <= this.value) return;
    this.selected = selectGreedily(problem, listBits(offered), descending(problem.weights));
    this.value = problem.weigh(this.selected);
  }

  override reduce(): void {
    this.kernelSelected = cloneInts(this.selected);
    const kernel = new Kernel(this.problem, this.kernelSelected);
    if (this.keepsMemory) this.kernelProof.add(kernel.reduction.payments, 0, null);
    this.kernel = kernel;
  }

  protected override improve(index: i32, component: Problem, budget: Budget, random: Random): void {
    const best = pickBits(this.kernelSelected, component.ids);
    const payments = improveSelection(component, best, this.unit, budget, random);
    placeBits(best, component.ids, this.kernelSelected);
    this.values[index] = component.weigh(best);
    this.bounds[index] = payments.bound(this.unit);
    if (this.keepsMemory) this.kernelProof.add(payments, index + 1, component);
  }

  override assemble(): void {
    const problem = this.problem;
    const reduction = this.kernel!.reduction;
    const transferred = reduction.transferred;
    const order = new List(transferred.length + problem.count);
    for (let i = transferred.length - 1; i >= 0; i--) order.push(transferred.items[i]);
    order.append(descending(problem.weights), 0, problem.count);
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
    const component = model.component;
    const best = pickBits(this.kernelSelected, component.ids);
    mergeSelections(component, best, selectGreedily(component, ints(0), chosen));
    placeBits(best, component.ids, this.kernelSelected);
    return component.weigh(best);
  }
}

/** The boxes by descending priority, and of equals in the caller's order, as map libraries place labels. */
function firstComeOrder(problem: Problem, priorities: Doubles): Ints {
  const byInput = rawInts(problem.count);
  for (let box = 0; box < problem.count; box++) byInput[problem.ids[box]] = box;
  return pick(byInput, descending(pickDoubles(priorities, byInput)));
}

/** Where boxes overlap so densely that counting costs more than this, the rest go uncounted and last. */
const DEGREE_WORK: f64 = 2e8;

function negatedDegrees(problem: Problem): Doubles {
  const meter = problem.meter;
  const priorities = filledDoubles(problem.count, -problem.count);
  const limit = meter.work + DEGREE_WORK + 200.0 * problem.count;
  for (let box = 0; box < problem.count && meter.work < limit && !meter.overdue; box++) {
    priorities[box] = -problem.incidence.degree(box, problem.tree.all);
  }
  return priorities;
}
