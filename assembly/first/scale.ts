import { rawDoubles } from "../platform/arrays";
import { least, toInt } from "../platform/math";
import { Coordinates } from "../geometry/rank";
import { sortedOrder } from "../support/sort";

const SAMPLES: i32 = 47;
/** How far the boxes are taken to reach past the bulk of the sample, as a share of its length. */
const MARGIN: f64 = 0.15;
/** Cells this far from the middle, and further, are one. */
const REACH: f64 = 500000000;

/** How one axis is cut into cells. */
export class Scale {
  origin: f64 = 0;
  /** About where the boxes begin. */
  low: f64 = 0;
  /** Cells to a unit. */
  density: f64 = 0;
  /** About how many cells the boxes spread over. */
  extent: f64 = 1;

  /** Judges by a sample. An axis that the boxes lack is one cell. */
  constructor(boxes: Coordinates, axis: i32, cell: f64) {
    if (axis < boxes.dimensions && boxes.count > 0) this.fit(boxes, axis, cell);
  }

  private fit(boxes: Coordinates, axis: i32, cell: f64): void {
    const count = least(boxes.count, SAMPLES);
    const starts = rawDoubles(count);
    const sides = rawDoubles(count);
    for (let i = 0; i < count; i++) {
      // Steps of the golden ratio fall in with no period of the input.
      const turn: f64 = 0.6180339887 * i;
      const at = toInt((turn - Math.floor(turn)) * boxes.count) * boxes.stride + axis;
      starts[i] = boxes.values[at];
      sides[i] = Math.min(boxes.values[at + boxes.dimensions] - starts[i], 1e300);
    }
    const byStart = sortedOrder(starts);
    // The few furthest out are left out, in case they are outliers.
    const inner = starts[byStart[count - 1 - (count >> 4)]] - starts[byStart[count >> 4]];
    const spread = (1 + 2 * MARGIN) * inner;
    const side = sides[sortedOrder(sides)[count >> 1]];
    const density = 1 / (side > 0 ? cell * side : spread / Math.sqrt(boxes.count));
    if (!(density > 0 && density < Infinity)) return;
    this.origin = starts[byStart[count >> 1]];
    this.low = Math.max(starts[byStart[count >> 4]] - MARGIN * inner, -1e308);
    this.density = density;
    this.extent = Math.min(spread * density + 2, REACH);
  }

  @inline cell(value: f64): i32 {
    // Written so that the NaN of infinity times 0 is a cell too.
    const cell = (value - this.origin) * this.density + REACH;
    return toInt(cell > 0 ? (cell < 2 * REACH ? cell : 2 * REACH) : 0);
  }
}
