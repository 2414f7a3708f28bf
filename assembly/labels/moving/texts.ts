import { Doubles, Ints, rawDoubles } from "../../platform/arrays";
import { larger, toDouble, toInt } from "../../platform/math";
import { NONE } from "../../support/list";
import { clamp } from "../box";
import { Layout } from "./layout";

/** The box of one place's text at every spot. It has the two ends for each column, and the two for each row. */
export class Texts {
  private layout: Layout;
  private place: i32 = NONE;
  /** Laid out as boxes: the box of stop i has the x of column i, and the y of row i. */
  ends: Doubles;

  constructor(layout: Layout) {
    this.layout = layout;
    this.ends = rawDoubles(4 * (layout.spots.columns + layout.spots.rows));
  }

  select(place: i32): void {
    if (place == this.place) return;
    const spots = this.layout.spots;
    this.place = place;
    for (let column = 0; column < spots.columns; column++)
      spots.span(place, column, 0, this.ends, 4 * column);
    for (let row = 0; row < spots.rows; row++)
      spots.span(place, row * spots.columns, 1, this.ends, 4 * row + 1);
    this.layout.places.meter.spend(2.0 * this.ends.length);
  }

  /**
   * Sets to `value` the entries, from `first` on, of all spots at which the text crosses the box at `at`, if it has
   * `padding`. They are sought around `spot`, and nothing is set unless that is one of them.
   */
  paint(entries: Ints, first: i32, value: i32, spot: i32, boxes: Doubles, at: i32, padding: f64): void {
    const spots = this.layout.spots;
    const ends = this.ends;
    const columns = spots.columns;
    if (spot >= columns * spots.rows) return;
    let left = spot % columns;
    let top = toInt(toDouble(spot) / toDouble(columns));
    let right = left;
    let bottom = top;
    if (!(ends[4 * left] < boxes[at + 2] && boxes[at] < ends[4 * left + 2] + padding)) return;
    if (!(ends[4 * top + 1] < boxes[at + 3] && boxes[at + 1] < ends[4 * top + 3] + padding)) return;
    while (left > 0 && boxes[at] < ends[4 * left - 2] + padding) left--;
    while (top > 0 && boxes[at + 1] < ends[4 * top - 1] + padding) top--;
    while (right + 1 < columns && ends[4 * right + 4] < boxes[at + 2]) right++;
    while (bottom + 1 < spots.rows && ends[4 * bottom + 5] < boxes[at + 3]) bottom++;
    for (let row = top; row <= bottom; row++)
      for (let entry = first + row * columns + left, last = entry + right - left; entry <= last; entry++)
        entries[entry] = value;
    this.layout.places.meter.spend(toDouble((right - left + 6) * (bottom - top + 6)));
  }

  /** Sets to `value` the entries of all spots at which the line at `at` crosses the text. */
  paintLine(entries: Ints, value: i32, lines: Doubles, at: i32): void {
    const spots = this.layout.spots;
    const ends = this.ends;
    const columns = spots.columns;
    const dx = lines[at + 2] - lines[at];
    const dy = lines[at + 3] - lines[at + 1];
    for (let row = 0; row < spots.rows; row++) {
      // The shares of the line's length between which it is level with the row.
      const above = ends[4 * row + 1] - lines[at + 1];
      const below = ends[4 * row + 3] - lines[at + 1];
      if (above >= larger(dy, 0) || -below >= larger(-dy, 0)) continue;
      const from: f64 = dy == 0 ? 0 : clamp(above / dy, 0, 1);
      const to: f64 = dy == 0 ? 1 : clamp(below / dy, 0, 1);
      const left = lines[at] - larger(-from * dx, -to * dx);
      const right = lines[at] + larger(from * dx, to * dx);
      for (let column = 0; column < columns && ends[4 * column] < right; column++)
        if (left < ends[4 * column + 2]) entries[row * columns + column] = value;
    }
    this.layout.places.meter.spend(0.3 * spots.shared);
  }
}
