// Two exact rules that settle a box from its neighbours alone, which are the boxes that it conflicts with.
//
// Transfer: if a box and its neighbours all conflict with each other, one of them is selected, and any of them earns
// the weight of that box. So that weight is counted as won, each of them gets lighter by as much, and those with no
// weight left go. With equal weights this is the paper's simplicial step.
//
// Exchange: a box v goes if a neighbour u outweighs v together with all the neighbours of u that v does not conflict
// with, since u can then replace them in any answer.
import { Doubles, doubles, Ints, ints, rawInts } from "../platform/arrays";
import { larger, oneIf } from "../platform/math";
import { hasBit, setBit } from "../support/bits";
import { List } from "../support/list";
import { countsToStarts } from "../support/sort";

/** A box with more neighbours than this is frozen, which bounds the work for each box. */
const MAX_NEIGHBOURS: i32 = 32;

export class Rules {
  /** The neighbours of box b are in `lists`, from `starts[b]` up to `starts[b + 1]`. */
  starts: Ints;
  lists: Ints;
  /** What is left of the weight of each box; 0 once it has gone. */
  weights: Doubles;
  /** The boxes that went but may yet be selected, in the order in which they went. */
  deferred: List;
  /** The number of transfers, and the weight that they won. */
  transfers: i32 = 0;
  won: f64 = 0;
  /** A frozen box may have neighbours that are not listed, so no rule changes it. */
  frozen: Ints;
  private exchanges: bool;
  private doubt: f64;
  /** The boxes to look at again, and for each box whether it is still to be looked at. */
  private woken: List;
  private waiting: Ints;
  /** The live neighbours of the box at hand, and their weights by box, which are 0 at all other times. */
  private around: Ints = rawInts(MAX_NEIGHBOURS + 1);
  private near: Doubles;

  /** Sums of weights may be wrong by the share `doubt`. Without `exchanges`, only transfers are made. */
  constructor(weights: Doubles, frozen: Ints, exchanges: bool, doubt: f64) {
    const count = weights.length;
    this.starts = ints(count + 2);
    this.lists = rawInts(0);
    this.weights = weights;
    this.deferred = new List(count);
    this.frozen = frozen;
    this.exchanges = exchanges;
    this.doubt = doubt;
    this.woken = new List(count + 1);
    this.waiting = rawInts(count);
    this.near = doubles(count);
  }

  /** Lists the neighbours, given each conflict once. */
  connect(pairs: List): void {
    const items = pairs.items;
    const starts = this.starts;
    const lists = rawInts(pairs.length);
    for (let i = 0; i < pairs.length; i++) starts[items[i] + 1]++;
    for (let box = 0; box < this.weights.length; box++) {
      if (starts[box + 1] > MAX_NEIGHBOURS) setBit(this.frozen, box);
      this.waiting[box] = 1;
    }
    countsToStarts(starts, 1, starts.length);
    for (let i = 0; i < pairs.length; i++) lists[starts[items[i] + 1]++] = items[i ^ 1];
    this.lists = lists;
  }

  /** Looks at each box from `begin` up to `end`, and again at earlier ones whose neighbours change. Returns the work. */
  apply(begin: i32, end: i32): i32 {
    const woken = this.woken;
    let work = 0;
    for (let next = begin; next < end || woken.length > 0;) {
      const box = woken.length > 0 ? woken.pop() : next++;
      if (this.weights[box] == 0 || hasBit(this.frozen, box)) continue;
      this.waiting[box] = 0;
      work += this.examine(box);
    }
    return work;
  }

  private examine(box: i32): i32 {
    const starts = this.starts;
    const lists = this.lists;
    const weights = this.weights;
    const around = this.around;
    const near = this.near;
    const own = weights[box];
    let count = 0;
    let total: f64 = 0;
    for (let i = starts[box], end = starts[box + 1]; i < end; i++) {
      const other = lists[i];
      around[count] = other;
      near[other] = weights[other];
      total += weights[other];
      count += oneIf(weights[other] > 0);
    }
    const margin = this.doubt * total;
    let live = count;
    let clique = true;
    for (let k = 0; k < count && (clique || this.exchanges); k++) {
      const other = around[k];
      const light = this.exchanges && weights[other] <= own;
      const frozen = hasBit(this.frozen, other);
      if (frozen || (!light && starts[other + 1] - starts[other] < live)) clique = false;
      if (frozen || !(clique || light)) continue;
      // The neighbours of the box that conflict with `other`, and itself.
      let shared = 1;
      let sharedWeight = weights[other];
      for (let i = starts[other], end = starts[other + 1]; i < end; i++) {
        shared += oneIf(near[lists[i]] > 0);
        sharedWeight += near[lists[i]];
      }
      if (light && (shared == live || weights[other] + (total - sharedWeight) + margin <= own)) {
        total -= weights[other];
        live--;
        near[other] = 0;
        this.deferred.push(other);
        this.lighten(other, Infinity);
      } else if (shared < live) clique = false;
    }
    for (let k = 0; k < count; k++) near[around[k]] = 0;
    if (clique) this.transfer(box, count);
    return 20 + 8 * count;
  }

  /** Counts the weight of a box as won, and has it selected unless a neighbour that goes later is. */
  win(box: i32): void {
    this.transfers++;
    this.won += this.weights[box];
    this.weights[box] = 0;
    this.deferred.push(box);
  }

  private transfer(box: i32, count: i32): void {
    const amount = this.weights[box];
    this.win(box);
    for (let k = 0; k < count; k++) {
      const other = this.around[k];
      if (this.weights[other] == 0) continue;
      this.lighten(other, amount);
      this.wake(other);
    }
  }

  @inline private lighten(box: i32, amount: f64): void {
    const lists = this.lists;
    this.weights[box] = larger(this.weights[box] - amount, 0);
    for (let i = this.starts[box], end = this.starts[box + 1]; i < end; i++) this.wake(lists[i]);
  }

  @inline private wake(box: i32): void {
    const woken = this.woken;
    woken.items[woken.length] = box;
    woken.length += 1 - this.waiting[box];
    this.waiting[box] = 1;
  }
}
