import { Ints, rawInts } from "../platform/arrays";
import { greatest, least, lowestBit } from "../platform/math";
import { clearBit, countRow, fullBits, withoutLowest } from "../support/bits";
import { List } from "../support/list";
import { Indexed } from "./instance";

/** The pairs of one batch fit in the cache. */
const BATCH: i32 = 16384;

/** Lists the overlapping pairs: first their number, so that the caller can allocate once, then batch by batch. */
export class Pairs {
  count: f64 = 0;
  batch: Ints;
  private order: Ints;
  /** For each box, the row of the later boxes that overlap it. */
  private rows: List;
  private ends: Ints;
  private boxCount: i32;
  private nextBox: i32 = 0;

  /** Gives up once there are more than `limit` pairs. */
  constructor(indexed: Indexed, limit: f64) {
    const tree = indexed.tree;
    const count = tree.boxes.count;
    const rows = new List(8 * count);
    const ends = rawInts(count + 1);
    const later = fullBits(count);
    const region = tree.boxes.newRegion();
    let pairs: f64 = 0;
    ends[0] = 0;
    let box = 0;
    for (; box < count && pairs <= limit; box++) {
      clearBit(later, box);
      tree.firstWord = box >> 5;
      tree.meter.advance(box, count);
      rows.reserve(tree.rowLimit);
      tree.boxes.read(box, region);
      rows.length = tree.append(region, later, rows.items, rows.length);
      ends[box + 1] = rows.length;
      pairs += countRow(rows.items, ends[box], rows.length, later);
    }
    this.count = pairs;
    this.boxCount = box;
    this.batch = rawInts(2 * (BATCH + count));
    this.order = indexed.order;
    this.rows = rows;
    this.ends = ends;
  }

  /** Fills `batch` with pairs, the lower index first. Returns the integers written; 0 at the end. */
  next(): i32 {
    const order = this.order;
    const rows = this.rows.items;
    const ends = this.ends;
    const batch = this.batch;
    let length = 0;
    let box = this.nextBox;
    for (; box < this.boxCount && length < 2 * BATCH; box++) {
      const index = order[box];
      for (let i = ends[box], end = ends[box + 1]; i < end; i += 2) {
        const first = rows[i] << 5;
        for (let rest = rows[i + 1]; rest != 0; rest = withoutLowest(rest), length += 2) {
          const other = order[first + lowestBit(rest)];
          batch[length] = least(index, other);
          batch[length + 1] = greatest(index, other);
        }
      }
    }
    this.nextBox = box;
    return length;
  }
}
