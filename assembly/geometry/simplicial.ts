// The simplicial scan. A box is simplicial when it and its live neighbours share a point. By the Helly property
// that fails only if two neighbours are disjoint; the pair is kept as a witness, and the box is not looked at
// again until one of the two is removed.
import { Ints } from "../platform/arrays";
import { tightest } from "../platform/lanes";
import { greatest, highestBit, least, lowestBit } from "../platform/math";
import { hasBit } from "../support/bits";
import { filled, List, NONE } from "../support/list";
import { Incidence } from "./incidence";

/** A waiting box in the pool: for each of its two watches the next and the previous, then the box and its cursor. */
const BOX: i32 = 4;
const CURSOR: i32 = 5;
const WAITER: i32 = 8;
/** Building a row pays unless the mean one has more words than this. */
const GLANCE_FROM: f64 = 12;
/** A glance takes in this many nodes of the tree, of 32 leaves each. */
const GLANCE_NODES: i32 = 16;
const GLANCE_LEAVES: i32 = 4;

export class Simplicial {
  private incidence: Incidence;
  /** The boxes from this one on have not been looked at. */
  private fresh: i32 = 0;
  /** The boxes whose witness has gone, each with the place in its row at which to go on. */
  private pending: List = new List(64);
  /**
   * The first watch on each box. A watch is a place in `pool`, in a doubly linked list; before the first of the
   * list of box w comes ~w. Unused entries of the pool are linked from `free`.
   */
  private watches: Ints;
  private pool: List = new List(64 * WAITER);
  private free: i32 = NONE;
  private region: Ints;
  /** The neighbour that set each bound of `region`. */
  private owners: Ints;
  /** The box of a glance, which `region` starts as. */
  private whole: Ints;
  private glances: bool;

  constructor(incidence: Incidence) {
    const boxes = incidence.tree.boxes;
    this.incidence = incidence;
    this.watches = filled(boxes.count, NONE);
    this.region = boxes.newRegion();
    this.owners = boxes.newRegion();
    this.whole = boxes.newRegion();
    this.glances = boxes.count > 1024 && incidence.rowWords > GLANCE_FROM;
  }

  /** A live simplicial box, which the caller must remove, or NONE when there is none. */
  next(): i32 {
    const pending = this.pending;
    const live = this.incidence.live;
    while (pending.length > 0 || this.fresh < this.watches.length) {
      const cursor = pending.length > 0 ? pending.pop() : NONE;
      const box = cursor != NONE ? pending.pop() : this.fresh++;
      if (hasBit(live, box) && this.scan(box, cursor)) return box;
    }
    return NONE;
  }

  /** Makes sure that the scan allocates no more. `next` must have found nothing, so that all `count` boxes wait. */
  reserve(count: i32): void {
    this.pending.reserve(2 * count);
  }

  /** To be called for each box that is removed. */
  @inline removed(witness: i32): void {
    while (this.watches[witness] != NONE) this.wake(this.watches[witness] & -WAITER);
  }

  private wake(waiter: i32): void {
    const pool = this.pool.items;
    this.unlink(waiter);
    this.unlink(waiter + 2);
    pool[waiter] = this.free;
    this.free = waiter;
    if (!hasBit(this.incidence.live, pool[waiter + BOX])) return;
    this.pending.append(pool, waiter + BOX, waiter + CURSOR + 1);
  }

  /** Whether a box is simplicial. It intersects the live neighbours, and stops as soon as nothing is left. */
  private scan(box: i32, cursor: i32): bool {
    const incidence = this.incidence;
    incidence.tree.boxes.read(box, this.region);
    if (this.glances && !incidence.isStored(box) && this.glance(box)) return false;
    incidence.load(box);
    const rows = incidence.rows;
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

  /** Looks for a witness in the leaves of the tree around a box's own. Most have one there, and so need no row. */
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
    let waiter = this.free;
    if (waiter != NONE) this.free = this.pool.items[waiter];
    else {
      this.pool.reserve(WAITER);
      waiter = this.pool.length;
      this.pool.length += WAITER;
    }
    this.pool.items[waiter + BOX] = box;
    this.pool.items[waiter + CURSOR] = cursor;
    this.watch(waiter, this.owners[axis]);
    this.watch(waiter + 2, this.owners[(this.owners.length >> 1) + axis]);
  }

  @inline private watch(watch: i32, witness: i32): void {
    const pool = this.pool.items;
    const next = this.watches[witness];
    pool[watch] = next;
    pool[watch + 1] = ~witness;
    if (next != NONE) pool[next + 1] = watch;
    this.watches[witness] = watch;
  }

  @inline private unlink(watch: i32): void {
    const pool = this.pool.items;
    const next = pool[watch];
    const previous = pool[watch + 1];
    if (previous < 0) this.watches[~previous] = next;
    else pool[previous] = next;
    if (next != NONE) pool[next + 1] = previous;
  }
}
