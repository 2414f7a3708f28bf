// Tells which boxes are near any of a great many edits, at a fixed cost for each box and each edit of any size.
// The plane is cut into a grid with about one cell for each box, whose lines are closer where the boxes are denser.
import { ROW } from "./rows";

/** An edit reaches this many times its own width and height beyond its sides. */
const REACH = 2;
const FEWEST_LINES = 64;
const MOST_LINES = 2 ** 14;

/** The number of lines at or below a value. The length of `lines` is a power of two, and the last is never counted. */
function cellOf(lines: Float64Array, value: number): number {
  let cell = 0;
  for (let step = lines.length >> 1; step > 0; step >>= 1) cell += step & -(lines[cell + step - 1] <= value);
  return cell;
}

export class Vicinity {
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly stride: number;
  /** A number for each corner of the cells, in rows. `mark` and `finish` say what it means. */
  private readonly sums: Int32Array;

  /** The lines follow the boxes in `slots`. */
  constructor(rows: Float64Array, slots: Int32Array, dimensions: number) {
    const wanted = dimensions === 1 ? slots.length : Math.sqrt(slots.length);
    let count = FEWEST_LINES;
    while (count < MOST_LINES && 1.5 * count < wanted) count *= 2;
    const lines = (axis: number): Float64Array =>
      new Float64Array(count)
        .map((_, i) => rows[ROW * slots[Math.floor(((i * 0.618034) % 1) * slots.length)] + axis])
        .sort();
    this.xs = lines(0);
    this.ys = dimensions === 1 ? new Float64Array(1) : lines(1);
    this.stride = count + 2;
    this.sums = new Int32Array(this.stride * (this.ys.length + 2));
  }

  /** Marks the cells within reach of the edit in a row. Only their corners are written, and `finish` fills them in. */
  mark(rows: Float64Array, at: number): void {
    const { xs, ys, stride, sums } = this;
    const dx = REACH * (rows[at + 2] - rows[at]);
    const dy = REACH * (rows[at + 3] - rows[at + 1]);
    const left = cellOf(xs, rows[at] - dx) + 1;
    const right = cellOf(xs, rows[at + 2] + dx) + 2;
    const top = stride * (cellOf(ys, rows[at + 1] - dy) + 1);
    const bottom = stride * (cellOf(ys, rows[at + 3] + dy) + 2);
    sums[top + left]++;
    sums[top + right]--;
    sums[bottom + left]--;
    sums[bottom + right]++;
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
    const { xs, ys, stride, sums } = this;
    const left = cellOf(xs, rows[at]);
    const right = cellOf(xs, rows[at + 2]) + 1;
    const top = stride * cellOf(ys, rows[at + 1]);
    const bottom = stride * (cellOf(ys, rows[at + 3]) + 1);
    return sums[bottom + right] - sums[bottom + left] - sums[top + right] + sums[top + left] > 0;
  }
}
