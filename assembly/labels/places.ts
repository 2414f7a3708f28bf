import { Doubles, Ints, rawDoubles, rawInts } from "../platform/arrays";
import { oneIf } from "../platform/math";
import { NONE, pick, pickDoubles, sequence } from "../support/list";
import { Meter } from "../support/meter";
import { descendingOrder } from "../support/sort";
import { copyBox } from "./box";

/** A swap must gain more than the rounding of a sum could, whatever the order of its terms. */
export const GAIN: f64 = 1 - 1e-9;

/**
 * The places of a map, renumbered from the most important to the least: required ones first, then by priority.
 * A position is an index into the place's list of them.
 */
export class Places {
  count: i32;
  /** The places before this one are required. */
  required: i32;
  /** The length of every list of positions. The wrapper fills up a short list by repeating its last position. */
  positions: i32;
  gap: f64;
  padding: f64;
  meter: Meter;
  /** The caller's index of each place. */
  order: Ints;
  /** x, y, width and height of each place. */
  numbers: Doubles;
  priorities: Doubles;
  /** For each position of each list, the side of the place that the text lies on, across and then down: -1, 0 or 1. */
  private sides: Ints;
  /** For each place, half the width and height of its marker, and the number of its list. One entry may stand for all places. */
  private radii: Doubles;
  private lists: Ints;
  /** How far apart the entries of two places are in those, which is 0 where one stands for all. */
  private markerStep: i32;
  private listStep: i32;

  constructor(
    numbers: Doubles,
    priorities: Doubles,
    required: Ints,
    markers: Doubles,
    lists: Ints,
    sides: Ints,
    positions: i32,
    gap: f64,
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
    for (let place = 0; place < count; place++) copyBox(numbers, 4 * order[place], sorted, 4 * place);
    this.count = count;
    this.required = first;
    this.positions = positions;
    this.gap = gap;
    this.padding = padding;
    this.meter = meter;
    this.order = order;
    this.numbers = sorted;
    this.priorities = pickDoubles(priorities, order);
    this.sides = sides;
    const radii = rawDoubles(markers.length);
    for (let at = 0; at < radii.length; at++)
      radii[at] = markers[radii.length > 2 ? 2 * order[at >> 1] + (at & 1) : at] / 2;
    this.radii = radii;
    this.lists = lists.length > 1 ? pick(lists, order) : lists;
    this.markerStep = 2 * oneIf(markers.length > 2);
    this.listStep = oneIf(lists.length > 1);
  }

  /** Half the size of a place's marker on one axis. */
  @inline radius(place: i32, axis: i32): f64 {
    return this.radii[place * this.markerStep + axis];
  }

  @inline side(place: i32, position: i32, axis: i32): i32 {
    return this.sides[2 * (this.lists[place * this.listStep] * this.positions + position) + axis];
  }

  /** Writes the box of a place's text, were the place at (x, y). */
  text(place: i32, position: i32, x: f64, y: f64, boxes: Doubles, at: i32): void {
    for (let axis = 0; axis < 2; axis++) {
      const size = this.numbers[4 * place + 2 + axis];
      const away = this.radius(place, axis) + this.gap;
      Places.span(axis == 0 ? x : y, size, this.side(place, position, axis), away, boxes, at + axis);
    }
  }

  /** Writes the boxes of a place's text at all its positions, one after another. */
  allTexts(place: i32, boxes: Doubles, at: i32): void {
    const numbers = this.numbers;
    const sides = this.sides;
    const x = numbers[4 * place];
    const y = numbers[4 * place + 1];
    const width = numbers[4 * place + 2];
    const height = numbers[4 * place + 3];
    const awayX = this.radius(place, 0) + this.gap;
    const awayY = this.radius(place, 1) + this.gap;
    let side = 2 * this.lists[place * this.listStep] * this.positions;
    for (const end = side + 2 * this.positions; side < end; side += 2, at += 4) {
      Places.span(x, width, sides[side], awayX, boxes, at);
      Places.span(y, height, sides[side + 1], awayY, boxes, at + 1);
    }
  }

  /** Writes one axis of a text that lies on a `side` of `middle`, `away` from it. Side 0 is centred on it. */
  @inline static span(middle: f64, length: f64, side: i32, away: f64, boxes: Doubles, at: i32): void {
    if (side < 0) {
      const end = middle - away;
      boxes[at] = end - length;
      boxes[at + 2] = end;
    } else {
      const start = side > 0 ? middle + away : middle - length / 2;
      boxes[at] = start;
      boxes[at + 2] = start + length;
    }
  }

  /** Writes the box of a place's marker. */
  marker(place: i32, boxes: Doubles, at: i32): void {
    for (let axis = 0; axis < 2; axis++) {
      const radius = this.radius(place, axis);
      boxes[at + axis] = this.numbers[4 * place + axis] - radius;
      boxes[at + axis + 2] = this.numbers[4 * place + axis] + radius;
    }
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
      const x: f64 = relative ? 0 : this.numbers[4 * place];
      const y: f64 = relative ? 0 : this.numbers[4 * place + 1];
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
