import { Doubles, Ints, rawDoubles, rawInts } from "../platform/arrays";
import { NONE, pickDoubles, sequence } from "../support/list";
import { Meter } from "../support/meter";
import { descendingOrder } from "../support/sort";
import { copyBox } from "./box";

/**
 * The places of a map, renumbered from the most important to the least: required ones first, then by priority.
 * A position is an index into the caller's list of them.
 */
export class Scene {
  count: i32;
  /** The places before this one are required. */
  required: i32 = 0;
  positions: i32;
  /** Half the side of a marker. */
  radius: f64;
  padding: f64;
  meter: Meter;
  /** The caller's index of each place. */
  order: Ints;
  /** x, y, width and height of each place. */
  places: Doubles;
  priorities: Doubles;
  /** For each position, the side of the place that the text lies on, across and then down: -1, 0 or 1. */
  private sides: Ints;

  constructor(
    places: Doubles,
    priorities: Doubles,
    required: Ints,
    sides: Ints,
    marker: f64,
    padding: f64,
    meter: Meter,
  ) {
    const count = priorities.length;
    const descending = descendingOrder(priorities);
    const order = rawInts(count);
    let first = 0;
    for (let i = 0; i < count; i++) first += required[i];
    for (let i = 0, front = 0, back = first; i < count; i++) {
      const index = descending[i];
      if (first > 0 && required[index] != 0) order[front++] = index;
      else order[back++] = index;
    }
    const sorted = rawDoubles(4 * count);
    for (let place = 0; place < count; place++) copyBox(places, 4 * order[place], sorted, 4 * place);
    this.count = count;
    this.required = first;
    this.positions = sides.length >> 1;
    this.radius = marker / 2;
    this.padding = padding;
    this.meter = meter;
    this.order = order;
    this.places = sorted;
    this.priorities = pickDoubles(priorities, order);
    this.sides = sides;
  }

  /** Writes the box of a place's text, were the place at (x, y). */
  @inline text(place: i32, position: i32, x: f64, y: f64, boxes: Doubles, at: i32): void {
    this.span(x, this.places[4 * place + 2], this.sides[2 * position], boxes, at);
    this.span(y, this.places[4 * place + 3], this.sides[2 * position + 1], boxes, at + 1);
  }

  @inline private span(middle: f64, length: f64, side: i32, boxes: Doubles, at: i32): void {
    if (side < 0) {
      const end = middle - this.radius;
      boxes[at] = end - length;
      boxes[at + 2] = end;
    } else {
      const start = side > 0 ? middle + this.radius : middle - length / 2;
      boxes[at] = start;
      boxes[at + 2] = start + length;
    }
  }

  /** The box of each place's marker. */
  markers(): Doubles {
    const boxes = rawDoubles(4 * this.count);
    for (let at = 0; at < boxes.length; at += 4) {
      for (let axis = at; axis < at + 2; axis++) {
        boxes[axis] = this.places[axis] - this.radius;
        boxes[axis + 2] = this.places[axis] + this.radius;
      }
    }
    return boxes;
  }

  /** The texts of the places that have one of `positions`. Both lists are in the caller's order. */
  texts(positions: Ints, relative: bool): Doubles {
    const places = this.inCallerOrder(sequence(this.count));
    let shown = 0;
    for (let index = 0; index < this.count; index++) if (positions[index] != NONE) shown++;
    const boxes = rawDoubles(4 * shown);
    for (let index = 0, at = 0; index < this.count; index++) {
      if (positions[index] == NONE) continue;
      const place = places[index];
      const x: f64 = relative ? 0 : this.places[4 * place];
      const y: f64 = relative ? 0 : this.places[4 * place + 1];
      this.text(place, positions[index], x, y, boxes, at);
      at += 4;
    }
    return boxes;
  }

  inCallerOrder(values: Ints): Ints {
    const moved = rawInts(this.count);
    for (let place = 0; place < this.count; place++) moved[this.order[place]] = values[place];
    return moved;
  }
}
