import { copyDoubles, Doubles, doubles, Ints, ints, rawDoubles } from "../../platform/arrays";
import { Edges } from "../../geometry/edges";
import { clearBit, hasBit, setBit, wordsFor } from "../../support/bits";
import { sum } from "../../support/list";
import { Cliques } from "./cliques";
import { MixedCliques } from "./mixed";
import { Problem } from "../problem";

/** A share of 1 in a fractional independent set. */
export const WHOLE: f64 = 16777216;

/** The fewest points that a fractional independent set allows. */
export function packingBound(packing: Doubles): f64 {
  return Math.ceil(sum(packing) / WHOLE);
}

/** Turns the LP's shares into a fractional independent set. The overfull cliques that it meets join the pool. */
export class Packing {
  /** The best so far, in units of 1 / WHOLE, and its total weight. */
  best: Doubles;
  weight: f64 = 0;
  private problem: Problem;
  private cliques: Cliques;
  /** The one in the making, and the boxes that have a part in it. */
  private loads: Doubles;
  private loaded: Ints;
  private edges: Edges;
  private depths: Doubles;
  private mixed: MixedCliques | null;

  constructor(problem: Problem, cliques: Cliques) {
    const loads = doubles(problem.count);
    const loaded = ints(wordsFor(problem.count));
    this.best = doubles(problem.count);
    this.problem = problem;
    this.cliques = cliques;
    this.loads = loads;
    this.loaded = loaded;
    this.edges = new Edges(problem.tree, loads, loaded);
    this.depths = rawDoubles(problem.count);
    this.mixed = problem.groups.count > 0 ? new MixedCliques(problem, loads, loaded) : null;
  }

  fit(shares: Doubles): void {
    const problem = this.problem;
    const groups = problem.groups;
    const cliques = this.cliques;
    const edges = this.edges;
    const loads = this.loads;
    const mixed = this.mixed;
    for (let box = 0; box < problem.count; box++) {
      loads[box] = Math.floor(Math.min(shares[box], 2) * WHOLE);
      if (loads[box] > 0) setBit(this.loaded, box);
      else clearBit(this.loaded, box);
      this.depths[box] = Infinity;
    }
    for (let box = 0; mixed != null && box < problem.count && !problem.meter.stopped; box++) {
      const size = hasBit(this.loaded, box) && !cliques.full ? mixed.find(box, WHOLE) : 0;
      if (size > 0) cliques.add(problem.members, 0, size);
      this.scaleDown(problem.members, 0, size);
    }
    for (let group = 0; group < groups.count; group++) {
      this.scaleDown(groups.members, groups.starts[group], groups.starts[group + 1]);
    }
    // Loads only fall from here on, so an edge that is within the limit once stays so.
    if (edges.sweeps) edges.measureAll(this.depths);
    for (let box = 0; box < problem.count; box++) {
      while (this.depths[box] > WHOLE && hasBit(this.loaded, box) && edges.measure(box, WHOLE) > WHOLE) {
        if (!cliques.full) cliques.addAt(edges.point, 0);
        this.scaleDown(problem.members, 0, problem.tree.list(edges.point, this.loaded, problem.members));
        if (problem.meter.stopped) return;
      }
      if (problem.meter.stopped) return;
    }
    let weight: f64 = 0;
    for (let box = 0; box < problem.count; box++) weight += (loads[box] / WHOLE) * problem.weights[box];
    // Not every overfull mixed clique is found, so there an earlier weight may have been too good.
    if (weight <= this.weight && mixed == null) return;
    this.weight = weight;
    copyDoubles(loads, this.best, problem.count);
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
