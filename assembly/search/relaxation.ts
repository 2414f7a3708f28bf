// The clique LP: give each box a share x ≥ 0, at most 1 in all at any point or group, of greatest total weight.
// Its dual pays cliques y ≥ 0 so that each box gets its weight.
//
// It is solved by the method of multipliers: each box has
//
//     pull = share + give × (weight - paid),        x = max(0, pull)
//
// and each clique in turn is paid what brings its x to a sum of 1; then the shares move to x. Cliques join the
// pool when a sweep finds them overfull. Iterates are never trusted: a bound counts only after it has been
// rounded to whole numbers and repaired, in exact arithmetic, until it is feasible.
import { copyDoubles, Doubles, doubles, Ints, ints, rawDoubles } from "../platform/arrays";
import { larger, least, oneIf } from "../platform/math";
import { Edges } from "../geometry/edges";
import { clearBit, hasBit, setBit, wordsFor } from "../support/bits";
import { NONE, sum } from "../support/list";
import { Cliques } from "./cliques";
import { Payments } from "./payments";
import { Problem } from "./problem";
import { P } from "../support/tune";

/** A share of 1 in a fractional independent set. */
export const WHOLE: f64 = 16777216;

/** The relative gap below which the shares are a good guide to the search. */
const PRECISION: f64 = 0.001;

/** The fewest points that a fractional independent set allows. */
export function packingBound(packing: Doubles): f64 {
  return Math.ceil(sum(packing) / WHOLE);
}

export class Relaxation {
  cliques: Cliques;
  /** The latest x. It is only nearly feasible. */
  shares: Doubles;
  /** The best feasible x so far, in units of 1 / WHOLE, and its total weight. */
  packing: Doubles;
  packed: f64 = 0;
  /** The best feasible payments so far. */
  payments: Payments;
  private problem: Problem;
  /** The pull and the give of each box, side by side. */
  private state: Doubles;
  private rounds: i32 = 0;
  // The trial packing: its values, the boxes that have any, and their edges.
  private loads: Doubles;
  private loaded: Ints;
  private edges: Edges;
  private scratch: Doubles;
  private spare: Payments;

  /** Starts from feasible payments, and from their cliques. */
  constructor(problem: Problem, start: Payments) {
    const count = problem.count;
    const loads = doubles(count);
    const loaded = ints(wordsFor(count));
    this.cliques = new Cliques(problem);
    this.shares = doubles(count);
    this.packing = doubles(count);
    this.payments = start;
    this.problem = problem;
    this.state = rawDoubles(2 * count);
    this.loads = loads;
    this.loaded = loaded;
    this.edges = new Edges(problem.tree, loads, loaded);
    this.scratch = rawDoubles(count);
    this.spare = new Payments(0, start.dimensions);
    for (let box = 0; box < count; box++) {
      this.state[2 * box] = P[0];
      this.state[2 * box + 1] = P[0] / problem.weights[box];
    }
    for (let i = 0; i < start.count; i++) {
      if (start.groupBoxes[i] == NONE) this.cliques.add(start.points, i * start.dimensions);
    }
  }

  /** Whether more rounds would hardly move a bound in multiples of `unit`, against its distance from `answer`. */
  settled(answer: f64, unit: f64): bool {
    const doubt = this.payments.total - this.packed;
    if (doubt > PRECISION * this.packed) return false;
    return this.payments.bound(unit) < this.packed || doubt <= 0.01 * Math.abs(answer - this.packed);
  }

  /** How much more than its weight a box is paid, as a share of that weight. Good boxes are paid no more. */
  surplus(box: i32): f64 {
    return (this.shares[box] - this.state[2 * box]) / (this.state[2 * box + 1] * this.problem.weights[box]);
  }

  /** Iterates for a while, then tightens both bounds and renews the pool. */
  round(): void {
    const meter = this.problem.meter;
    const steps = Math.min(P[1], 1 + this.rounds * P[6]);
    for (let step = 0; step < steps && !meter.stopped; step++) {
      for (let pass = 0; pass < P[2]; pass++) this.balanceAll(false);
      this.moveShares();
    }
    if (meter.stopped) return;
    this.repairPayments();
    this.dropSlack();
    this.repairPacking();
    this.rounds++;
  }

  private balanceAll(backward: bool): void {
    const count = this.cliques.count;
    for (let first = 0; first < count; first += 256) {
      this.problem.meter.spend(this.balanceSome(first, least(first + 256, count), backward));
    }
  }

  /** Balances cliques one after another, and returns the work. */
  private balanceSome(first: i32, last: i32, backward: bool): i32 {
    const starts = this.cliques.starts.items;
    const members = this.cliques.members.items;
    const values = this.cliques.values;
    const top = this.cliques.count - 1;
    const state = this.state;
    let work = 0;
    for (let k = first; k < last; k++) {
      const clique = backward ? top - k : k;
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
    this.problem.meter.spend(2 * shares.length);
  }

  /** Drops the unpaid cliques that are far from full. */
  private dropSlack(): void {
    const cliques = this.cliques;
    const starts = cliques.starts.items;
    const members = cliques.members.items;
    for (let clique = this.problem.groups.count; clique < cliques.count; clique++) {
      if (cliques.values[clique] > 0) continue;
      let load: f64 = 0;
      for (let i = starts[clique], end = starts[clique + 1]; i < end; i++) load += this.shares[members[i]];
      if (load < P[3]) cliques.values[clique] = -1;
    }
    cliques.dropMarked();
  }

  /** Rounds the payments, tops them up until no box is owed anything, then takes back what none needs. */
  private repairPayments(): void {
    const problem = this.problem;
    const cliques = this.cliques;
    const starts = cliques.starts.items;
    const members = cliques.members.items;
    const owed = this.scratch;
    // An iterate this far off is of no use, and its sums might not be exact.
    let unrepaired: f64 = 0;
    for (let clique = 0; clique < cliques.count; clique++) unrepaired += cliques.values[clique];
    if (!(unrepaired < 2 * this.payments.total)) return;
    if (this.spare.amounts.length < cliques.count + problem.count) {
      this.spare = new Payments(2 * cliques.count + problem.count, problem.boxes.dimensions);
    }
    const payments = this.spare;
    const amounts = payments.amounts;
    copyDoubles(problem.weights, owed, problem.count);
    for (let clique = 0; clique < cliques.count; clique++) amounts[clique] = 0;
    for (let stage = 0; stage < 5; stage++) {
      for (let clique = 0; clique < cliques.count; clique++) {
        // Cliques that the iterate pays are tried first for a top-up, as they are the likeliest to serve many.
        if (stage != 3 && cliques.values[clique] == 0 && amounts[clique] == 0) continue;
        const begin = starts[clique];
        const end = starts[clique + 1];
        let change = Math.ceil(cliques.values[clique]);
        if (stage > 0) {
          let most: f64 = -Infinity;
          let second: f64 = -Infinity;
          for (let i = begin; i < end; i++) {
            second = larger(second, -larger(-most, -owed[members[i]]));
            most = larger(most, owed[members[i]]);
          }
          change = larger(
            stage == 1 && second > 0 ? second : stage == 1 && most > 0 ? 0 : most,
            -amounts[clique],
          );
        }
        if (change == 0) continue;
        amounts[clique] += change;
        for (let i = begin; i < end; i++) owed[members[i]] -= change;
      }
    }
    problem.meter.spend(8.0 * cliques.members.length);

    payments.count = 0;
    payments.total = 0;
    for (let clique = 0; clique < cliques.count; clique++) {
      if (amounts[clique] == 0) continue;
      if (clique < problem.groups.count) payments.payGroup(members[starts[clique]], amounts[clique]);
      else payments.payPoint(cliques.corners.items, clique * payments.dimensions, amounts[clique]);
    }
    for (let box = 0; box < problem.count; box++) {
      if (owed[box] <= 0) continue;
      problem.boxes.read(box, this.edges.point);
      payments.payPoint(this.edges.point, 0, owed[box]);
    }
    if (!(payments.total < this.payments.total)) return;
    this.spare = this.payments;
    this.payments = payments;
  }

  /** Rounds the shares, and scales down each overfull clique, which joins the pool. */
  private repairPacking(): void {
    const problem = this.problem;
    const groups = problem.groups;
    const edges = this.edges;
    const loads = this.loads;
    const depths = this.scratch;
    for (let box = 0; box < problem.count; box++) {
      loads[box] = Math.floor(Math.min(this.shares[box], 2) * WHOLE);
      if (loads[box] > 0) setBit(this.loaded, box);
      else clearBit(this.loaded, box);
      depths[box] = Infinity;
    }
    for (let group = 0; group < groups.count; group++) {
      this.scaleDown(groups.members, groups.starts[group], groups.starts[group + 1]);
    }
    if (edges.sweeps) edges.measureAll(depths);
    for (let box = 0; box < problem.count; box++) {
      while (depths[box] > WHOLE && hasBit(this.loaded, box) && edges.measure(box, WHOLE) > WHOLE) {
        if (problem.meter.stopped) return;
        if (!this.cliques.full) this.cliques.add(edges.point, 0);
        this.scaleDown(problem.members, 0, problem.tree.list(edges.point, this.loaded, problem.members));
      }
    }
    let packed: f64 = 0;
    for (let box = 0; box < problem.count; box++) packed += (loads[box] / WHOLE) * problem.weights[box];
    if (packed <= this.packed) return;
    this.packed = packed;
    copyDoubles(loads, this.packing, problem.count);
  }

  private scaleDown(members: Ints, begin: i32, end: i32): void {
    const loads = this.loads;
    let total: f64 = 0;
    for (let i = begin; i < end; i++) total += loads[members[i]];
    for (let i = begin; i < end && total > WHOLE; i++) {
      const box = members[i];
      loads[box] = Math.floor((loads[box] * WHOLE) / total);
      if (loads[box] == 0) clearBit(this.loaded, box);
    }
  }
}
