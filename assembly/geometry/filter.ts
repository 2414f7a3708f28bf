// The sieve's first stage, for rectangles: one table look-up that proves most dominated ones dominated.
//
// Level l cuts x into 2^l columns, and y into as many rows as keeps the levels of one size. For each run of one,
// two or three columns and each row, the table holds the least maxY of the known rectangles that lie within
// those columns and start in or above that row. A rectangle looks at the level where it is two to four columns
// wide, so thin ones are served as well as square ones. It is rejected only when it strictly contains another,
// which makes it dominated whether boxes are open or closed.
import { Doubles, doubles, Ints, rawInts } from "../platform/arrays";
import { lowerTo, snapRectangles } from "../platform/lanes";
import { greatest, highestBit, larger, least, oneIf, toDouble, toInt } from "../platform/math";
import { filled } from "../support/list";
import { FAR } from "./boxes";
import { Coordinates } from "./rank";

/** Coordinates are snapped to this many bits. */
const BITS: i32 = 29;
const TOP: i32 = (1 << BITS) - 1;
const MIN_ROW_BITS: i32 = 2;
const MAX_LEVELS: i32 = 17;

export class Filter {
  /** The origin and the scale of the grid. */
  private frame: Doubles;
  private levels: i32;
  /** Where each level starts in `table`. Within one: [first column][run length - 1][row]. */
  private starts: Ints;
  private table: Ints;

  /** A filter that knows the given rectangles. */
  constructor(known: Coordinates) {
    const levels = least(greatest(highestBit(known.count) - 2, 4), MAX_LEVELS);
    const starts = rawInts(levels + 1);
    let size = 0;
    for (let level = 1; level <= levels; level++) {
      starts[level] = size;
      size += (3 * ((1 << level) + 1)) << rowBits(levels, level);
    }
    this.frame = frameOf(known);
    this.levels = levels;
    this.starts = starts;
    this.table = filled(size, FAR);
    for (let box = 0; box < known.count; box++) this.insert(known.values, box * known.stride);
    for (let level = 1; level <= levels; level++) this.spread(level);
  }

  /** Snaps `count` rectangles to the grid, and returns whether they are all valid. */
  snap(rectangles: Doubles, count: i32, snapped: Ints): bool {
    return snapRectangles(rectangles, count, this.frame, TOP, snapped);
  }

  /** Writes the numbers of the snapped rectangles that it cannot reject to `passed`, and returns their count. */
  sift(snapped: Ints, count: i32, passed: Ints): i32 {
    const table = this.table;
    const starts = this.starts;
    const levels = this.levels;
    let length = 0;
    for (let box = 0; box < count; box++) {
      const x0 = snapped[4 * box];
      const x1 = snapped[4 * box + 2];
      const level = least(BITS + 1 - highestBit(x1 - x0), levels);
      const column = (x0 >> (BITS - level)) + 1;
      const run = least((x1 >> (BITS - level)) - column, 3);
      const bits = rowBits(levels, level);
      // Rows are shifted by one, so that the rectangles under an entry start strictly above its row.
      const row = snapped[4 * box + 1] >> (BITS - bits);
      const lowest = table[starts[level] + ((3 * column + greatest(run - 1, 0)) << bits) + row];
      passed[length] = box;
      length += oneIf(run < 1) | oneIf(lowest >= snapped[4 * box + 3]);
    }
    return length;
  }

  /** Enters a rectangle one step larger than it is, since `snap` may round either way. */
  private insert(values: Doubles, at: i32): void {
    const table = this.table;
    const x0 = this.snapOne(values[at], 0) - 1;
    const y0 = this.snapOne(values[at + 1], 1) - 1;
    const x1 = this.snapOne(values[at + 2], 0) + 1;
    const y1 = this.snapOne(values[at + 3], 1) + 1;
    if (x0 < 0 || x1 > TOP) return;
    for (let level = 1; level <= this.levels; level++) {
      const column = x0 >> (BITS - level);
      const extra = (x1 >> (BITS - level)) - column;
      if (extra > 2) return;
      const bits = rowBits(this.levels, level);
      const row = (y0 >> (BITS - bits)) - 1;
      if (row < 0) continue;
      const cell = this.starts[level] + ((3 * column + extra) << bits) + row;
      table[cell] = least(table[cell], y1);
    }
  }

  private snapOne(value: f64, axis: i32): i32 {
    return toInt(Math.min((value - this.frame[axis]) * this.frame[2 + axis], TOP));
  }

  /** Passes each entry on to the rows below it, and to the longer runs that contain its run. */
  private spread(level: i32): void {
    const table = this.table;
    const rows = 1 << rowBits(this.levels, level);
    for (let column = (1 << level) - 1; column >= 0; column--) {
      for (let extra = 0; extra < 3; extra++) {
        const at = this.starts[level] + (3 * column + extra) * rows;
        for (let row = rows - 1, lowest = FAR; row >= 0; row--) {
          lowest = least(lowest, table[at + row]);
          table[at + row] = lowest;
        }
        if (extra == 0) continue;
        lowerTo(table, at, at - rows, rows);
        lowerTo(table, at, at + 2 * rows, rows);
      }
    }
  }
}

function rowBits(levels: i32, level: i32): i32 {
  return greatest(levels + 1 - level, MIN_ROW_BITS);
}

/** A grid over the given rectangles. On an axis where doubles cannot scale it, everything snaps to 0. */
function frameOf(known: Coordinates): Doubles {
  const frame = doubles(4);
  for (let axis = 0; axis < 2; axis++) {
    let negatedMin: f64 = -Infinity;
    let max: f64 = -Infinity;
    for (let box = 0, at = axis; box < known.count; box++, at += known.stride) {
      negatedMin = larger(negatedMin, -known.values[at]);
      max = larger(max, known.values[at + 2]);
    }
    const scale = toDouble(TOP) / (max + negatedMin);
    if (!(scale > 0 && scale < Infinity)) continue;
    frame[axis] = -negatedMin;
    frame[2 + axis] = scale;
  }
  return frame;
}
