import { Doubles, Ints, rawInts } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { Rows } from "../geometry/rows";
import { fullBits, hasBit, withoutLowest } from "../support/bits";
import { isUniform } from "../support/list";
import { Meter } from "../support/meter";
import { Partition } from "../support/partition";
import { groupsOfSize } from "./groups";

/**
 * What the LP and the annealer work on: weighted items, some of which conflict. The items are called boxes, though
 * only in a `Problem` do they have shapes. Every box counts as conflicting with itself.
 */
export abstract class Graph {
  meter: Meter;
  count: i32;
  /** 0 where there is no geometry. */
  dimensions: i32 = 0;
  /** The bitset of every box. */
  all: Ints;
  /** Positive whole numbers with a sum below 2^51, so that all arithmetic on them is exact. */
  weights: Doubles;
  groups: Partition;
  /** The conflicts of each box. They leave out those within a large group, which would fill every row. */
  rows: Rows;
  largeGroups: Partition;
  /** The number of each box in the graph that this one was taken from; in a whole problem, its own. */
  ids: Ints;
  /** Room for any list of boxes, for whoever needs it at the moment. */
  members: Ints;

  constructor(weights: Doubles, groups: Partition, rows: Rows, ids: Ints, meter: Meter) {
    this.meter = meter;
    this.count = ids.length;
    this.all = fullBits(ids.length);
    this.weights = weights;
    this.groups = groups;
    this.rows = rows;
    this.largeGroups = groupsOfSize(groups, true);
    this.ids = ids;
    this.members = rawInts(ids.length);
  }

  /** Whether all weights are equal and there are no groups. */
  get plain(): bool {
    return this.groups.count == 0 && isUniform(this.weights);
  }

  /** Whether the shapes of two boxes overlap. */
  overlap(_box: i32, _other: i32): bool {
    return false;
  }

  /** Writes the boxes of `among` that conflict with a box to `members`, and returns their number. */
  list(box: i32, among: Ints, members: Ints): i32 {
    const groups = this.largeGroups;
    let count = this.rows.list(box, among, members);
    if (groups.count == 0) return count;
    for (let i = groups.begin(box), end = groups.end(box); i < end; i++) {
      const mate = groups.members[i];
      if (hasBit(among, mate) && !this.overlap(box, mate)) members[count++] = mate;
    }
    this.meter.spend(groups.end(box) - groups.begin(box));
    return count;
  }

  /** Adds `amount` to the count of every box that conflicts with a box. `counts` is padded to whole words. */
  add(box: i32, counts: Ints, amount: i32): void {
    const groups = this.largeGroups;
    this.rows.add(box, counts, amount);
    if (groups.count == 0) return;
    for (let i = groups.begin(box), end = groups.end(box); i < end; i++)
      if (!this.overlap(box, groups.members[i])) counts[groups.members[i]] += amount;
    this.meter.spend(3 * (groups.end(box) - groups.begin(box)));
  }

  /** The graph on some of the boxes, which are given in ascending order. It is of the same kind. */
  abstract subgraph(chosen: Ints): Graph;

  /** The total weight of a bitset of boxes. */
  weigh(selected: Ints): f64 {
    let total: f64 = 0;
    for (let word = 0; word < selected.length; word++) {
      for (let rest = selected[word]; rest != 0; rest = withoutLowest(rest)) {
        total += this.weights[(word << 5) + lowestBit(rest)];
      }
    }
    return total;
  }
}
