// The heaviest independent set of a bipartite graph, as a minimum cut. Each old node sends its weight along its
// edges to rivals, which take up to their own. The old nodes that a stuck one can reach outweigh their rivals, and
// stay. Everywhere else the rivals win, ties included.
import { Doubles, doubles, Ints, ints, rawInts } from "../../platform/arrays";
import { filled, List, NONE } from "../../support/list";
import { Meter } from "../../support/meter";

/** The stamp of a node that a failed search has reached. */
const STUCK: i32 = 0x7fffffff;
/**
 * Where a cut costs more than this, as it can on a dense graph or a long chain, each connected piece of what is still
 * open goes whole to its heavier side. Once the caller has stopped, only the share HURRIED of this work is allowed.
 */
const BASE_WORK: f64 = 5e6;
const WORK_PER_EDGE: f64 = 200;
const HURRIED: f64 = 0.1;

export class Cut {
  private meter: Meter;
  /** The weight that each old node has yet to send, and each rival can yet take. */
  private supplies: Doubles;
  private rooms: Doubles;
  /** Four entries for each edge: its old node, its rival, the rival's next edge and the old node's. */
  private edges: List;
  private oldFirsts: Ints;
  private rivalFirsts: Ints;
  private flows: Doubles = doubles(0);
  /** The last search that reached each node, and by which edge. */
  private oldStamps: Ints;
  private rivalStamps: Ints;
  private oldVia: Ints;
  private rivalVia: Ints;
  private queue: Ints;
  private stamp: i32 = 0;
  private work: f64 = 0;
  private limit: f64 = 0;

  /** It uses up both arrays of weights. */
  constructor(oldWeights: Doubles, rivalWeights: Doubles, meter: Meter) {
    const olds = oldWeights.length;
    const rivals = rivalWeights.length;
    this.meter = meter;
    this.supplies = oldWeights;
    this.rooms = rivalWeights;
    this.edges = new List(16 * olds);
    this.oldFirsts = filled(olds, NONE);
    this.rivalFirsts = filled(rivals, NONE);
    this.oldStamps = ints(olds);
    this.rivalStamps = ints(rivals);
    this.oldVia = rawInts(olds);
    this.rivalVia = rawInts(rivals);
    this.queue = rawInts(olds);
  }

  connect(old: i32, rival: i32): void {
    const edges = this.edges;
    const edge = edges.length;
    edges.reserve(4);
    edges.length += 4;
    const items = edges.items;
    items[edge] = old;
    items[edge + 1] = rival;
    items[edge + 2] = this.rivalFirsts[rival];
    items[edge + 3] = this.oldFirsts[old];
    this.rivalFirsts[rival] = edge;
    this.oldFirsts[old] = edge;
  }

  solve(): void {
    this.flows = doubles(this.edges.length >> 2);
    this.meter.spend(200 + 6.0 * this.edges.length);
    this.limit = BASE_WORK + WORK_PER_EDGE * (this.edges.length >> 2);
    for (let old = 0; old < this.supplies.length && this.going; old++) this.drain(old);
    if (this.going) return;
    const stamp = ++this.stamp;
    for (let old = 0; old < this.supplies.length; old++)
      if (this.oldStamps[old] < stamp) this.weighPiece(old);
  }

  private get going(): bool {
    return this.work < (this.meter.stopped ? HURRIED : 1) * this.limit;
  }

  /** Lets the old nodes of a connected piece stay if they outweigh its rivals. What has flowed changed both alike. */
  private weighPiece(source: i32): void {
    const edges = this.edges.items;
    const queue = this.queue;
    const stamp = this.stamp;
    let length = 0;
    let lead: f64 = 0;
    queue[length++] = source;
    this.oldStamps[source] = stamp;
    for (let at = 0; at < length; at++) {
      lead += this.supplies[queue[at]];
      for (let edge = this.oldFirsts[queue[at]]; edge != NONE; edge = edges[edge + 3]) {
        const rival = edges[edge + 1];
        if (this.rivalStamps[rival] >= stamp) continue;
        this.rivalStamps[rival] = stamp;
        lead -= this.rooms[rival];
        for (let back = this.rivalFirsts[rival]; back != NONE; back = edges[back + 2]) {
          if (this.oldStamps[edges[back]] >= stamp) continue;
          this.oldStamps[edges[back]] = stamp;
          queue[length++] = edges[back];
        }
      }
    }
    for (let at = 0; at < length && lead > 0; at++) {
      this.oldStamps[queue[at]] = STUCK;
      for (let edge = this.oldFirsts[queue[at]]; edge != NONE; edge = edges[edge + 3])
        this.rivalStamps[edges[edge + 1]] = STUCK;
    }
  }

  oldStays(old: i32): bool {
    return this.oldStamps[old] == STUCK;
  }

  rivalWins(rival: i32): bool {
    return this.rivalStamps[rival] != STUCK;
  }

  /** Sends as much of an old node's weight as can go. */
  private drain(source: i32): void {
    while (this.supplies[source] > 0 && this.oldStamps[source] != STUCK && this.going) {
      const before = this.work;
      const sink = this.search(source, ++this.stamp);
      if (sink == NONE) this.search(source, STUCK);
      else this.augment(source, sink);
      this.meter.spend(this.work - before);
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
      for (let edge = this.oldFirsts[queue[at]]; edge != NONE; edge = edges[edge + 3]) {
        const rival = edges[edge + 1];
        this.work += 6;
        if (this.rivalStamps[rival] >= stamp) continue;
        this.rivalStamps[rival] = stamp;
        this.rivalVia[rival] = edge;
        if (this.rooms[rival] > 0) return rival;
        for (let back = this.rivalFirsts[rival]; back != NONE; back = edges[back + 2]) {
          const old = edges[back];
          this.work += 6;
          if (this.flows[back >> 2] == 0 || this.oldStamps[old] >= stamp) continue;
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
      amount = Math.min(amount, this.flows[this.oldVia[old] >> 2]);
    }
    this.supplies[source] -= amount;
    this.rooms[sink] -= amount;
    let edge = this.rivalVia[sink];
    for (; edges[edge] != source; edge = this.rivalVia[edges[this.oldVia[edges[edge]] + 1]]) {
      this.flows[edge >> 2] += amount;
      this.flows[this.oldVia[edges[edge]] >> 2] -= amount;
    }
    this.flows[edge >> 2] += amount;
  }
}
