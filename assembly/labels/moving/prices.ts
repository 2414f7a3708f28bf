import { Doubles, Ints, rawDoubles, rawInts } from "../../platform/arrays";
import { least, toDouble, toInt } from "../../platform/math";
import { filled, NONE } from "../../support/list";
import { copyBox, stretch, widen } from "../box";
import { Barriers } from "../scenery";
import { entersBox } from "../segment";
import { Layout, LEADER, TEXT } from "./layout";
import { Texts } from "./texts";

/** The price of a spot that the scenery or the place's positions rule out. */
export const BARRED: i32 = 0x3fffffff;
const UNKNOWN: i32 = -1;
/** The most prices that are remembered at once. */
const REMEMBERED: f64 = 2000000;

/** A leader that crosses a marker costs more than the longest that does not, and this much for each marker. */
const CROSSING_COST: i32 = 300;
const MAX_CROSSINGS: i32 = 3;
/** A text without a leader could be taken for the name of another marker that is within this many pixels. */
const DOUBT: f64 = 3;
const DOUBT_COST: i32 = 40;
/** In a pile of markers, only so many are looked at. */
const MAX_MARKERS: i32 = 256;

/**
 * What each spot costs a place, whatever the other labels do: for the length of the leader, and for markers that it
 * crosses or that the text comes too near. Prices are worked out when first asked for, one place at a time.
 */
export class Prices {
  /** The prices of the selected place start at `first`. */
  known: Ints;
  first: i32 = 0;
  /** What it costs to cross any marker at all: more than any spot does by itself. */
  crossing: i32;
  /** Shared with the finder, which works on the same place. */
  texts: Texts;
  private layout: Layout;
  private barriers: Barriers;
  private place: i32 = NONE;
  /** `known` has room for the prices of this many places, and these are the places that it holds now. */
  private owners: Ints;
  private box: Doubles = rawDoubles(4);

  constructor(layout: Layout) {
    const places = layout.places;
    const spots = layout.spots;
    const scenery = layout.scenery;
    const kept = least(places.count, toInt(REMEMBERED / toDouble(spots.count)));
    this.layout = layout;
    this.texts = new Texts(layout);
    this.barriers = new Barriers(places, !scenery.linked, scenery.obstacles, scenery.lines);
    this.known = rawInts(kept * spots.count);
    this.owners = filled(kept, NONE);
    this.crossing = spots.order.length > 0 ? spots.costs[spots.order[spots.order.length - 1]] : 0;
  }

  select(place: i32): void {
    const count = this.layout.spots.count;
    const entry = this.layout.hulls.tree.slots[place] % this.owners.length;
    const known = this.known;
    this.place = place;
    this.first = entry * count;
    if (this.owners[entry] == place) return;
    this.owners[entry] = place;
    for (let at = this.first, end = at + count; at < end; at++) known[at] = UNKNOWN;
    this.layout.places.meter.spend(0.5 * count);
  }

  /** The price of a spot for the selected place. This may put another label on trial. */
  @inline of(spot: i32): i32 {
    const price = this.known[this.first + spot];
    return price != UNKNOWN ? price : this.workOut(spot);
  }

  /** What the linked markers that are shown just now add to the price of the label on trial. */
  surcharge(spot: i32): i32 {
    const layout = this.layout;
    return layout.scenery.linked && layout.spots.hasLeader(spot) ? this.markersCrossed() : 0;
  }

  /** The whole price of a label that is shown. */
  paid(place: i32): i32 {
    const spot = this.layout.shown[place];
    this.select(place);
    const price = this.of(spot);
    if (!this.layout.scenery.linked) return price;
    this.layout.tryAt(place, spot);
    return price + this.surcharge(spot);
  }

  private workOut(spot: i32): i32 {
    const price = this.isOpen(spot) ? this.priceOpen(spot) : BARRED;
    this.known[this.first + spot] = price;
    return price;
  }

  /** Whether the place's positions and the scenery allow a spot. If so, the label is left on trial there. */
  private isOpen(spot: i32): bool {
    const layout = this.layout;
    const barriers = this.barriers;
    const place = this.place;
    if (!layout.spots.admits(place, spot)) return false;
    layout.spots.text(place, spot, this.box, 0);
    if (!layout.scenery.holds(this.box, 0)) return false;
    const barrier = barriers.find(place, this.box, 0);
    if (barrier != NONE) {
      this.texts.select(place);
      if (barrier < barriers.solids)
        this.texts.paint(this.known, this.first, BARRED, spot, barriers.boxes, 4 * barrier, 0);
      return false;
    }
    layout.tryAt(place, spot);
    if (!layout.spots.hasLeader(spot)) return true;
    // Far from the origin, a short leader can be lost to rounding.
    const length = layout.leaderLength(layout.trial);
    return length > 3 && length <= layout.leaders;
  }

  private priceOpen(spot: i32): i32 {
    const layout = this.layout;
    const spots = layout.spots;
    const linked = layout.scenery.linked;
    if (spots.hasLeader(spot)) return spots.costs[spot] + (linked ? 0 : this.markersCrossed());
    const doubt = !linked && layout.leaders > 0 && this.nearOtherMarker() ? DOUBT_COST : 0;
    for (let position = 0; position < layout.places.positions; position++)
      if (spots.named(this.place, position) == spot) return position + doubt;
    return spots.costs[spot] + doubt;
  }

  private nearOtherMarker(): bool {
    const rooms = this.barriers.rooms;
    copyBox(this.layout.shapes, this.layout.trial + TEXT, this.box, 0);
    widen(this.box, 0, this.layout.places.gap + DOUBT);
    rooms.open(this.box, 0);
    for (
      let found = rooms.next(), seen = 0;
      found != NONE && seen < MAX_MARKERS;
      found = rooms.next(), seen++
    )
      if (found != this.place && found < this.barriers.markers) return true;
    return false;
  }

  /** The cost of the other markers that the leader on trial crosses. */
  private markersCrossed(): i32 {
    const layout = this.layout;
    const shapes = layout.shapes;
    const linked = layout.scenery.linked;
    const rooms = linked ? layout.hulls : this.barriers.rooms;
    const markers = linked ? layout.places.count : this.barriers.markers;
    const line = layout.trial + LEADER;
    const box = this.box;
    box[0] = box[2] = shapes[line];
    box[1] = box[3] = shapes[line + 1];
    stretch(box, 0, shapes[line + 2], shapes[line + 3]);
    rooms.open(box, 0);
    let crossed = 0;
    for (let seen = 0; seen < MAX_MARKERS && crossed < MAX_CROSSINGS; seen++) {
      const found = rooms.next();
      if (found == NONE) break;
      if (found == this.place || found >= markers) continue;
      layout.places.marker(found, box, 0);
      if (entersBox(shapes, line, 0, box, 0, 0)) crossed++;
    }
    return crossed == 0 ? 0 : this.crossing + CROSSING_COST * crossed;
  }
}
