// The simplicial scan. A box is simplicial when it and its live neighbours share a point. By the Helly property
// that fails only if two neighbours are disjoint; the pair is kept as a witness, and the box is not looked at
// again until one of the two is removed.
import { Ints } from "../platform/arrays";
import { tightest } from "../platform/lanes";
import { greatest, least } from "../platform/math";
import { hasBit } from "../support/bits";
import { filled, List, NONE } from "../support/list";
import { Incidence } from "./incidence";

/** A waiting box in the pool: for each of its two watches the next and the previous, then the box and its cursor. */
const BOX: i32 = 4;
const CURSOR: i32 = 5;
const WAITER: i32 = 8;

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

  constructor(incidence: Incidence) {
    const boxes = incidence.tree.boxes;
    this.incidence = incidence;
    this.watches = filled(boxes.count, NONE);
    this.region = boxes.newRegion();
    this.owners = boxes.newRegion();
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

  /** Intersects the live neighbours of a box, and stops as soon as nothing is left. */
  private scan(box: i32, cursor: i32): bool {
    const incidence = this.incidence;
    incidence.load(box);
    incidence.tree.boxes.read(box, this.region);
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
