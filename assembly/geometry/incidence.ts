import { Ints, moveInts } from "../platform/arrays";
import { toInt } from "../platform/math";
import { Partition } from "../support/partition";
import { Rows } from "./rows";
import { Tree } from "./tree";

/** The most integers that stored rows may take: 256 MB. Rows past it are built each time they are asked for. */
const BUDGET: f64 = 64000000;
/** One row in this many is built to estimate the room that all need. */
const SAMPLE_STEP: i32 = 61;
/** A word takes two integers, and the estimate may be low. */
const ROOM_PER_WORD: f64 = 2.5;

/**
 * Rows in which the neighbours of a box are those that overlap it. A row is built by SIMD compares when first asked
 * for, of the boxes then in `live`, which may only shrink.
 */
export class Incidence extends Rows {
  tree: Tree;
  live: Ints;
  private groups: Partition | null;
  private region: Ints;

  constructor(tree: Tree, live: Ints, groups: Partition | null, rowWords: f64, room: i32) {
    super(tree.boxes.count, room, tree.meter);
    this.tree = tree;
    this.live = live;
    this.rowWords = rowWords;
    this.groups = groups;
    this.region = tree.boxes.newRegion();
  }

  protected override build(box: i32): void {
    const tree = this.tree;
    const groups = this.groups;
    tree.boxes.read(box, this.region);
    this.begin = this.used;
    this.end = tree.append(this.region, this.live, this.words, this.used);
    if (groups != null) this.insert(groups.members, groups.begin(box), groups.end(box));
    if (this.end + tree.rowLimit <= this.words.length) this.store(box, this.end);
  }

  /** Puts some boxes, which are ascending, into the row that is loaded. */
  private insert(boxes: Ints, begin: i32, end: i32): void {
    const words = this.words;
    for (let i = begin, at = this.begin; i < end; i++) {
      const word = boxes[i] >> 5;
      while (at < this.end && words[at] < word) at += 2;
      if (at == this.end || words[at] != word) {
        moveInts(words, at + 2, at, this.end);
        words[at] = word;
        words[at + 1] = 0;
        this.end += 2;
      }
      words[at + 1] |= 1 << (boxes[i] & 31);
    }
  }
}

/** With `groups`, the boxes of one group are neighbours too. */
export function incidenceOf(tree: Tree, live: Ints, groups: Partition | null = null): Incidence {
  const rowWords = estimateWords(tree);
  let room = ROOM_PER_WORD * rowWords * tree.boxes.count;
  for (let group = 0; groups != null && group < groups.count; group++)
    room += 2.0 * groups.size(group) * (groups.size(group) - 1);
  return new Incidence(tree, live, groups, rowWords, toInt(Math.min(room, BUDGET)) + tree.rowLimit);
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
