// The simplicial scan. A box is simplicial when it and its live neighbours share a point. By the Helly property
// that fails only if two neighbours are disjoint; the pair is kept as a witness, and the box is not looked at
// again until one of the two is removed.
import { Ints, rawInts } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { hasBit, withoutLowest } from "../support/bits";
import { filled, List, NONE } from "../support/list";
import { Incidence } from "./incidence";

export class Simplicial {
  private incidence: Incidence;
  /** Boxes with no standing witness. */
  private pending: List;
  /**
   * For each box, a doubly linked ring of the watches on it. Node 2b and node 2b + 1 are the two watches of
   * box b; node 2n + w is the head of the ring of witness w.
   */
  private after: Ints;
  private before: Ints;
  /** Where in its row the next scan of each box starts. */
  private cursors: Ints;
  private region: Ints;
  /** The neighbour that set each bound of `region`. */
  private owners: Ints;

  constructor(incidence: Incidence) {
    const boxes = incidence.tree.boxes;
    const count = boxes.count;
    this.incidence = incidence;
    this.pending = new List(count);
    this.after = rawInts(3 * count);
    this.before = rawInts(3 * count);
    this.cursors = filled(count, NONE);
    this.region = boxes.newRegion();
    this.owners = boxes.newRegion();
    for (let box = count - 1; box >= 0; box--) {
      this.pending.push(box);
      this.after[2 * count + box] = 2 * count + box;
      this.before[2 * count + box] = 2 * count + box;
    }
  }

  /** A live simplicial box, which the caller must remove, or NONE when there is none. */
  next(): i32 {
    while (this.pending.length > 0) {
      const box = this.pending.pop();
      if (hasBit(this.incidence.live, box) && this.scan(box)) return box;
    }
    return NONE;
  }

  /** To be called for each box that is removed. */
  removed(witness: i32): void {
    const after = this.after;
    const head = 2 * this.cursors.length + witness;
    while (after[head] != head) {
      const box = after[head] >> 1;
      this.unlink(2 * box);
      this.unlink(2 * box + 1);
      this.pending.push(box);
    }
  }

  /** Intersects the live neighbours of a box, and stops as soon as nothing is left. */
  private scan(box: i32): bool {
    const incidence = this.incidence;
    incidence.load(box);
    incidence.tree.boxes.read(box, this.region);
    const rows = incidence.rows;
    const live = incidence.live;
    const begin = incidence.begin;
    const length = incidence.end - begin;
    // Boxes start at different places, so that they do not all watch the same two.
    let cursor = this.cursors[box];
    if (cursor == NONE || cursor >= length) cursor = (2 * box) % length;
    for (let seen = 0; seen < length; seen += 2) {
      const word = rows[begin + cursor];
      const bits = rows[begin + cursor + 1] & live[word];
      if (bits != 0 && !this.narrow(box, word, bits)) {
        this.cursors[box] = cursor;
        incidence.tree.meter.spend(40 + 4 * seen);
        return false;
      }
      cursor += 2;
      if (cursor == length) cursor = 0;
    }
    return true;
  }

  /** Clips the region to the boxes of one word. When it empties, sets the watches and returns false. */
  private narrow(box: i32, word: i32, bits: i32): bool {
    const boxes = this.incidence.tree.boxes;
    const dimensions = boxes.dimensions;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const region = this.region;
    const owners = this.owners;
    for (let axis = 0; axis < dimensions; axis++) {
      const first = axis * boxes.count;
      let from = region[axis];
      let to = region[dimensions + axis];
      let fromOwner = owners[axis];
      let toOwner = owners[dimensions + axis];
      for (let rest = bits; rest != 0; rest = withoutLowest(rest)) {
        const other = (word << 5) + lowestBit(rest);
        const min = lo[first + other];
        const max = hi[first + other];
        fromOwner = min > from ? other : fromOwner;
        from = min > from ? min : from;
        toOwner = max < to ? other : toOwner;
        to = max < to ? max : to;
      }
      if (from > to) {
        // Every neighbour meets the box itself, so both bounds have moved and have owners.
        this.watch(2 * box, fromOwner);
        this.watch(2 * box + 1, toOwner);
        return false;
      }
      region[axis] = from;
      region[dimensions + axis] = to;
      owners[axis] = fromOwner;
      owners[dimensions + axis] = toOwner;
    }
    return true;
  }

  private watch(node: i32, witness: i32): void {
    const head = 2 * this.cursors.length + witness;
    const next = this.after[head];
    this.after[node] = next;
    this.before[node] = head;
    this.before[next] = node;
    this.after[head] = node;
  }

  private unlink(node: i32): void {
    const next = this.after[node];
    const previous = this.before[node];
    this.after[previous] = next;
    this.before[next] = previous;
  }
}
