// The clique LP: give each box a share x ≥ 0, at most 1 in all in any clique, of greatest total weight.
// Its dual pays cliques y ≥ 0 so that each box gets its weight.
//
// A round balances the cliques of a pool, and then adds those that a sweep finds overfull. Iterates are never
// trusted: a bound counts only after it has been rounded to whole numbers and repaired, in exact arithmetic,
// until it is feasible.
import { Doubles, doubles, mark, release } from "../../platform/arrays";
import { least, toDouble, toInt } from "../../platform/math";
import { filledDoubles } from "../../support/list";
import { Budget } from "../budget";
import { Graph } from "../graph";
import { Balance, Pace } from "./balance";
import { Cliques } from "./cliques";
import { Packing } from "./packing";
import { Payments } from "./payments";
import { Repair } from "./repair";

/** The relative gap below which the shares are a good guide to the search. */
const PRECISION: f64 = 0.001;
/** How far the share of a box that is paid nothing grows in a step: these parts of itself and of a typical share. */
const OWN_GROWTH: f64 = 0.3;
const TYPICAL_GROWTH: f64 = 0.17;
/**
 * After short steps the shares are nearly feasible, and after long ones the payments are. So as the budget runs out,
 * steps shrink to PACKING_FACTOR of their length where the packing is wanted, and otherwise their growth rises by
 * PAYING_GROWTH. `payUp` takes the longest steps.
 */
const PACKING_FACTOR: f64 = 0.2;
const PAYING_GROWTH: f64 = 0.8;
const FINAL_GROWTH: f64 = 5;
/** Early rounds are short, as the pool changes much. */
const MIN_STEPS: i32 = 4;
const MAX_STEPS: i32 = 24;
/** One pass for each step is fastest, but can circle on degenerate problems; so a long run takes more. */
const MAX_PASSES: i32 = 4;
/** An unpaid clique leaves the pool when its shares add up to less than this. */
const SLACK_LOAD: f64 = 0.7;
/** While the bounds are far apart, a clique that is overfull by less than this is not worth listing. */
const SLIGHT: f64 = 0.003;
/** Between two tightenings of the bounds, the rounds get this many times the work that the last one took. */
const ROUNDS_PER_TIGHTENING: f64 = 5;
/** Before the first tightening they get this much work for each box. */
const FIRST_TIGHTENING: f64 = 3000;
/** See `diffuse`. */
const DIFFUSE_SHARE: f64 = 0.25;
/** Where a dive ends; see `Pace`. A discount of 1 would let payments grow without end. */
const DISCOUNT: f64 = 0.5;
const DIVE_GROWTH: f64 = 0.25;
const DIVE_STEPS: i32 = 8;
const MAX_DIVE_ROUNDS: i32 = 200;

export class Relaxation {
  cliques: Cliques;
  /** The latest x. It is only nearly feasible. */
  shares: Doubles;
  /** How much more than its weight each box is paid, as a part of that weight. Good boxes are paid no more. */
  surpluses: Doubles;
  /** The best feasible x and y so far. */
  packing: Packing;
  private repair: Repair;
  private graph: Graph;
  private packs: bool;
  private pace: Pace = new Pace();
  private rounds: i32 = 0;
  /** The mean of the shares, each counted by its size. It is small where many boxes share each clique. */
  typicalShare: f64 = 1;
  private slight: f64 = SLIGHT;
  /** The work at which the bounds are next tightened. */
  private due: f64 = 0;

  /** Starts from feasible payments, which it improves in place. With `packs`, the packing matters more than they do. */
  constructor(graph: Graph, start: Payments, packs: bool) {
    const cliques = new Cliques(graph);
    this.cliques = cliques;
    this.shares = doubles(graph.count);
    this.surpluses = filledDoubles(graph.count, -1);
    this.packing = new Packing(graph, cliques);
    this.repair = new Repair(graph, cliques, start);
    this.graph = graph;
    this.packs = packs;
    cliques.addPaid(start);
    this.due = graph.meter.work + FIRST_TIGHTENING * graph.count;
  }

  get payments(): Payments {
    return this.repair.best;
  }

  /** Whether the shares are spread so thin that they say little about a whole answer. */
  get diffuse(): bool {
    return this.typicalShare < DIFFUSE_SHARE;
  }

  /** Whether more rounds would hardly move a bound in multiples of `unit`, against its distance from `answer`. */
  settled(answer: f64, unit: f64): bool {
    const packed = this.packing.weight;
    const doubt = this.payments.total - packed;
    if (doubt > PRECISION * packed || this.slight > PRECISION) return false;
    return this.payments.bound(unit) < packed || doubt <= 0.01 * Math.abs(answer - packed);
  }

  /** Makes a round or a few, within the budget for all of them, and tightens both bounds. */
  advance(budget: Budget): void {
    const meter = this.graph.meter;
    const pace = this.pace;
    // With groups, finding cliques costs far more than balancing them, so rounds are longer.
    const mixed = this.graph.groups.count > 0;
    do {
      const used = Math.min(budget.used, 1);
      const factor = this.packs ? 1 - (1 - PACKING_FACTOR) * used * used : 1;
      pace.own = factor * OWN_GROWTH;
      pace.growth =
        factor * TYPICAL_GROWTH * this.typicalShare + (this.packs ? 0 : PAYING_GROWTH * used * used);
      pace.steps = least(MIN_STEPS + toInt((mixed ? 0.9 : 0.4) * this.rounds), MAX_STEPS);
      pace.passes = least(1 + (this.rounds >> 5), MAX_PASSES);
      this.iterate();
      if (meter.stopped) return;
      this.slight = Math.min(SLIGHT, 0.2 * Math.abs(1 - this.packing.weight / this.payments.total));
      this.packing.separate(this.shares, this.slight, this.rounds++);
    } while (meter.work < this.due && !budget.spent);
    // At the end of the budget, only the bound that the caller wants is worth tightening.
    const last = budget.spent;
    if (last && !this.packs) this.payUp();
    if (meter.stopped) return;
    const before = meter.work;
    if (!last || !this.packs) this.repair.run();
    if (!last || this.packs) this.packing.fit();
    this.due = meter.work + (mixed ? 3 : 1) * ROUNDS_PER_TIGHTENING * (meter.work - before);
  }

  /**
   * Drives the payments toward whole numbers, by favouring ever more those that are large already. Rounding them
   * to a cover then loses far less. The bounds stay as they are, and no round may follow.
   */
  dive(budget: Budget): void {
    const pace = new Pace();
    pace.own = OWN_GROWTH;
    pace.growth = DIVE_GROWTH * this.typicalShare;
    pace.steps = DIVE_STEPS;
    this.pace = pace;
    const rounds = least(DIVE_STEPS + (this.graph.count >> 5), MAX_DIVE_ROUNDS);
    for (let round = 1; round <= rounds && !budget.spent; round++) {
      const depth = Math.max(budget.used, toDouble(round) / rounds);
      pace.discount = DISCOUNT * depth * Math.sqrt(depth);
      this.iterate();
      this.packing.separate(this.shares, 3 * SLIGHT, round);
    }
  }

  /** For when the budget ends before the LP has settled: pays what is still owed, which tightens the bound much. */
  private payUp(): void {
    const pace = this.pace;
    pace.own = 0;
    pace.growth = FINAL_GROWTH;
    pace.steps = 3;
    pace.passes = 2;
    for (let round = 0; round < 2 && !this.graph.meter.stopped; round++) this.iterate();
  }

  private iterate(): void {
    const graph = this.graph;
    const cliques = this.cliques;
    const position = mark();
    const balance = new Balance(graph, cliques, this.shares, this.surpluses, this.typicalShare, this.pace);
    for (let step = 0; step < this.pace.steps; step++) balance.step();
    this.typicalShare = balance.writeShares(this.shares);
    for (let clique = graph.groups.count; clique < cliques.count; clique++) {
      if (cliques.values[clique] == 0 && balance.load(clique) < SLACK_LOAD) cliques.values[clique] = -1;
    }
    release(position);
    cliques.dropMarked();
    this.price();
  }

  private price(): void {
    const graph = this.graph;
    const cliques = this.cliques;
    const surpluses = this.surpluses;
    for (let box = 0; box < graph.count; box++) surpluses[box] = -graph.weights[box];
    for (let clique = 0; clique < cliques.count; clique++)
      cliques.addTo(clique, surpluses, cliques.values[clique]);
    for (let box = 0; box < graph.count; box++) surpluses[box] /= graph.weights[box];
    graph.meter.spend(5.0 * graph.count + 10.0 * cliques.count + 0.5 * cliques.members.length);
  }
}
