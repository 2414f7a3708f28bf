import { Doubles, doubles, Ints, rawInts } from "../../platform/arrays";
import { oneIf, toDouble } from "../../platform/math";
import { List, NONE } from "../../support/list";
import { Random } from "../../support/random";
import { GAIN } from "../places";
import { Finder } from "./finder";
import { Layout } from "./layout";
import { BARRED } from "./prices";
import { BATCH, Sketch } from "./sketch";

/** Once a chain has so many labels, they push no others. Short chains gain most for their work, but some jams need a long one. */
const SHORT_CHAIN: i32 = 2;
const LONG_CHAIN: i32 = 12;
/** Of the chains that are to show a label, one in this many is a long one. */
const LONG_ODDS: i32 = 8;
/** Of the random spots for one move, so many are the place's own positions, and so many are near the spot that it had. */
const NAMED_DRAWS: i32 = 2;
const NEAR_DRAWS: i32 = 8;
/** At most so many of them are checked exactly. */
const EXACT_TRIES: i32 = 8;
/** In choosing a spot, each label in the way costs this much, and up to that much more if it is hard to place. */
const PUSH_COST: f64 = 1000;
const HARD_COST: f64 = 5000;
/** How hard a label is to place is a running mean over its attempts, in which the latest has this weight. */
const LEARNING: f64 = 0.2;

/**
 * Tries chains of moves. A label takes a random spot and pushes away up to two labels in its way. Each of those takes
 * another spot, perhaps pushing in turn, or is lost. A chain that loses more than it gains is taken back, so the
 * labels shown never get worse. Nor does a chain add to the number of labels that mislead.
 */
export class Chains {
  sketch: Sketch;
  private finder: Finder;
  private layout: Layout;
  random: Random;
  /** For each place, about the share of its latest attempts that found no free spot. */
  private hardness: Doubles;
  /** The places of the current chain, and the spot that each had before it. */
  private chain: List = new List(16);
  private origins: List = new List(16);
  /** Whether the chain is to show one more label. */
  private gaining: bool = false;
  /** Whether the chain is to shorten leaders. If so, `rise` is how much it has raised the prices of its labels so far. */
  private thrifty: bool = false;
  private rise: f64 = 0;
  /** How many more of its labels may land where they mislead. Each misleading label that it lifts adds one. */
  private allowance: i32 = 0;
  /** The length past which its labels push no others. */
  private longest: i32 = 0;
  /** For the move at hand: the labels in its way, and the spots to choose from. */
  private pushed: List = new List(16);
  private drawn: Ints = rawInts(BATCH);

  constructor(finder: Finder, seed: i32) {
    this.sketch = new Sketch(finder.layout);
    this.finder = finder;
    this.layout = finder.layout;
    this.random = new Random(seed);
    this.hardness = doubles(finder.layout.places.count);
  }

  /** Tries to show a place, if need be in the stead of labels that are worth no more. */
  tryToShow(root: i32): void {
    const chain = this.chain;
    let balance: f64 = 1;
    let lost = 0;
    this.begin(root, true, false);
    for (let i = 0; i < chain.length && balance >= 0; i++) {
      if (this.land(i)) continue;
      const place = chain.items[i];
      const toll = this.finder.toll(root, place);
      // A label of the previous result gives way only to a greater one.
      const kept = i == 0 || (toll >= GAIN && this.layout.before[place] != NONE);
      balance = kept || (++lost > 1 && !this.finder.most) ? -1 : balance - toll;
    }
    if (balance != 0 && balance < 1 - GAIN) this.takeBack();
  }

  /**
   * Tries to move a label without losing any. A chain that raises the prices by `heat` is kept half of the time, and
   * one that raises them by twice that a quarter. At infinite heat, prices play no part.
   */
  tryToMove(root: i32, heat: f64): void {
    let landed = 0;
    this.begin(root, false, heat < Infinity);
    while (landed < this.chain.length && this.land(landed)) landed++;
    if (landed < this.chain.length || this.rise > heat * this.random.exponential()) this.takeBack();
  }

  private begin(root: i32, gaining: bool, thrifty: bool): void {
    this.chain.length = this.origins.length = 0;
    this.gaining = gaining;
    this.thrifty = thrifty;
    this.rise = 0;
    this.allowance = 0;
    this.longest = !gaining || this.random.below(LONG_ODDS) == 0 ? LONG_CHAIN : SHORT_CHAIN;
    this.lift(root);
  }

  private takeBack(): void {
    const chain = this.chain;
    for (let i = 0; i < chain.length; i++) this.set(chain.items[i], NONE);
    for (let i = 0; i < chain.length; i++) this.set(chain.items[i], this.origins.items[i]);
  }

  /** Hides a label, and adds it to the chain. */
  private lift(place: i32): void {
    this.chain.push(place);
    this.origins.push(this.layout.shown[place]);
    if (this.thrifty) this.rise -= this.finder.prices.paid(place);
    if (this.finder.prices.misleads(place)) this.allowance++;
    this.set(place, NONE);
  }

  /** Shows a label of the chain at a new spot, and lifts those in its way. Returns whether it found one. */
  private land(link: i32): bool {
    const chain = this.chain;
    const pushed = this.pushed;
    const place = chain.items[link];
    const most = chain.length > this.longest ? 0 : chain.length > link + 1 ? 1 : 2;
    const prices = this.finder.prices;
    const limit = this.allowance > 0 ? BARRED : prices.misleading;
    prices.select(place);
    const length = this.sketch.sift(
      place,
      this.drawn,
      this.draw(place, this.origins.items[link], limit),
      most,
    );
    let spot = NONE;
    let landed = false;
    for (let tries = 0; tries < EXACT_TRIES && !landed; tries++) {
      spot = this.takeBest(length, limit);
      if (spot == NONE) break;
      landed = this.listPushed(place, spot, most) && prices.surcharge(spot) < limit;
    }
    this.hardness[place] += LEARNING * (toDouble(oneIf(!landed || pushed.length > 0)) - this.hardness[place]);
    if (!landed) return false;
    while (pushed.length > 0) this.lift(pushed.pop());
    this.set(place, spot);
    if (this.thrifty) this.rise += prices.paid(place);
    if (limit == BARRED && prices.misleads(place)) this.allowance--;
    return true;
  }

  /** Takes the best spot out of those that passed the sketch, or gives NONE. */
  private takeBest(length: i32, limit: i32): i32 {
    const prices = this.finder.prices;
    const costs = this.layout.spots.costs.items;
    const passed = this.sketch.passed;
    const share: f64 = this.thrifty ? 1 : 0;
    let best = NONE;
    let lowest: f64 = Infinity;
    for (let at = 0; at < length; at += 3) {
      const spot = passed[at];
      if (spot == NONE) continue;
      const pushing = this.pushCost(passed[at + 1]) + this.pushCost(passed[at + 2]);
      // To show more labels, a far spot is as good as a near one.
      if (pushing + share * costs[spot] >= lowest || prices.of(spot) >= limit) continue;
      const cost = pushing + share * prices.of(spot);
      if (cost >= lowest) continue;
      best = at;
      lowest = cost;
    }
    this.layout.places.meter.spend(4.0 * length);
    if (best == NONE) return NONE;
    const spot = passed[best];
    passed[best] = NONE;
    return spot;
  }

  /** Lists in `pushed` the labels in the way of a spot. Returns whether they are few enough, and may be pushed. */
  private listPushed(place: i32, spot: i32, most: i32): bool {
    const layout = this.layout;
    const pushed = this.pushed;
    pushed.length = 0;
    layout.tryAt(place, spot);
    for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict()) {
      if (pushed.length == most || !this.mayPush(other)) return false;
      pushed.push(other);
    }
    return true;
  }

  private pushCost(place: i32): f64 {
    if (place == NONE) return 0;
    if (!this.mayPush(place)) return Infinity;
    return PUSH_COST + (this.gaining ? HARD_COST * this.hardness[place] : 0);
  }

  /** No label moves twice in a chain, and one that is where it was last time moves only to let another be shown. */
  private mayPush(place: i32): bool {
    for (let i = 0; i < this.chain.length; i++) if (this.chain.items[i] == place) return false;
    const layout = this.layout;
    return layout.pins[place] == NONE && (this.gaining || layout.shown[place] != layout.before[place]);
  }

  /** Draws random spots that are not known to cost `limit`, and returns their number. To shorten leaders, it favours short ones. */
  private draw(place: i32, origin: i32, limit: i32): i32 {
    const spots = this.layout.spots;
    const order = spots.order;
    const known = this.finder.prices.known;
    const first = this.finder.prices.first;
    const positions = this.layout.places.positions;
    const drawn = this.drawn;
    const random = this.random;
    let count = 0;
    const draws = order.length > 0 ? BATCH : NAMED_DRAWS;
    for (let i = 0; i < draws; i++) {
      // Three random shares of 2^15. Their product is mostly small.
      const bits = random.bits();
      let share = bits >>> 17;
      if (this.thrifty) share = (((share * (bits & 0x7fff)) >> 15) * (random.bits() >>> 17)) >> 15;
      // The first of equal spots is taken, and always taking the same few would stall the search.
      const named = i >= draws - NAMED_DRAWS;
      let spot = named ? spots.named(place, random.below(positions)) : order[(share * order.length) >> 15];
      // A label that is pushed often needs to move only a little: up to two columns and four rows of the lattice.
      if (this.gaining && !named && i >= draws - NAMED_DRAWS - NEAR_DRAWS && origin != NONE) {
        const near = origin + ((bits & 255) % 5) - 2 + spots.columns * ((((bits >> 8) & 255) % 9) - 4);
        if (near >= 0 && near < spots.shared) spot = near;
      }
      drawn[count] = spot;
      count += oneIf(known[first + spot] < limit);
    }
    this.layout.places.meter.spend(40.0 + 8 * draws);
    return count;
  }

  private set(place: i32, spot: i32): void {
    if (this.layout.shown[place] == spot) return;
    const sketched = this.layout.leaders > 0;
    if (sketched && spot == NONE) this.sketch.draw(place, NONE);
    this.layout.set(place, spot);
    if (sketched && spot != NONE) this.sketch.draw(place, place);
  }
}
