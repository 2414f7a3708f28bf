import { ints, Ints } from "../../platform/arrays";
import { filled, NONE } from "../../support/list";
import { GAIN } from "../most";
import { Layout, ROOM, SHAPE } from "./layout";
import { BARRED, Prices } from "./prices";

/**
 * Finds the cheapest spot that a label can take. It tries the spots from the cheapest on, and each label that it
 * finds in the way rules out at once all the spots that it covers. So most spots are never tried.
 */
export class Finder {
  layout: Layout;
  prices: Prices;
  /** Whether the goal is the greatest total priority, and not strict priority. */
  most: bool;
  /** For each place that a search has failed for, a spot that only other labels keep it from, or NONE. */
  openSpots: Ints;
  /** The spots that the current search has ruled out hold its number. */
  private ruledOut: Ints;
  private searches: i32 = 0;
  /** The label that was last in the way. It is likely to be in the way at the next spot too. */
  private blocker: i32 = NONE;

  constructor(layout: Layout, most: bool) {
    this.layout = layout;
    this.prices = new Prices(layout);
    this.most = most;
    this.openSpots = filled(layout.places.count, NONE);
    this.ruledOut = ints(layout.spots.count);
  }

  /** What hiding `other` costs, as a share of what showing `place` gains. A lesser place under strict priority costs 0. */
  toll(place: i32, other: i32): f64 {
    const places = this.layout.places;
    if (other < places.required) return Infinity;
    if (place < places.required) return 0;
    const mine = places.priorities[place];
    const theirs = places.priorities[other];
    if (mine == theirs) return 1;
    return this.most ? theirs / Math.abs(mine) : theirs < mine ? 0 : Infinity;
  }

  /**
   * The cheapest spot with a price below `limit` that is free, or NONE. With `evicting`, a spot also counts as free
   * if the labels in its way are together worth less than the place.
   */
  cheapest(place: i32, limit: i32, evicting: bool): i32 {
    const layout = this.layout;
    const spots = layout.spots;
    const prices = this.prices;
    const order = spots.order;
    const ruledOut = this.ruledOut;
    const known = prices.known;
    const search = ++this.searches;
    const positions = layout.places.positions;
    prices.select(place);
    const first = prices.first;
    let best = NONE;
    let open = NONE;
    let i = -positions;
    this.blocker = NONE;
    for (; i < order.length; i++) {
      const spot = i < 0 ? spots.named(place, i + positions) : order[i];
      if (ruledOut[spot] == search || known[first + spot] >= limit) continue;
      if ((i < 0 ? i + positions : spots.costs[spot]) >= limit) break;
      let price = prices.of(spot);
      if (price >= limit) continue;
      if (open == NONE) open = spot;
      if (!this.isFree(place, spot, evicting)) continue;
      price += prices.surcharge(spot);
      if (price >= limit) continue;
      best = spot;
      limit = price;
      if (price <= (i < 0 ? i + positions : spots.costs[spot])) break;
    }
    if (open != NONE) this.openSpots[place] = open;
    layout.places.meter.spend(2.0 * (i + positions));
    return best;
  }

  private isFree(place: i32, spot: i32, evicting: bool): bool {
    const layout = this.layout;
    layout.tryAt(place, spot);
    if (this.blocker != NONE && layout.conflicts(this.blocker)) return false;
    let total: f64 = 0;
    for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict()) {
      const toll: f64 = evicting ? this.toll(place, other) : 1;
      total += toll;
      if (toll >= GAIN) {
        this.blocker = other;
        this.prices.paint(
          this.ruledOut,
          0,
          this.searches,
          spot,
          layout.shapes,
          SHAPE * other + ROOM,
          layout.places.padding,
        );
      }
      if (total >= GAIN) return false;
    }
    return true;
  }

  /** Whether a shown label stands where it may not: on the scenery, or on a required label. */
  collides(place: i32): bool {
    const layout = this.layout;
    const spot = layout.shown[place];
    this.prices.select(place);
    if (this.prices.of(spot) == BARRED) return true;
    layout.tryAt(place, spot);
    for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict())
      if (other < layout.places.required) return true;
    return false;
  }
}
