import { Doubles, doubles, Ints, rawDoubles, rawInts } from "../../platform/arrays";
import { larger, toDouble, toInt } from "../../platform/math";
import { List, NONE } from "../../support/list";
import { sortedIntOrder } from "../../support/sort";
import { Places } from "../places";

/** No text moves further than this many pixels, whatever the caller allows. */
const MAX_REACH: f64 = 1000;
/** The least step between two stops, in pixels. It is above the 3 from which a text needs a leader. */
const MIN_STEP: f64 = 4.5;

/** The cost of a spot is in tenths of a pixel of leader. A place's own positions cost their index in its list. */
const SLIDE_COST: f64 = 10;
export const LEADER_COST: i32 = 100;

/**
 * The stops that a text may take along one axis, in ascending order. Across, with the marker at M:
 *
 *     0   1  2 3 | 4  5  6  7  8 | 9 10 11  12
 *     to the left|  sliding past M  |to the right
 */
export class Stops {
  count: i32;
  /** The side of the marker that each is on: -1, 0 or 1. */
  sides: Ints;
  /** Its share of the way from the middle to just beside the marker, from -1 to 1, and the pixels that it adds to that. */
  shares: Doubles;
  steps: Doubles;
  /** The number of slides on each side of the middle one. */
  private slides: i32;

  /** Steps grow with the distance, by the share `growth` of it. */
  constructor(reach: f64, slides: i32, growth: f64) {
    let beside = 0;
    for (let step: f64 = 0; step == 0 || step <= reach; step = further(step, growth)) beside++;
    const count = 2 * (beside + slides) + 1;
    this.count = count;
    this.sides = rawInts(count);
    this.shares = rawDoubles(count);
    this.steps = doubles(count);
    this.slides = slides;
    for (let i = -slides; i <= slides; i++) {
      this.sides[(count >> 1) + i] = 0;
      this.shares[(count >> 1) + i] = toDouble(i) / toDouble(slides + 1);
    }
    let step: f64 = 0;
    for (let stop = beside - 1; stop >= 0; stop--, step = further(step, growth)) {
      this.sides[stop] = -1;
      this.sides[count - 1 - stop] = 1;
      this.shares[stop] = -1;
      this.shares[count - 1 - stop] = 1;
      this.steps[stop] = -step;
      this.steps[count - 1 - stop] = step;
    }
  }

  /** The stop of a named position on that side. */
  named(side: i32): i32 {
    return (this.count >> 1) + side * (this.slides + 1);
  }

  /** How far the text's middle is from the place, if it is `half` from it when the text is just beside it. */
  offset(stop: i32, half: f64): f64 {
    return this.shares[stop] * half + this.steps[stop];
  }

  /** The stop nearest to `shift` away from the stop `from`. Stops can coincide, and then `from` is preferred. */
  nearest(from: i32, shift: f64, half: f64): i32 {
    const offset = this.offset(from, half) + shift;
    let best = from;
    for (let stop = 0; stop < this.count; stop++)
      if (Math.abs(this.offset(stop, half) - offset) < Math.abs(this.offset(best, half) - offset))
        best = stop;
    return best;
  }
}

/** Whole half pixels keep the arithmetic exact where the caller's is. */
function further(step: f64, growth: f64): f64 {
  return step + larger(MIN_STEP, Math.floor(2 * growth * step) / 2);
}

/**
 * The spots where a text may stand around its marker: a lattice of columns and rows, the same for all places.
 * Spot number `row * columns.count + column`. Without leaders it has just the nine named positions.
 */
export class Spots {
  columns: Stops;
  rows: Stops;
  count: i32;
  /** How far past the gap a text may stand. */
  reach: f64;
  /** The column, the row and the cost of each spot. */
  columnOf: Ints;
  rowOf: Ints;
  costs: Ints;
  /** Those within reach, from the cheapest on. Without leaders there are none: a place has only its own positions. */
  order: Ints;
  private places: Places;

  constructor(places: Places, leaders: f64) {
    const reach = Math.min(larger(leaders - places.gap, 0), MAX_REACH);
    // Texts are wide and low, so rows lie closer together than columns.
    const columns = new Stops(reach, leaders > 0 ? 3 : 0, 0.2);
    const rows = new Stops(reach, leaders > 0 ? 1 : 0, 0.07);
    const count = columns.count * rows.count;
    this.places = places;
    this.columns = columns;
    this.rows = rows;
    this.count = count;
    this.reach = reach;
    this.columnOf = rawInts(count);
    this.rowOf = rawInts(count);
    this.costs = rawInts(count);
    this.order = rawInts(0);
    for (let row = 0, spot = 0; row < rows.count; row++) {
      for (let column = 0; column < columns.count; column++, spot++) {
        const distance = length(columns.steps[column], rows.steps[row]);
        const slide = Math.abs(columns.shares[column]) + Math.abs(rows.shares[row]);
        this.columnOf[spot] = column;
        this.rowOf[spot] = row;
        this.costs[spot] = distance > 0 ? costOf(distance) : toInt(SLIDE_COST * slide);
      }
    }
    const sorted = sortedIntOrder(this.costs, 0, count);
    const order = new List(count);
    for (let i = 0; i < count && leaders > 0; i++) {
      const cost = this.costs[sorted[i]];
      // Those that cost less than a slide lie on the marker.
      if (cost >= SLIDE_COST && cost <= costOf(reach)) order.push(sorted[i]);
    }
    this.order = order.toInts();
  }

  @inline hasLeader(spot: i32): bool {
    return this.costs[spot] >= LEADER_COST;
  }

  /** The spot of one of a place's positions. */
  named(place: i32, position: i32): i32 {
    const places = this.places;
    const row = this.rows.named(places.side(place, position, 1));
    return row * this.columns.count + this.columns.named(places.side(place, position, 0));
  }

  /** The spot nearest to a position that is shifted by (dx, dy). */
  shifted(place: i32, position: i32, dx: f64, dy: f64): i32 {
    const spot = this.named(place, position);
    const row = this.rows.nearest(this.rowOf[spot], dy, this.half(place, 1));
    return row * this.columns.count + this.columns.nearest(this.columnOf[spot], dx, this.half(place, 0));
  }

  /** How far a spot is from one of a place's positions, on one axis. */
  shift(place: i32, position: i32, spot: i32, axis: i32): f64 {
    return this.offset(place, spot, axis) - this.offset(place, this.named(place, position), axis);
  }

  /**
   * The nearest of a place's positions that lets its text stand at a spot, or NONE. A position holds the text to
   * the sides that it names: `right` to the right, and `top-right` to the top as well. `center` does not let it move.
   */
  position(place: i32, spot: i32): i32 {
    const places = this.places;
    const across = this.columns.sides[this.columnOf[spot]];
    const down = this.rows.sides[this.rowOf[spot]];
    let best = NONE;
    let nearest: f64 = Infinity;
    for (let position = 0; position < places.positions; position++) {
      const x = places.side(place, position, 0);
      const y = places.side(place, position, 1);
      if (spot == this.named(place, position)) return position;
      if ((x == 0 && y == 0) || (x != 0 && x != across) || (y != 0 && y != down)) continue;
      const distance = length(this.shift(place, position, spot, 0), this.shift(place, position, spot, 1));
      if (best != NONE && distance >= nearest) continue;
      best = position;
      nearest = distance;
    }
    return best;
  }

  /** Whether `position` would find one, told more quickly. */
  admits(place: i32, spot: i32): bool {
    const across = this.columns.sides[this.columnOf[spot]];
    const down = this.rows.sides[this.rowOf[spot]];
    for (let position = this.places.positions - 1; position >= 0; position--) {
      const x = this.places.side(place, position, 0);
      const y = this.places.side(place, position, 1);
      if ((x | y) == 0 ? spot == this.count >> 1 : (x == 0 || x == across) && (y == 0 || y == down))
        return true;
    }
    return false;
  }

  /** Writes the box of a place's text at a spot. */
  text(place: i32, spot: i32, boxes: Doubles, at: i32): void {
    this.span(place, 0, this.columnOf[spot], boxes, at);
    this.span(place, 1, this.rowOf[spot], boxes, at + 1);
  }

  /** Writes the two ends of a place's text at a stop of one axis, to `at` and `at + 2`. */
  span(place: i32, axis: i32, stop: i32, boxes: Doubles, at: i32): void {
    const places = this.places;
    const stops = axis == 0 ? this.columns : this.rows;
    const side = stops.sides[stop];
    const slide: f64 = side == 0 ? stops.shares[stop] * this.half(place, axis) : 0;
    const away = places.radius(place) + places.gap + Math.abs(stops.steps[stop]);
    Places.span(
      places.numbers[4 * place + axis] + slide,
      places.numbers[4 * place + 2 + axis],
      side,
      away,
      boxes,
      at,
    );
  }

  /** How far the middle of a text at a spot is from its place, on one axis. */
  offset(place: i32, spot: i32, axis: i32): f64 {
    const half = this.half(place, axis);
    return axis == 0
      ? this.columns.offset(this.columnOf[spot], half)
      : this.rows.offset(this.rowOf[spot], half);
  }

  /** How far the middle of a place's text is from the place, on one axis, when the text is just beside it. */
  half(place: i32, axis: i32): f64 {
    const places = this.places;
    return places.numbers[4 * place + 2 + axis] / 2 + places.radius(place) + places.gap;
  }
}

export function length(dx: f64, dy: f64): f64 {
  return Math.sqrt(dx * dx + dy * dy);
}

/** The cost of a spot that is some way past the gap. Two leaders of middling length cost less than a short one and a long one. */
export function costOf(distance: f64): i32 {
  return LEADER_COST + toInt(10 * distance + 0.1 * distance * distance);
}
