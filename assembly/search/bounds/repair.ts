import { copyDoubles, Doubles, doubles, rawDoubles } from "../../platform/arrays";
import { larger } from "../../platform/math";
import { Cliques } from "./cliques";
import { Payments } from "./payments";
import { Graph } from "../graph";

/** Turns what the LP pays the cliques of a pool into whole amounts that leave no box owed anything. */
export class Repair {
  /** The least such payments so far. */
  best: Payments;
  private graph: Graph;
  private cliques: Cliques;
  private amounts: Doubles = doubles(0);
  private owed: Doubles;

  constructor(graph: Graph, cliques: Cliques, start: Payments) {
    this.best = start;
    this.graph = graph;
    this.cliques = cliques;
    this.owed = rawDoubles(graph.count);
  }

  run(): void {
    const graph = this.graph;
    const cliques = this.cliques;
    const values = cliques.values;
    // An iterate that is far off is of no use, and its sums might not be exact.
    let total: f64 = 0;
    for (let clique = 0; clique < cliques.count; clique++) total += values[clique];
    if (!(total < 2 * this.best.total)) return;

    if (this.amounts.length < cliques.count) this.amounts = rawDoubles(values.length);
    const amounts = this.amounts;
    copyDoubles(graph.weights, this.owed, graph.count);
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
    for (let box = 0; box < graph.count; box++) total += larger(this.owed[box], 0);
    graph.meter.spend(8.0 * cliques.members.length);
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
    this.amounts[clique] += amount;
    this.cliques.addTo(clique, this.owed, -amount);
  }

  private keep(): void {
    const graph = this.graph;
    const members = this.cliques.members.items;
    const starts = this.cliques.starts.items;
    const best = this.best;
    best.clear();
    for (let clique = 0; clique < this.cliques.count; clique++) {
      const amount = this.amounts[clique];
      if (amount == 0) continue;
      if (clique < graph.groups.count) best.pay(members[starts[clique]], amount);
      else best.payClique(graph, members, starts[clique], starts[clique + 1], amount);
    }
    // A box that has dropped out of every clique of the pool is paid by itself.
    for (let box = 0; box < graph.count; box++) {
      if (this.owed[box] <= 0) continue;
      graph.members[0] = box;
      best.payClique(graph, graph.members, 0, 1, this.owed[box]);
    }
  }
}
