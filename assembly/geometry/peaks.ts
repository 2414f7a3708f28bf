// The deepest points of the live rectangles, many from one sweep. A peak is a point where the left side of one
// rectangle meets the bottom of another, or of itself. Rectangles that share a point also share a peak.
import { Ints, mark, rawInts, release } from "../platform/arrays";
import { greatest, least } from "../platform/math";
import { List } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes, FAR, newBoxes } from "./boxes";
import { LiveEnds } from "./ends";
import { Pass } from "./pass";

const FIRST_SPAN: i32 = 12;

/** How many peaks are worth listing for some number of rectangles. More would cost more than another sweep. */
function roomFor(rectangles: i32): i32 {
  return rectangles - (rectangles >> 2) + 64;
}

/** Lists the peaks of as many of the greatest depths as there is room for. */
export class Peaks {
  /** The greatest depth. */
  max: i32 = 0;
  /** The list has the peaks that are deeper than this. It may be empty, as when even the deepest are too many. */
  floor: i32 = 0;
  count: i32 = 0;
  depths: Ints;
  private xs: Ints;
  private ys: Ints;
  private room: i32 = 0;
  /** How many different depths to list. It shrinks when room runs out, and grows when much is left. */
  private span: i32 = FIRST_SPAN;

  constructor(rectangles: i32) {
    this.depths = rawInts(roomFor(rectangles));
    this.xs = rawInts(roomFor(rectangles));
    this.ys = rawInts(roomFor(rectangles));
  }

  /** Lists no peak of depth `shallow` or less. `expected` is a guess at the greatest depth, or FAR for none. */
  find(boxes: Boxes, ends: LiveEnds, expected: i32, shallow: i32, meter: Meter): void {
    const position = mark();
    const pass = new Pass(boxes, ends, meter);
    const found = new List(2 * ends.count);
    this.room = roomFor(ends.count);
    this.max = 0;
    this.floor = greatest(expected == FAR ? 0 : expected - this.span, shallow);
    this.count = 0;
    while (pass.advance(least(this.floor, this.max))) this.visit(pass, found, meter);
    this.prune();
    if (3 * this.count < this.room) this.span = least(this.span + (this.span >> 2) + 1, ends.count);
    release(position);
  }

  /** The listed peaks, as boxes. */
  toBoxes(): Boxes {
    const count = this.count;
    const points = newBoxes(count, 2);
    for (let i = 0; i < count; i++) {
      points.lo[i] = points.hi[i] = this.xs[i];
      points.lo[count + i] = points.hi[count + i] = this.ys[i];
    }
    return points;
  }

  /** Lists the peaks on one left side. */
  private visit(pass: Pass, found: List, meter: Meter): void {
    const items = found.items;
    pass.listAbove(least(this.floor, this.max), found);
    meter.spend(8 * found.length);
    for (let i = 0; i < found.length; i += 2) {
      const depth = items[i + 1];
      // If the next peak up is deeper, no rectangle ends on the way to it, so it has all that this one has.
      if (i + 2 < found.length && items[i + 3] > depth) continue;
      this.max = greatest(this.max, depth);
      this.floor = greatest(this.floor, depth - this.span);
      if (depth <= this.floor) continue;
      while (this.count == this.room) this.narrow();
      this.depths[this.count] = depth;
      this.xs[this.count] = pass.x;
      this.ys[this.count++] = pass.heightOf(items[i]);
    }
  }

  /** Makes room by giving up the lowest quarter of the listed depths. */
  private narrow(): void {
    const span = this.max - this.floor;
    this.span = greatest(span - (span >> 2) - 1, 0);
    this.floor = this.max - this.span;
    this.prune();
  }

  /** Drops the peaks that were listed before the floor rose past them. */
  private prune(): void {
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const depth = this.depths[i];
      this.depths[kept] = depth;
      this.xs[kept] = this.xs[i];
      this.ys[kept] = this.ys[i];
      kept += (this.floor - depth) >>> 31;
    }
    this.count = kept;
  }
}
