// Edge-weighting search for a large independent set, after NuMVC (Cai, Su, Luo and Sattar). It holds one box more
// than the best set, and swaps: in comes the box whose conflicts weigh least, out goes one end of a random conflict.
// Conflicts that last grow heavier. It finds rare arrangements that annealing, which favours common ones, misses.
import { Ints, ints, mark, release } from "../../platform/arrays";
import { toInt } from "../../platform/math";
import { clearBit, hasBit, listBits, setBit, wordsFor } from "../../support/bits";
import { cloneInts, filled, List, NONE } from "../../support/list";
import { Random } from "../../support/random";
import { Budget } from "../budget";
import { mergeSelections } from "./merge";
import { Graph } from "../graph";
import { EMPTY, highestScore, MAX_STEPS, STEPS_PER_MERGE } from "./highest-score";

/** Past this many edges, which take 8 bytes each, the search is too slow to be of use. */
const MAX_EDGES: f64 = 12000000;
const SCAN_WORDS: i32 = 512;

/** The number of edges if the search suits a graph, and else 0. */
export function edgesToWeigh(graph: Graph): i32 {
  if (!graph.plain || graph.all.length > SCAN_WORDS) return 0;
  let edges: f64 = 0;
  for (let box = 0; box < graph.count && edges <= MAX_EDGES; box++) edges += graph.degree(box);
  return edges <= MAX_EDGES ? toInt(edges) : 0;
}

/** Merges into `best` what the search finds, until that weighs `goal`. */
export function weighEdges(
  graph: Graph,
  edges: i32,
  best: Ints,
  goal: f64,
  budget: Budget,
  random: Random,
): void {
  if (!budget.spent) new EdgeWeighting(graph, edges, random).run(best, goal, budget);
}

class EdgeWeighting {
  private graph: Graph;
  private random: Random;
  /** The edges of each box, two entries each: the other box and the weight. */
  private starts: Ints;
  private edges: List;
  private selected: Ints;
  private size: i32 = 0;
  /** Minus the weight of each box's edges to selected boxes. */
  private scores: Ints;
  private stamps: Ints;
  /** The step at which a neighbour of each box last came or went. */
  private touched: Ints;
  /** The edges between selected boxes, four entries each: both boxes, and where each has the edge. */
  private conflicts: List = new List(64);
  private step: i32 = 0;

  constructor(graph: Graph, edges: i32, random: Random) {
    const count = graph.count;
    this.graph = graph;
    this.random = random;
    this.starts = ints(count + 1);
    this.edges = new List(2 * edges);
    this.selected = ints(wordsFor(count));
    this.scores = filled(wordsFor(count) << 5, EMPTY);
    this.stamps = ints(count);
    this.touched = ints(count);
    const found = graph.members;
    for (let box = 0; box < count; box++) {
      for (let i = 0, degree = graph.listConflicts(box, graph.all, found); i < degree; i++) {
        this.edges.push(found[i]);
        this.edges.push(1);
      }
      this.starts[box + 1] = this.edges.length;
      this.scores[box] = 0;
    }
  }

  run(best: Ints, goal: f64, budget: Budget): void {
    const graph = this.graph;
    const start = listBits(best);
    for (let i = 0; i < start.length; i++) this.add(start[i]);
    let left = NONE;
    let merged = 0;
    let record = graph.weigh(best);
    while (!budget.spent && this.size < graph.count && this.step < MAX_STEPS) {
      this.step++;
      const conflicts = this.conflicts;
      if (conflicts.length == 0 || this.step - merged > STEPS_PER_MERGE) {
        merged = this.step;
        this.offerTo(best);
        record = graph.weigh(best);
        if (record >= goal) return;
      }
      const full = this.size * graph.weights[0] > record;
      const word = this.random.below(this.selected.length);
      this.add(highestScore(this.scores, this.stamps, this.selected, left, word, SCAN_WORDS, graph.meter));
      if (!full || conflicts.length == 0) continue;
      const at = 4 * this.random.below(conflicts.length >> 2);
      left = this.worse(conflicts.items[at], conflicts.items[at + 1]);
      this.remove(left);
      for (let i = 0; i < conflicts.length; i += 4) {
        this.scores[conflicts.items[i]]--;
        this.scores[conflicts.items[i + 1]]--;
        this.edges.items[conflicts.items[i + 2] + 1]++;
        this.edges.items[conflicts.items[i + 3] + 1]++;
      }
    }
    this.offerTo(best);
  }

  /** Merges into `best` the selected boxes, less one of each conflict. */
  private offerTo(best: Ints): void {
    const position = mark();
    const sound = cloneInts(this.selected);
    for (let i = 0; i < this.conflicts.length; i += 4) clearBit(sound, this.conflicts.items[i]);
    mergeSelections(this.graph, best, sound);
    release(position);
  }

  /** The end of a conflict to remove. A box stays while nothing around it has changed since it came. */
  private worse(a: i32, b: i32): i32 {
    if (this.touched[a] <= this.stamps[a]) return b;
    if (this.touched[b] <= this.stamps[b]) return a;
    if (this.scores[a] != this.scores[b]) return this.scores[a] < this.scores[b] ? a : b;
    return this.stamps[a] < this.stamps[b] ? a : b;
  }

  private add(box: i32): void {
    const edges = this.edges.items;
    const scores = this.scores;
    const touched = this.touched;
    const selected = this.selected;
    const step = this.step;
    for (let edge = this.starts[box], end = this.starts[box + 1]; edge < end; edge += 2) {
      const other = edges[edge];
      scores[other] -= edges[edge + 1];
      touched[other] = step;
      if (!hasBit(selected, other)) continue;
      let twin = this.starts[other];
      while (edges[twin] != box) twin += 2;
      this.conflicts.push(box);
      this.conflicts.push(other);
      this.conflicts.push(edge);
      this.conflicts.push(twin);
    }
    setBit(selected, box);
    this.size++;
    this.stamps[box] = step;
    touched[box] = 0;
    this.graph.meter.spend(50 + 2 * (this.starts[box + 1] - this.starts[box]));
  }

  private remove(box: i32): void {
    const edges = this.edges.items;
    const scores = this.scores;
    const touched = this.touched;
    const conflicts = this.conflicts;
    for (let edge = this.starts[box], end = this.starts[box + 1]; edge < end; edge += 2) {
      scores[edges[edge]] += edges[edge + 1];
      touched[edges[edge]] = this.step + 1;
    }
    for (let i = conflicts.length - 4; i >= 0; i -= 4) {
      if (conflicts.items[i] != box && conflicts.items[i + 1] != box) continue;
      for (let k = 3; k >= 0; k--) conflicts.items[i + k] = conflicts.pop();
    }
    clearBit(this.selected, box);
    this.size--;
    this.stamps[box] = this.step;
  }
}
