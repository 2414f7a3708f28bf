// The inner loop of the LP, by the method of multipliers. Each box has
//
//     pull = share + give × (weight - paid),        x = max(0, pull)
//
// and each clique in turn is paid what brings its x to a sum of 1; then the shares move to x.
import { Doubles, Ints, rawDoubles, rawInts } from "../../platform/arrays";
import { larger, least, oneIf } from "../../platform/math";
import { sumPositive } from "../../platform/pairs";
import { NONE } from "../../support/list";
import { Meter } from "../../support/meter";
import { Graph } from "../graph";
import { Cliques } from "./cliques";
import { WHOLE } from "../../support/codes";

/** A box with no share sits a round out if its surplus is above this, plus this part of a typical share. */
const IDLE_SURPLUS: f64 = 0.04;
const IDLE_PART: f64 = 0.6;
/** A box that is in no clique of the pool would grow without end. At this share it is plainly overfull. */
const MAX_SHARE: f64 = 2;
/** Paying less is corrected if it overshoots by more than this part of the step. */
const OVERSHOOT: f64 = 0.25;

/** How a round moves. */
export class Pace {
  /** In one step, the share of a box that is paid nothing grows by `own` times itself, and by `growth`. */
  own: f64 = 0;
  growth: f64 = 0;
  steps: i32 = 0;
  /** How often each clique is balanced in a step. */
  passes: i32 = 1;
  /** For a dive: the part by which a clique that is paid in full costs less. */
  discount: f64 = 0;
}

/** One round's copy of the pool, with only the boxes that have a share or may soon get one. */
export class Balance {
  private meter: Meter;
  private pace: Pace;
  private values: Doubles;
  private count: i32;
  private starts: Ints;
  /** Each member as the place of its pull in `state`. */
  private members: Ints;
  /** The number here of each box, or NONE. */
  private places: Ints;
  private size: i32 = 0;
  private shares: Doubles;
  /** The pull and the give of each box, side by side. */
  private state: Doubles;
  private sums: Doubles = rawDoubles(2);

  constructor(
    graph: Graph,
    cliques: Cliques,
    shares: Doubles,
    surpluses: Doubles,
    typicalShare: f64,
    pace: Pace,
  ) {
    this.pace = pace;
    this.meter = graph.meter;
    this.values = cliques.values;
    this.count = cliques.count;
    this.starts = rawInts(cliques.count + 1);
    this.members = rawInts(cliques.members.length + 1);
    this.places = rawInts(graph.count);
    this.shares = rawDoubles(graph.count);
    this.state = rawDoubles(2 * graph.count);
    for (let box = 0; box < graph.count; box++) {
      const idle = shares[box] == 0 && surpluses[box] > IDLE_SURPLUS + IDLE_PART * typicalShare;
      this.places[box] = idle ? NONE : this.size;
      if (idle) continue;
      const step = pace.own * shares[box] + pace.growth;
      this.shares[this.size] = shares[box];
      this.state[2 * this.size] = shares[box] - step * surpluses[box];
      this.state[2 * this.size++ + 1] = step / graph.weights[box];
    }
    this.starts[0] = 0;
    for (let clique = 0; clique < cliques.count; clique++) this.copy(cliques, clique);
    this.meter.spend(8.0 * graph.count + 10.0 * cliques.count + cliques.members.length);
  }

  private copy(cliques: Cliques, clique: i32): void {
    const from = cliques.members.items;
    const members = this.members;
    const places = this.places;
    let length = this.starts[clique];
    for (let i = cliques.starts.items[clique], end = cliques.starts.items[clique + 1]; i < end; i++) {
      const place = places[from[i]];
      members[length] = 2 * place;
      length += oneIf(place != NONE);
    }
    this.starts[clique + 1] = length;
  }

  /** Balances the cliques, and moves the shares. */
  step(): void {
    for (let pass = 0; pass < this.pace.passes; pass++) {
      for (let first = 0; first < this.count && !this.meter.stopped; first += 256)
        this.meter.spend(this.balance(first, least(first + 256, this.count)));
    }
    const state = this.state;
    const shares = this.shares;
    for (let place = 0, size = this.size; place < size; place++) {
      const share = -larger(-larger(state[2 * place], 0), -MAX_SHARE);
      state[2 * place] += share - shares[place];
      shares[place] = share;
    }
    this.meter.spend(2 * this.size);
  }

  /** Returns the mean of the shares, each counted by its size. */
  writeShares(shares: Doubles): f64 {
    let total: f64 = 0;
    let squares: f64 = 0;
    for (let box = 0; box < shares.length; box++) {
      if (this.places[box] == NONE) continue;
      shares[box] = this.shares[this.places[box]];
      total += shares[box];
      squares += shares[box] * shares[box];
    }
    return total > 0 ? Math.min(squares / total, 1) : 1;
  }

  /** The sum of a clique's shares. */
  load(clique: i32): f64 {
    let load: f64 = 0;
    for (let i = this.starts[clique], end = this.starts[clique + 1]; i < end; i++)
      load += this.shares[this.members[i] >> 1];
    return load;
  }

  /** Balances cliques one after another, and returns the work. The order must not alternate: that diverges. */
  private balance(first: i32, last: i32): i32 {
    const starts = this.starts;
    const members = this.members;
    const values = this.values;
    const state = this.state;
    const sums = this.sums;
    const discount = this.pace.discount / WHOLE;
    let work = 0;
    for (let clique = first; clique < last; clique++) {
      const begin = starts[clique];
      const end = starts[clique + 1];
      const paid = values[clique];
      sumPositive(state, members, begin, end, sums);
      work += 8 + ((end - begin) >> 1);
      if (sums[0] <= 1 && paid == 0) continue;
      const cost = 1 + discount * larger(-paid, -WHOLE);
      // Newton's method on a convex function: paying more cannot overshoot, and paying less is corrected once.
      let change = sums[1] > 0 ? larger((sums[0] - cost) / sums[1], -paid) : -paid;
      shift(state, members, begin, end, change);
      work += 16 + end - begin;
      if (change < 0) {
        sumPositive(state, members, begin, end, sums);
        if (sums[0] > cost + OVERSHOOT * -change * sums[1]) {
          const back = (sums[0] - cost) / sums[1];
          shift(state, members, begin, end, back);
          change += back;
        }
      }
      values[clique] = larger(paid + change, 0);
    }
    return work;
  }
}

function shift(state: Doubles, members: Ints, begin: i32, end: i32, change: f64): void {
  for (let i = begin; i < end; i++) {
    const at = members[i];
    state[at] -= change * state[at + 1];
  }
}
