import { Doubles, Ints, rawInts } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { fullBits, hasBit, withoutLowest } from "../support/bits";
import { isUniform } from "../support/list";
import { Meter } from "../support/meter";
import { Partition } from "../support/partition";

/**
 * What the LP and the local searches work on: weighted items, of which two conflict when they overlap or share a
 * group. The items are called boxes. In a `Problem` they are; in a `PlainGraph` only their overlaps are known.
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
  /** The number of each box in the graph that this one was taken from. */
  ids: Ints;
  /** Room for any list of boxes, for whoever needs it at the moment. */
  members: Ints;

  constructor(weights: Doubles, groups: Ints, ids: Ints, meter: Meter) {
    this.meter = meter;
    this.count = ids.length;
    this.all = fullBits(ids.length);
    this.weights = weights;
    this.groups = new Partition(groups);
    this.ids = ids;
    this.members = rawInts(ids.length);
  }

  /** Whether all weights are equal and there are no groups. */
  get plain(): bool {
    return this.groups.count == 0 && isUniform(this.weights);
  }

  abstract overlap(box: i32, other: i32): bool;

  /** The number of boxes that overlap a box. Here and below, a box overlaps itself. */
  abstract degree(box: i32): i32;

  /** Writes the boxes of `among` that overlap a box to `members`, ascending, and returns their number. */
  abstract list(box: i32, among: Ints, members: Ints): i32;

  /** Adds `amount` to the count of every box that overlaps a box. `counts` is padded to whole words. */
  abstract add(box: i32, counts: Ints, amount: i32): void;

  /** Takes the boxes that overlap a box out of a bitset. */
  abstract clear(box: i32, bits: Ints): void;

  /** Like `list`, but keeps only each box that overlaps all that were kept before it. They are a clique. */
  abstract gather(box: i32, among: Ints, members: Ints): i32;

  /** The graph on some of the boxes, which are given in ascending order. It is of the same kind. */
  abstract subgraph(chosen: Ints): Graph;

  /** Writes the other boxes of `among` that overlap a box or share its group to `members`, and returns their number. */
  listConflicts(box: i32, among: Ints, members: Ints): i32 {
    const groups = this.groups;
    let count = 0;
    for (let i = 0, overlaps = this.list(box, among, members); i < overlaps; i++)
      if (members[i] != box) members[count++] = members[i];
    for (let i = groups.begin(box), end = groups.end(box); i < end; i++) {
      const mate = groups.members[i];
      if (hasBit(among, mate) && !this.overlap(box, mate)) members[count++] = mate;
    }
    return count;
  }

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
