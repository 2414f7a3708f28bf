import { Doubles, Ints, ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { pick } from "../support/list";
import { sortedOrder } from "../support/sort";
import { Scene } from "./scene";

/** The most places in a leaf. */
const LEAF: i32 = 8;
/** Labels are wide, so cells are cut to be about this many times as wide as they are high. */
const ASPECT: f64 = 4;

/**
 * A balanced k-d tree of some places. It has only the shape; its users keep what they need for each node.
 * Node 1 is the root, and node i has the children 2i and 2i + 1. Places lie in slots, leaf after leaf.
 */
export class PlaceTree {
  /** The number of leaves, and so the node of the first. */
  leaves: i32;
  /** The place in each slot. */
  places: Ints;
  /** The slot and the leaf node of each place that is a member. */
  slots: Ints;
  nodes: Ints;
  /** The first slot of each leaf, and then the end. */
  starts: Ints;
  /** The axis that each inner node cuts, and the least coordinate of its second child. */
  axes: Ints;
  cuts: Doubles;
  private scene: Scene;

  constructor(scene: Scene, members: Ints) {
    const count = members.length;
    let leaves = 1;
    while (leaves * LEAF < count) leaves *= 2;
    this.scene = scene;
    this.leaves = leaves;
    this.places = rawInts(count);
    this.slots = rawInts(scene.count);
    this.nodes = rawInts(scene.count);
    this.starts = rawInts(leaves + 1);
    this.axes = rawInts(leaves);
    this.cuts = rawDoubles(leaves);
    this.starts[leaves] = count;
    const position = mark();
    this.split(1, 0, count, along(scene, members, 0), along(scene, members, 1), ints(scene.count));
    release(position);
    scene.meter.spend(150.0 * count);
  }

  /** From `begin` to `end`, `byX` and `byY` hold the node's places in the order of each axis. */
  private split(node: i32, begin: i32, end: i32, byX: Ints, byY: Ints, second: Ints): void {
    if (node >= this.leaves) {
      this.starts[node - this.leaves] = begin;
      for (let slot = begin; slot < end; slot++) {
        this.places[slot] = byX[slot];
        this.slots[byX[slot]] = slot;
        this.nodes[byX[slot]] = node;
      }
      return;
    }
    const values = this.scene.places;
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
    const spare = this.places;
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

function along(scene: Scene, members: Ints, axis: i32): Ints {
  const values = rawDoubles(members.length);
  for (let i = 0; i < members.length; i++) values[i] = scene.places[4 * members[i] + axis];
  return pick(members, sortedOrder(values));
}
