import { Doubles, doubles, Ints, rawInts } from "../../platform/arrays";
import { greatest } from "../../platform/math";
import { isEmpty } from "../../geometry/boxes";
import { clearBit, fullBits, hasBit } from "../../support/bits";
import { MIXED, POINT } from "../../support/codes";
import { cloneDoubles, grown, List, NONE } from "../../support/list";
import { Graph } from "../graph";
import { Problem } from "../problem";
import { GrowingClique } from "./growing-clique";

/**
 * Amounts paid to cliques, such that each box is paid at least its weight. No independent set holds two boxes
 * of one clique, so none weighs more than the total.
 */
export class Payments {
  total: f64 = 0;
  amounts: Doubles = doubles(0);
  /** For each payment: a box of its group, POINT, or MIXED less the size of its clique. */
  kinds: List = new List(0);
  /** The points of the POINT payments, and the boxes of the MIXED ones, in order. */
  points: List = new List(0);
  mixed: List = new List(0);
  private dimensions: i32;
  private region: Ints;

  constructor(dimensions: i32) {
    this.dimensions = dimensions;
    this.region = rawInts(2 * dimensions);
  }

  /** The most that an independent set can weigh, when every weight is a multiple of `unit`. */
  bound(unit: f64): f64 {
    return Math.floor(this.total / unit) * unit;
  }

  clear(): void {
    this.total = 0;
    this.kinds.length = 0;
    this.points.length = 0;
    this.mixed.length = 0;
  }

  /** Pays at the point whose coordinates start at `at`. */
  payPoint(coordinates: Ints, at: i32, amount: f64): void {
    this.points.append(coordinates, at, at + this.dimensions);
    this.pay(POINT, amount);
  }

  /** Pays boxes that all conflict: at a point, if they share one. */
  payClique(graph: Graph, members: Ints, begin: i32, end: i32, amount: f64): void {
    if (graph instanceof Problem) {
      (graph as Problem).boxes.intersect(members, begin, end, this.region);
      if (!isEmpty(this.region)) {
        this.payPoint(this.region, 0, amount);
        return;
      }
    }
    this.mixed.append(members, begin, end);
    this.pay(MIXED - (end - begin), amount);
  }

  /** How many entries of `mixed` a payment has. */
  mixedSize(payment: i32): i32 {
    return greatest(MIXED - this.kinds.items[payment], 0);
  }

  /** With a box for `kind`, pays its group. */
  pay(kind: i32, amount: f64): void {
    const count = this.kinds.length;
    if (count == this.amounts.length) this.amounts = grown(this.amounts);
    this.kinds.push(kind);
    this.amounts[count] = amount;
    this.total += amount;
  }
}

/** A quick bound: each box in turn is paid what it is still owed, together with as many others as can be. */
export function payGreedily(graph: Graph, order: Ints): Payments {
  const groups = graph.groups;
  const members = graph.members;
  const payments = new Payments(graph.dimensions);
  const clique = new GrowingClique(graph);
  const region = rawInts(2 * graph.dimensions);
  const owed = cloneDoubles(graph.weights);
  const unpaid = fullBits(graph.count);
  const groupOwed = doubles(groups.count);
  for (let box = 0; box < graph.count; box++)
    if (groups.label[box] != NONE) groupOwed[groups.label[box]] += owed[box];

  for (let i = 0; i < order.length; i++) {
    const box = order[i];
    if (!hasBit(unpaid, box)) continue;
    const amount = owed[box];
    let count: i32;
    if (graph.dimensions > 0) {
      const problem = graph as Problem;
      problem.boxes.read(box, region);
      count = problem.boxes.gather(members, problem.tree.list(region, unpaid, members), region);
    } else {
      clique.start(box, unpaid);
      count = clique.finish();
    }
    let cliqueOwed: f64 = 0;
    for (let k = 0; k < count; k++) cliqueOwed += owed[members[k]];
    if (groups.label[box] != NONE && groupOwed[groups.label[box]] > cliqueOwed) {
      count = 0;
      for (let k = groups.begin(box), end = groups.end(box); k < end; k++)
        members[count++] = groups.members[k];
      payments.pay(box, amount);
    } else payments.payClique(graph, members, 0, count, amount);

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
