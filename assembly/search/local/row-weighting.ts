// Row-weighting search for a small cover by cliques. It holds one clique fewer than the best cover, and swaps: in
// comes a clique of a random uncovered box, and out goes a held one, the pair that leaves the least weight uncovered.
// Boxes that stay uncovered grow heavier, until the swaps attend to them.
import { Ints, ints, mark, rawInts, release } from "../../platform/arrays";
import { greatest, least, oneIf } from "../../platform/math";
import { wordsFor } from "../../support/bits";
import { filled, List, NONE } from "../../support/list";
import { Random } from "../../support/random";
import { countsToStarts } from "../../support/sort";
import { Budget } from "../budget";
import { Cliques } from "../bounds/cliques";
import { mergeCovers } from "./merge";
import { Problem } from "../problem";
import { EMPTY, highestScore, MAX_STEPS, STEPS_PER_MERGE } from "./highest-score";

/** A swap weighs at most this many cliques to come, and this many words of slots to go besides those nearby. */
const CANDIDATES: i32 = 30;
const SCAN_WORDS: i32 = 8;
/** A clique that came or went stays so for up to this many steps. */
const TENURE: i32 = 6;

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
  /** For each clique: the step at which it last came or went. */
  private stamps: Ints;
  /** Scratch for `weigh`: zero for each slot. */
  private rescued: Ints;
  /** The slot that `weigh` would empty. */
  private leaving: i32 = NONE;
  private offer: List;
  private step: i32 = 0;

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
    this.rescued = ints(cover.length);
    this.offer = new List(count + cover.length);
    this.indexHolders();
    for (let box = 0; box < count; box++) this.uncover(box);
    for (let slot = 0; slot < cover.length; slot++) this.free.push(slot);
    for (let i = 0; i < cover.length; i++) this.add(cover.items[i]);
    this.step = TENURE;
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
    const period = greatest(STEPS_PER_MERGE, this.problem.count >> 2);
    let newest = NONE;
    while (true) {
      const spent = budget.spent || this.step == MAX_STEPS;
      if (spent || this.uncovered.length == 0 || this.step % period == 0) {
        this.record();
        if (spent || this.best.length <= bound) return;
        while (this.held.length - this.free.length >= this.best.length) this.remove(this.cheapest(NONE));
      }
      if (this.uncovered.length > 0) newest = this.swap(newest);
    }
  }

  private swap(newest: i32): i32 {
    const uncovered = this.uncovered;
    const stamps = this.stamps;
    const box = uncovered.items[this.random.below(uncovered.length)];
    const recent = this.step++ - this.random.below(TENURE);
    const cheapest = this.cheapest(newest);
    const first = this.starts[box];
    const count = this.starts[box + 1] - first;
    let at = this.random.below(count);
    let coming = this.holders[first + at];
    let going = cheapest;
    let bestGain = EMPTY;
    for (let left = least(count, CANDIDATES); left > 0; left--, at = at + 1 == count ? 0 : at + 1) {
      const clique = this.holders[first + at];
      if (stamps[clique] >= recent) continue;
      const gain = this.weigh(clique, cheapest, recent);
      if (gain < bestGain || (gain == bestGain && stamps[clique] >= stamps[coming])) continue;
      coming = clique;
      going = this.leaving;
      bestGain = gain;
    }
    this.remove(going);
    const slot = this.add(coming);
    for (let i = 0; i < uncovered.length; i++) this.weights[uncovered.items[i]]++;
    this.problem.meter.spend(60 + uncovered.length);
    return slot;
  }

  /** What a clique gains in place of the slot that suits it best: `cheapest`, or one filled before `recent`. */
  private weigh(clique: i32, cheapest: i32, recent: i32): i32 {
    const members = this.cliques.members.items;
    const begin = this.cliques.starts.items[clique];
    const end = this.cliques.starts.items[clique + 1];
    const covers = this.covers;
    const coverers = this.coverers;
    const rescued = this.rescued;
    const arrivals = this.arrivals;
    const exposed = this.problem.members;
    let count = 0;
    for (let i = begin; i < end; i++) {
      exposed[count] = members[i];
      count += oneIf(covers[members[i]] < 2);
    }
    let gain = 0;
    let leaving = cheapest;
    let best = this.scores[cheapest];
    for (let i = 0; i < count; i++) {
      const box = exposed[i];
      if (covers[box] == 0) {
        gain += this.weights[box];
        continue;
      }
      const slot = coverers[box];
      rescued[slot] += this.weights[box];
      const score = this.scores[slot] + rescued[slot];
      if (score < best || arrivals[slot] >= recent || (score == best && arrivals[slot] >= arrivals[leaving]))
        continue;
      best = score;
      leaving = slot;
    }
    // An uncovered box has 0 for its coverers, which is a slot too.
    for (let i = 0; i < count; i++) rescued[coverers[exposed[i]]] = 0;
    this.problem.meter.spend(30 + end - begin + 6 * count);
    this.leaving = leaving;
    return gain + best;
  }

  /** Completes the held cliques to a cover, and takes from that whatever improves the best. */
  private record(): void {
    const uncovered = this.uncovered;
    // With nothing uncovered they are the best cover.
    const offer = uncovered.length == 0 ? this.best : this.offer;
    offer.length = 0;
    for (let slot = 0; slot < this.held.length; slot++)
      if (this.held[slot] != NONE) offer.push(this.held[slot]);
    for (let i = 0; i < uncovered.length; i++) offer.push(this.holders[this.starts[uncovered.items[i]]]);
    this.problem.meter.spend(2 * this.held.length);
    if (uncovered.length > 0) mergeCovers(this.problem, this.cliques, this.best, offer);
  }

  /** A slot of small loss. It is `spared` only if there is no other. */
  private cheapest(spared: i32): i32 {
    const word = this.random.below(this.barred.length);
    return highestScore(
      this.scores,
      this.arrivals,
      this.barred,
      spared,
      word,
      SCAN_WORDS,
      this.problem.meter,
    );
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
