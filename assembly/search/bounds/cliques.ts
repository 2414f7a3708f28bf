import { Doubles, doubles, Ints, moveInts, rawInts } from "../../platform/arrays";
import { highestBit, multiply } from "../../platform/math";
import { setToPoint } from "../../geometry/boxes";
import { fill, filled, grown, List, NONE } from "../../support/list";
import { Graph } from "../graph";
import { Problem } from "../problem";
import { Payments } from "./payments";

/** The most members that the cliques of one pool may have in all. */
const MAX_MEMBERS: i32 = 24000000;

/**
 * A pool of cliques: first the groups, then maximal sets of boxes that conflict. There can be n²/4 of those, so
 * they are added on demand. Clique c has the members from `starts[c]` up to `starts[c + 1]`, ascending.
 */
export class Cliques {
  count: i32 = 0;
  starts: List = new List(64);
  members: List;
  /** A number for each clique, which starts at 0 and stays with it. */
  values: Doubles = doubles(64);
  private graph: Graph;
  /** A hash table of the cliques, never more than half full. */
  private table: Ints = filled(128, NONE);
  private hashes: List = new List(64);
  private region: Ints;

  constructor(graph: Graph) {
    const groups = graph.groups;
    this.members = new List(8 * graph.count);
    this.graph = graph;
    this.region = rawInts(2 * graph.dimensions);
    this.starts.push(0);
    for (let group = 0; group < groups.count; group++) {
      this.add(groups.members, groups.starts[group], groups.starts[group + 1]);
    }
  }

  get full(): bool {
    return this.members.length > MAX_MEMBERS;
  }

  /** Adds the cliques that some payments go to. */
  addPaid(payments: Payments): void {
    const points = payments.points;
    for (let at = 0; at < points.length; at += this.graph.dimensions) this.addAt(points.items, at);
    for (let i = 0, at = 0; i < payments.kinds.length; at += payments.mixedSize(i), i++)
      if (payments.mixedSize(i) > 0) this.add(payments.mixed.items, at, at + payments.mixedSize(i));
  }

  /** The number of a maximal clique that has all the boxes of the point whose coordinates start at `at`. Only for boxes. */
  addAt(coordinates: Ints, at: i32): i32 {
    const problem = this.graph as Problem;
    const members = problem.members;
    const region = this.region;
    setToPoint(region, coordinates, at);
    const pierced = problem.tree.list(region, problem.all, members);
    problem.boxes.intersect(members, 0, pierced, region);
    let count = problem.tree.list(region, problem.all, members);
    if (count > pierced) count = problem.boxes.gather(members, count, region);
    problem.meter.spend(60 + 8 * count);
    return this.add(members, 0, count);
  }

  /** The number of the clique with these members, which are ascending. It is added unless it is there. */
  add(members: Ints, begin: i32, end: i32): i32 {
    let hash = 0;
    for (let i = begin; i < end; i++) hash ^= multiply(members[i] + 1, members[i] ^ 0x2c1b3c6d);
    hash ^= hash >>> 15;
    const slot = this.slotOf(hash, members, begin, end);
    if (this.table[slot] != NONE) return this.table[slot];
    this.table[slot] = this.count;
    this.hashes.push(hash);
    this.members.append(members, begin, end);
    this.starts.push(this.members.length);
    this.values[this.count++] = 0;
    if (this.count == this.values.length) {
      this.values = grown(this.values);
      this.table = filled(4 << highestBit(this.values.length), NONE);
      this.rehash();
    }
    return this.count - 1;
  }

  /** Adds `amount` to the total of each box of a clique. */
  addTo(clique: i32, totals: Doubles, amount: f64): void {
    if (amount == 0) return;
    const members = this.members.items;
    for (let i = this.starts.items[clique], end = this.starts.items[clique + 1]; i < end; i++)
      totals[members[i]] += amount;
  }

  /** Drops the cliques that are marked with a negative value, which no group may be. The rest are renumbered. */
  dropMarked(): void {
    const starts = this.starts.items;
    const members = this.members.items;
    let count = 0;
    let length = 0;
    for (let clique = 0, begin = 0; clique < this.count; clique++) {
      const end = starts[clique + 1];
      if (this.values[clique] >= 0) {
        moveInts(members, length, begin, end);
        length += end - begin;
        this.hashes.items[count] = this.hashes.items[clique];
        this.values[count] = this.values[clique];
        starts[++count] = length;
      }
      begin = end;
    }
    this.graph.meter.spend(30.0 * this.count + (length >> 2));
    this.count = count;
    this.hashes.length = count;
    this.starts.length = count + 1;
    this.members.length = length;
    this.rehash();
  }

  private rehash(): void {
    const starts = this.starts.items;
    fill(this.table, NONE);
    for (let clique = 0; clique < this.count; clique++) {
      this.table[
        this.slotOf(this.hashes.items[clique], this.members.items, starts[clique], starts[clique + 1])
      ] = clique;
    }
  }

  /** Where in the table a clique is, or would go. */
  private slotOf(hash: i32, members: Ints, begin: i32, end: i32): i32 {
    const starts = this.starts.items;
    const mask = this.table.length - 1;
    let slot = hash & mask;
    for (; this.table[slot] != NONE; slot = (slot + 1) & mask) {
      if (this.hashes.items[this.table[slot]] != hash) continue;
      let at = starts[this.table[slot]];
      if (starts[this.table[slot] + 1] - at != end - begin) continue;
      let i = begin;
      while (i < end && this.members.items[at++] == members[i]) i++;
      if (i == end) break;
    }
    return slot;
  }
}
