// Simulated annealing for the independent set. A move selects one box and drops those that it conflicts with.
import { Ints, ints, rawInts } from "../../platform/arrays";
import { wordAbove } from "../../platform/lanes";
import { greatest, larger, lowestBit, toInt } from "../../platform/math";
import { clearBit, hasBit, listBits, setBit, withoutLowest, wordsFor } from "../../support/bits";
import { filled, sum } from "../../support/list";
import { Random } from "../../support/random";
import { Budget } from "../budget";
import { mergeSelections } from "./merge";
import { EMPTY } from "./highest-score";
import { Graph } from "../graph";

/** Weights are cut to integers with at most this mean and this maximum, so that gains fit in 32 bits. */
const MEAN_WEIGHT: f64 = 262144;
const MAX_WEIGHT: f64 = 67108864;
/** Hotter wastes time and colder freezes, on labels and on random boxes, with or without weights. */
const HOT: f64 = 0.11;
const COLD: f64 = 0.07;
const SWEEPS_PER_MERGE: i32 = 48;

/** Anneals once, from hot to cold, and merges into `best` what it finds, until that weighs `goal`. `heat` scales both. */
export function anneal(graph: Graph, best: Ints, goal: f64, heat: f64, budget: Budget, random: Random): void {
  const annealer = new Annealer(graph, random);
  const start = listBits(best);
  for (let i = 0; i < start.length; i++) annealer.select(start[i]);
  for (let sweep = 1; !budget.spent; sweep++) {
    annealer.sweep(heat * (HOT + (COLD - HOT) * budget.used));
    if (sweep % SWEEPS_PER_MERGE != 0) continue;
    mergeSelections(graph, best, annealer.selected);
    if (graph.weigh(best) >= goal) return;
  }
  for (let sweep = 0; sweep < 8; sweep++) annealer.sweep(0);
  mergeSelections(graph, best, annealer.selected);
}

class Annealer {
  selected: Ints;
  private graph: Graph;
  private random: Random;
  private weights: Ints;
  /** What selecting each box would gain: its weight less that of the selected boxes that it conflicts with. */
  private gains: Ints;
  /** The greatest weight in each word. */
  private heaviest: Ints;

  constructor(graph: Graph, random: Random) {
    const count = graph.count;
    this.selected = ints(wordsFor(count));
    this.graph = graph;
    this.random = random;
    this.weights = rawInts(count);
    // The padding never looks like a gain.
    this.gains = filled(wordsFor(count) << 5, EMPTY);
    this.heaviest = ints(wordsFor(count));
    let max: f64 = 0;
    for (let box = 0; box < count; box++) max = larger(max, graph.weights[box]);
    const scale = Math.min((MEAN_WEIGHT * count) / sum(graph.weights), MAX_WEIGHT / max);
    for (let box = 0; box < count; box++) {
      this.weights[box] = 1 + toInt(graph.weights[box] * scale);
      this.gains[box] = this.weights[box];
      this.heaviest[box >> 5] = greatest(this.heaviest[box >> 5], this.weights[box]);
    }
  }

  /** One pass over the boxes. The chance of a move halves for each `temperature` times its weight that it loses. */
  sweep(temperature: f64): void {
    const meter = this.graph.meter;
    const random = this.random;
    const gains = this.gains;
    const selected = this.selected;
    for (let word = 0; word < selected.length && !meter.stopped; word++) {
      const allowance = temperature * random.exponential();
      const floor = -1 - toInt(Math.min(allowance, 8) * this.heaviest[word]);
      let rest = wordAbove(gains, word, floor) & ~selected[word] & random.bits();
      // Most moves on offer change nothing in weight, and mostly undo each other.
      if (allowance < 1) rest &= random.bits();
      for (; rest != 0; rest = withoutLowest(rest)) {
        const box = (word << 5) + lowestBit(rest);
        if (gains[box] + allowance * this.weights[box] >= 0) this.select(box);
      }
      meter.spend(25);
    }
  }

  select(box: i32): void {
    const graph = this.graph;
    const groups = graph.groups;
    const conflicts = graph.members;
    const count = graph.list(box, this.selected, conflicts);
    for (let i = 0; i < count; i++) this.drop(conflicts[i]);
    for (let i = groups.begin(box), end = groups.end(box); i < end; i++) {
      if (hasBit(this.selected, groups.members[i])) this.drop(groups.members[i]);
    }
    setBit(this.selected, box);
    this.addToConflicts(box, -this.weights[box]);
  }

  private drop(box: i32): void {
    clearBit(this.selected, box);
    this.addToConflicts(box, this.weights[box]);
  }

  private addToConflicts(box: i32, amount: i32): void {
    const graph = this.graph;
    const groups = graph.groups;
    graph.add(box, this.gains, amount);
    const begin = groups.begin(box);
    const end = groups.end(box);
    if (begin == end) return;
    for (let i = begin; i < end; i++) {
      if (!graph.overlap(box, groups.members[i])) this.gains[groups.members[i]] += amount;
    }
    graph.meter.spend(6 * (end - begin));
  }
}
