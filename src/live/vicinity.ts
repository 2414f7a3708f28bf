// Tells which boxes are near any of a great many edits, at a fixed cost for each box and each edit of any size.
// The plane is cut into a grid with a few boxes in each cell, whose lines are closer where the boxes are denser.
import { ROW, sampleShare } from "./rows";

/** An edit reaches this many times its own width and height beyond its sides. */
const REACH = 2;
const BOXES_PER_CELL = 4;
const FEWEST_LINES = 64;
const MOST_LINES = 2 ** 14;

export class Vicinity {
  /** The lines on each axis, ascending. Their number is a power of two, and the last is not used. */
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly stride: number;
  /** A number for each corner of the cells, in rows of `stride`. `mark` and `finish` say what it means. */
  private readonly sums: Int32Array;
  /** The corners around the cells that `locate` last found. `top` and `bottom` are the starts of rows in `sums`. */
  private left = 0;
  private right = 0;
  private top = 0;
  private bottom = 0;

  /** The lines follow the boxes in `slots`. */
  constructor(rows: Float64Array, slots: Int32Array, dimensions: number) {
    let count = FEWEST_LINES;
    while (count < MOST_LINES && BOXES_PER_CELL * (dimensions === 1 ? count : count * count) < slots.length)
      count *= 2;
    const sample = new Int32Array(count).map((_, i) => slots[Math.floor(sampleShare(i) * slots.length)]);
    const lines = (axis: number): Float64Array =>
      new Float64Array(count)
        .map((_, i) => (axis < dimensions ? rows[ROW * sample[i] + axis] : Infinity))
        .sort();
    this.xs = lines(0);
    this.ys = lines(1);
    this.stride = count + 2;
    this.sums = new Int32Array(this.stride * (dimensions === 1 ? 3 : count + 2));
  }

  /** Marks the cells within reach of the edit in a row. Only four numbers are written, and `finish` fills in the rest. */
  mark(rows: Float64Array, at: number): void {
    this.locate(rows, at, REACH);
    const { sums, stride, left, right, top, bottom } = this;
    // A cell's number is kept at its bottom right corner.
    const shift = stride + 1;
    sums[shift + top + left]++;
    sums[shift + top + right]--;
    sums[shift + bottom + left]--;
    sums[shift + bottom + right]++;
  }

  /** Ends the marking. Each corner then holds the number of marked cells that are above it and to its left. */
  finish(): void {
    const { stride, sums } = this;
    const depths = new Int32Array(stride);
    for (let row = stride; row < sums.length; row += stride) {
      for (let column = 1, change = 0, marked = 0; column < stride; column++) {
        change += sums[row + column];
        depths[column] += change;
        marked += +(depths[column] > 0);
        sums[row + column] = sums[row - stride + column] + marked;
      }
    }
  }

  /** Whether the box in a row meets a marked cell. */
  reaches(rows: Float64Array, at: number): boolean {
    this.locate(rows, at, 0);
    const { sums, left, right, top, bottom } = this;
    return sums[bottom + right] - sums[bottom + left] - sums[top + right] + sums[top + left] > 0;
  }

  /** Finds the cells of a box that is widened by `reach` times its size. The four binary searches overlap in time. */
  private locate(rows: Float64Array, at: number, reach: number): void {
    const { xs, ys, stride } = this;
    // A side can be too long for a double, and 0 times that is NaN.
    const dx = reach * (rows[at + 2] - rows[at]) || 0;
    const dy = reach * (rows[at + 3] - rows[at + 1]) || 0;
    const minX = rows[at] - dx;
    const minY = rows[at + 1] - dy;
    const maxX = rows[at + 2] + dx;
    const maxY = rows[at + 3] + dy;
    let left = 0;
    let right = 0;
    let top = 0;
    let bottom = 0;
    for (let step = xs.length >> 1; step > 0; step >>= 1) {
      left += step & -(xs[left + step - 1] <= minX);
      right += step & -(xs[right + step - 1] <= maxX);
      top += step & -(ys[top + step - 1] <= minY);
      bottom += step & -(ys[bottom + step - 1] <= maxY);
    }
    this.left = left;
    this.right = right + 1;
    this.top = stride * top;
    this.bottom = stride * (bottom + 1);
  }
}
