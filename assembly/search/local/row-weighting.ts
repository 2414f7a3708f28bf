// Row-weighting search for a small cover by cliques. It holds one clique fewer than the best cover, and swaps:
// out goes the clique whose loss is least, in comes the best for a random uncovered box. Boxes that stay
// uncovered grow heavier, until the swaps attend to them.
import { Ints, ints, mark, rawInts, release } from "../../platform/arrays";
import { wordsFor } from "../../support/bits";
import { filled, List, NONE } from "../../support/list";
import { Random } from "../../support/random";
import { countsToStarts } from "../../support/sort";
import { Budget } from "../budget";
import { Cliques } from "../bounds/cliques";
import { mergeCovers } from "./merge";
import { Problem } from "../problem";
import { EMPTY, highestScore, MAX_STEPS, STEPS_PER_MERGE } from "./highest-score";

/** Improves the cover `best` in place, until it has `bound` cliques or the budget is spent. */
export function weighRows(
  problem: Problem,
  cliques: Cliques,
  best: List,
  bound: f64,
  budget: Budget,
  random: Random,
): void {
  while (!budget.spent && best.length > bound) {
    const position = mark();
    new RowWeighting(problem, cliques, best, random).run(bound, budget);
    release(position);
  }
}

class RowWeighting {
  private best: List;
  private problem: Problem;
  private cliques: Cliques;
  private random: Random;
  /** The cliques of each box. */
  private starts: Ints;
  private holders: Ints;
  /** For each box: its weight, the number of held cliques that cover it, and the xor of their slots. */
  private weights: Ints;
  private covers: Ints;
  private coverers: Ints;
  private uncovered: List;
  private places: Ints;
  /** For each slot: its clique or NONE, minus the weight that only it covers, and the step that filled it. */
  private held: Ints;
  private scores: Ints;
  private arrivals: Ints;
  private free: List;
  /** No slot is barred. */
  private barred: Ints;
  /** For each clique: the step at which it last came or went, and scratch for its gain. */
  private stamps: Ints;
  private gains: Ints;
  private offer: List;
  private step: i32 = 0;
  private region: Ints;

  constructor(problem: Problem, cliques: Cliques, cover: List, random: Random) {
    const count = problem.count;
    this.best = cover;
    this.problem = problem;
    this.cliques = cliques;
    this.random = random;
    this.starts = ints(count + 2);
    this.holders = rawInts(cliques.members.length);
    this.weights = filled(count, 1);
    this.covers = ints(count);
    this.coverers = ints(count);
    this.uncovered = new List(count);
    this.places = rawInts(count);
    this.held = filled(cover.length, NONE);
    this.scores = filled(wordsFor(cover.length) << 5, EMPTY);
    this.arrivals = rawInts(cover.length);
    this.barred = ints(wordsFor(cover.length));
    this.free = new List(cover.length);
    this.stamps = ints(cliques.count);
    this.gains = ints(cliques.count);
    this.offer = new List(count + cover.length);
    this.region = problem.boxes.newRegion();
    this.indexHolders();
    for (let box = 0; box < count; box++) this.uncover(box);
    for (let slot = 0; slot < cover.length; slot++) this.free.push(slot);
    for (let i = 0; i < cover.length; i++) this.add(cover.items[i]);
  }

  private indexHolders(): void {
    const cliques = this.cliques;
    const members = cliques.members.items;
    const starts = this.starts;
    for (let i = 0; i < cliques.members.length; i++) starts[members[i] + 1]++;
    countsToStarts(starts, 1, starts.length);
    for (let clique = 0; clique < cliques.count; clique++) {
      for (let i = cliques.starts.items[clique], end = cliques.starts.items[clique + 1]; i < end; i++) {
        this.holders[starts[members[i] + 1]++] = clique;
      }
    }
    this.problem.meter.spend(4.0 * cliques.members.length);
  }

  run(bound: f64, budget: Budget): void {
    let newest = NONE;
    while (true) {
      const spent = budget.spent || this.step == MAX_STEPS;
      if (spent || this.uncovered.length == 0 || this.step % STEPS_PER_MERGE == 0) {
        this.record();
        if (spent || this.best.length <= bound) return;
        while (this.held.length - this.free.length >= this.best.length) this.remove(this.cheapest(NONE));
      }
      if (this.uncovered.length > 0) newest = this.swap(newest);
    }
  }

  private swap(newest: i32): i32 {
    const uncovered = this.uncovered;
    this.step++;
    const leaving = this.cheapest(newest);
    const left = this.held[leaving];
    this.remove(leaving);
    const slot = this.add(this.bestFor(uncovered.items[this.random.below(uncovered.length)], left));
    for (let i = 0; i < uncovered.length; i++) this.weights[uncovered.items[i]]++;
    return slot;
  }

  /** Completes the held cliques to a cover, and takes from that whatever improves the best. */
  private record(): void {
    const offer = this.offer;
    offer.length = 0;
    for (let slot = 0; slot < this.held.length; slot++)
      if (this.held[slot] != NONE) offer.push(this.held[slot]);
    for (let i = 0; i < this.uncovered.length; i++) offer.push(this.bestFor(this.uncovered.items[i], NONE));
    mergeCovers(this.problem, this.cliques, this.best, offer);
  }

  /** The slot of least loss, and of those the oldest. It is `spared` only if there is no other. */
  private cheapest(spared: i32): i32 {
    const word = this.random.below(this.barred.length);
    return highestScore(this.scores, this.arrivals, this.barred, spared, word, this.problem.meter);
  }

  /** The clique of an uncovered box that covers the most uncovered weight, and of those the oldest. */
  private bestFor(box: i32, banned: i32): i32 {
    const boxes = this.problem.boxes;
    const starts = this.starts;
    const holders = this.holders;
    const gains = this.gains;
    const stamps = this.stamps;
    const uncovered = this.uncovered;
    let work = 0;
    for (let k = starts[box], end = starts[box + 1]; k < end; k++) gains[holders[k]] = 0;
    boxes.read(box, this.region);
    for (let i = 0; i < uncovered.length; i++) {
      const other = uncovered.items[i];
      if (other == box || !boxes.meets(other, this.region)) continue;
      const weight = this.weights[other];
      for (let k = starts[other], end = starts[other + 1]; k < end; k++) gains[holders[k]] += weight;
      work += starts[other + 1] - starts[other];
    }
    let best = banned;
    let bestGain = -1;
    for (let k = starts[box], end = starts[box + 1]; k < end; k++) {
      const clique = holders[k];
      const gain = gains[clique];
      if (gain < bestGain || clique == banned || (gain == bestGain && stamps[clique] >= stamps[best]))
        continue;
      best = clique;
      bestGain = gain;
    }
    this.problem.meter.spend(work + 3 * (starts[box + 1] - starts[box]) + 8 * uncovered.length);
    return best;
  }

  private add(clique: i32): i32 {
    const members = this.cliques.members.items;
    const weights = this.weights;
    const covers = this.covers;
    const coverers = this.coverers;
    const scores = this.scores;
    const slot = this.free.pop();
    const begin = this.cliques.starts.items[clique];
    const end = this.cliques.starts.items[clique + 1];
    let score = 0;
    for (let i = begin; i < end; i++) {
      const box = members[i];
      const before = covers[box]++;
      if (before == 1) scores[coverers[box]] += weights[box];
      else if (before == 0) {
        score -= weights[box];
        const last = this.uncovered.pop();
        this.uncovered.items[this.places[box]] = last;
        this.places[last] = this.places[box];
      }
      coverers[box] ^= slot;
    }
    this.held[slot] = clique;
    scores[slot] = score;
    this.arrivals[slot] = this.step;
    this.stamps[clique] = this.step;
    this.problem.meter.spend(8 * (end - begin));
    return slot;
  }

  private remove(slot: i32): void {
    const members = this.cliques.members.items;
    const covers = this.covers;
    const coverers = this.coverers;
    const clique = this.held[slot];
    for (
      let i = this.cliques.starts.items[clique], end = this.cliques.starts.items[clique + 1];
      i < end;
      i++
    ) {
      const box = members[i];
      const after = --covers[box];
      coverers[box] ^= slot;
      if (after == 1) this.scores[coverers[box]] -= this.weights[box];
      else if (after == 0) this.uncover(box);
    }
    this.held[slot] = NONE;
    this.scores[slot] = EMPTY;
    this.free.push(slot);
    this.stamps[clique] = this.step;
  }

  private uncover(box: i32): void {
    this.places[box] = this.uncovered.length;
    this.uncovered.push(box);
  }
}
