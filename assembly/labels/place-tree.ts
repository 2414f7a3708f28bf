import { Doubles, Ints, ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { pick } from "../support/list";
import { Meter } from "../support/meter";
import { sortedOrder } from "../support/sort";

/** The most members in a leaf. */
const LEAF: i32 = 8;
/** Labels are wide, so cells are cut to be about this many times as wide as they are high. */
const ASPECT: f64 = 4;

/**
 * A balanced k-d tree of some places, or of other things that have a point. It has only the shape; its users keep
 * what they need for each node. Node 1 is the root, and node i has the children 2i and 2i + 1. Members lie in slots,
 * leaf after leaf.
 */
export class PlaceTree {
  /** The number of leaves, and so the node of the first. */
  leaves: i32;
  /** The member in each slot. */
  members: Ints;
  /** The slot and the leaf node of each member. */
  slots: Ints;
  nodes: Ints;
  /** The first slot of each leaf, and then the end. */
  starts: Ints;
  /** The axis that each inner node cuts, and the least coordinate of its second child. */
  axes: Ints;
  cuts: Doubles;
  meter: Meter;
  private points: Doubles;

  /** `points` has four numbers for each thing, of which the first two are its x and y. */
  constructor(points: Doubles, members: Ints, meter: Meter) {
    const count = members.length;
    const total = points.length >> 2;
    let leaves = 1;
    while (leaves * LEAF < count) leaves *= 2;
    this.points = points;
    this.meter = meter;
    this.leaves = leaves;
    this.members = rawInts(count);
    this.slots = rawInts(total);
    this.nodes = rawInts(total);
    this.starts = rawInts(leaves + 1);
    this.axes = rawInts(leaves);
    this.cuts = rawDoubles(leaves);
    this.starts[leaves] = count;
    const position = mark();
    this.split(1, 0, count, along(points, members, 0), along(points, members, 1), ints(total));
    release(position);
    meter.spend(150.0 * count);
  }

  /** From `begin` to `end`, `byX` and `byY` hold the node's members in the order of each axis. */
  private split(node: i32, begin: i32, end: i32, byX: Ints, byY: Ints, second: Ints): void {
    if (node >= this.leaves) {
      this.starts[node - this.leaves] = begin;
      for (let slot = begin; slot < end; slot++) {
        this.members[slot] = byX[slot];
        this.slots[byX[slot]] = slot;
        this.nodes[byX[slot]] = node;
      }
      return;
    }
    const values = this.points;
    const width = values[4 * byX[end - 1]] - values[4 * byX[begin]];
    const height = values[4 * byY[end - 1] + 1] - values[4 * byY[begin] + 1];
    const axis = width > ASPECT * height ? 0 : 1;
    const cut = axis == 0 ? byX : byY;
    const other = axis == 0 ? byY : byX;
    const middle = begin + ((end - begin) >> 1);
    this.axes[node] = axis;
    this.cuts[node] = values[4 * cut[middle] + axis];
    for (let i = begin; i < middle; i++) second[cut[i]] = 0;
    for (let i = middle; i < end; i++) second[cut[i]] = 1;
    // These slots are not filled yet, so they serve as room to part the other list in, keeping its order.
    const spare = this.members;
    for (let i = begin, front = begin, back = middle; i < end; i++) {
      const side = second[other[i]];
      spare[front + side * (back - front)] = other[i];
      front += 1 - side;
      back += side;
    }
    for (let i = begin; i < end; i++) other[i] = spare[i];
    this.split(2 * node, begin, middle, byX, byY, second);
    this.split(2 * node + 1, middle, end, byX, byY, second);
  }
}

function along(points: Doubles, members: Ints, axis: i32): Ints {
  const values = rawDoubles(members.length);
  for (let i = 0; i < members.length; i++) values[i] = points[4 * members[i] + axis];
  return pick(members, sortedOrder(values));
}
