// The simplicial scan. A box is simplicial when it and its live neighbours share a point. By the Helly property
// that fails only if two neighbours are disjoint; the pair is kept as a witness, and the box is not looked at
// again until one of the two is removed.
import { Ints, rawInts } from "../platform/arrays";
import { tightest } from "../platform/lanes";
import { greatest, highestBit, least, lowestBit } from "../platform/math";
import { hasBit } from "../support/bits";
import { NONE } from "../support/list";
import { Incidence } from "./incidence";
import { Watches } from "./watches";

/** Where the mean row has more words than this, the scan glances around a box before it builds the row. */
const GLANCE_FROM: f64 = 12;
/** A glance takes in this many nodes of the tree, and up to this many leaves of each. */
const GLANCE_NODES: i32 = 16;
const GLANCE_LEAVES: i32 = 4;

export class Simplicial {
  private incidence: Incidence;
  private watches: Watches;
  /** The boxes from this one on have not been looked at. */
  private fresh: i32 = 0;
  /** For each box that has a witness, the place in its row at which to go on. */
  private cursors: Ints;
  /** The box under the scan, what is left of it, and the neighbour that set each bound of that. */
  private whole: Ints;
  private region: Ints;
  private owners: Ints;
  private glances: bool;

  constructor(incidence: Incidence) {
    const boxes = incidence.tree.boxes;
    this.incidence = incidence;
    this.watches = new Watches(boxes.count);
    this.cursors = rawInts(boxes.count);
    this.whole = boxes.newRegion();
    this.region = boxes.newRegion();
    this.owners = boxes.newRegion();
    this.glances = boxes.count > 1024 && incidence.rowWords > GLANCE_FROM;
  }

  /** A live simplicial box, which the caller must remove, or NONE when there is none. */
  next(): i32 {
    const woken = this.watches.woken;
    const live = this.incidence.live;
    while (woken.length > 0 || this.fresh < this.cursors.length) {
      const again = woken.length > 0;
      const box = again ? woken.pop() : this.fresh++;
      if (hasBit(live, box) && this.scan(box, again ? this.cursors[box] : NONE)) return box;
    }
    return NONE;
  }

  /** To be called for each box that is removed. */
  @inline removed(box: i32): void {
    this.watches.wake(box, this.incidence.live);
  }

  /** Whether a box is simplicial. It intersects the live neighbours, and stops as soon as nothing is left. */
  private scan(box: i32, cursor: i32): bool {
    const incidence = this.incidence;
    incidence.tree.boxes.read(box, this.region);
    if (this.glances && !incidence.isStored(box) && this.glance(box)) return false;
    incidence.load(box);
    const rows = incidence.words;
    const live = incidence.live;
    const begin = incidence.begin;
    const length = incidence.end - begin;
    // Boxes start at different places, so that they do not all watch the same two.
    if (cursor == NONE || cursor >= length) cursor = length > 8 ? (2 * box) % length : 0;
    for (let seen = 0; seen < length; seen += 2) {
      const word = rows[begin + cursor];
      const bits = rows[begin + cursor + 1] & live[word];
      const axis = bits != 0 ? this.narrow(word, bits) : NONE;
      if (axis != NONE) {
        this.wait(box, cursor, axis);
        incidence.tree.meter.spend(40 + 4 * seen);
        return false;
      }
      cursor += 2;
      if (cursor == length) cursor = 0;
    }
    return true;
  }

  /**
   * Looks for a witness in the leaves of the tree around a box's own. Most have one there, and so need no row.
   * On 10^9 random boxes that makes `mis` and `gcc-i` six times as fast.
   */
  private glance(box: i32): bool {
    const tree = this.incidence.tree;
    tree.boxes.read(box, this.whole);
    if (this.witnessIn(box >> 5, box)) return true;
    for (let step = 0; step < GLANCE_NODES; step++) {
      const node = (box >> 10) ^ step;
      let rest = tree.leavesMeeting(this.whole, node);
      // Leaves are taken from both ends in turn, as those lie furthest apart.
      for (let turn = 0; rest != 0 && turn < GLANCE_LEAVES; turn++) {
        const lane = (turn & 1) == 0 ? lowestBit(rest) : highestBit(rest);
        if (this.witnessIn((node << 5) + lane, box)) return true;
        rest ^= 1 << lane;
      }
    }
    return false;
  }

  private witnessIn(leaf: i32, box: i32): bool {
    const bits = this.incidence.tree.boxesMeeting(this.whole, leaf, this.incidence.live);
    const axis = bits != 0 ? this.narrow(leaf, bits) : NONE;
    if (axis != NONE) this.wait(box, 0, axis);
    return axis != NONE;
  }

  /** Clips the region to the boxes of one word. Returns an axis on which it is then empty, or NONE. */
  @inline private narrow(word: i32, bits: i32): i32 {
    const boxes = this.incidence.tree.boxes;
    const dimensions = boxes.dimensions;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const region = this.region;
    const owners = this.owners;
    for (let axis = 0; axis < dimensions; axis++) {
      const first = axis * boxes.count;
      const lanes = tightest(lo, hi, first + (word << 5), bits);
      const latest = (word << 5) + (lanes & 31);
      const earliest = (word << 5) + (lanes >> 5);
      const min = lo[first + latest];
      const max = hi[first + earliest];
      owners[axis] ^= (owners[axis] ^ latest) & ((region[axis] - min) >> 31);
      owners[dimensions + axis] ^=
        (owners[dimensions + axis] ^ earliest) & ((max - region[dimensions + axis]) >> 31);
      const from = (region[axis] = greatest(region[axis], min));
      const to = (region[dimensions + axis] = least(region[dimensions + axis], max));
      if (from > to) return axis;
    }
    return NONE;
  }

  /** Every neighbour meets the box itself, so both bounds on the empty axis have moved and have owners. */
  private wait(box: i32, cursor: i32, axis: i32): void {
    this.cursors[box] = cursor;
    this.watches.watch(box, this.owners[axis], this.owners[(this.owners.length >> 1) + axis]);
  }
}
