import { Ints, rawInts } from "../platform/arrays";
import { overlapBlocks, packBlock } from "../platform/lanes";
import { greatest, least, popcount } from "../platform/math";
import { fullBits, listRow, wordsFor } from "../support/bits";
import { Meter } from "../support/meter";
import { Boxes, FAR, newBoxes } from "./boxes";

/** One level of the tree: boxes in blocks of 32. Each box of the level above bounds one block. */
class Level {
  blocks: Ints;
  all: Ints;
  /** The hits of the query under way. */
  hits: Ints;
  below: Level | null;

  constructor(boxes: Boxes, bounds: Boxes, below: Level | null) {
    this.blocks = rawInts((bounds.count * boxes.dimensions) << 6);
    this.all = fullBits(boxes.count);
    this.hits = rawInts(2 * least(bounds.count, 32) + 2);
    this.below = below;
    for (let word = 0; word < bounds.count; word++) {
      for (let axis = 0; axis < boxes.dimensions; axis++) this.fillBlock(boxes, bounds, word, axis);
      if (boxes.dimensions == 2) packBlock(this.blocks, word);
    }
  }

  private fillBlock(boxes: Boxes, bounds: Boxes, word: i32, axis: i32): void {
    const blocks = this.blocks;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const at = (word * boxes.dimensions + axis) << 6;
    const first = axis * boxes.count + (word << 5);
    let min = FAR;
    let max = 0;
    // Lanes past the last box repeat it, and no bitset of boxes has them.
    for (let lane = 0, last = first + least(31, boxes.count - (word << 5) - 1); lane < 32; lane++) {
      const from = lo[least(first + lane, last)];
      const to = hi[least(first + lane, last)];
      blocks[at + lane] = from;
      blocks[at + 32 + lane] = to;
      min = least(min, from);
      max = greatest(max, to);
    }
    bounds.lo[axis * bounds.count + word] = min;
    bounds.hi[axis * bounds.count + word] = max;
  }
}

function buildLevels(boxes: Boxes, below: Level | null): Level {
  const bounds = newBoxes(wordsFor(boxes.count), boxes.dimensions);
  const level = new Level(boxes, bounds, below);
  return bounds.count > 1 ? buildLevels(bounds, level) : level;
}

/**
 * A tree of bounding boxes, 32 children to a node, that finds the boxes that meet a region as a row of bits.
 * It is fast when the boxes are in spatial order, and right in any order.
 */
export class Tree {
  boxes: Boxes;
  meter: Meter;
  /** The bitset of every box. */
  all: Ints;
  /** The length that the longest row can need. */
  rowLimit: i32;
  /** The row that `find` wrote. */
  row: Ints;
  /** Queries skip the words before this one. */
  firstWord: i32 = 0;
  /** A query may stop once its row ends past this. */
  enough: i32 = FAR;
  root: Level;
  rootShift: i32 = 0;
  visits: i32 = 0;

  constructor(boxes: Boxes, meter: Meter) {
    this.boxes = boxes;
    this.meter = meter;
    this.all = fullBits(boxes.count);
    this.rowLimit = 2 * wordsFor(boxes.count) + 2;
    this.row = rawInts(2 * wordsFor(boxes.count) + 2);
    this.root = buildLevels(boxes, null);
    for (let span = 32; span < boxes.count; span <<= 5) this.rootShift += 5;
  }

  /** Appends the live boxes that meet `region` to `row` at `end`, and returns the new end. */
  append(region: Ints, live: Ints, row: Ints, end: i32): i32 {
    if (this.boxes.count == 0) return end;
    this.visits = 4;
    end = this.descend(this.root, this.rootShift, 0, 1, region, live, row, end);
    this.meter.spend(2 * this.visits * this.boxes.dimensions);
    return end;
  }

  /** Writes the live boxes that meet `region` to `row`, and returns its end. */
  find(region: Ints, live: Ints): i32 {
    return this.append(region, live, this.row, 0);
  }

  /** Whether a live box meets `region`. If so, `row` starts with one. */
  any(region: Ints, live: Ints): bool {
    this.enough = 0;
    const end = this.find(region, live);
    this.enough = FAR;
    return end > 0;
  }

  /** Writes the live boxes that meet `region` to `members`, ascending, and returns their number. */
  list(region: Ints, live: Ints, members: Ints): i32 {
    const count = listRow(this.row, 0, this.find(region, live), live, members);
    this.meter.spend(2 * count);
    return count;
  }

  /** Tests block `first + i` of a level for each bit i of `chosen`. A block there spans 2^shift words. */
  descend(
    level: Level,
    shift: i32,
    first: i32,
    chosen: i32,
    region: Ints,
    live: Ints,
    row: Ints,
    end: i32,
  ): i32 {
    const dimensions = this.boxes.dimensions;
    const skipped = (this.firstWord >> shift) - first;
    if (skipped > 0) chosen &= -1 << skipped;
    this.visits += popcount(chosen) + 1;
    const below = level.below;
    if (below == null) return overlapBlocks(level.blocks, dimensions, first, chosen, region, live, row, end);
    const hits = level.hits;
    const count = overlapBlocks(level.blocks, dimensions, first, chosen, region, level.all, hits, 0);
    for (let i = 0; i < count && end <= this.enough; i += 2) {
      end = this.descend(below, shift - 5, hits[i] << 5, hits[i + 1], region, live, row, end);
    }
    return end;
  }
}

/**
 * Queries a tree with each of some boxes in spatial order. The 32 of a word share the way down to the level above
 * the leaves, so it is fastest when they come in turn.
 */
export class Nearby {
  tree: Tree;
  private boxes: Boxes;
  private region: Ints;
  /** The level above the leaves, and its blocks near the boxes of `word`, as a row. Null in a shallow tree. */
  private twigs: Level | null = null;
  private near: Ints;
  private nearEnd: i32 = 0;
  private word: i32 = -1;

  constructor(tree: Tree, boxes: Boxes) {
    this.tree = tree;
    this.boxes = boxes;
    this.region = boxes.newRegion();
    this.near = rawInts(2 * (boxes.count >> 15) + 4);
    let level = tree.root;
    for (let shift = tree.rootShift; shift > 5; shift -= 5) level = level.below!;
    if (tree.rootShift >= 10) this.twigs = level;
  }

  /** Like `Tree.append`, for one of the boxes. */
  append(box: i32, live: Ints, row: Ints, end: i32): i32 {
    const tree = this.tree;
    const twigs = this.twigs;
    const region = this.region;
    const near = this.near;
    tree.visits = 2;
    if (twigs != null && box >> 5 != this.word) this.focus(box >> 5);
    this.boxes.read(box, region);
    if (twigs == null) return tree.append(region, live, row, end);
    for (let i = 0; i < this.nearEnd && end <= tree.enough; i += 2)
      end = tree.descend(twigs, 5, near[i] << 5, near[i + 1], region, live, row, end);
    tree.meter.spend(2 * tree.visits * this.boxes.dimensions);
    return end;
  }

  private focus(word: i32): void {
    const boxes = this.boxes;
    const region = this.region;
    for (let axis = 0; axis < boxes.dimensions; axis++) {
      const first = axis * boxes.count;
      let min = FAR;
      let max = 0;
      for (let at = first + (word << 5), end = least(at + 32, first + boxes.count); at < end; at++) {
        min = least(min, boxes.lo[at]);
        max = greatest(max, boxes.hi[at]);
      }
      region[axis] = min;
      region[boxes.dimensions + axis] = max;
    }
    this.word = word;
    this.nearEnd = this.collect(this.tree.root, this.tree.rootShift, 0, 1, 0);
    this.tree.visits += 16;
  }

  private collect(level: Level, shift: i32, first: i32, chosen: i32, end: i32): i32 {
    const dimensions = this.boxes.dimensions;
    if (shift == 10)
      return overlapBlocks(level.blocks, dimensions, first, chosen, this.region, level.all, this.near, end);
    const hits = level.hits;
    const count = overlapBlocks(level.blocks, dimensions, first, chosen, this.region, level.all, hits, 0);
    for (let i = 0; i < count; i += 2)
      end = this.collect(level.below!, shift - 5, hits[i] << 5, hits[i + 1], end);
    return end;
  }
}
