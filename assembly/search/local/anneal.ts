// Simulated annealing for the independent set. A move selects one box and drops those that it conflicts with.
// The walk does not have to end well by itself: every few sweeps, the best answer takes over the parts in which the
// walk has done better. That works best while the walk stays a few percent behind, so the temperature follows that lag.
import { copyInts, Ints, ints, mark, rawInts, release } from "../../platform/arrays";
import { wordAbove } from "../../platform/lanes";
import { greatest, larger, least, lowestBit, toDouble, toInt } from "../../platform/math";
import { clearBit, hasBit, listBits, setBit, withoutLowest, wordsFor } from "../../support/bits";
import { filled, NONE, sum } from "../../support/list";
import { Random } from "../../support/random";
import { Budget } from "../budget";
import { Graph } from "../graph";
import { EMPTY } from "./highest-score";
import { mergeSelections } from "./merge";

/**
 * Weights are cut to integers with at most this mean and this maximum. The gain of a box with very many neighbours can
 * still wrap around in 32 bits. So gains only suggest moves, and never decide whether a box is in conflict.
 */
const MEAN_WEIGHT: f64 = 262144;
const MAX_WEIGHT: f64 = 67108864;

/** Weights within this factor of each other count as about the same. */
const ALIKE: f64 = 1.5;
/** The share of its weight by which the walk is to lag behind the best answer, at the start of a budget and at its end. */
const FIRST_LAG: f64 = 0.045;
const LAST_LAG: f64 = 0.015;
/** The first temperature, and its limits, which matter where a few heavy boxes make up most of the weight. */
const FIRST_TEMPERATURE: f64 = 0.1;
const COLDEST: f64 = 0.04;
export const HOTTEST: f64 = 0.18;
/** At a merge the temperature changes by at most this share, and by half as much after so many sweeps. */
const MAX_CHANGE: f64 = 0.15;
const SETTLING_SWEEPS: f64 = 500;
/** The sweeps from one merge to the next. They grow by one for every 32 that are done. */
const FIRST_PERIOD: i32 = 8;
const MAX_PERIOD: i32 = 32;
/** Between two merges, each block of this many words has all its sweeps in a row, while it is in the cache. */
const BLOCK: i32 = 128;

/** Anneals once, and leaves in `best` an independent set that is no lighter and, if it has changed, maximal. */
export function swapBoxes(graph: Graph, best: Ints, goal: f64, budget: Budget, random: Random): void {
  const position = mark();
  const annealer = new Annealer(graph, best, HOTTEST, random);
  const before = graph.meter.time;
  if (annealer.moveTo(best, true)) {
    // Ending takes about as long as setting out did. The moves that gain come first, in case there is time for no more.
    const ending = graph.meter.time - before;
    annealer.climb();
    const climbed = annealer.selected;
    if (graph.weigh(climbed) > graph.weigh(best)) copyInts(climbed, best, best.length);
    annealer.anneal(best, goal, budget.sooner(ending));
    annealer.fill(best);
  }
  release(position);
}

export class Annealer {
  private graph: Graph;
  private random: Random;
  selected: Ints;
  private temperature: f64;
  private hottest: f64;
  private sweeps: i32 = 0;
  private weights: Ints;
  /** What selecting each box would gain: its weight less that of the selected boxes that it conflicts with. */
  private gains: Ints;
  /** What a move to each box may lose, for each degree of temperature, and the greatest of that in each word. */
  private stakes: Ints;
  private highestStakes: Ints;
  /** For each box, a bit for each of the first 31 of its group that it does not overlap; NONE until needed. */
  private mates: Ints;

  /** The temperature stays below `hottest`. */
  constructor(graph: Graph, best: Ints, hottest: f64, random: Random) {
    const count = graph.count;
    this.graph = graph;
    this.random = random;
    this.hottest = hottest;
    this.temperature = Math.min(FIRST_TEMPERATURE, hottest);
    this.selected = ints(wordsFor(count));
    this.weights = rawInts(count);
    // The padding never looks like a gain.
    this.gains = filled(wordsFor(count) << 5, EMPTY);
    this.stakes = rawInts(count);
    this.highestStakes = ints(wordsFor(count));
    this.mates = filled(graph.groups.count > 0 ? count : 0, NONE);
    this.cutWeights(listBits(best));
  }

  /**
   * Boxes of about the typical weight of those `chosen` all stake that weight. A lighter one stakes less, or it would
   * never settle. A heavier one stakes more, but far less than its own weight, or it would crush those around it.
   */
  private cutWeights(chosen: Ints): void {
    const graph = this.graph;
    let max: f64 = 0;
    for (let box = 0; box < graph.count; box++) max = larger(max, graph.weights[box]);
    const scale = Math.min((MEAN_WEIGHT * graph.count) / sum(graph.weights), MAX_WEIGHT / max);
    let roots: f64 = 0;
    for (let i = 0; i < chosen.length; i++) roots += Math.sqrt(1 + graph.weights[chosen[i]] * scale);
    const root = chosen.length > 0 ? roots / chosen.length : MAX_WEIGHT;
    for (let box = 0; box < graph.count; box++) {
      const weight = 1 + toInt(graph.weights[box] * scale);
      this.weights[box] = weight;
      this.gains[box] = weight;
      const heavy = root * Math.sqrt(toDouble(weight) / ALIKE);
      this.stakes[box] = toInt(Math.min(ALIKE * weight, Math.max(root * root, heavy)));
      this.highestStakes[box >> 5] = greatest(this.highestStakes[box >> 5], this.stakes[box]);
    }
  }

  /** Anneals once, from `best`, and merges into that what it finds, until it weighs `goal`. */
  anneal(best: Ints, goal: f64, budget: Budget): void {
    const graph = this.graph;
    if (budget.spent || !this.moveTo(best, true)) return;
    while (!budget.spent) {
      const period = least(FIRST_PERIOD + (this.sweeps >> 5), MAX_PERIOD);
      for (let first = 0; first < best.length; first += BLOCK) {
        for (let sweep = 0; sweep < period && !budget.spent; sweep++)
          this.sweep(first, least(first + BLOCK, best.length));
      }
      this.sweeps += period;
      if (budget.spent) break;
      mergeSelections(graph, best, this.selected);
      const weight = graph.weigh(best);
      if (weight >= goal) return;
      this.steer(1 - graph.weigh(this.selected) / weight, FIRST_LAG + (LAST_LAG - FIRST_LAG) * budget.used);
    }
    for (let sweep = 0; sweep < 3; sweep++) this.climb();
    mergeSelections(graph, best, this.selected);
  }

  private steer(lag: f64, wanted: f64): void {
    const change =
      (MAX_CHANGE * Math.max(1 - lag / wanted, -1)) / (1 + toDouble(this.sweeps) / SETTLING_SWEEPS);
    this.temperature = Math.min(Math.max(this.temperature * (1 + change), COLDEST), this.hottest);
  }

  /** Adds to `best` the boxes that there is room for. */
  fill(best: Ints): void {
    this.moveTo(best, false);
    for (let word = 0; word < best.length; word++) {
      for (let rest = wordAbove(this.gains, word, 0); rest != 0; rest = withoutLowest(rest)) {
        const box = (word << 5) + lowestBit(rest);
        if (this.gains[box] != this.weights[box] || hasBit(best, box)) continue;
        if (this.graph.listConflicts(box, best, this.graph.members) > 0) continue;
        this.take(box);
        setBit(best, box);
      }
    }
  }

  /** Takes the walk to an answer. If it `mayStop` and the caller does, it returns false, and is of no more use. */
  moveTo(answer: Ints, mayStop: bool): bool {
    for (let word = 0; word < answer.length; word++) {
      if (mayStop && this.graph.meter.stopped) return false;
      for (let rest = answer[word] ^ this.selected[word]; rest != 0; rest = withoutLowest(rest)) {
        const box = (word << 5) + lowestBit(rest);
        if (hasBit(answer, box)) this.take(box);
        else this.drop(box);
      }
    }
    return true;
  }

  /** One pass over the boxes, with just the moves that gain. */
  climb(): void {
    for (let word = 0; word < this.selected.length; word++) {
      for (let rest = wordAbove(this.gains, word, 0); rest != 0; rest = withoutLowest(rest)) {
        const box = (word << 5) + lowestBit(rest);
        if (this.gains[box] > 0) this.move(box);
      }
    }
  }

  /** One pass over some words. The chance of a move halves for each `temperature` times its stake that it loses. */
  private sweep(begin: i32, end: i32): void {
    const temperature = this.temperature;
    const meter = this.graph.meter;
    const random = this.random;
    const gains = this.gains;
    const selected = this.selected;
    for (let word = begin; word < end && !meter.stopped; word++) {
      const allowance = temperature * random.exponential();
      const floor = -1 - toInt(Math.min(allowance, 8) * this.highestStakes[word]);
      // Most moves on offer change little in weight, and would undo each other, so only some are looked at,
      // besides those that gain much.
      let chosen = random.bits();
      if (allowance < 1) chosen &= random.bits();
      let rest = wordAbove(gains, word, floor) & ~selected[word];
      if ((rest & ~chosen) != 0) rest &= chosen | wordAbove(gains, word, this.highestStakes[word] >> 1);
      for (; rest != 0; rest = withoutLowest(rest)) {
        const box = (word << 5) + lowestBit(rest);
        if (gains[box] + allowance * this.stakes[box] >= 0) this.move(box);
      }
      meter.spend(25);
    }
  }

  private move(box: i32): void {
    const graph = this.graph;
    const groups = graph.groups;
    const conflicts = graph.members;
    for (let i = groups.begin(box), end = groups.end(box); i < end; i++) {
      if (hasBit(this.selected, groups.members[i])) this.drop(groups.members[i]);
    }
    const count = graph.list(box, this.selected, conflicts);
    for (let i = 0; i < count; i++) this.drop(conflicts[i]);
    this.take(box);
  }

  private take(box: i32): void {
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
    const members = groups.members;
    if (this.mates[box] == NONE) {
      this.mates[box] = 0;
      for (let i = begin; i < least(end, begin + 31); i++)
        if (!graph.overlap(box, members[i])) this.mates[box] |= 1 << (i - begin);
    }
    for (let rest = this.mates[box]; rest != 0; rest = withoutLowest(rest))
      this.gains[members[begin + lowestBit(rest)]] += amount;
    for (let i = begin + 31; i < end; i++)
      if (!graph.overlap(box, members[i])) this.gains[members[i]] += amount;
    graph.meter.spend(3 * (end - begin));
  }
}
