// A grid of some boxes, on their first two axes. It wraps around like a torus, so it needs no frame and an
// outlier costs nothing. Cells are about the size of a typical box. The map to cells never reverses an order.
import { Doubles, Ints } from "../platform/arrays";
import { highestBit, least, oneIf, toInt } from "../platform/math";
import { Coordinates } from "../geometry/rank";
import { filled, List, NONE } from "../support/list";
import { Scale } from "./scale";

/** A cell's side, in typical sides of a box. */
const CELL: f64 = 2;

export class Grid {
  /** The cells and entries that queries and additions have looked at. */
  work: i32 = 0;
  private boxes: Coordinates;
  private closed: bool;
  private x: Scale;
  private y: Scale;
  private columnBits: i32;
  private columnMask: i32;
  private rowMask: i32;
  /** The last entry of each cell. An entry is a box and the entry before it. */
  private heads: Ints;
  private entries: List;

  /** It is for some of `boxes`, and its cells suit the boxes of `typical`. */
  constructor(boxes: Coordinates, closed: bool, typical: Coordinates = boxes) {
    const x = new Scale(typical, 0, CELL);
    const y = new Scale(typical, 1, CELL);
    let columnBits = highestBit(toInt(x.extent) - 1) + 1;
    let rowBits = highestBit(toInt(y.extent) - 1) + 1;
    while (columnBits + rowBits > highestBit(boxes.count | 1) + 2) {
      if (columnBits > rowBits) columnBits--;
      else rowBits--;
    }
    this.boxes = boxes;
    this.closed = closed;
    this.x = x;
    this.y = y;
    this.columnBits = columnBits;
    this.columnMask = (1 << columnBits) - 1;
    this.rowMask = (1 << rowBits) - 1;
    this.heads = filled(1 << (columnBits + rowBits), NONE);
    this.entries = new List(1024);
  }

  add(box: i32): void {
    const values = this.boxes.values;
    const at = box * this.boxes.stride;
    const dimensions = this.boxes.dimensions;
    const second = at + least(1, dimensions - 1);
    const left = this.x.cell(values[at]);
    const top = this.y.cell(values[second]);
    const right = least(this.x.cell(values[at + dimensions]), left + this.columnMask);
    const bottom = least(this.y.cell(values[second + dimensions]), top + this.rowMask);
    const cells = (right - left + 1) * (bottom - top + 1);
    this.work += cells;
    this.entries.reserve(2 * cells);
    const entries = this.entries.items;
    const heads = this.heads;
    let end = this.entries.length;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++, end += 2) {
        const cell = ((row & this.rowMask) << this.columnBits) | (column & this.columnMask);
        entries[end] = box;
        entries[end + 1] = heads[cell];
        heads[cell] = end;
      }
    }
    this.entries.length = end;
  }

  /** A box of the grid that overlaps the one at `at` in `query`, or NONE. With `first`, the one added first. */
  find(query: Doubles, at: i32, first: bool): i32 {
    const values = this.boxes.values;
    const stride = this.boxes.stride;
    const dimensions = this.boxes.dimensions;
    const second = least(1, dimensions - 1);
    const x0 = query[at];
    const y0 = query[at + second];
    const x1 = query[at + dimensions];
    const y1 = query[at + second + dimensions];
    const left = this.x.cell(x0);
    const top = this.y.cell(y0);
    const right = least(this.x.cell(x1), left + this.columnMask);
    const bottom = least(this.y.cell(y1), top + this.rowMask);
    const entries = this.entries.items;
    let earliest = entries.length;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const cell = ((row & this.rowMask) << this.columnBits) | (column & this.columnMask);
        this.work++;
        for (let entry = this.heads[cell]; entry != NONE; entry = entries[entry + 1]) {
          const other = entries[entry] * stride;
          this.work++;
          // One branch on all four is mispredicted far less often than four.
          const x = oneIf(x0 <= values[other + dimensions]) & oneIf(values[other] <= x1);
          const y = oneIf(y0 <= values[other + second + dimensions]) & oneIf(values[other + second] <= y1);
          if (
            (x & y & oneIf(entry < earliest)) == 0 ||
            !overlap(query, at, values, other, dimensions, this.closed)
          )
            continue;
          if (!first) return entries[entry];
          earliest = entry;
        }
      }
    }
    return earliest < entries.length ? entries[earliest] : NONE;
  }
}

/** Whether the boxes that start at `a` and `b` overlap. Open sides of zero length do where they are equal. */
function overlap(query: Doubles, a: i32, values: Doubles, b: i32, dimensions: i32, closed: bool): bool {
  for (const end = a + dimensions; a < end; a++, b++) {
    const before = values[b + dimensions] - query[a];
    const after = query[a + dimensions] - values[b];
    if (before > 0 && after > 0) continue;
    if (closed ? before < 0 || after < 0 : before != 0 || after != 0) return false;
  }
  return true;
}
