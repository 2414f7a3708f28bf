import { Doubles, Ints, rawDoubles } from "../../platform/arrays";
import { larger, toDouble, toInt } from "../../platform/math";
import { grown, List, NONE } from "../../support/list";
import { sortedIntOrder } from "../../support/sort";
import { clamp } from "../box";
import { Places } from "../places";

/** The lattice ends this many pixels from the marker, whatever the caller allows. */
const MAX_REACH: f64 = 1000;
/** A text that stands more than this many pixels past its gap always has a leader. */
export const NEAR: f64 = 3;
/** The least step of the lattice, in pixels. */
export const MIN_STEP: f64 = 4.5;
/** A leader of fewer pixels than this is hard to see. */
export const SHORTEST: f64 = 2;
/** Shares and steps are multiples of one over this, so a spot that is read back from a result is exactly the same. */
const GRAIN: f64 = 4294967296;

/** The cost of a spot is in tenths of a pixel of leader. A place's own positions cost their index in its list. */
const SLIDE_COST: f64 = 10;
export const LEADER_COST: i32 = 100;

/**
 * The spots where a text may stand around its marker. On each axis a spot has a share and a step. The share runs from
 * -1, just before the marker, through 0, centred on it, to 1, just after it. The step is how much further out it is.
 *
 * First comes a lattice, row after row, which without leaders has just the nine named positions. Then come those
 * positions again with the shortest of leaders. All places share these. Any later spot was added for one place.
 */
export class Spots {
  columns: i32;
  rows: i32;
  /** The number of spots that all places share. */
  shared: i32;
  /** The length that counts as a pixel. */
  pixel: f64;
  /** How far past the gap a text may stand. */
  reach: f64;
  /** Four numbers for each spot: its shares across and down, and then its steps. */
  table: Doubles = rawDoubles(0);
  costs: List = new List(16);
  /** The shared spots within reach, from the cheapest on. Without leaders there are none. */
  order: Ints;
  private places: Places;
  /** The step, in pixels, of the spots with the shortest leaders. No other spot has it, so it tells them in a stored result. */
  private short: f64;
  /** How far the spot of a named position is from the middle of the lattice, for each side across and down. */
  private across: i32;
  private down: i32;

  constructor(places: Places, leaders: f64, pixel: f64) {
    const reach = clamp(leaders - places.gap, 0, MAX_REACH * pixel);
    // Texts are wide and low, so rows lie closer together than columns.
    const columns = stopsOf(reach / pixel, leaders > 0 ? 4 : 1, 0.2);
    const rows = stopsOf(reach / pixel, leaders > 0 ? 2 : 1, 0.07);
    const short = rounded(larger(SHORTEST - places.gap / pixel, 0) + 1 / 64);
    this.short = short;
    this.places = places;
    this.pixel = pixel;
    this.reach = reach;
    this.columns = columns.length >> 1;
    this.rows = rows.length >> 1;
    this.across = leaders > 0 ? 4 : 1;
    this.down = (leaders > 0 ? 2 : 1) * (columns.length >> 1);
    this.shared = 0;
    this.order = columns.items;
    for (let row = 0; row < rows.length; row += 2)
      for (let at = 0; at < columns.length; at += 2) {
        const x = columns.items;
        const y = rows.items;
        this.add(0.25 * x[at], 0.25 * y[row], 0.5 * x[at + 1], 0.5 * y[row + 1], false);
      }
    for (let y: f64 = -1; y <= 1 && leaders > 0; y++)
      for (let x: f64 = -1; x <= 1; x++) this.add(x, y, short * x, short * y, false);

    const costs = this.costs;
    const sorted = sortedIntOrder(costs.items, 0, costs.length);
    const order = new List(costs.length);
    for (let i = 0; i < costs.length && leaders > 0; i++) {
      // Those that cost less than a slide lie on the marker.
      if (costs.items[sorted[i]] >= SLIDE_COST && this.past(sorted[i]) <= reach) order.push(sorted[i]);
    }
    this.shared = costs.length;
    this.order = order.toInts();
  }

  /** Adds a spot, whose steps are in pixels. If it is `tied`, it has a leader however near it is. */
  private add(shareX: f64, shareY: f64, stepX: f64, stepY: f64, tied: bool): i32 {
    const spot = this.costs.length;
    if (4 * spot == this.table.length) this.table = grown(this.table);
    const table = this.table;
    table[4 * spot] = rounded(shareX);
    table[4 * spot + 1] = rounded(shareY);
    stepX = rounded(stepX);
    stepY = rounded(stepY);
    table[4 * spot + 2] = stepX * this.pixel;
    table[4 * spot + 3] = stepY * this.pixel;
    const past = Math.min(length(stepX, stepY), 2 * MAX_REACH);
    // A leader that is barely visible costs more than one of the least step.
    const leader = costOf(past > NEAR ? past : 2 * MIN_STEP);
    const slide = SLIDE_COST * (Math.abs(shareX) + Math.abs(shareY) + past);
    const short = larger(Math.abs(stepX), Math.abs(stepY)) == this.short;
    this.costs.push(tied || short || past > NEAR ? leader : toInt(slide));
    return spot;
  }

  /** Adds the spot at which a place's text is shifted by (dx, dy) from the spot `from`. */
  addShifted(place: i32, from: i32, dx: f64, dy: f64, tied: bool): i32 {
    const x = this.offset(place, from, 0) + dx;
    const y = this.offset(place, from, 1) + dy;
    const halfX = this.half(place, 0);
    const halfY = this.half(place, 1);
    // A text of no size beside a mere point has no offset to tell its side by, so it stays on the side that it had.
    const shareX = x == 0 && halfX == 0 ? this.table[4 * from] : clamp(x / halfX, -1, 1);
    const shareY = y == 0 && halfY == 0 ? this.table[4 * from + 1] : clamp(y / halfY, -1, 1);
    const stepX = x - clamp(x, -halfX, halfX);
    const stepY = y - clamp(y, -halfY, halfY);
    return this.add(shareX, shareY, stepX / this.pixel, stepY / this.pixel, tied);
  }

  @inline hasLeader(spot: i32): bool {
    return this.costs.items[spot] >= LEADER_COST;
  }

  /** How far past the gap a spot is. */
  past(spot: i32): f64 {
    return length(this.table[4 * spot + 2], this.table[4 * spot + 3]);
  }

  /** The spot on the marker itself. */
  get center(): i32 {
    return (this.columns * this.rows) >> 1;
  }

  /** The spot of one of a place's positions. */
  named(place: i32, position: i32): i32 {
    const places = this.places;
    return (
      this.center +
      this.across * places.side(place, position, 0) +
      this.down * places.side(place, position, 1)
    );
  }

  /** How far a spot is from one of a place's positions, on one axis. */
  shift(place: i32, position: i32, spot: i32, axis: i32): f64 {
    return this.offset(place, spot, axis) - this.offset(place, this.named(place, position), axis);
  }

  /** The nearest of a place's positions that lets its text stand at a spot, or NONE. */
  position(place: i32, spot: i32): i32 {
    let best = NONE;
    let nearest: f64 = Infinity;
    for (let position = 0; position < this.places.positions; position++) {
      if (spot == this.named(place, position)) return position;
      if (!this.lets(place, position, spot)) continue;
      const distance = length(this.shift(place, position, spot, 0), this.shift(place, position, spot, 1));
      if (best != NONE && distance >= nearest) continue;
      best = position;
      nearest = distance;
    }
    return best;
  }

  /** Whether any of a place's positions lets its text stand at a spot. */
  admits(place: i32, spot: i32): bool {
    for (let position = this.places.positions - 1; position >= 0; position--)
      if (this.lets(place, position, spot)) return true;
    return false;
  }

  /**
   * A position holds the text to the sides that it names: `right` to the right, and `top-right` to the top as well.
   * `center` does not let it move.
   */
  private lets(place: i32, position: i32, spot: i32): bool {
    const x = this.places.side(place, position, 0);
    const y = this.places.side(place, position, 1);
    if ((x | y) == 0) return spot == this.center;
    return (x == 0 || x == this.table[4 * spot]) && (y == 0 || y == this.table[4 * spot + 1]);
  }

  /** Writes the box of a place's text at a spot. */
  text(place: i32, spot: i32, boxes: Doubles, at: i32): void {
    for (let axis = 0; axis < 2; axis++) this.span(place, spot, axis, boxes, at + axis);
  }

  /** Writes the two ends of that box on one axis, to `at` and `at + 2`. */
  span(place: i32, spot: i32, axis: i32, boxes: Doubles, at: i32): void {
    const places = this.places;
    const share = this.table[4 * spot + axis];
    const side = toInt(share);
    const slide: f64 = side == 0 ? share * this.half(place, axis) : 0;
    const away = places.radius(place, axis) + places.gap + Math.abs(this.table[4 * spot + 2 + axis]);
    const size = places.numbers[4 * place + 2 + axis];
    Places.span(places.numbers[4 * place + axis] + slide, size, side, away, boxes, at);
  }

  /** How far the middle of a text at a spot is from its place, on one axis. */
  private offset(place: i32, spot: i32, axis: i32): f64 {
    return this.table[4 * spot + axis] * this.half(place, axis) + this.table[4 * spot + 2 + axis];
  }

  /** The same, when the text is just beside its marker. */
  half(place: i32, axis: i32): f64 {
    const places = this.places;
    return places.numbers[4 * place + 2 + axis] / 2 + places.radius(place, axis) + places.gap;
  }
}

/**
 * The stops of the lattice on one axis, ascending, each as a share in quarters and a step in half pixels. It takes
 * `slides` stops to get from the middle to the marker's side. Steps then grow by the share `growth` of the distance.
 */
function stopsOf(reach: f64, slides: i32, growth: f64): List {
  const steps = new List(16);
  for (let step: f64 = 0; step <= 2 * reach; step += larger(2 * MIN_STEP, Math.floor(growth * step)))
    steps.push(toInt(step));
  const stops = new List(16);
  for (let last = slides + steps.length - 1, stop = -last; stop <= last; stop++) {
    const beyond = (stop < 0 ? -stop : stop) - slides;
    const share = toInt(4 * clamp(toDouble(stop) / toDouble(slides), -1, 1));
    stops.push(share);
    stops.push(beyond > 0 ? (share >> 2) * steps.items[beyond] : 0);
  }
  return stops;
}

function rounded(value: f64): f64 {
  return Math.floor(value * GRAIN + 0.5) / GRAIN;
}

export function length(dx: f64, dy: f64): f64 {
  return Math.sqrt(dx * dx + dy * dy);
}

/** The cost of a spot that is some pixels past the gap. Two leaders of middling length cost less than a short one and a long one. */
export function costOf(distance: f64): i32 {
  return LEADER_COST + toInt(10 * distance + 0.1 * distance * distance);
}
