import { copyDoubles, Doubles, doubles, Ints, rawDoubles } from "../../platform/arrays";
import { larger } from "../../platform/math";
import { isEmpty } from "../../geometry/boxes";
import { Cliques } from "./cliques";
import { Payments } from "./payments";
import { Problem } from "../problem";

/** Turns what the LP pays the cliques of a pool into whole amounts that leave no box owed anything. */
export class Repair {
  /** The least such payments so far. */
  best: Payments;
  private problem: Problem;
  private cliques: Cliques;
  private amounts: Doubles = doubles(0);
  private owed: Doubles;
  private region: Ints;

  constructor(problem: Problem, cliques: Cliques, start: Payments) {
    this.best = start;
    this.problem = problem;
    this.cliques = cliques;
    this.owed = rawDoubles(problem.count);
    this.region = problem.boxes.newRegion();
  }

  run(): void {
    const problem = this.problem;
    const cliques = this.cliques;
    const values = cliques.values;
    // An iterate that is far off is of no use, and its sums might not be exact.
    let total: f64 = 0;
    for (let clique = 0; clique < cliques.count; clique++) total += values[clique];
    if (!(total < 2 * this.best.total)) return;

    if (this.amounts.length < cliques.count) this.amounts = rawDoubles(values.length);
    const amounts = this.amounts;
    copyDoubles(problem.weights, this.owed, problem.count);
    for (let clique = 0; clique < cliques.count; clique++) {
      amounts[clique] = 0;
      this.raise(clique, Math.ceil(values[clique]));
    }
    // First the top-ups that serve two boxes at once; the last pass only takes back what none needs.
    for (let clique = 0; clique < cliques.count; clique++) if (values[clique] > 0) this.settle(clique, true);
    for (let clique = 0; clique < cliques.count; clique++) if (values[clique] > 0) this.settle(clique, false);
    for (let clique = 0; clique < cliques.count; clique++) this.settle(clique, false);
    total = 0;
    for (let clique = 0; clique < cliques.count; clique++) {
      if (amounts[clique] > 0) this.settle(clique, false);
      total += amounts[clique];
    }
    for (let box = 0; box < problem.count; box++) total += larger(this.owed[box], 0);
    problem.meter.spend(8.0 * cliques.members.length);
    if (total < this.best.total) this.keep();
  }

  /** Pays a clique what its neediest box is owed, which may be less than nothing; or if `shy`, the second neediest. */
  private settle(clique: i32, shy: bool): void {
    const members = this.cliques.members.items;
    const starts = this.cliques.starts.items;
    const owed = this.owed;
    let most: f64 = -Infinity;
    let second: f64 = 0;
    for (let i = starts[clique], end = starts[clique + 1]; i < end; i++) {
      second = larger(second, -larger(-most, -owed[members[i]]));
      most = larger(most, owed[members[i]]);
    }
    this.raise(clique, shy && most > 0 ? second : larger(most, -this.amounts[clique]));
  }

  private raise(clique: i32, amount: f64): void {
    if (amount == 0) return;
    const members = this.cliques.members.items;
    const starts = this.cliques.starts.items;
    const owed = this.owed;
    this.amounts[clique] += amount;
    for (let i = starts[clique], end = starts[clique + 1]; i < end; i++) owed[members[i]] -= amount;
  }

  private keep(): void {
    const problem = this.problem;
    const members = this.cliques.members.items;
    const starts = this.cliques.starts.items;
    const region = this.region;
    const best = this.best;
    best.clear();
    for (let clique = 0; clique < this.cliques.count; clique++) {
      const amount = this.amounts[clique];
      if (amount == 0) continue;
      problem.boxes.intersect(members, starts[clique], starts[clique + 1], region);
      if (clique < problem.groups.count) best.pay(members[starts[clique]], amount);
      else if (isEmpty(region)) best.payMixed(members, starts[clique], starts[clique + 1], amount);
      else best.payPoint(region, 0, amount);
    }
    // A box that has dropped out of every clique of the pool is paid by itself.
    for (let box = 0; box < problem.count; box++) {
      if (this.owed[box] <= 0) continue;
      problem.boxes.read(box, region);
      best.payPoint(region, 0, this.owed[box]);
    }
  }
}
