import { Ints, rawInts } from "../platform/arrays";
import { addToRow } from "../platform/lanes";
import { countRow, listRow } from "../support/bits";
import { filled, NONE } from "../support/list";
import { Meter } from "../support/meter";

/** For each box, the row of its neighbours, itself included. See bits.ts for rows. */
export class Rows {
  /** The stored rows, one after another, up to `used`. */
  words: Ints;
  used: i32 = 0;
  /** About how many words the mean row has, if that is known beforehand; for up to 1,024 boxes, the most that one can have. */
  rowWords: f64 = 0;
  /** The extent in `words` of the row last loaded. It holds until the next load. */
  begin: i32 = 0;
  end: i32 = 0;
  /** The begin and end of each stored row. */
  private extents: Ints;
  private meter: Meter;

  /** `room` is the length of `words`. */
  constructor(count: i32, room: i32, meter: Meter) {
    this.words = rawInts(room);
    this.extents = filled(2 * count, NONE);
    this.meter = meter;
  }

  @inline load(box: i32): void {
    this.begin = this.extents[2 * box];
    this.end = this.extents[2 * box + 1];
    if (this.begin == NONE) this.build(box);
  }

  @inline isStored(box: i32): bool {
    return this.extents[2 * box] != NONE;
  }

  /** Loads a row that is not stored. A subclass that does not store all its rows beforehand must supply this. */
  protected build(_box: i32): void {}

  /** Keeps what was written from `used` up to `end` as the row of a box. */
  store(box: i32, end: i32): void {
    this.extents[2 * box] = this.used;
    this.extents[2 * box + 1] = end;
    this.used = end;
  }

  /** The number of a box's neighbours that are in `among`. */
  degree(box: i32, among: Ints): i32 {
    this.load(box);
    return countRow(this.words, this.begin, this.end, among);
  }

  /** Writes those neighbours to `members`, ascending, and returns their number. */
  @inline list(box: i32, among: Ints, members: Ints): i32 {
    this.load(box);
    const count = listRow(this.words, this.begin, this.end, among, members);
    this.meter.spend(8 + this.end - this.begin + 2 * count);
    return count;
  }

  /** Adds `amount` to the count of every neighbour of a box. `counts` is padded to whole words. */
  @inline add(box: i32, counts: Ints, amount: i32): void {
    this.load(box);
    addToRow(counts, this.words, this.begin, this.end, amount);
    this.meter.spend(8 + 2 * (this.end - this.begin));
  }
}
