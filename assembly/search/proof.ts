import { copyDoubles, Doubles, doubles, Ints } from "../platform/arrays";
import { List, NONE } from "../support/list";
import { Payments } from "./payments";

/** The payments of many components, gathered for the certificate of an upper bound. */
export class Proof {
  /** For each payment: a box of its group or NONE, its part, and its amount. */
  groupBoxes: List = new List(0);
  parts: List = new List(0);
  amounts: Doubles = doubles(0);
  /** The points of the payments that have no group. */
  points: List = new List(0);

  /** `ids` numbers the boxes of a component within the whole. */
  add(payments: Payments, part: i32, ids: Ints | null): void {
    const length = this.parts.length;
    if (length + payments.count > this.amounts.length) {
      const amounts = doubles(2 * length + payments.count);
      copyDoubles(this.amounts, amounts, length);
      this.amounts = amounts;
    }
    for (let i = 0; i < payments.count; i++) {
      const box = payments.groupBoxes[i];
      this.groupBoxes.push(box == NONE || ids == null ? box : ids[box]);
      this.parts.push(part);
      this.amounts[length + i] = payments.amounts[i];
      for (let axis = 0; axis < payments.dimensions && box == NONE; axis++) {
        this.points.push(payments.points[i * payments.dimensions + axis]);
      }
    }
  }
}
