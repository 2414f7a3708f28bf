// Simulated annealing for the independent set. A move selects one box and drops those that it conflicts with.
// The walk does not have to end well by itself: every few sweeps, the best answer takes over the parts in which the
// walk has done better. That works best while the walk stays a few percent behind, so the temperature follows that lag.
import { copyInts, Doubles, Ints, ints, mark, rawInts, release } from "../../platform/arrays";
import { greatest, larger, least, lowestBit, toDouble, toInt } from "../../platform/math";
import { clearBit, hasBit, listBits, setBit, withoutLowest } from "../../support/bits";
import { filled, isUniform, sum } from "../../support/list";
import { Random } from "../../support/random";
import { Budget } from "../budget";
import { Gains } from "./gains";
import { Graph } from "../graph";
import { mergeSelections } from "./merge";

/** Weights are cut to integers with at most this mean and this maximum. */
const MEAN_WEIGHT: f64 = 262144;
const MAX_WEIGHT: f64 = 67108864;
/** A narrow gain is sure to be right while a box conflicts with at most this many selected ones. */
const MAX_NARROW: i32 = 128;

/** Weights within this factor of each other count as about the same. */
const ALIKE: f64 = 1.5;
/** The share of its weight by which the walk is to lag behind the best answer, at the start of a budget and at its end. */
const FIRST_LAG: f64 = 0.045;
const LAST_LAG: f64 = 0.015;
/** The first temperature, and its limits, which matter where a few heavy boxes make up most of the weight. */
const FIRST_TEMPERATURE: f64 = 0.12;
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
  const annealer = new Annealer(graph, graph.weights, best, HOTTEST, random);
  const before = graph.meter.time;
  if (annealer.moveTo(best, true)) {
    // Ending takes about as long as setting out did. The moves that gain come first, in case there is time for no more.
    const ending = graph.meter.time - before;
    annealer.climb();
    const climbed = annealer.selected;
    if (graph.weigh(climbed) > graph.weigh(best)) copyInts(climbed, best, best.length);
    budget.shorten(ending);
    annealer.anneal(best, goal, budget);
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
  private gains: Gains;
  /** The stake of a box is how much a move to it may lose for each degree of temperature. Each word has its highest. */
  private stakes: Ints;
  private highestStakes: Ints;

  /** The walk goes by the weights `aims`, and merging by the graph's own. The temperature stays below `hottest`. */
  constructor(graph: Graph, aims: Doubles, best: Ints, hottest: f64, random: Random) {
    const narrow = graph.largeGroups.count == 0 && isUniform(aims);
    const weights = narrow ? filled(graph.count, 1) : cutWeights(aims);
    const stakes = stakesOf(weights, listBits(best));
    const highestStakes = ints(best.length);
    for (let box = 0; box < graph.count; box++)
      highestStakes[box >> 5] = greatest(highestStakes[box >> 5], stakes[box]);
    this.graph = graph;
    this.random = random;
    this.hottest = hottest;
    this.temperature = Math.min(FIRST_TEMPERATURE, hottest);
    this.selected = ints(best.length);
    this.weights = weights;
    this.gains = new Gains(graph, weights, narrow);
    this.stakes = stakes;
    this.highestStakes = highestStakes;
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
      for (let rest = this.gains.above(word, 0); rest != 0; rest = withoutLowest(rest)) {
        const box = (word << 5) + lowestBit(rest);
        if (this.gains.of(box) != this.weights[box] || hasBit(best, box)) continue;
        if (this.graph.list(box, best, this.graph.members) > 0) continue;
        this.take(box);
        setBit(best, box);
      }
    }
  }

  /** Takes the walk to an answer. If it `mayStop` and the caller does, it returns false, part of the way there. */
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
      for (let rest = this.gains.above(word, 0); rest != 0; rest = withoutLowest(rest)) {
        const box = (word << 5) + lowestBit(rest);
        if (this.gains.of(box) > 0) this.move(box);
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
      const highest = this.highestStakes[word];
      // Most moves on offer change little in weight, and would undo each other, so only some are looked at,
      // besides those that gain much.
      const chosen = random.bits() & (allowance < 1 ? random.bits() : -1);
      let rest = gains.above(word, -1 - toInt(allowance * highest)) & ~selected[word];
      for (rest &= chosen | gains.above(word, highest >> 1); rest != 0; rest = withoutLowest(rest)) {
        const box = (word << 5) + lowestBit(rest);
        if (gains.of(box) + allowance * this.stakes[box] >= 0) this.move(box);
      }
      meter.spend(gains.narrow ? 15 : 25);
    }
  }

  private move(box: i32): void {
    const conflicts = this.graph.members;
    const count = this.graph.list(box, this.selected, conflicts);
    if (count > MAX_NARROW && this.gains.narrow) return;
    for (let i = 0; i < count; i++) this.drop(conflicts[i]);
    this.take(box);
  }

  @inline private take(box: i32): void {
    setBit(this.selected, box);
    this.gains.add(box, -this.weights[box]);
  }

  @inline private drop(box: i32): void {
    clearBit(this.selected, box);
    this.gains.add(box, this.weights[box]);
  }
}

function cutWeights(given: Doubles): Ints {
  let max: f64 = 0;
  for (let box = 0; box < given.length; box++) max = larger(max, given[box]);
  const scale = Math.min((MEAN_WEIGHT * given.length) / sum(given), MAX_WEIGHT / max);
  const weights = rawInts(given.length);
  for (let box = 0; box < given.length; box++) weights[box] = 1 + toInt(given[box] * scale);
  return weights;
}

/**
 * Boxes of about the typical weight of those `chosen` all have that weight as their stake. A lighter box has a smaller
 * stake, since it would otherwise keep coming and going. The stake of a heavier box grows only as the root of its
 * weight, since each of its moves drops many light neighbours.
 */
function stakesOf(weights: Ints, chosen: Ints): Ints {
  let roots: f64 = 0;
  for (let i = 0; i < chosen.length; i++) roots += Math.sqrt(toDouble(weights[chosen[i]]));
  const root = chosen.length > 0 ? roots / chosen.length : MAX_WEIGHT;
  const stakes = rawInts(weights.length);
  for (let box = 0; box < weights.length; box++) {
    const heavy = root * Math.sqrt(toDouble(weights[box]) / ALIKE);
    stakes[box] = toInt(Math.min(ALIKE * weights[box], Math.max(root * root, heavy)));
  }
  return stakes;
}
