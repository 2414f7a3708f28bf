// A node of a Tree: a summary of its boxes, and either their slots or two children that divide them.
import { ROW, WEIGHT } from "./rows";

/** The columns of a row that a tree takes as minX, minY, maxX and maxY. */
export type Columns = readonly [number, number, number, number];

export class Node {
  /** The bounds around all of its boxes. */
  minX = Infinity;
  minY = Infinity;
  maxX = -Infinity;
  maxY = -Infinity;
  /** The greatest minima and the least maxima. If the boxes have a part in common, these are its bounds. */
  innerMinX = -Infinity;
  innerMinY = -Infinity;
  innerMaxX = Infinity;
  innerMaxY = Infinity;
  heaviest = -Infinity;
  weight = 0;
  count = 0;

  /** The boxes of a leaf. Any other node has `low` and `high` instead. */
  slots: number[] | undefined;
  low: Node | undefined;
  high: Node | undefined;
  /** A box belongs to `low` if its number in `column` is below `value`, or is equal and its slot is below `pivot`. */
  column = 0;
  value = 0;
  pivot = 0;
  /** The number of boxes that have come or gone since it was built. */
  changes = 0;

  isLow(value: number, slot: number): boolean {
    return value < this.value || (value === this.value && slot < this.pivot);
  }

  /** Works out the summary from the boxes of a leaf, or from the summaries of the children. */
  summarise(rows: Float64Array, columns: Columns): void {
    const { slots } = this;
    if (!slots) return this.combine(this.low!, this.high!);
    this.minX = this.minY = this.innerMaxX = this.innerMaxY = Infinity;
    this.maxX = this.maxY = this.innerMinX = this.innerMinY = this.heaviest = -Infinity;
    this.weight = 0;
    this.count = slots.length;
    for (let i = 0; i < slots.length; i++) {
      const at = ROW * slots[i];
      this.minX = Math.min(this.minX, rows[at + columns[0]]);
      this.minY = Math.min(this.minY, rows[at + columns[1]]);
      this.maxX = Math.max(this.maxX, rows[at + columns[2]]);
      this.maxY = Math.max(this.maxY, rows[at + columns[3]]);
      this.innerMinX = Math.max(this.innerMinX, rows[at + columns[0]]);
      this.innerMinY = Math.max(this.innerMinY, rows[at + columns[1]]);
      this.innerMaxX = Math.min(this.innerMaxX, rows[at + columns[2]]);
      this.innerMaxY = Math.min(this.innerMaxY, rows[at + columns[3]]);
      this.heaviest = Math.max(this.heaviest, rows[at + WEIGHT]);
      this.weight += rows[at + WEIGHT];
    }
  }

  private combine(low: Node, high: Node): void {
    this.minX = Math.min(low.minX, high.minX);
    this.minY = Math.min(low.minY, high.minY);
    this.maxX = Math.max(low.maxX, high.maxX);
    this.maxY = Math.max(low.maxY, high.maxY);
    this.innerMinX = Math.max(low.innerMinX, high.innerMinX);
    this.innerMinY = Math.max(low.innerMinY, high.innerMinY);
    this.innerMaxX = Math.min(low.innerMaxX, high.innerMaxX);
    this.innerMaxY = Math.min(low.innerMaxY, high.innerMaxY);
    this.heaviest = Math.max(low.heaviest, high.heaviest);
    this.weight = low.weight + high.weight;
    this.count = low.count + high.count;
  }

  /** Writes the slots of all its boxes into `list` from position `at`, and returns the list. */
  collect(list: Int32Array = new Int32Array(this.count), at = 0): Int32Array {
    if (!this.slots) return this.high!.collect(this.low!.collect(list, at), at + this.low!.count);
    list.set(this.slots, at);
    return list;
  }
}
