import { Doubles, Ints, ints, rawInts } from "../platform/arrays";
import { addToRow } from "../platform/lanes";
import { countRow, listRow, placeBits, setBit, wordsFor } from "../support/bits";
import { filled, List, NONE, pickDoubles } from "../support/list";
import { Meter } from "../support/meter";
import { Graph } from "./graph";

/**
 * A graph with no geometry and no groups. It is made by one `addRow` for each box, in order, and is fast where
 * boxes that overlap have numbers close together.
 */
export class PlainGraph extends Graph {
  /** The row of box b is from `starts[b]` up to `starts[b + 1]`. */
  private rows: List;
  private starts: List;
  /** Scratch, empty between calls. */
  private bits: Ints;

  constructor(weights: Doubles, ids: Ints, meter: Meter) {
    super(weights, filled(ids.length, NONE), ids, meter);
    this.rows = new List(8 * ids.length);
    this.starts = new List(ids.length + 1);
    this.bits = ints(wordsFor(ids.length));
    this.starts.push(0);
  }

  /** The first `count` of `members` are the boxes that overlap the next box, itself included. It spoils them. */
  addRow(members: Ints, count: i32): void {
    const rows = this.rows;
    const bits = this.bits;
    let words = 0;
    // The words that are met take the place of the members, in ascending order.
    for (let i = 0; i < count; i++) {
      const box = members[i];
      if (bits[box >> 5] == 0) {
        let at = words++;
        for (; at > 0 && members[at - 1] > box >> 5; at--) members[at] = members[at - 1];
        members[at] = box >> 5;
      }
      setBit(bits, box);
    }
    for (let i = 0; i < words; i++) {
      rows.push(members[i]);
      rows.push(bits[members[i]]);
      bits[members[i]] = 0;
    }
    this.starts.push(rows.length);
    this.meter.spend(20 + 3 * count);
  }

  override overlap(box: i32, other: i32): bool {
    const rows = this.rows.items;
    for (let i = this.starts.items[box], end = this.starts.items[box + 1]; i < end; i += 2) {
      if (rows[i] == other >> 5) return ((rows[i + 1] >> (other & 31)) & 1) != 0;
    }
    return false;
  }

  override degree(box: i32): i32 {
    return countRow(this.rows.items, this.starts.items[box], this.starts.items[box + 1], this.all);
  }

  override list(box: i32, among: Ints, members: Ints): i32 {
    const begin = this.starts.items[box];
    const end = this.starts.items[box + 1];
    const count = listRow(this.rows.items, begin, end, among, members);
    this.meter.spend(8 + end - begin + 2 * count);
    return count;
  }

  override add(box: i32, counts: Ints, amount: i32): void {
    const begin = this.starts.items[box];
    const end = this.starts.items[box + 1];
    addToRow(counts, this.rows.items, begin, end, amount);
    this.meter.spend(8 + 2 * (end - begin));
  }

  override clear(box: i32, bits: Ints): void {
    const rows = this.rows.items;
    for (let i = this.starts.items[box], end = this.starts.items[box + 1]; i < end; i += 2)
      bits[rows[i]] &= ~rows[i + 1];
    this.meter.spend(20);
  }

  override gather(box: i32, among: Ints, members: Ints): i32 {
    let size = 0;
    for (let i = 0, count = this.list(box, among, members); i < count; i++) {
      let agreed = 0;
      while (agreed < size && this.overlap(members[i], members[agreed])) agreed++;
      if (agreed == size) members[size++] = members[i];
      this.meter.spend(5 + 5 * agreed);
    }
    return size;
  }

  override subgraph(chosen: Ints): Graph {
    const members = this.members;
    const graph = new PlainGraph(pickDoubles(this.weights, chosen), chosen, this.meter);
    const places = rawInts(this.count);
    const among = ints(this.all.length);
    placeBits(graph.all, chosen, among);
    for (let box = 0; box < chosen.length; box++) places[chosen[box]] = box;
    for (let box = 0; box < chosen.length; box++) {
      const count = this.list(chosen[box], among, members);
      for (let i = 0; i < count; i++) members[i] = places[members[i]];
      graph.addRow(members, count);
    }
    return graph;
  }
}
