import { Doubles, Ints, rawDoubles } from "../platform/arrays";
import { List } from "../support/list";
import { Meter } from "../support/meter";
import { copyBox, enclose } from "./box";
import { PlaceTree } from "./place-tree";
import { Scene } from "./scene";

/** The room that some places hold: for each, one weighted box or none. Unlike `Taken`, it can give room back. */
export class Held {
  /** The places that the last `weigh` counted. */
  found: List = new List(16);
  private tree: PlaceTree;
  private meter: Meter;
  /** The bounding box of each node, and after those the box of each slot. An empty one is inside out. */
  private boxes: Doubles;
  private weights: Doubles;
  /** Whether any box has had a side of zero length. */
  private thin: bool = false;
  private except: i32 = 0;
  private enough: f64 = 0;
  private total: f64 = 0;

  constructor(scene: Scene, members: Ints) {
    const tree = new PlaceTree(scene, members);
    this.tree = tree;
    this.meter = scene.meter;
    this.boxes = rawDoubles(4 * (2 * tree.leaves + members.length));
    this.weights = rawDoubles(members.length);
    for (let at = 0; at < this.boxes.length; at += 4) this.empty(at);
  }

  /** Gives a place the box at `at` in place of any it had. The weight is positive. */
  hold(place: i32, boxes: Doubles, at: i32, weight: f64): void {
    const slot = this.tree.slots[place];
    copyBox(boxes, at, this.boxes, this.slotBox(slot));
    this.weights[slot] = weight;
    if (boxes[at] == boxes[at + 2] || boxes[at + 1] == boxes[at + 3]) this.thin = true;
    this.refit(this.tree.nodes[place]);
  }

  drop(place: i32): void {
    this.empty(this.slotBox(this.tree.slots[place]));
    this.refit(this.tree.nodes[place]);
  }

  /** The weight of the other places' boxes that overlap the one at `at`. It stops adding once it has `enough`. */
  weigh(place: i32, boxes: Doubles, at: i32, enough: f64): f64 {
    this.found.length = 0;
    this.except = place;
    this.enough = enough;
    this.total = 0;
    this.visit(1, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    this.meter.spend(150);
    return this.total;
  }

  /** Returns whether there is enough. */
  private visit(node: i32, x0: f64, y0: f64, x1: f64, y1: f64): bool {
    const boxes = this.boxes;
    const tree = this.tree;
    if (!this.reaches(x0, x1, 4 * node) || !this.reaches(y0, y1, 4 * node + 1)) return false;
    if (node < tree.leaves) {
      const near = 2 * node + ((tree.axes[node] == 0 ? x0 : y0) < tree.cuts[node] ? 0 : 1);
      return this.visit(near, x0, y0, x1, y1) || this.visit(near ^ 1, x0, y0, x1, y1);
    }
    for (let slot = tree.starts[node - tree.leaves]; slot < tree.starts[node - tree.leaves + 1]; slot++) {
      const at = this.slotBox(slot);
      if (!meet(x0, x1, boxes[at], boxes[at + 2]) || !meet(y0, y1, boxes[at + 1], boxes[at + 3])) continue;
      if (tree.places[slot] == this.except) continue;
      this.found.push(tree.places[slot]);
      this.total += this.weights[slot];
      if (this.total >= this.enough) return true;
    }
    return false;
  }

  /** Whether a side can meet one within a node's. Only two of zero length can do so on the node's edge. */
  @inline private reaches(min: f64, max: f64, at: i32): bool {
    const low = this.boxes[at];
    const high = this.boxes[at + 2];
    return (min < high && low < max) || (this.thin && min == max && (min == low || min == high));
  }

  private refit(leaf: i32): void {
    const starts = this.tree.starts;
    const at = leaf - this.tree.leaves;
    let changed = enclose(this.boxes, this.slotBox(starts[at]), this.slotBox(starts[at + 1]), 4 * leaf);
    for (let node = leaf >> 1; changed && node > 0; node >>= 1)
      changed = enclose(this.boxes, 8 * node, 8 * node + 8, 4 * node);
  }

  @inline private slotBox(slot: i32): i32 {
    return 4 * (2 * this.tree.leaves + slot);
  }

  private empty(at: i32): void {
    this.boxes[at] = this.boxes[at + 1] = Infinity;
    this.boxes[at + 2] = this.boxes[at + 3] = -Infinity;
  }
}

/** Open sides meet where their interiors do, or where both are the same one coordinate. */
function meet(min: f64, max: f64, low: f64, high: f64): bool {
  return (min < high && low < max) || (min == high && low == max);
}
