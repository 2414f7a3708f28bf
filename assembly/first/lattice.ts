// A quick proof that a rectangle is blocked: it holds a point of a lattice that a taken one holds too. A word is a
// tile of 8 × 4 points, about the size of a typical rectangle, and a rectangle counts its first 2 × 2 tiles. Where
// boxes crowd this settles nine in ten, with no branch to mispredict.
import { Doubles, doubles, Ints, ints, rawDoubles, rawInts } from "../platform/arrays";
import { snapRectangles } from "../platform/lanes";
import { least, multiply, oneIf, toDouble, toInt } from "../platform/math";
import { Coordinates } from "../geometry/rank";
import { Scale } from "./scale";

/** The most boxes that one `sift` takes. */
export const BATCH: i32 = 64;
/** A tile's side, in typical sides of a box. */
const TILE: f64 = 1.2;
const MAX_TILES_PER_BOX: f64 = 2;

export class Lattice {
  private boxes: Coordinates;
  /** The origin and the scale of the lattice, and its size. Where it would be too large, it has no points. */
  private frame: Doubles = doubles(4);
  private columns: i32 = 2;
  private lastX: i32 = 0;
  private lastY: i32 = 0;
  private tiles: Ints;
  private batch: Doubles = rawDoubles(4 * BATCH);
  private snapped: Ints = rawInts(4 * BATCH);
  /** For each box of the batch, its first tile and its points in the four. */
  private points: Ints = rawInts(5 * BATCH);

  constructor(boxes: Coordinates) {
    const x = new Scale(boxes, 0, TILE);
    const y = new Scale(boxes, 1, TILE);
    const fits = boxes.dimensions == 2 && x.extent * y.extent <= MAX_TILES_PER_BOX * boxes.count;
    const columns = fits ? toInt(x.extent) : 0;
    const rows = fits ? toInt(y.extent) : 0;
    this.boxes = boxes;
    this.tiles = ints((columns + 2) * (rows + 2));
    this.columns = columns + 2;
    this.lastX = 8 * columns;
    this.lastY = 4 * rows;
    this.frame[0] = x.low;
    this.frame[1] = y.low;
    this.frame[2] = 8 * x.density;
    this.frame[3] = 4 * y.density;
  }

  /** Writes to `passed` the places among `count` boxes of those that may be free, and returns their number. */
  sift(boxes: Ints, count: i32, passed: Ints): i32 {
    const values = this.boxes.values;
    const stride = this.boxes.stride;
    const batch = this.batch;
    const snapped = this.snapped;
    const points = this.points;
    const tiles = this.tiles;
    const columns = this.columns;
    const lastX = this.lastX;
    const lastY = this.lastY;
    // Apart from the rest, so that the processor fetches the boxes side by side.
    const corner = least(this.boxes.dimensions, 2);
    for (let i = 0; i < count; i++) {
      const at = boxes[i] * stride;
      batch[4 * i] = values[at];
      batch[4 * i + 1] = values[at + corner - 1];
      batch[4 * i + 2] = values[at + corner];
      batch[4 * i + 3] = values[at + 2 * corner - 1];
    }
    snapRectangles(batch, count, this.frame, toDouble(lastX + lastY), snapped);
    let length = 0;
    for (let i = 0; i < count; i++) {
      // A box holds the points above its snapped minimum, up to its snapped maximum.
      const x = least(snapped[4 * i], lastX);
      const y = least(snapped[4 * i + 1], lastY);
      const across = ((1 << least(least(snapped[4 * i + 2], lastX) - (x & ~7), 16)) - 1) & (-1 << (x & 7));
      const down = ((1 << least(least(snapped[4 * i + 3], lastY) - (y & ~3), 8)) - 1) & (-1 << (y & 3));
      const upper = ((down & 15) * 0x204081) & 0x01010101;
      const lower = ((down >> 4) * 0x204081) & 0x01010101;
      const tile = (y >> 2) * columns + (x >> 3);
      const a = multiply(upper, across & 255);
      const b = multiply(upper, across >> 8);
      const c = multiply(lower, across & 255);
      const d = multiply(lower, across >> 8);
      points[5 * i] = tile;
      points[5 * i + 1] = a;
      points[5 * i + 2] = b;
      points[5 * i + 3] = c;
      points[5 * i + 4] = d;
      const held =
        (tiles[tile] & a) |
        (tiles[tile + 1] & b) |
        (tiles[tile + columns] & c) |
        (tiles[tile + columns + 1] & d);
      passed[length] = i;
      length += oneIf(held == 0);
    }
    return length;
  }

  /** Marks the points of the box at a place of the last batch. */
  hold(place: i32): void {
    const tiles = this.tiles;
    const points = this.points;
    const tile = points[5 * place];
    tiles[tile] |= points[5 * place + 1];
    tiles[tile + 1] |= points[5 * place + 2];
    tiles[tile + this.columns] |= points[5 * place + 3];
    tiles[tile + this.columns + 1] |= points[5 * place + 4];
  }
}
