import { Ints, rawInts } from "../platform/arrays";
import { addToRow } from "../platform/lanes";
import { toInt } from "../platform/math";
import { countRow, listRow } from "../support/bits";
import { filled, NONE } from "../support/list";
import { Tree } from "./tree";

/** The most integers that stored rows may take: 256 MB. Rows past it are built each time they are asked for. */
const BUDGET: f64 = 64000000;
/** One row in this many is built to estimate the room that all need. */
const SAMPLE_STEP: i32 = 61;
/** A word takes two integers, and the estimate may be low. */
const ROOM_PER_WORD: f64 = 2.5;

/**
 * The incidence bitsets: for each box, the row of the boxes that overlap it, itself included. A row is built
 * by SIMD compares when first asked for, of the boxes then in `live`, which may only shrink.
 */
export class Incidence {
  tree: Tree;
  live: Ints;
  rows: Ints;
  /** About how many words the mean row has; for up to 1,024 boxes, the most that one can have. */
  rowWords: f64;
  /** The extent in `rows` of the row last loaded. It holds until the next load. */
  begin: i32 = 0;
  end: i32 = 0;
  /** The begin and end of each stored row. */
  private extents: Ints;
  private used: i32 = 0;
  private region: Ints;

  constructor(tree: Tree, live: Ints) {
    const rowWords = estimateWords(tree);
    this.tree = tree;
    this.live = live;
    this.rowWords = rowWords;
    this.rows = rawInts(toInt(Math.min(ROOM_PER_WORD * rowWords * tree.boxes.count, BUDGET)) + tree.rowLimit);
    this.extents = filled(2 * tree.boxes.count, NONE);
    this.region = tree.boxes.newRegion();
  }

  @inline load(box: i32): void {
    this.begin = this.extents[2 * box];
    this.end = this.extents[2 * box + 1];
    if (this.begin == NONE) this.build(box);
  }

  @inline isStored(box: i32): bool {
    return this.extents[2 * box] != NONE;
  }

  private build(box: i32): void {
    const tree = this.tree;
    this.begin = this.used;
    tree.boxes.read(box, this.region);
    this.end = tree.append(this.region, this.live, this.rows, this.used);
    if (this.end + tree.rowLimit > this.rows.length) return;
    this.extents[2 * box] = this.begin;
    this.extents[2 * box + 1] = this.end;
    this.used = this.end;
  }

  /** The number of boxes of `among` that overlap a box, itself included. */
  degree(box: i32, among: Ints): i32 {
    this.load(box);
    return countRow(this.rows, this.begin, this.end, among);
  }

  /** Writes the boxes of `among` that overlap a box to `members`, and returns their number. */
  list(box: i32, among: Ints, members: Ints): i32 {
    this.load(box);
    const count = listRow(this.rows, this.begin, this.end, among, members);
    this.tree.meter.spend(8 + this.end - this.begin + 2 * count);
    return count;
  }

  /** Adds `amount` to the count of every box in the row of a box. */
  add(box: i32, counts: Ints, amount: i32): void {
    this.load(box);
    addToRow(counts, this.rows, this.begin, this.end, amount);
    this.tree.meter.spend(8 + 2 * (this.end - this.begin));
  }
}

function estimateWords(tree: Tree): f64 {
  const boxes = tree.boxes;
  if (boxes.count <= 1024) return tree.rowLimit >> 1;
  const region = boxes.newRegion();
  let words: f64 = 0;
  let samples = 0;
  for (let box = 0; box < boxes.count && ROOM_PER_WORD * SAMPLE_STEP * words < BUDGET; box += SAMPLE_STEP) {
    boxes.read(box, region);
    words += tree.find(region, tree.all) >> 1;
    samples++;
  }
  return words / samples;
}
