import { Ints, rawInts } from "../platform/arrays";
import { NONE } from "./list";

/** A priority queue of boxes by small integer keys. Of equal keys, the last one pushed comes first. */
export class Buckets {
  /** The first box of each key, up to `highest`. */
  private first: Ints;
  private next: Ints;
  private highest: i32 = -1;

  /** Boxes are below `count`, and keys at most `count`. */
  constructor(count: i32) {
    this.first = rawInts(count + 1);
    this.next = rawInts(count);
  }

  push(box: i32, key: i32): void {
    while (this.highest < key) this.first[++this.highest] = NONE;
    this.next[box] = this.first[key];
    this.first[key] = box;
  }

  /** The highest key; -1 when the queue is empty. */
  top(): i32 {
    while (this.highest >= 0 && this.first[this.highest] == NONE) this.highest--;
    return this.highest;
  }

  /** Takes a box of the highest key. */
  pop(): i32 {
    const box = this.first[this.top()];
    this.first[this.highest] = this.next[box];
    return box;
  }

  clear(): void {
    this.highest = -1;
  }
}
