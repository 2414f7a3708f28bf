import { Doubles, Ints, rawDoubles, rawInts } from "../../platform/arrays";
import { greatest, least, toDouble, toInt } from "../../platform/math";
import { filled, NONE } from "../../support/list";
import { copyBox, stretch, widen } from "../box";
import { Barriers } from "../scenery";
import { entersBox } from "../segment";
import { distanceTo, lead, MARGIN, merge, missesCircle, roundness } from "./clarity";
import { Layout } from "./layout";
import { LEADER, TEXT } from "./shape";
import { costOf, SHORTEST } from "./spots";
import { Texts } from "./texts";

/** The price of a spot that the scenery or the place's positions rule out, or where the text would mislead. */
export const BARRED: i32 = 0x3fffffff;
const UNKNOWN: i32 = -1;
/** The most prices that are remembered at once. */
const REMEMBERED: f64 = 2000000;

/** A leader pays this much for each marker that it crosses, and they are counted up to so many. */
const CROSSING_COST: i32 = 300;
const MAX_CROSSINGS: i32 = 3;
/** A text without a leader pays a little if its own marker is not this many pixels nearer than any other. */
const DOUBT: f64 = 4;
const DOUBT_COST: i32 = 20;
/** Markers that overlap are about equally near to any text, so there the other may be this many pixels nearer. */
const BEHIND: f64 = 2;
/** In a pile of markers, only so many are looked at along a leader. A text that is near so many is taken to mislead. */
const MAX_DOUBTS: i32 = 32;
const MAX_MARKERS: i32 = 256;

/**
 * What each spot costs a place, whatever the other labels do: for the length of the leader, and for markers that it
 * crosses or that the text comes too near. Prices are worked out when first asked for, one place at a time.
 */
export class Prices {
  /** The prices of the shared spots for the selected place start at `first`. */
  known: Ints;
  first: i32 = 0;
  /** A label that pays this much or more may be misread, since its leader runs through another marker. */
  misleading: i32;
  /** Shared with the finder, which works on the same place. */
  texts: Texts;
  barriers: Barriers;
  /** What the longest leader costs. One that so much as cuts the corner of a marker pays that on top. */
  private longest: i32;
  private layout: Layout;
  private place: i32 = NONE;
  /** `known` has room for the prices of this many places, and these are the places that it holds now. */
  private owners: Ints;
  private box: Doubles = rawDoubles(4);

  constructor(layout: Layout) {
    const places = layout.places;
    const spots = layout.spots;
    const scenery = layout.scenery;
    const kept = least(places.count, toInt(REMEMBERED / toDouble(spots.shared)));
    const longest = costOf(spots.reach / spots.pixel + 10);
    this.layout = layout;
    this.texts = new Texts(layout);
    this.barriers = new Barriers(places, !scenery.linked, scenery.obstacles, scenery.lines);
    this.known = rawInts(kept * spots.shared);
    this.owners = filled(kept, NONE);
    this.longest = longest;
    this.misleading = 2 * longest + MAX_CROSSINGS * CROSSING_COST;
  }

  select(place: i32): void {
    const count = this.layout.spots.shared;
    const entry = this.layout.hulls.tree.slots[place] % this.owners.length;
    const known = this.known;
    this.place = place;
    this.first = entry * count;
    if (this.owners[entry] == place) return;
    this.owners[entry] = place;
    for (let at = this.first, end = at + count; at < end; at++) known[at] = UNKNOWN;
    this.layout.places.meter.spend(0.5 * count);
  }

  /** The price of a spot for the selected place. Working it out calls `layout.tryAt`, which ends any listing of conflicts. */
  of(spot: i32): i32 {
    const shared = spot < this.layout.spots.shared;
    let price = shared ? this.known[this.first + spot] : UNKNOWN;
    if (price != UNKNOWN) return price;
    price = this.workOut(spot);
    if (shared) this.known[this.first + spot] = price;
    return price;
  }

  /** What the linked markers that are shown just now add to the price of the label on trial. */
  surcharge(spot: i32): i32 {
    const layout = this.layout;
    return layout.scenery.linked && layout.spots.hasLeader(spot) ? this.markersCrossed() : 0;
  }

  /** The whole price of a label at a spot. */
  at(place: i32, spot: i32): i32 {
    this.select(place);
    const price = this.of(spot);
    if (!this.layout.scenery.linked) return price;
    this.layout.tryAt(place, spot);
    return price + this.surcharge(spot);
  }

  /** The whole price of a label that is shown. */
  paid(place: i32): i32 {
    return this.at(place, this.layout.shown[place]);
  }

  /** Whether a place is shown, and may be misread. */
  misleads(place: i32): bool {
    return this.layout.leaders > 0 && this.layout.shown[place] != NONE && this.paid(place) >= this.misleading;
  }

  private workOut(spot: i32): i32 {
    const layout = this.layout;
    const spots = layout.spots;
    const barriers = this.barriers;
    const place = this.place;
    if (!spots.admits(place, spot)) return BARRED;
    // The stack has checked its spots already.
    if (spot == layout.pins[place]) return 0;
    spots.text(place, spot, this.box, 0);
    if (!layout.scenery.holds(this.box, 0) || spots.past(spot) > spots.reach) return BARRED;
    const barrier = barriers.find(place, this.box, 0);
    if (barrier != NONE) {
      this.texts.select(place);
      if (barrier < barriers.solids)
        this.texts.paint(this.known, this.first, BARRED, spot, barriers.boxes, 4 * barrier, 0);
      return BARRED;
    }
    layout.tryAt(place, spot);
    let cost = spots.costs.items[spot];
    if (spots.hasLeader(spot)) {
      // Far from the origin, a short leader can be lost to rounding.
      const length = layout.leaderLength(layout.trial);
      if (!(length > 0.99 * SHORTEST * spots.pixel && length <= layout.leaders)) return BARRED;
      return cost + (layout.scenery.linked ? 0 : this.markersCrossed());
    }
    for (let position = layout.places.positions - 1; position >= 0; position--)
      if (spots.named(place, position) == spot) cost = position;
    if (layout.leaders == 0 || spot == spots.center) return cost;
    return least(cost + this.doubt(place, layout.shapes, layout.trial + TEXT), BARRED);
  }

  /** What a text without a leader pays for the markers near it, of those that are always drawn. */
  doubt(place: i32, texts: Doubles, at: i32): i32 {
    const places = this.layout.places;
    const pixel = this.layout.spots.pixel;
    const rooms = this.barriers.rooms;
    // A required label is shown in any case, and had better mislead than collide.
    const worst = place < places.required ? 2 * this.misleading : BARRED;
    let cost = 0;
    copyBox(texts, at, this.box, 0);
    widen(this.box, 0, distanceTo(places, place, roundness(places, place), texts, at) + DOUBT * pixel);
    rooms.open(this.box, 0);
    for (let other = rooms.next(), seen = 0; other != NONE; other = rooms.next()) {
      if (other == place || other >= this.barriers.markers) continue;
      const ahead = lead(places, place, other, texts, at) / pixel;
      if (++seen > MAX_DOUBTS || (ahead < MARGIN && (ahead < -BEHIND || !merge(places, place, other))))
        return worst;
      if (ahead < DOUBT) cost = greatest(cost, ahead < MARGIN ? 2 * DOUBT_COST : DOUBT_COST);
    }
    return cost;
  }

  /** The cost of the other markers that the leader on trial crosses. */
  private markersCrossed(): i32 {
    const layout = this.layout;
    const places = layout.places;
    const shapes = layout.shapes;
    const linked = layout.scenery.linked;
    const rooms = linked ? layout.hulls : this.barriers.rooms;
    const markers = linked ? places.count : this.barriers.markers;
    const line = layout.trial + LEADER;
    const box = this.box;
    box[0] = box[2] = shapes[line];
    box[1] = box[3] = shapes[line + 1];
    stretch(box, 0, shapes[line + 2], shapes[line + 3]);
    rooms.open(box, 0);
    let crossed = 0;
    let cost = 0;
    for (let seen = 0; seen < MAX_MARKERS && crossed < MAX_CROSSINGS; seen++) {
      const other = rooms.next();
      if (other == NONE) break;
      if (other == this.place || other >= markers) continue;
      places.marker(other, box, 0);
      places.meter.spend(20);
      const radius = roundness(places, other);
      // Many leaders run exactly through a corner, and rounding must not decide about those.
      if (!entersBox(shapes, line, 0, box, 0, -1e-7 * radius)) continue;
      // A leader may have no way out but through a marker that overlaps its own, unless that one is much smaller.
      const large = 2 * radius >= roundness(places, this.place);
      if (large && merge(places, this.place, other)) cost = greatest(cost, CROSSING_COST);
      else if (missesCircle(places, other, shapes, line)) cost = greatest(cost, this.longest);
      else crossed++;
    }
    return crossed == 0 ? cost : this.misleading + CROSSING_COST * crossed;
  }
}
