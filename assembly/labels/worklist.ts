import { Doubles, Ints, rawInts } from "../platform/arrays";
import { filled, List, NONE } from "../support/list";
import { PlaceTree } from "./place-tree";
import { RoomTree } from "./room-tree";

/**
 * Stands in for a loop that visits all places in order, round after round, until nothing changes. It gives the
 * places in the same order, but leaves out each one near which nothing has changed since its last visit. So a chain
 * of changes that takes many rounds costs no more than its length.
 */
export class Worklist {
  /** The rounds that are complete. */
  round: i32 = 0;
  /** The region that each resting place watches. */
  private resting: RoomTree;
  /** 1 for a place that is due for a visit, in this round or the next. */
  private due: Ints;
  /** Those of this round, as a binary heap from index 1 on, and those of the next. */
  private heap: Ints;
  private size: i32;
  private later: List;
  /** The place last given. */
  private current: i32 = NONE;

  /** The places from `begin` up to `end` are due at first. They must be members of the tree. */
  constructor(tree: PlaceTree, begin: i32, end: i32) {
    this.resting = new RoomTree(tree);
    this.due = filled(end, 1);
    this.heap = rawInts(end + 1);
    this.size = end - begin;
    this.later = new List(end);
    for (let place = begin; place < end; place++) this.heap[1 + place - begin] = place;
  }

  /** The next place to visit, or NONE once all are at rest. */
  next(): i32 {
    const heap = this.heap;
    this.current = NONE;
    if (this.size == 0) {
      this.round++;
      while (this.later.length > 0) this.push(this.later.pop());
    }
    if (this.size == 0) return NONE;
    const place = heap[1];
    const last = heap[this.size--];
    let at = 1;
    for (let child = 2; child <= this.size; at = child, child *= 2) {
      if (child < this.size && heap[child + 1] < heap[child]) child++;
      if (heap[child] > last) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    this.due[place] = 0;
    this.current = place;
    return place;
  }

  /** Has a place visited again after the next change that overlaps the box at `at`. */
  watch(place: i32, boxes: Doubles, at: i32): void {
    if (this.due[place] == 0) this.resting.hold(place, boxes, at, 1);
  }

  /** Reports a change within the box at `at`. */
  wakeAround(boxes: Doubles, at: i32): void {
    const resting = this.resting;
    resting.open(boxes, at);
    for (let place = resting.next(); place != NONE; place = resting.next()) this.wake(place);
  }

  wake(place: i32): void {
    if (this.due[place] != 0) return;
    this.due[place] = 1;
    this.resting.drop(place);
    if (place > this.current) this.push(place);
    else this.later.push(place);
  }

  private push(place: i32): void {
    const heap = this.heap;
    let at = ++this.size;
    for (; at > 1 && heap[at >> 1] > place; at >>= 1) heap[at] = heap[at >> 1];
    heap[at] = place;
  }
}
