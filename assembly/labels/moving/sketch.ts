import { Ints, rawInts } from "../../platform/arrays";
import { greatest, larger, least, oneIf, toDouble, toInt } from "../../platform/math";
import { fill, NONE } from "../../support/list";
import { clamp } from "../box";
import { Layout } from "./layout";
import { LEADER, SHAPE } from "./shape";

/** The picture is 2^9 cells wide and high. */
const SIDE_BITS: i32 = 9;
const SIDE: i32 = 1 << SIDE_BITS;
/** Coordinates in it are whole numbers, with this many bits below the cell. */
const FINE: i32 = 8;
/** The side of a cell is a third of the mean height of a text, but at least this many pixels. */
const MIN_CELL: f64 = 3;
/** Along a leader, this many of every eight cells are looked at. */
const LOOKS: i32 = 5;
/** The most spots that one `sift` takes. */
export const BATCH: i32 = 40;

/**
 * A coarse picture of some of the labels shown, in which each cell names the label that covers it. A look at a few
 * cells tells roughly which labels are in the way of a spot, far sooner than the layout can tell exactly. It only
 * steers the search, so it may be wrong. The picture wraps around, and so needs no frame.
 */
export class Sketch {
  /** For each spot that has passed the last `sift`: the spot, and two labels in its way, of which either may be NONE. */
  passed: Ints = rawInts(3 * BATCH + 3);
  private layout: Layout;
  private cells: Ints = rawInts(SIDE * SIDE);
  /** From pixels to coordinates in the picture. */
  private scale: f64;
  /** For each spot, its two shares in quarters, and its two steps in the picture. */
  private stops: Ints;

  constructor(layout: Layout) {
    const places = layout.places;
    let height: f64 = 0;
    for (let place = 0; place < places.count; place++) height += places.numbers[4 * place + 3] / places.count;
    const spots = layout.spots;
    this.layout = layout;
    this.scale = toDouble(1 << FINE) / larger(height / 3, MIN_CELL * spots.pixel);
    this.stops = rawInts(4 * spots.shared);
    for (let at = 0; at < 4 * spots.shared; at++)
      this.stops[at] = (at & 2) == 0 ? toInt(4 * spots.table[at]) : this.scaled(spots.table[at]);
  }

  clear(): void {
    fill(this.cells, NONE);
    this.layout.places.meter.spend(0.3 * SIDE * SIDE);
  }

  /** Fills the cells under a label that is shown with `value`: its place to draw it, or NONE to rub it out. */
  draw(place: i32, value: i32): void {
    const layout = this.layout;
    const cells = this.cells;
    const at = SHAPE * place;
    const x = this.origin(place, 0);
    const y = this.origin(place, 1);
    const left = x + this.offset(place, 0, at);
    const right = x + this.offset(place, 0, at + 2);
    const top = y + this.offset(place, 1, at + 1) + (1 << (FINE - 1));
    const bottom = y + this.offset(place, 1, at + 3) + (1 << (FINE - 1));
    for (let row = top >> FINE; row < bottom >> FINE; row++)
      for (let column = left >> FINE; column <= right >> FINE; column++)
        cells[Sketch.cell(column << FINE, row << FINE)] = value;
    layout.places.meter.spend(toDouble(80 + ((right - left) >> FINE) * ((bottom - top) >> FINE)));
    if (!layout.spots.hasLeader(layout.shown[place])) return;
    const dx = toDouble(this.offset(place, 0, at + LEADER + 2));
    const dy = toDouble(this.offset(place, 1, at + LEADER + 3));
    const step = toDouble(1 << FINE) / larger(Math.abs(dx), Math.abs(dy));
    for (let along = 2 * step; along < 1; along += step) {
      const cell = Sketch.cell(x + toInt(along * dx), y + toInt(along * dy));
      if (cells[cell] == NONE || cells[cell] == place) cells[cell] = value;
    }
  }

  /**
   * Lists in `passed` those of some spots that seem to have at most `most` labels in their way, which is 2 or less.
   * Returns the length of the list. The loops count without branches, since no branch here could be predicted.
   */
  sift(place: i32, spots: Ints, count: i32, most: i32): i32 {
    const lattice = this.layout.spots;
    const numbers = this.layout.places.numbers;
    const cells = this.cells;
    const stops = this.stops;
    const passed = this.passed;
    const x = this.origin(place, 0);
    const y = this.origin(place, 1);
    const halfX = this.scaled(numbers[4 * place + 2] / 2);
    const halfY = this.scaled(numbers[4 * place + 3] / 2);
    const besideX = this.scaled(lattice.half(place, 0) / 4);
    const besideY = this.scaled(lattice.half(place, 1) / 4);
    const third = toInt(toDouble(halfX) / 1.5);
    let length = 0;
    let looks = 0;
    for (let i = 0; i < count; i++) {
      const spot = spots[i];
      const left = stops[4 * spot] * besideX + stops[4 * spot + 2] - halfX;
      const top = stops[4 * spot + 1] * besideY + stops[4 * spot + 3] - halfY;
      let first = NONE;
      let second = NONE;
      let found = 0;
      // Four cells along the top of the text, and four along its bottom.
      for (let look = 0, across = x + left; look < 4; look++, across += third) {
        const upper = cells[Sketch.cell(across, y + top)];
        const lower = cells[Sketch.cell(across, y + top + 2 * halfY)];
        let fresh = Sketch.isFresh(upper, first, second);
        second ^= fresh & (first ^ second);
        first ^= fresh & (upper ^ first);
        found -= fresh;
        fresh = Sketch.isFresh(lower, first, second);
        second ^= fresh & (first ^ second);
        first ^= fresh & (lower ^ first);
        found -= fresh;
      }
      if (found > most) continue;
      const dx = greatest(left, least(0, left + 2 * halfX));
      const dy = greatest(top, least(0, top + 2 * halfY));
      const steps = 1 + ((LOOKS * greatest(greatest(dx, -dx), greatest(dy, -dy))) >> (FINE + 3));
      const share = 1 / toDouble(steps);
      const stepX = toInt(share * dx);
      const stepY = toInt(share * dy);
      for (let step = 1; step < steps && found <= most; step++, looks++) {
        const other = cells[Sketch.cell(x + step * stepX, y + step * stepY)];
        const fresh = Sketch.isFresh(other, first, second);
        second ^= fresh & (first ^ second);
        first ^= fresh & (other ^ first);
        found -= fresh;
      }
      passed[length] = spot;
      passed[length + 1] = first;
      passed[length + 2] = second;
      length += 3 * oneIf(found <= most);
    }
    this.layout.places.meter.spend(toDouble(40 * count + 5 * looks));
    return length;
  }

  /** Where a place is in the picture, on one axis. */
  private origin(place: i32, axis: i32): i32 {
    const turns = (this.layout.places.numbers[4 * place + axis] * this.scale) / toDouble(SIDE << FINE);
    return toInt((turns - Math.floor(turns)) * toDouble(SIDE << FINE));
  }

  /** How far from its place a coordinate of a shape is. */
  private offset(place: i32, axis: i32, at: i32): i32 {
    return this.scaled(this.layout.shapes[at] - this.layout.places.numbers[4 * place + axis]);
  }

  @inline private scaled(pixels: f64): i32 {
    const limit = toDouble(SIDE << (FINE - 1));
    return toInt(clamp(pixels * this.scale, -limit, limit));
  }

  /** All bits set if a cell names a label other than the two last met, else 0. */
  @inline private static isFresh(label: i32, first: i32, second: i32): i32 {
    return -(oneIf(label != NONE) & oneIf(label != first) & oneIf(label != second));
  }

  @inline private static cell(x: i32, y: i32): i32 {
    return (((y >> FINE) & (SIDE - 1)) << SIDE_BITS) | ((x >> FINE) & (SIDE - 1));
  }
}
