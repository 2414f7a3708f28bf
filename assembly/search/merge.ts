// The heaviest independent set within the union of two. Their conflicts form a bipartite graph, so it is a minimum
// cut: each old box sends its weight to the new boxes that it conflicts with, which take up to their own. The old
// boxes that a stuck one can reach outweigh their rivals, and stay. Everywhere else the new boxes take over.
import { Doubles, doubles, Ints, ints, mark, rawInts, release } from "../platform/arrays";
import { clearBit, hasBit, listBits, setBit } from "../support/bits";
import { filled, List, NONE, pickDoubles } from "../support/list";
import { Meter } from "../support/meter";
import { Problem } from "./problem";

/** The stamp of a box that a failed search has reached. */
const STUCK: i32 = 0x7fffffff;

/** Replaces `best` with the heaviest independent set within it and `other`. Ties go to `other`. */
export function mergeInto(problem: Problem, best: Ints, other: Ints): void {
  const position = mark();
  const cut = new Cut(problem, without(best, other), without(other, best));
  for (let old = 0; old < cut.olds.length; old++) cut.drain(old);
  for (let old = 0; old < cut.olds.length; old++)
    if (cut.oldStamps[old] != STUCK) clearBit(best, cut.olds[old]);
  for (let rival = 0; rival < cut.rivals.length; rival++) {
    if (cut.rivalStamps[rival] != STUCK) setBit(best, cut.rivals[rival]);
  }
  release(position);
}

function without(bits: Ints, removed: Ints): Ints {
  const rest = rawInts(bits.length);
  for (let word = 0; word < bits.length; word++) rest[word] = bits[word] & ~removed[word];
  return rest;
}

class Cut {
  olds: Ints;
  rivals: Ints;
  /** The last search that reached each box. */
  oldStamps: Ints;
  rivalStamps: Ints;
  private meter: Meter;
  /** The weight that each old box has yet to send, and each rival can yet take. */
  private supplies: Doubles;
  private rooms: Doubles;
  /** The edges of an old box are consecutive; those of a rival are a linked list. */
  private starts: Ints;
  private firsts: Ints;
  /** Three entries for each edge: its old box, its rival, and the rival's next edge. */
  private edges: List;
  private flows: Doubles = doubles(0);
  /** The edge by which the search reached each box. */
  private oldVia: Ints;
  private rivalVia: Ints;
  private queue: Ints;
  private stamp: i32 = 0;

  constructor(problem: Problem, oldBits: Ints, rivalBits: Ints) {
    const olds = listBits(oldBits);
    const rivals = listBits(rivalBits);
    this.olds = olds;
    this.rivals = rivals;
    this.oldStamps = ints(olds.length);
    this.rivalStamps = ints(rivals.length);
    this.meter = problem.meter;
    this.supplies = pickDoubles(problem.weights, olds);
    this.rooms = pickDoubles(problem.weights, rivals);
    this.starts = ints(olds.length + 1);
    this.firsts = filled(rivals.length, NONE);
    this.edges = new List(12 * olds.length);
    this.oldVia = rawInts(olds.length);
    this.rivalVia = rawInts(rivals.length);
    this.queue = rawInts(olds.length);

    const groups = problem.groups;
    const found = problem.members;
    const places = rawInts(problem.count);
    for (let rival = 0; rival < rivals.length; rival++) places[rivals[rival]] = rival;
    for (let old = 0; old < olds.length; old++) {
      const box = olds[old];
      for (let i = problem.incidence.list(box, rivalBits, found) - 1; i >= 0; i--)
        this.connect(old, places[found[i]]);
      for (let i = groups.begin(box), end = groups.end(box); i < end; i++) {
        if (hasBit(rivalBits, groups.members[i])) this.connect(old, places[groups.members[i]]);
      }
      this.starts[old + 1] = this.edges.length;
    }
    this.flows = doubles(this.edges.length);
    this.meter.spend(200 + 10.0 * this.edges.length);
  }

  private connect(old: i32, rival: i32): void {
    const edge = this.edges.length;
    this.edges.push(old);
    this.edges.push(rival);
    this.edges.push(this.firsts[rival]);
    this.firsts[rival] = edge;
  }

  /** Sends as much of an old box's weight as can go. */
  drain(source: i32): void {
    while (this.supplies[source] > 0 && this.oldStamps[source] != STUCK) {
      const sink = this.search(source, ++this.stamp);
      if (sink == NONE) this.search(source, STUCK);
      else this.augment(source, sink);
    }
  }

  /** Searches breadth first, stamping what it reaches, for a rival with room. */
  private search(source: i32, stamp: i32): i32 {
    const edges = this.edges.items;
    const queue = this.queue;
    let length = 0;
    queue[length++] = source;
    this.oldStamps[source] = stamp;
    for (let at = 0; at < length; at++) {
      this.meter.spend(25);
      for (let edge = this.starts[queue[at]], end = this.starts[queue[at] + 1]; edge < end; edge += 3) {
        const rival = edges[edge + 1];
        if (this.rivalStamps[rival] >= stamp) continue;
        this.rivalStamps[rival] = stamp;
        this.rivalVia[rival] = edge;
        if (this.rooms[rival] > 0) return rival;
        for (let back = this.firsts[rival]; back != NONE; back = edges[back + 2]) {
          const old = edges[back];
          if (this.flows[back] == 0 || this.oldStamps[old] >= stamp) continue;
          this.oldStamps[old] = stamp;
          this.oldVia[old] = back;
          queue[length++] = old;
        }
      }
    }
    return NONE;
  }

  private augment(source: i32, sink: i32): void {
    const edges = this.edges.items;
    let amount = Math.min(this.supplies[source], this.rooms[sink]);
    for (
      let old = edges[this.rivalVia[sink]];
      old != source;
      old = edges[this.rivalVia[edges[this.oldVia[old] + 1]]]
    ) {
      amount = Math.min(amount, this.flows[this.oldVia[old]]);
    }
    this.supplies[source] -= amount;
    this.rooms[sink] -= amount;
    let edge = this.rivalVia[sink];
    for (; edges[edge] != source; edge = this.rivalVia[edges[this.oldVia[edges[edge]] + 1]]) {
      this.flows[edge] += amount;
      this.flows[this.oldVia[edges[edge]]] -= amount;
    }
    this.flows[edge] += amount;
  }
}
