import { copyDoubles, Doubles, doubles, Ints, ints, rawDoubles } from "../../platform/arrays";
import { Edges } from "../../geometry/edges";
import { clearBit, hasBit, setBit, wordsFor } from "../../support/bits";
import { sum } from "../../support/list";
import { Cliques } from "./cliques";
import { MixedCliques } from "./mixed";
import { Graph } from "../graph";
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
  private graph: Graph;
  private cliques: Cliques;
  /** The one in the making, and the boxes that have a part in it. */
  private loads: Doubles;
  private loaded: Ints;
  /** Null for a plain graph. */
  private edges: Edges | null;
  private depths: Doubles;
  private mixed: MixedCliques | null;

  constructor(graph: Graph, cliques: Cliques) {
    const loads = doubles(graph.count);
    const loaded = ints(wordsFor(graph.count));
    this.best = doubles(graph.count);
    this.graph = graph;
    this.cliques = cliques;
    this.loads = loads;
    this.loaded = loaded;
    this.edges = graph instanceof Problem ? new Edges((graph as Problem).tree, loads, loaded) : null;
    this.depths = rawDoubles(graph.count);
    this.mixed =
      graph.groups.count > 0 || graph.dimensions == 0 ? new MixedCliques(graph, loads, loaded) : null;
  }

  fit(shares: Doubles): void {
    const graph = this.graph;
    const groups = graph.groups;
    const cliques = this.cliques;
    const loads = this.loads;
    const mixed = this.mixed;
    for (let box = 0; box < graph.count; box++) {
      loads[box] = Math.floor(Math.min(shares[box], 2) * WHOLE);
      if (loads[box] > 0) setBit(this.loaded, box);
      else clearBit(this.loaded, box);
      this.depths[box] = Infinity;
    }
    for (let box = 0; mixed != null && box < graph.count && !graph.meter.stopped; box++) {
      const size = hasBit(this.loaded, box) && !cliques.full ? mixed.find(box, WHOLE) : 0;
      if (size > 0) cliques.add(graph.members, 0, size);
      this.scaleDown(graph.members, 0, size);
    }
    for (let group = 0; group < groups.count; group++) {
      this.scaleDown(groups.members, groups.starts[group], groups.starts[group + 1]);
    }
    const edges = this.edges;
    if (edges != null) this.fitPoints(graph as Problem, edges);
    if (graph.meter.stopped) return;
    let weight: f64 = 0;
    for (let box = 0; box < graph.count; box++) weight += (loads[box] / WHOLE) * graph.weights[box];
    // Not every overfull mixed clique is found, so there an earlier weight may have been too good.
    if (weight <= this.weight && mixed == null) return;
    this.weight = weight;
    copyDoubles(loads, this.best, graph.count);
  }

  /** Loads only fall in here, so an edge that is within the limit once stays so. */
  private fitPoints(problem: Problem, edges: Edges): void {
    if (edges.sweeps) edges.measureAll(this.depths);
    for (let box = 0; box < problem.count && !problem.meter.stopped; box++) {
      while (this.depths[box] > WHOLE && hasBit(this.loaded, box) && edges.measure(box, WHOLE) > WHOLE) {
        if (!this.cliques.full) this.cliques.addAt(edges.point, 0);
        this.scaleDown(problem.members, 0, problem.tree.list(edges.point, this.loaded, problem.members));
        if (problem.meter.stopped) return;
      }
    }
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
