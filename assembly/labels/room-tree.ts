import { Doubles, Ints, ints, rawDoubles, rawInts } from "../platform/arrays";
import { oneIf } from "../platform/math";
import { NONE } from "../support/list";
import { Box, copyBox, enclose } from "./box";
import { PlaceTree } from "./place-tree";

/** The work of looking at a node, and at the slots of a leaf. */
const NODE_WORK: i32 = 5;
const LEAF_WORK: i32 = 25;

/**
 * The room that each member of a `PlaceTree` holds: one box or none, which may change at any time. To list the
 * members that overlap a box, call `open` and then `next`. Only one such listing can be under way.
 */
export class RoomTree {
  tree: PlaceTree;
  /** The bounding box of each node, and after those the box of each slot. An empty one is inside out. */
  private boxes: Doubles;
  private weights: Doubles;
  /** Nodes are first fitted when a question is asked, all at once. */
  private fitted: bool = false;
  /**
   * For each node and slot, the axes on which some box in it has no length, as bits. Two such boxes overlap where they
   * only touch. It is kept up only once there has been one.
   */
  private thin: Ints;
  private anyThin: bool = false;
  /** The box in question. */
  private query: Doubles = rawDoubles(4);
  /** What the listing has yet to look at: a stack of nodes, and the rest of the slots of one leaf. */
  private stack: Ints = rawInts(32);
  private depth: i32 = 0;
  private slot: i32 = 0;
  private end: i32 = 0;

  constructor(tree: PlaceTree) {
    this.tree = tree;
    this.boxes = rawDoubles(4 * (2 * tree.leaves + tree.members.length));
    this.thin = ints(2 * tree.leaves + tree.members.length);
    this.weights = rawDoubles(tree.members.length);
    for (let at = 0; at < this.boxes.length; at += 4) this.empty(at);
  }

  /** Gives a member the box at `at` in place of any it had. The weight, which only `weigh` reads, is positive. */
  hold(member: i32, boxes: Doubles, at: i32, weight: f64): void {
    const slot = this.tree.slots[member];
    copyBox(boxes, at, this.boxes, this.slotBox(slot));
    this.weights[slot] = weight;
    this.thin[2 * this.tree.leaves + slot] = thinAxes(boxes, at);
    if (thinAxes(boxes, at) != 0) this.anyThin = true;
    this.refit(member);
  }

  /** A listing may drop the member that it has just found. */
  drop(member: i32): void {
    this.empty(this.slotBox(this.tree.slots[member]));
    this.thin[2 * this.tree.leaves + this.tree.slots[member]] = 0;
    this.refit(member);
  }

  /** Makes changes cheap until the next question, which then takes one pass over the tree. */
  loosen(): void {
    this.fitted = false;
  }

  /** The weight of the other members' boxes that overlap the one at `at`. It stops adding once it has `enough`. */
  weigh(member: i32, boxes: Doubles, at: i32, enough: f64): f64 {
    let total: f64 = 0;
    this.open(boxes, at);
    for (let other = this.next(); other != NONE; other = this.next()) {
      if (other != member) total += this.weights[this.slot - 1];
      if (total >= enough) break;
    }
    return total;
  }

  open(boxes: Doubles, at: i32): void {
    if (!this.fitted) for (let node = 2 * this.tree.leaves - 1; node > 0; node--) this.fit(node);
    this.fitted = true;
    copyBox(boxes, at, this.query, 0);
    this.stack[0] = 1;
    this.depth = 1;
    this.slot = this.end = 0;
  }

  /** The next member whose box overlaps the one that was opened, or NONE. Near ones tend to come first. */
  next(): i32 {
    const tree = this.tree;
    const boxes = this.boxes;
    const stack = this.stack;
    const leaves = tree.leaves;
    const x0 = this.query[0];
    const y0 = this.query[1];
    const x1 = this.query[2];
    const y1 = this.query[3];
    const solid = thinAxes(this.query, 0) == 0;
    let depth = this.depth;
    let slot = this.slot;
    let end = this.end;
    let found = NONE;
    let work = NODE_WORK;
    while (found == NONE && (slot < end || depth > 0)) {
      if (slot < end) {
        const at = 4 * (2 * leaves + slot++);
        if (solid ? Box.crosses(boxes, at, x0, y0, x1, y1) : Box.overlaps(boxes, at, x0, y0, x1, y1))
          found = tree.members[slot - 1];
        continue;
      }
      const node = stack[--depth];
      work += NODE_WORK;
      if (!(solid ? Box.crosses(boxes, 4 * node, x0, y0, x1, y1) : this.reaches(node))) continue;
      if (node < leaves) {
        const near = 2 * node + oneIf((tree.axes[node] == 0 ? x0 : y0) >= tree.cuts[node]);
        stack[depth++] = near ^ 1;
        stack[depth++] = near;
      } else {
        slot = tree.starts[node - leaves];
        end = tree.starts[node - leaves + 1];
        work += LEAF_WORK;
      }
    }
    this.depth = depth;
    this.slot = slot;
    this.end = end;
    tree.meter.spend(work);
    return found;
  }

  /** Whether the box in question, which has no length on some axis, can overlap one within a node. */
  private reaches(node: i32): bool {
    const query = this.query;
    const both = this.thin[node] & thinAxes(query, 0);
    return (
      touches(query[0], query[2], this.boxes, 4 * node, (both & 1) != 0) &&
      touches(query[1], query[3], this.boxes, 4 * node + 1, (both & 2) != 0)
    );
  }

  private refit(member: i32): void {
    if (this.fitted) for (let node = this.tree.nodes[member]; node > 0 && this.fit(node);) node >>= 1;
  }

  /** Returns whether the node changed. */
  private fit(node: i32): bool {
    const tree = this.tree;
    const leaf = node - tree.leaves;
    const begin = leaf < 0 ? 2 * node : 2 * tree.leaves + tree.starts[leaf];
    const end = leaf < 0 ? begin + 2 : 2 * tree.leaves + tree.starts[leaf + 1];
    const moved = enclose(this.boxes, 4 * begin, 4 * end, 4 * node);
    if (!this.anyThin) return moved;
    const before = this.thin[node];
    this.thin[node] = 0;
    for (let child = begin; child < end; child++) this.thin[node] |= this.thin[child];
    return moved || this.thin[node] != before;
  }

  @inline private slotBox(slot: i32): i32 {
    return 4 * (2 * this.tree.leaves + slot);
  }

  private empty(at: i32): void {
    this.boxes[at] = this.boxes[at + 1] = Infinity;
    this.boxes[at + 2] = this.boxes[at + 3] = -Infinity;
  }
}

function thinAxes(boxes: Doubles, at: i32): i32 {
  return oneIf(boxes[at] == boxes[at + 2]) | (oneIf(boxes[at + 1] == boxes[at + 3]) << 1);
}

function touches(min: f64, max: f64, boxes: Doubles, at: i32, closed: bool): bool {
  return closed ? min <= boxes[at + 2] && boxes[at] <= max : min < boxes[at + 2] && boxes[at] < max;
}
