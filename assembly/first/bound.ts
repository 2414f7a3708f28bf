// The first pass's upper bound. Each clique of its cover pays its heaviest box, but to grouped boxes no more than
// some level; each group pays what its heaviest box has above that level.
import { Doubles, doubles, Ints, rawDoubles } from "../platform/arrays";
import { larger, least } from "../platform/math";
import { listBits } from "../support/bits";
import { INEXACT } from "../support/doubles";
import { filled, List, NONE, pickDoubles } from "../support/list";
import { FirstPass } from "./pass";

const EPSILON: f64 = 2.220446049250313e-16;

export class FirstBound {
  /** The heaviest box of each group. */
  holders: Ints;
  /** What each clique pays, then each group. */
  amounts: Doubles;
  /** Their sum, rounded up. */
  total: f64 = 0;
  /** Whether that proves the pass's answer optimal. */
  met: bool = false;
  /** For each clique, the weight of its heaviest box with no group, and of its heaviest with one. */
  private alone: Doubles;
  private grouped: Doubles;
  private groupWeights: Doubles;

  /** `order` has the boxes by descending weight. */
  constructor(pass: FirstPass, weights: Doubles, order: Ints) {
    const groups = pass.conflicts.groups;
    const cliques = pass.cliques;
    const alone = doubles(pass.cliqueCount);
    const grouped = doubles(pass.cliqueCount);
    const places = filled(pass.conflicts.groupLimit, NONE);
    const holders = new List(least(places.length, weights.length));
    for (let box = 0; box < weights.length; box++) {
      const group = groups.length > 0 ? groups[box] : NONE;
      const heaviest = group == NONE ? alone : grouped;
      heaviest[cliques[box]] = larger(heaviest[cliques[box]], weights[box]);
      if (group == NONE) continue;
      if (places[group] == NONE) {
        places[group] = holders.length;
        holders.push(box);
      } else if (weights[box] > weights[holders.items[places[group]]]) holders.items[places[group]] = box;
    }
    const listed = holders.toInts();
    this.holders = listed;
    this.amounts = rawDoubles(alone.length + listed.length);
    this.alone = alone;
    this.grouped = grouped;
    this.groupWeights = pickDoubles(weights, listed);

    let level: f64 = Infinity;
    if (listed.length > 0) {
      let best = this.pay(level);
      // The best level is near the weight of the lightest boxes that find room. Past the last box it is 0.
      for (let rank = pass.size; rank < 4 * order.length; rank *= 4) {
        const trial: f64 = rank < order.length ? weights[order[rank]] : 0;
        const total = this.pay(trial);
        if (total > best) continue;
        best = total;
        level = trial;
      }
    }
    this.settle(level, pass, weights, places);
  }

  private pay(level: f64): f64 {
    const amounts = this.amounts;
    const cliques = this.alone.length;
    let total: f64 = 0;
    for (let i = 0; i < cliques; i++) {
      amounts[i] = larger(this.alone[i], -larger(-this.grouped[i], -level));
      total += amounts[i];
    }
    for (let i = cliques; i < amounts.length; i++) {
      const weight = this.groupWeights[i - cliques];
      const rest = larger(weight - level, 0);
      // The difference may have been rounded down.
      amounts[i] = rest > 0 && weight - rest != level ? Math.min(rest + rest * EPSILON, weight) : rest;
      total += amounts[i];
    }
    return total;
  }

  private settle(level: f64, pass: FirstPass, weights: Doubles, places: Ints): void {
    const total = this.pay(level);
    const amounts = this.amounts;
    const groups = pass.conflicts.groups;
    let payments = 0;
    let whole = total < INEXACT;
    for (let i = 0; i < amounts.length; i++) {
      if (amounts[i] > 0) payments++;
      if (amounts[i] != Math.floor(amounts[i])) whole = false;
    }
    this.total = whole || payments < 2 ? total : total + total * EPSILON * payments;
    // Sums would be rounded, so the answer is held against the payments one by one.
    const selected = listBits(pass.selected);
    for (let i = 0; i < selected.length; i++) {
      const box = selected[i];
      const group = groups.length > 0 ? groups[box] : NONE;
      const first = amounts[pass.cliques[box]];
      const second: f64 = group == NONE ? 0 : amounts[this.alone.length + places[group]];
      if (weights[box] - first != second || weights[box] - second != first) return;
      if (first > 0) payments--;
      if (second > 0) payments--;
    }
    this.met = payments == 0;
  }
}
