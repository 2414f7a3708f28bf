// The depth along a sweep line, for rectangles of equal weight. The line has a slot for the bottom of each rectangle.
// Some deepest point is on the bottom of a rectangle that the line crosses, so only those slots count.
//
// The slots are the leaves of a row of trees, with sixteen entries to a node. The trees are only so high that a typical
// rectangle spans few of them; for small rectangles each is a single slot. With r roots, the children of entry e start
// at r + 16 e:
//
//     | the roots | the children of entry 0 | the children of entry 1 | … | the slots |
//
// A root holds the greatest depth in its tree. Any other entry holds the greatest depth under it less that under its
// parent, so adding to a whole tree changes only the root.
import { Ints, ints } from "../platform/arrays";
import { addToRange, nodeAbove, raiseNode } from "../platform/lanes";
import { greatest, least, lowestBit, toDouble } from "../platform/math";
import { withoutLowest } from "../support/bits";
import { List } from "../support/list";

/** A slot that does not count is lowered by this, which is more than any depth. */
const SUNK: i32 = 1 << 28;
/** The most roots that the mean rectangle spans. */
const ROOTS_SPANNED: f64 = 128;

export class Line {
  private entries: Ints;
  private roots: i32;
  private firstSlot: i32;
  /** A tree has 2^this slots. */
  private shift: i32;

  /** `meanSpan` is the number of slots that the mean rectangle covers. */
  constructor(slots: i32, meanSpan: f64) {
    let shift = 0;
    while (meanSpan > ROOTS_SPANNED * toDouble(1 << shift)) shift += 4;
    const roots = ((slots >> shift) | 15) + 1;
    let firstSlot = 0;
    for (let above = 0; above < shift; above += 4) firstSlot += roots << above;
    const entries = ints(firstSlot + (roots << shift) + 16);
    for (let root = 0; root < roots; root++) entries[root] = -SUNK;
    this.entries = entries;
    this.roots = roots;
    this.firstSlot = firstSlot;
    this.shift = shift;
  }

  /** Adds (1) or takes away (-1) the rectangle that has slot `begin`, and covers the slots up to `end`. After adding, none of those is deeper than the result. */
  @inline add(begin: i32, end: i32, sign: i32): i32 {
    const entries = this.entries;
    const roots = this.roots;
    let left = this.firstSlot + begin;
    let right = this.firstSlot + end;
    let leftRise = sign * (SUNK + 1);
    let rightRise = -sign;
    // All from `left` on is raised, and all from `right` on is lowered again.
    while (left >= roots) {
      leftRise = raiseNode(entries, left, leftRise, sign);
      rightRise = raiseNode(entries, right, rightRise, -sign);
      left = (left - roots) >> 4;
      right = (right - roots) >> 4;
    }
    const max = addToRange(entries, left + 1, right + 1, sign);
    entries[right] += rightRise;
    entries[left] += leftRise;
    return greatest(max, entries[left]);
  }

  /** Sets `found` to each slot from `begin` up to `end` that is deeper than `floor`, then its depth, while it has room. */
  listAbove(begin: i32, end: i32, floor: i32, found: List): void {
    const shift = this.shift;
    found.length = 0;
    for (let node = (begin >> shift) & ~15; node << shift < end; node += 16) {
      const lanes = nodeAbove(this.entries, node, floor);
      if (lanes != 0) this.descend(node, lanes, shift, node << shift, 0, begin, end - 1, floor, found);
    }
  }

  /** Looks under some entries of a node. Each has 2^shift slots, from `first` on, and a depth counted from `base`. */
  private descend(
    node: i32,
    lanes: i32,
    shift: i32,
    first: i32,
    base: i32,
    begin: i32,
    last: i32,
    floor: i32,
    found: List,
  ): void {
    const entries = this.entries;
    lanes &= (-1 << greatest((begin - first) >> shift, 0)) & ~(-2 << least((last - first) >> shift, 15));
    for (; lanes != 0 && found.length < found.items.length; lanes = withoutLowest(lanes)) {
      const lane = lowestBit(lanes);
      const depth = base + entries[node + lane];
      if (shift > 0) {
        const child = this.roots + ((node + lane) << 4);
        const deep = nodeAbove(entries, child, floor - depth);
        this.descend(child, deep, shift - 4, first + (lane << shift), depth, begin, last, floor, found);
      } else {
        found.items[found.length++] = first + lane;
        found.items[found.length++] = depth;
      }
    }
  }
}
