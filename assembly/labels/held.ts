import { Doubles, Ints, rawDoubles } from "../platform/arrays";
import { oneIf } from "../platform/math";
import { List } from "../support/list";
import { Meter } from "../support/meter";
import { Box, copyBox, enclose } from "./box";
import { PlaceTree } from "./place-tree";
import { Scene } from "./scene";

/** The room that some places hold: for each, one weighted box or none. Unlike `Taken`, it can give room back. */
export class Held {
  /** The places that the last `weigh` counted. */
  found: List = new List(16);
  tree: PlaceTree;
  private meter: Meter;
  /** The bounding box of each node, and after those the box of each slot. An empty one is inside out. */
  private boxes: Doubles;
  private weights: Doubles;
  /** Nodes are first fitted when a question is asked, all at once. */
  private fitted: bool = false;
  /** Whether the box in question has no width, or no height, and so can overlap one that it only touches there. */
  private narrow: bool = false;
  private flat: bool = false;
  /** Whether any box held has had no width, or no height. */
  private anyNarrow: bool = false;
  private anyFlat: bool = false;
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
    if (boxes[at] == boxes[at + 2]) this.anyNarrow = true;
    if (boxes[at + 1] == boxes[at + 3]) this.anyFlat = true;
    if (this.fitted) this.refit(this.tree.nodes[place]);
  }

  drop(place: i32): void {
    this.empty(this.slotBox(this.tree.slots[place]));
    if (this.fitted) this.refit(this.tree.nodes[place]);
  }

  /** The weight of the other places' boxes that overlap the one at `at`. It stops adding once it has `enough`. */
  weigh(place: i32, boxes: Doubles, at: i32, enough: f64): f64 {
    if (!this.fitted) for (let node = 2 * this.tree.leaves - 1; node > 0; node--) this.fit(node);
    this.fitted = true;
    this.found.length = 0;
    this.narrow = this.anyNarrow && boxes[at] == boxes[at + 2];
    this.flat = this.anyFlat && boxes[at + 1] == boxes[at + 3];
    this.except = place;
    this.enough = enough;
    this.total = 0;
    this.visit(1, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    this.meter.spend(150);
    return this.total;
  }

  /** Returns whether there is enough. */
  private visit(node: i32, x0: f64, y0: f64, x1: f64, y1: f64): bool {
    const tree = this.tree;
    if (!this.reaches(4 * node, x0, y0, x1, y1)) return false;
    if (node < tree.leaves) {
      const near = 2 * node + oneIf((tree.axes[node] == 0 ? x0 : y0) >= tree.cuts[node]);
      return this.visit(near, x0, y0, x1, y1) || this.visit(near ^ 1, x0, y0, x1, y1);
    }
    for (
      let slot = tree.starts[node - tree.leaves], end = tree.starts[node - tree.leaves + 1];
      slot < end;
      slot++
    ) {
      const at = this.slotBox(slot);
      if (!this.reaches(at, x0, y0, x1, y1) || tree.places[slot] == this.except) continue;
      if (!Box.overlaps(this.boxes, at, x0, y0, x1, y1)) continue;
      this.found.push(tree.places[slot]);
      this.total += this.weights[slot];
      if (this.total >= this.enough) return true;
    }
    return false;
  }

  /** Whether the box in question can overlap one that lies within the box at `at`. */
  @inline private reaches(at: i32, x0: f64, y0: f64, x1: f64, y1: f64): bool {
    const boxes = this.boxes;
    if (!this.narrow && !this.flat) return Box.crosses(boxes, at, x0, y0, x1, y1);
    return touches(x0, x1, boxes, at, this.narrow) && touches(y0, y1, boxes, at + 1, this.flat);
  }

  private refit(leaf: i32): void {
    for (let node = leaf; node > 0 && this.fit(node);) node >>= 1;
  }

  /** Returns whether the node's box changed. */
  private fit(node: i32): bool {
    const starts = this.tree.starts;
    const leaf = node - this.tree.leaves;
    if (leaf < 0) return enclose(this.boxes, 8 * node, 8 * node + 8, 4 * node);
    return enclose(this.boxes, this.slotBox(starts[leaf]), this.slotBox(starts[leaf + 1]), 4 * node);
  }

  @inline private slotBox(slot: i32): i32 {
    return 4 * (2 * this.tree.leaves + slot);
  }

  private empty(at: i32): void {
    this.boxes[at] = this.boxes[at + 1] = Infinity;
    this.boxes[at + 2] = this.boxes[at + 3] = -Infinity;
  }
}

function touches(min: f64, max: f64, boxes: Doubles, at: i32, closed: bool): bool {
  return closed ? min <= boxes[at + 2] && boxes[at] <= max : min < boxes[at + 2] && boxes[at] < max;
}
