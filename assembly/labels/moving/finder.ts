import { ints, Ints } from "../../platform/arrays";
import { toDouble, toInt } from "../../platform/math";
import { filled, NONE } from "../../support/list";
import { clamp } from "../box";
import { GAIN } from "../places";
import { CLEARANCE, Layout, START } from "./layout";
import { BARRED, Prices } from "./prices";
import { Shadows } from "./shadows";
import { LEADER, leaderEnd, ROOM, SHAPE, TEXT } from "./shape";
import { costOf, LEADER_COST } from "./spots";

/**
 * Finds the cheapest spot that a label can take. It tries the spots from the cheapest on, and each label that it
 * finds in the way rules out at once all the spots that it covers, and those behind it. So most spots are never tried.
 */
export class Finder {
  layout: Layout;
  prices: Prices;
  /** Whether the goal is the greatest total priority, and not strict priority. */
  most: bool;
  /** For each place that has been searched for, its first spot that only other labels keep it from, or NONE. */
  openSpots: Ints;
  /** Once this share of the time limit is used, a place tries at most one spot with a leader. */
  deadline: f64 = Infinity;
  /** Searches are numbered. For each shared spot, this has the number of the last one that ruled it out. */
  private ruledOut: Ints;
  private searches: i32 = 0;
  private shadows: Shadows = new Shadows();
  /** The spots that cost more than this are ruled out too. */
  private dearest: i32 = 0;

  constructor(layout: Layout, most: bool) {
    this.layout = layout;
    this.prices = new Prices(layout);
    this.most = most;
    this.openSpots = filled(layout.places.count, NONE);
    this.ruledOut = ints(layout.spots.shared);
  }

  /** What hiding `other` costs, as a share of what showing `place` gains. Under strict priority, hiding a lesser place costs 0. */
  toll(place: i32, other: i32): f64 {
    const places = this.layout.places;
    if (other < places.required) return Infinity;
    if (place < places.required) return 0;
    const mine = places.priorities[place];
    const theirs = places.priorities[other];
    if (mine == theirs) return 1;
    return this.most ? theirs / Math.abs(mine) : theirs < mine ? 0 : Infinity;
  }

  /** Under the goal `most`, a place of negative priority is never shown. */
  isUnwanted(place: i32): bool {
    const places = this.layout.places;
    return this.most && place >= places.required && places.priorities[place] < 0;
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
    const pin = layout.pins[place];
    if (pin != NONE) {
      if (prices.of(pin) >= limit) return NONE;
      this.openSpots[place] = pin;
      return this.isFree(place, pin, evicting) ? pin : NONE;
    }
    const first = prices.first;
    let best = NONE;
    let open = NONE;
    let i = 0;
    // Shadows suppose that leaders point from the place itself, which is not so for an oblong marker.
    const radius = layout.places.radius(place, 0);
    this.shadows.clear(radius == layout.places.radius(place, 1) ? radius + START * spots.pixel : Infinity);
    this.dearest = BARRED;
    for (; i < positions + order.length; i++) {
      const spot = i < positions ? spots.named(place, i) : order[i - positions];
      if (ruledOut[spot] == search || known[first + spot] >= limit) continue;
      const cost = i < positions ? i : spots.costs.items[spot];
      if (cost >= limit || cost > this.dearest) break;
      if (open != NONE && cost >= LEADER_COST && layout.places.meter.time >= this.deadline) break;
      if (open == NONE) {
        if (prices.of(spot) == BARRED) continue;
        open = spot;
      }
      if (spots.hasLeader(spot) && (this.isBehind(place, spot) || !spots.admits(place, spot))) continue;
      if (!this.isFree(place, spot, evicting) || prices.of(spot) >= limit) continue;
      const price = prices.of(spot) + prices.surcharge(spot);
      if (price >= limit) continue;
      best = spot;
      limit = price;
      if (price <= cost) break;
    }
    if (open != NONE) this.openSpots[place] = open;
    layout.places.meter.spend(8.0 * i);
    return best;
  }

  /** Whether the leader to a spot is known to cross a label. */
  private isBehind(place: i32, spot: i32): bool {
    const spots = this.layout.spots;
    const ends = this.prices.texts.ends;
    const x = this.layout.places.numbers[4 * place];
    const y = this.layout.places.numbers[4 * place + 1];
    if (spot >= spots.columns * spots.rows) return false;
    const column = 4 * (spot % spots.columns);
    const row = 4 * toInt(toDouble(spot) / toDouble(spots.columns));
    // There are shadows only once `ruleOut` has selected the place's texts.
    const dx = clamp(x, ends[column], ends[column + 2]) - x;
    return this.shadows.hide(dx, leaderEnd(y, dx, ends[row + 1], ends[row + 3]) - y);
  }

  /** Whether a label may take a spot, as `cheapest` means that. */
  isFree(place: i32, spot: i32, evicting: bool): bool {
    const layout = this.layout;
    let total: f64 = 0;
    layout.tryAt(place, spot);
    for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict()) {
      const toll: f64 = evicting ? this.toll(place, other) : 1;
      total += toll;
      if (toll >= GAIN && layout.leaders > 0) this.ruleOut(place, spot, other);
      if (total >= GAIN) return false;
    }
    return true;
  }

  /** Rules out the spots that are blocked by `other`, which is in the way of the label on trial at `spot`. */
  private ruleOut(place: i32, spot: i32, other: i32): void {
    const layout = this.layout;
    const shapes = layout.shapes;
    const shadows = this.shadows;
    const texts = this.prices.texts;
    const at = SHAPE * other;
    if (layout.piled || (layout.scenery.linked && layout.blocksMarker(other))) {
      this.dearest = -1;
      return;
    }
    texts.select(place);
    texts.paint(this.ruledOut, 0, this.searches, spot, shapes, at + ROOM, layout.places.padding);
    const x = layout.places.numbers[4 * place];
    const y = layout.places.numbers[4 * place + 1];
    const line = at + LEADER;
    const theirs = layout.spots.hasLeader(layout.shown[other]);
    if (theirs && layout.grazes(at, layout.trial))
      texts.paintLine(this.ruledOut, this.searches, shapes, line);
    if (!layout.spots.hasLeader(spot)) return;
    if (layout.grazes(layout.trial, at)) {
      // A leader that passes through a text crosses one of its diagonals.
      const margin = 0.9 * CLEARANCE * layout.spots.pixel;
      const left = shapes[at + TEXT] - margin - x;
      const top = shapes[at + TEXT + 1] - margin - y;
      const right = shapes[at + TEXT + 2] + margin - x;
      const bottom = shapes[at + TEXT + 3] + margin - y;
      shadows.addWall(left, top, right, bottom);
      shadows.addWall(left, bottom, right, top);
    } else if (theirs && layout.leadersMeet(layout.trial, at))
      shadows.addWall(shapes[line] - x, shapes[line + 1] - y, shapes[line + 2] - x, shapes[line + 3] - y);
    if (shadows.furthest < layout.spots.reach)
      this.dearest = costOf((Math.SQRT2 * shadows.furthest) / layout.spots.pixel);
    layout.places.meter.spend(300);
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
