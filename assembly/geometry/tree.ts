import { Ints, rawInts } from "../platform/arrays";
import { overlapBlocks, packBlock } from "../platform/lanes";
import { greatest, least, popcount } from "../platform/math";
import { fullBits, listRow, wordsFor } from "../support/bits";
import { Meter } from "../support/meter";
import { Boxes, FAR, newBoxes } from "./boxes";

/** One level of the tree: boxes in blocks of 32. Each box of the level above bounds one block. */
class Level {
  blocks: Ints;
  bounds: Boxes;
  all: Ints;
  /** The hits of the query under way. */
  hits: Ints;
  below: Level | null;

  constructor(boxes: Boxes, bounds: Boxes, below: Level | null) {
    this.blocks = rawInts((bounds.count * boxes.dimensions) << 6);
    this.bounds = bounds;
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

function buildLevel(boxes: Boxes, below: Level | null): Level {
  return new Level(boxes, newBoxes(wordsFor(boxes.count), boxes.dimensions), below);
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
  /** The blocks of the boxes themselves. */
  private leaves: Ints;
  private root: Level;
  /** The level above the leaves, if there is one. */
  private nodes: Level;
  private rootShift: i32 = 0;
  private visits: i32 = 0;

  constructor(boxes: Boxes, meter: Meter) {
    this.boxes = boxes;
    this.meter = meter;
    this.all = fullBits(boxes.count);
    this.rowLimit = 2 * wordsFor(boxes.count) + 2;
    this.row = rawInts(2 * wordsFor(boxes.count) + 2);
    let level = buildLevel(boxes, null);
    this.leaves = level.blocks;
    if (level.bounds.count > 1) level = buildLevel(level.bounds, level);
    this.nodes = level;
    while (level.bounds.count > 1) level = buildLevel(level.bounds, level);
    this.root = level;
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

  /** One step of a query: the bits of the 32 leaves from leaf 32 × `node` on whose bounds meet `region`. */
  leavesMeeting(region: Ints, node: i32): i32 {
    return node < this.nodes.all.length ? this.meeting(this.nodes.blocks, node, region, this.nodes.all) : 0;
  }

  /** The next step: the bits of the live boxes of a leaf that meet `region`. */
  @inline boxesMeeting(region: Ints, leaf: i32, live: Ints): i32 {
    return this.meeting(this.leaves, leaf, region, live);
  }

  @inline private meeting(blocks: Ints, word: i32, region: Ints, live: Ints): i32 {
    this.meter.spend(20);
    return overlapBlocks(blocks, this.boxes.dimensions, word, 1, region, live, this.row, 0) > 0
      ? this.row[1]
      : 0;
  }

  /** Writes the live boxes that meet `region` to `members`, ascending, and returns their number. */
  list(region: Ints, live: Ints, members: Ints): i32 {
    const count = listRow(this.row, 0, this.find(region, live), live, members);
    this.meter.spend(2 * count);
    return count;
  }

  /** Tests block `first + i` of a level for each bit i of `chosen`. A block there spans 2^shift words. */
  private descend(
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
    if (shift == 0) return overlapBlocks(level.blocks, dimensions, first, chosen, region, live, row, end);
    const hits = level.hits;
    const count = overlapBlocks(level.blocks, dimensions, first, chosen, region, level.all, hits, 0);
    for (let i = 0; i < count && end <= this.enough; i += 2) {
      end = this.descend(level.below!, shift - 5, hits[i] << 5, hits[i + 1], region, live, row, end);
    }
    return end;
  }
}
