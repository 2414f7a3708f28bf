// What has been edited since the answer was last settled.
import { allocate } from "../support/arrays";
import { copyRow, GROUP, NO_GROUP, ROW } from "./rows";

export class Journal {
  /** The number of boxes edited. A box that is edited twice counts once. */
  count = 0;
  /** Their slots, for as long as they are few enough to be repaired in a window. */
  slots: number[] | undefined = [];
  private rows = new Float64Array(ROW);
  private length = 0;

  /** The rows that the selected ones among them had before. */
  get vacated(): Float64Array {
    return this.rows.subarray(0, this.length);
  }

  renumberGroups(numbers: Int32Array): void {
    for (let at = GROUP; at < this.length; at += ROW)
      if (this.rows[at] !== NO_GROUP) this.rows[at] = numbers[this.rows[at]];
  }

  vacate(rows: Float64Array, at: number): void {
    if (this.length === this.rows.length) {
      const larger = allocate(Float64Array, 2 * this.length);
      larger.set(this.rows);
      this.rows = larger;
    }
    copyRow(rows, at, this.rows, this.length);
    this.length += ROW;
  }
}
