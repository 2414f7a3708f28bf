import { Ints, rawInts } from "../platform/arrays";
import { overlapListed } from "../platform/lanes";
import { greatest, least, lowestBit } from "../platform/math";
import { withoutLowest, wordsFor } from "../support/bits";
import { NONE } from "../support/list";
import { Boxes, FAR } from "./boxes";
import { Tree } from "./tree";

/** A tree of up to this many boxes has no way down to share. */
const SHALLOW: i32 = 1024;
/** A query that stops at its first hit gains only where few leaves are near: in at most this many words. */
const FEW_WORDS: i32 = 6;

/**
 * Queries a tree with each of some boxes in spatial order. When the boxes of a word come in turn, they share the
 * way down: the leaves near any of them are listed once, and their bounds copied into blocks of their own.
 */
export class Nearby {
  tree: Tree;
  private boxes: Boxes;
  private region: Ints;
  /** The leaves near the boxes of `word`, their number (NONE if they were too many to list), and their bounds. */
  private word: i32 = NONE;
  private leaves: Ints;
  private count: i32 = 0;
  private bounds: Ints;
  private found: Ints;

  constructor(tree: Tree, boxes: Boxes) {
    const blocks = tree.boxes.count > SHALLOW ? wordsFor(tree.leafBounds.count) : 0;
    this.tree = tree;
    this.boxes = boxes;
    this.region = boxes.newRegion();
    this.leaves = rawInts(blocks << 5);
    this.bounds = rawInts((blocks * boxes.dimensions) << 6);
    this.found = rawInts(2 * blocks + 2);
  }

  /** Like `Tree.append`, for one of the boxes. */
  append(box: i32, live: Ints, row: Ints, end: i32): i32 {
    const tree = this.tree;
    const region = this.region;
    const dimensions = this.boxes.dimensions;
    // A word is looked at as a whole only when it is entered near its start, as a pass over the boxes does.
    const word = box >> 5;
    if (word != this.word && this.leaves.length > 0 && ((box & 31) < 2 || word == this.word + 1))
      this.focus(word);
    this.boxes.read(box, region);
    if (word != this.word || this.count == NONE) return tree.append(region, live, row, end);
    const begin = end;
    for (let first = 0; first < this.count && end <= tree.enough; first += 32) {
      const count = least(this.count - first, 32);
      end = overlapListed(
        tree.leaves,
        dimensions,
        this.bounds,
        this.leaves,
        first,
        count,
        region,
        live,
        row,
        end,
      );
    }
    tree.meter.spend(dimensions * (8 + (this.count >> 4) + 2 * (end - begin)));
    return end;
  }

  private focus(word: i32): void {
    const tree = this.tree;
    const boxes = this.boxes;
    const dimensions = boxes.dimensions;
    const region = this.region;
    for (let axis = 0; axis < dimensions; axis++) {
      const first = axis * boxes.count;
      let min = FAR;
      let max = 0;
      for (let at = first + (word << 5), last = least(at + 32, first + boxes.count); at < last; at++) {
        min = least(min, boxes.lo[at]);
        max = greatest(max, boxes.hi[at]);
      }
      region[axis] = min;
      region[dimensions + axis] = max;
    }
    const found = this.found;
    const bounds = this.bounds;
    const source = tree.leafBounds;
    const limit = tree.enough == FAR ? FAR : 2 * FEW_WORDS;
    const end = tree.findLeaves(region, found, limit);
    this.word = word;
    this.count = NONE;
    if (end > limit) return;
    let count = 0;
    for (let i = 0; i < end; i += 2) {
      for (let rest = found[i + 1]; rest != 0; rest = withoutLowest(rest)) {
        const leaf = (found[i] << 5) + lowestBit(rest);
        if (leaf < tree.firstWord) continue;
        for (
          let axis = 0, to = (((count >> 5) * dimensions) << 6) + (count & 31);
          axis < dimensions;
          axis++, to += 64
        ) {
          bounds[to] = source.lo[axis * source.count + leaf];
          bounds[to + 32] = source.hi[axis * source.count + leaf];
        }
        this.leaves[count++] = leaf;
      }
    }
    this.count = count;
  }
}
