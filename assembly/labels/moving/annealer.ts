import { Ints } from "../../platform/arrays";
import { larger } from "../../platform/math";
import { List, NONE } from "../../support/list";
import { Random } from "../../support/random";
import { GAIN } from "../most";
import { Finder } from "./finder";
import { Layout } from "./layout";
import { BARRED } from "./prices";

/** An effort of 1 is this many rounds, or this much work and that much more for each place, whichever is less. */
const ROUNDS: f64 = 300;
const WORK: f64 = 60e6;
const WORK_PER_PLACE: f64 = 30e3;
/** The most labels in a chain that push others away, and the most that one of them pushes. */
const PUSHES: i32 = 4;
const PUSHED: i32 = 2;
/** A label that has to push looks at this many random spots. */
const PROBES: i32 = 6;
/** Each label pushed counts as this much on the price of a spot. */
const PUSH_COST: i32 = 400;
/** At first, a chain that raises the total price by this much is kept half of the time. */
const HEAT: f64 = 200;
/** The price of leaving the spot that a label had in the previous result. */
const JUMP_COST: i32 = 300;

/**
 * Makes room by chains of moves. A label takes a random spot and pushes away the labels in its way. Each of those
 * takes its cheapest free spot, or pushes in turn, or is lost. A chain that loses more than it gains is taken back,
 * so the labels shown never get worse. One that only raises the total price is kept at times, and less often as the
 * search goes on: this is simulated annealing.
 */
export class Annealer {
  private finder: Finder;
  private layout: Layout;
  /** The spot that each place had in the previous result, or NONE. */
  private before: Ints;
  private random: Random;
  /** The places of the current chain, and the spot that each had before it. */
  private chain: List = new List(2 + PUSHES * PUSHED);
  private origins: List = new List(2 + PUSHES * PUSHED);
  /** What the chain has added to the total price. */
  private rise: f64 = 0;
  /** Whether the chain began with a place that was hidden, or that was required and collided. */
  private gaining: bool = false;

  constructor(finder: Finder, before: Ints, seed: i32) {
    this.finder = finder;
    this.layout = finder.layout;
    this.before = before;
    this.random = new Random(seed);
  }

  /** Begins chains at `movers`, round after round, until the effort is spent or the share `until` of the time is. */
  run(movers: Ints, effort: f64, until: f64): void {
    const meter = this.layout.places.meter;
    const workFrom = meter.work;
    const timeFrom = meter.time;
    const work = WORK + WORK_PER_PLACE * movers.length;
    for (let round: f64 = 0; ; round++) {
      let hidden = false;
      let tried = false;
      for (let i = 0; i < movers.length; i++) {
        if (meter.time >= until) return;
        const spent = larger(round / ROUNDS, (meter.work - workFrom) / work) / effort;
        const progress = larger(spent, (meter.time - timeFrom) / (until - timeFrom));
        if (progress >= 1) return;
        const place = movers[i];
        const spot = this.layout.shown[place];
        meter.spend(10);
        this.gaining = spot == NONE || (place < this.layout.places.required && this.finder.collides(place));
        if (!this.gaining && (spot == this.before[place] || !this.layout.spots.hasLeader(spot))) continue;
        hidden = hidden || this.gaining;
        tried = true;
        this.tryChain(place, HEAT * (1 - progress));
      }
      if (!tried) return;
      // With every label shown, more time would only polish.
      if (!hidden && effort == Infinity) effort = 1 + round / ROUNDS;
    }
  }

  private tryChain(root: i32, heat: f64): void {
    const layout = this.layout;
    const chain = this.chain;
    chain.length = this.origins.length = 0;
    this.rise = 0;
    let balance: f64 = this.gaining ? 1 : 0;
    let lost = 0;
    this.lift(root);
    for (let i = 0, pushes = 0; i < chain.length && balance >= 0; i++) {
      const place = chain.items[i];
      let spot = i == 0 ? NONE : this.finder.cheapest(place, BARRED, false);
      if (spot == NONE && pushes++ < PUSHES) spot = this.push(place);
      if (spot != NONE) {
        layout.set(place, spot);
        this.rise += this.finder.prices.paid(place);
      } else if (i == 0 || !this.gaining || (++lost > 1 && !this.finder.most)) balance = -1;
      else {
        // A label of the previous result gives way only to a greater one.
        const toll = this.finder.toll(root, place);
        balance -= toll == 1 && this.before[place] != NONE ? 2 : toll;
      }
    }
    if (balance > 1 - GAIN || (balance == 0 && this.rise <= heat * this.random.exponential())) return;
    for (let i = 0; i < chain.length; i++)
      if (layout.shown[chain.items[i]] != this.origins.items[i])
        layout.set(chain.items[i], this.origins.items[i]);
  }

  /** Hides a label, and adds it to the chain. */
  private lift(place: i32): void {
    const spot = this.layout.shown[place];
    this.chain.push(place);
    this.origins.push(spot);
    if (spot == NONE) return;
    this.rise -= this.finder.prices.paid(place);
    this.layout.set(place, NONE);
  }

  /** Chooses the best of a few random spots, and lifts the labels in its way. Returns NONE if none will do. */
  private push(place: i32): i32 {
    const layout = this.layout;
    const prices = this.finder.prices;
    let best = NONE;
    let lowest = BARRED;
    prices.select(place);
    for (let draws = 0, probes = 0; draws < 8 * PROBES && probes < PROBES; draws++) {
      const spot = this.draw(place);
      let price = prices.of(spot);
      if (price == BARRED) continue;
      probes++;
      if (price >= lowest) continue;
      layout.tryAt(place, spot);
      let pushed = 0;
      for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict()) {
        price += ++pushed > PUSHED || !this.mayPush(other) ? BARRED : PUSH_COST;
        if (layout.shown[other] == this.before[other]) price += JUMP_COST;
        if (price >= lowest) break;
      }
      if (price >= lowest) continue;
      best = spot;
      lowest = price;
    }
    if (best == NONE) return NONE;
    layout.tryAt(place, best);
    const pushed = this.pushed;
    for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict()) pushed.push(other);
    while (pushed.length > 0) this.lift(pushed.pop());
    return best;
  }
  private pushed: List = new List(PUSHED);

  /** No label moves twice in a chain, and one that is where it was last time moves only to let another be shown. */
  private mayPush(place: i32): bool {
    for (let i = 0; i < this.chain.length; i++) if (this.chain.items[i] == place) return false;
    return this.gaining || this.layout.shown[place] != this.before[place];
  }

  /** A random spot, more often a near one. */
  private draw(place: i32): i32 {
    const spots = this.layout.spots;
    const positions = this.layout.places.positions;
    const random = this.random;
    const i = random.below(1 + random.below(positions + spots.order.length));
    if (spots.order.length == 0) return spots.named(place, random.below(positions));
    return i < positions ? spots.named(place, i) : spots.order[i - positions];
  }
}
