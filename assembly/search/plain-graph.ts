import { Doubles, Ints, ints, rawInts } from "../platform/arrays";
import { Rows } from "../geometry/rows";
import { setBit, toBits, wordsFor } from "../support/bits";
import { filled, NONE, pickDoubles } from "../support/list";
import { Meter } from "../support/meter";
import { Partition } from "../support/partition";
import { Graph } from "./graph";

/**
 * A graph with no geometry and no groups. It is made by one `addRow` for each box, and is fast where boxes that
 * conflict have numbers close together.
 */
export class PlainGraph extends Graph {
  /** Scratch, empty between calls. */
  private bits: Ints;

  /** `words` is at least the number of words in all rows. */
  constructor(weights: Doubles, ids: Ints, words: i32, meter: Meter) {
    super(
      weights,
      new Partition(filled(ids.length, NONE)),
      new Rows(ids.length, 2 * words, meter),
      ids,
      meter,
    );
    this.bits = ints(wordsFor(ids.length));
  }

  /** The first `count` of `members` are the boxes that conflict with a box, itself included. It spoils them. */
  addRow(box: i32, members: Ints, count: i32): void {
    const rows = this.rows;
    const bits = this.bits;
    let words = 0;
    // The words that are met take the place of the members, in ascending order.
    for (let i = 0; i < count; i++) {
      const member = members[i];
      if (bits[member >> 5] == 0) {
        let at = words++;
        for (; at > 0 && members[at - 1] > member >> 5; at--) members[at] = members[at - 1];
        members[at] = member >> 5;
      }
      setBit(bits, member);
    }
    for (let i = 0; i < words; i++) {
      rows.words[rows.used + 2 * i] = members[i];
      rows.words[rows.used + 2 * i + 1] = bits[members[i]];
      bits[members[i]] = 0;
    }
    rows.store(box, rows.used + 2 * words);
    this.meter.spend(20 + 3 * count);
  }

  override subgraph(chosen: Ints): Graph {
    const members = this.members;
    // The boxes of one word stay together, so they land in at most two.
    const graph = new PlainGraph(pickDoubles(this.weights, chosen), chosen, this.rows.used, this.meter);
    const places = rawInts(this.count);
    const among = toBits(chosen, this.count);
    for (let box = 0; box < chosen.length; box++) places[chosen[box]] = box;
    for (let box = 0; box < chosen.length; box++) {
      const count = this.list(chosen[box], among, members);
      for (let i = 0; i < count; i++) members[i] = places[members[i]];
      graph.addRow(box, members, count);
    }
    return graph;
  }
}
