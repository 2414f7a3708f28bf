// The clique LP: give each box a share x ≥ 0, at most 1 in all in any clique, of greatest total weight.
// Its dual pays cliques y ≥ 0 so that each box gets its weight.
//
// It is solved by the method of multipliers: each box has
//
//     pull = share + give × (weight - paid),        x = max(0, pull)
//
// and each clique in turn is paid what brings its x to a sum of 1; then the shares move to x. Cliques join the
// pool when a sweep finds them overfull. Iterates are never trusted: a bound counts only after it has been
// rounded to whole numbers and repaired, in exact arithmetic, until it is feasible.
import { Doubles, doubles, rawDoubles } from "../../platform/arrays";
import { larger, least, oneIf, toInt } from "../../platform/math";
import { Cliques } from "./cliques";
import { Packing } from "./packing";
import { Payments } from "./payments";
import { Graph } from "../graph";
import { Repair } from "./repair";

/** The relative gap below which the shares are a good guide to the search. */
const PRECISION: f64 = 0.001;
/** How far the share of a box that is paid nothing grows in one step. */
const GIVE: f64 = 0.4;
/** Early rounds are short, as the pool changes much. */
const MAX_STEPS: i32 = 24;
/** One pass for each step is fastest, but can circle on degenerate problems; so a long run takes more. */
const ROUNDS_PER_PASS: f64 = 12;
const MAX_PASSES: i32 = 4;
/** An unpaid clique leaves the pool when its shares add up to less than this. */
const SLACK_LOAD: f64 = 0.9;

export class Relaxation {
  cliques: Cliques;
  /** The latest x. It is only nearly feasible. */
  shares: Doubles;
  /** The best feasible x and y so far. */
  packing: Packing;
  private repair: Repair;
  private graph: Graph;
  /** The pull and the give of each box, side by side. */
  private state: Doubles;
  private rounds: i32 = 0;

  /** Starts from feasible payments, and from their cliques. */
  constructor(graph: Graph, start: Payments) {
    const cliques = new Cliques(graph);
    this.cliques = cliques;
    this.shares = doubles(graph.count);
    this.packing = new Packing(graph, cliques);
    this.repair = new Repair(graph, cliques, start);
    this.graph = graph;
    this.state = rawDoubles(2 * graph.count);
    for (let box = 0; box < graph.count; box++) {
      this.state[2 * box] = GIVE;
      this.state[2 * box + 1] = GIVE / graph.weights[box];
    }
    for (let at = 0; at < start.points.length; at += graph.dimensions) cliques.addAt(start.points.items, at);
    for (let i = 0, at = 0; i < start.kinds.length; i++) {
      const size = start.mixedSize(i);
      if (size > 0) cliques.add(start.mixed.items, at, at + size);
      at += size;
    }
  }

  get payments(): Payments {
    return this.repair.best;
  }

  /** Whether more rounds would hardly move a bound in multiples of `unit`, against its distance from `answer`. */
  settled(answer: f64, unit: f64): bool {
    const packed = this.packing.weight;
    const doubt = this.payments.total - packed;
    if (doubt > PRECISION * packed) return false;
    return this.payments.bound(unit) < packed || doubt <= 0.01 * Math.abs(answer - packed);
  }

  /** How much more than its weight a box is paid, as a share of that weight. Good boxes are paid no more. */
  surplus(box: i32): f64 {
    return (this.shares[box] - this.state[2 * box]) / GIVE;
  }

  /** Iterates for a while, then tightens both bounds and renews the pool. */
  round(): void {
    const meter = this.graph.meter;
    const count = this.cliques.count;
    const steps = least(1 + 2 * this.rounds, MAX_STEPS);
    const passes = least(1 + toInt(this.rounds / ROUNDS_PER_PASS), MAX_PASSES);
    for (let step = 0; step < steps && !meter.stopped; step++) {
      for (let pass = 0; pass < passes; pass++) {
        for (let first = 0; first < count; first += 256)
          meter.spend(this.balance(first, least(first + 256, count)));
      }
      this.moveShares();
    }
    if (meter.stopped) return;
    this.repair.run();
    this.dropSlack();
    this.packing.fit(this.shares);
    this.rounds++;
  }

  /** Balances cliques one after another, and returns the work. The order must not alternate: that diverges. */
  private balance(first: i32, last: i32): i32 {
    const starts = this.cliques.starts.items;
    const members = this.cliques.members.items;
    const values = this.cliques.values;
    const state = this.state;
    let work = 0;
    for (let clique = first; clique < last; clique++) {
      const begin = starts[clique];
      const end = starts[clique + 1];
      const paid = values[clique];
      let excess: f64 = -1;
      let slope: f64 = 0;
      for (let i = begin; i < end; i++) {
        const pull = state[2 * members[i]];
        excess += larger(pull, 0);
        slope += state[2 * members[i] + 1] * oneIf(pull > 0);
      }
      work += 4 + end - begin;
      if (excess <= 0 && paid == 0) continue;
      // Newton's method on a convex function: paying more cannot overshoot, and paying less is corrected once.
      let change = slope > 0 ? larger(excess / slope, -paid) : -paid;
      if (excess < 0) {
        excess = -1;
        slope = 0;
        for (let i = begin; i < end; i++) {
          const give = state[2 * members[i] + 1];
          const pull = state[2 * members[i]] - change * give;
          excess += larger(pull, 0);
          slope += give * oneIf(pull > 0);
        }
        if (excess > 0) change += excess / slope;
      }
      values[clique] = larger(paid + change, 0);
      for (let i = begin; i < end; i++) state[2 * members[i]] -= change * state[2 * members[i] + 1];
      work += 16 + 2 * (end - begin);
    }
    return work;
  }

  private moveShares(): void {
    const state = this.state;
    const shares = this.shares;
    for (let box = 0; box < shares.length; box++) {
      const share = larger(state[2 * box], 0);
      state[2 * box] += share - shares[box];
      shares[box] = share;
    }
    this.graph.meter.spend(2 * shares.length);
  }

  /** Drops the unpaid cliques that are far from full. */
  private dropSlack(): void {
    const cliques = this.cliques;
    const starts = cliques.starts.items;
    const members = cliques.members.items;
    for (let clique = this.graph.groups.count; clique < cliques.count; clique++) {
      if (cliques.values[clique] > 0) continue;
      let load: f64 = 0;
      for (let i = starts[clique], end = starts[clique + 1]; i < end; i++) load += this.shares[members[i]];
      if (load < SLACK_LOAD) cliques.values[clique] = -1;
    }
    cliques.dropMarked();
  }
}
