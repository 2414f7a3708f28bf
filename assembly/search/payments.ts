import { Doubles, doubles, Ints, rawInts } from "../platform/arrays";
import { clearBit, fullBits, hasBit } from "../support/bits";
import { cloneDoubles, filled, NONE } from "../support/list";
import { Problem } from "./problem";

/**
 * Amounts paid at points or to groups, such that each box is paid at least its weight. No independent set
 * holds two boxes of one point or group, so none weighs more than the total.
 */
export class Payments {
  count: i32 = 0;
  total: f64 = 0;
  amounts: Doubles;
  /** For each payment, a box of the group that it goes to, or NONE if it goes to its entry in `points`. */
  groupBoxes: Ints;
  points: Ints;
  dimensions: i32;

  constructor(capacity: i32, dimensions: i32) {
    this.amounts = doubles(capacity);
    this.groupBoxes = filled(capacity, NONE);
    this.points = rawInts(capacity * dimensions);
    this.dimensions = dimensions;
  }

  /** The most that an independent set can weigh, when every weight is a multiple of `unit`. */
  bound(unit: f64): f64 {
    return Math.floor(this.total / unit) * unit;
  }

  /** Pays at the point whose coordinates start at `at`. */
  payPoint(coordinates: Ints, at: i32, amount: f64): void {
    for (let axis = 0; axis < this.dimensions; axis++) {
      this.points[this.count * this.dimensions + axis] = coordinates[at + axis];
    }
    this.payGroup(NONE, amount);
  }

  payGroup(box: i32, amount: f64): void {
    this.groupBoxes[this.count] = box;
    this.amounts[this.count++] = amount;
    this.total += amount;
  }
}

/** A quick bound: each box in turn is paid what it is still owed, together with as many others as can be. */
export function payGreedily(problem: Problem, order: Ints): Payments {
  const boxes = problem.boxes;
  const groups = problem.groups;
  const members = problem.members;
  const payments = new Payments(problem.count, boxes.dimensions);
  const owed = cloneDoubles(problem.weights);
  const unpaid = fullBits(problem.count);
  const region = boxes.newRegion();
  const groupOwed = doubles(groups.count);
  for (let box = 0; box < problem.count; box++)
    if (groups.label[box] != NONE) groupOwed[groups.label[box]] += owed[box];

  for (let i = 0; i < order.length; i++) {
    const box = order[i];
    if (!hasBit(unpaid, box)) continue;
    const amount = owed[box];
    boxes.read(box, region);
    let count = boxes.gather(members, problem.tree.list(region, unpaid, members), region);
    let cliqueOwed: f64 = 0;
    for (let k = 0; k < count; k++) cliqueOwed += owed[members[k]];
    if (groups.label[box] != NONE && groupOwed[groups.label[box]] > cliqueOwed) {
      count = 0;
      for (let k = groups.begin(box), end = groups.end(box); k < end; k++)
        members[count++] = groups.members[k];
      payments.payGroup(box, amount);
    } else payments.payPoint(region, 0, amount);

    for (let k = 0; k < count; k++) {
      const other = members[k];
      const paid = Math.min(owed[other], amount);
      owed[other] -= paid;
      if (groups.label[other] != NONE) groupOwed[groups.label[other]] -= paid;
      if (owed[other] == 0) clearBit(unpaid, other);
    }
  }
  return payments;
}
