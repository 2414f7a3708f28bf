// Where the deepest point of rectangles can be. No point of a grid's cell is deeper than its heat: the weight of the
// rectangles that touch the cell. In sparse input few cells are hot enough to matter, and sweeping only those takes
// less than half the time.
import { Doubles, doubles, Ints } from "../platform/arrays";
import { greatest, highestBit, larger, toDouble, toInt } from "../platform/math";
import { List, sequence } from "../support/list";
import { Boxes } from "./boxes";

/** Rectangles that touch more cells than this, on average, are not worth a grid. */
const MAX_TOUCHES: f64 = 12;
const CELLS_PER_BOX: f64 = 4;

export class Heat {
  /** The greatest heat; 0 if there is no grid. Sums past 2^53 may be rounded. */
  peak: f64 = 0;
  private boxes: Boxes;
  private shiftX: i32;
  private shiftY: i32;
  private columns: i32 = 0;
  private cells: Doubles = doubles(0);

  constructor(boxes: Boxes, weights: Doubles) {
    this.boxes = boxes;
    this.shiftX = typicalBits(boxes, 0);
    this.shiftY = typicalBits(boxes, 1);
    this.warm(weights);
  }

  private warm(weights: Doubles): void {
    const count = this.boxes.count;
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    let right = 0;
    let bottom = 0;
    for (let box = 0; box < count; box++) {
      right = greatest(right, hi[box]);
      bottom = greatest(bottom, hi[count + box]);
    }
    while (
      toDouble((right >> this.shiftX) + 1) * toDouble((bottom >> this.shiftY) + 1) >
      CELLS_PER_BOX * count
    ) {
      this.shiftX++;
      this.shiftY++;
    }
    const x = this.shiftX;
    const y = this.shiftY;
    const columns = (right >> x) + 1;
    const cells = doubles(columns * ((bottom >> y) + 1));
    let allowance = MAX_TOUCHES * count;
    let peak: f64 = 0;
    for (let box = 0; box < count && allowance > 0; box++) {
      const width = (hi[box] >> x) - (lo[box] >> x);
      for (let row = lo[count + box] >> y; row <= hi[count + box] >> y; row++) {
        for (let cell = row * columns + (lo[box] >> x), last = cell + width; cell <= last; cell++) {
          cells[cell] += weights[box];
          peak = larger(peak, cells[cell]);
        }
        allowance -= width + 1;
      }
    }
    this.columns = columns;
    this.cells = cells;
    this.peak = allowance > 0 ? peak : 0;
  }

  /** The rectangles that touch a cell of at least this heat; all of them if there is no grid. */
  touching(heat: f64): Ints {
    const count = this.boxes.count;
    if (this.peak == 0) return sequence(count);
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    const cells = this.cells;
    const found = new List(64);
    for (let box = 0; box < count; box++) {
      const left = lo[box] >> this.shiftX;
      const width = (hi[box] >> this.shiftX) - left;
      let hottest: f64 = 0;
      for (let row = lo[count + box] >> this.shiftY; row <= hi[count + box] >> this.shiftY; row++) {
        for (let cell = row * this.columns + left, last = cell + width; cell <= last; cell++)
          hottest = larger(hottest, cells[cell]);
      }
      if (hottest >= heat) found.push(box);
    }
    return found.toInts();
  }
}

/** The greatest power of two that is no longer than the mean side on an axis. */
function typicalBits(boxes: Boxes, axis: i32): i32 {
  let length: f64 = 0;
  for (let at = axis * boxes.count, end = at + boxes.count; at < end; at++)
    length += boxes.hi[at] - boxes.lo[at] + 1;
  return highestBit(toInt(length / boxes.count));
}
