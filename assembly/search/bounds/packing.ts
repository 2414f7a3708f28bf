import { copyDoubles, Doubles, doubles, Ints, ints } from "../../platform/arrays";
import { clearBit, hasBit, setBit, wordsFor } from "../../support/bits";
import { Sweep } from "../../geometry/sweep";
import { Tally } from "../../geometry/tally";
import { WHOLE } from "../../support/codes";
import { List, sum } from "../../support/list";
import { Cliques } from "./cliques";
import { MixedCliques } from "./mixed";
import { Graph } from "../graph";
import { Problem } from "../problem";

/** The part of each excess that goes while cliques are sought. Taking it all would hide most of them. */
const FIRST_TRIM: f64 = 0.3;
/** The search for mixed cliques finds most of those at points too, so beside it the sweep has only some rounds. */
const ROUNDS_PER_SWEEP: i32 = 4;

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
  /** What finds overfull points: a sweep for rectangles, and a tally for other boxes. A plain graph has neither. */
  private sweep: Sweep | null = null;
  private tally: Tally | null = null;
  private points: List = new List(0);
  private mixed: MixedCliques | null;

  constructor(graph: Graph, cliques: Cliques) {
    const loads = doubles(graph.count);
    const loaded = ints(wordsFor(graph.count));
    this.best = doubles(graph.count);
    this.graph = graph;
    this.cliques = cliques;
    this.loads = loads;
    this.loaded = loaded;
    if (graph.dimensions == 2) this.sweep = new Sweep((graph as Problem).boxes, graph.meter);
    else if (graph.dimensions > 0) this.tally = new Tally((graph as Problem).boxes, loads, graph.meter);
    this.mixed =
      graph.groups.count > 0 || graph.dimensions == 0 ? new MixedCliques(graph, loads, loaded) : null;
  }

  /** Adds to the pool cliques that the shares overfill by more than `slight`, and takes part of the excess off. */
  separate(shares: Doubles, slight: f64, round: i32): void {
    const graph = this.graph;
    const groups = graph.groups;
    const cliques = this.cliques;
    const loads = this.loads;
    const mixed = this.mixed;
    for (let box = 0; box < graph.count; box++) {
      loads[box] = Math.floor(shares[box] * WHOLE);
      if (loads[box] > 0) setBit(this.loaded, box);
      else clearBit(this.loaded, box);
    }
    for (let box = 0; mixed != null && box < graph.count && !graph.meter.stopped; box++) {
      // Until the bounds are close, boxes of small load take turns.
      const floor = ((box + round) & 7) * 20 * slight * WHOLE;
      const size = loads[box] > floor && !cliques.full ? mixed.find(box, WHOLE * (1 + slight)) : 0;
      if (size > 0) cliques.add(graph.members, 0, size);
      this.scaleDown(graph.members, 0, size);
    }
    for (let group = 0; group < groups.count; group++) {
      this.scaleDown(groups.members, groups.starts[group], groups.starts[group + 1]);
    }
    const sweep = this.sweep;
    if (this.tally != null) this.fitFaces(graph as Problem, this.tally!);
    if (sweep == null || (mixed != null && round % ROUNDS_PER_SWEEP != 0)) return;
    const points = this.points;
    points.length = 0;
    sweep.trim(loads, WHOLE, FIRST_TRIM, slight * WHOLE, points);
    for (let at = 0; at < points.length && !cliques.full && !graph.meter.stopped; at += 2)
      cliques.addAt(points.items, at);
  }

  /** Takes off what `separate` has left of the excess, and keeps the result if it is the best so far. */
  fit(): void {
    const graph = this.graph;
    const loads = this.loads;
    const sweep = this.sweep;
    if (sweep != null) sweep.trim(loads, WHOLE, 1, Infinity, this.points);
    if (graph.meter.stopped) return;
    let weight: f64 = 0;
    for (let box = 0; box < graph.count; box++) weight += (loads[box] / WHOLE) * graph.weights[box];
    // Not every overfull mixed clique is found, so there an earlier weight may have been too good.
    if (weight <= this.weight && this.mixed == null) return;
    this.weight = weight;
    copyDoubles(loads, this.best, graph.count);
  }

  /** Some deepest point lies on the left face of a box. Loads only fall, so a face that is within the limit stays so. */
  private fitFaces(problem: Problem, tally: Tally): void {
    const members = problem.members;
    const face = problem.boxes.newRegion();
    for (let box = 0; box < problem.count; box++) {
      problem.boxes.readEdge(box, face);
      while (hasBit(this.loaded, box) && !problem.meter.stopped) {
        if (tally.search(face, members, problem.tree.list(face, this.loaded, members), WHOLE) <= WHOLE) break;
        if (!this.cliques.full) this.cliques.addAt(tally.point, 0);
        this.scaleDown(members, 0, problem.tree.list(tally.point, this.loaded, members));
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
