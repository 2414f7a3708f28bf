import { copyInts, Doubles, Ints, mark, rawDoubles, release } from "../../platform/arrays";
import { clearBit, hasBit, setBit } from "../../support/bits";
import { cloneInts, grown, List, NONE } from "../../support/list";
import { Meter } from "../../support/meter";
import { Graph } from "../graph";

/**
 * A weighted graph whose vertices come and go. A number is never used twice, a weight never changes, and a list of
 * neighbours is never changed but written anew. So a trial is taken back by restoring a few places.
 */
export class Editable {
  meter: Meter;
  /** The numbers used so far, the vertices that are left, and the total length of their lists. */
  count: i32 = 0;
  size: i32 = 0;
  entries: i32 = 0;
  weights: Doubles;
  /** How much lighter the best independent set is than that of the graph given. */
  offset: f64 = 0;
  trying: bool = false;
  /** The neighbours of each vertex are a range of this. */
  lists: List;
  /** The begin and end of each vertex's range; both NONE once it is gone. */
  private ranges: List;
  /**
   * The structions, to be read from the end:
   *
   *     | members of set 0, their number | members of set 1, their number | … | sets, first new vertex, centre |
   */
  private history: List = new List(64);
  /** In a trial: each vertex whose range was replaced, and that range. */
  private trail: List = new List(64);
  private before: Checkpoint = new Checkpoint();

  /** `entries` is about the sum of the degrees. */
  constructor(graph: Graph, entries: i32) {
    this.meter = graph.meter;
    this.weights = rawDoubles(3 * graph.count);
    this.lists = new List(3 * entries + 8 * graph.count);
    this.ranges = new List(6 * graph.count);
    const members = graph.members;
    const others = cloneInts(graph.all);
    for (let box = 0; box < graph.count; box++) {
      this.add(graph.weights[box]);
      clearBit(others, box);
      const count = graph.list(box, others, members);
      setBit(others, box);
      this.lists.append(members, 0, count);
      this.setRange(box, this.begin(box), this.lists.length);
    }
  }

  /** The total weight of the vertices that are left. */
  get weight(): f64 {
    let total: f64 = 0;
    for (let vertex = 0; vertex < this.count; vertex++) if (this.has(vertex)) total += this.weights[vertex];
    return total;
  }

  has(vertex: i32): bool {
    return this.ranges.items[2 * vertex] != NONE;
  }

  begin(vertex: i32): i32 {
    return this.ranges.items[2 * vertex];
  }

  end(vertex: i32): i32 {
    return this.ranges.items[2 * vertex + 1];
  }

  degree(vertex: i32): i32 {
    return this.end(vertex) - this.begin(vertex);
  }

  /** Adds a vertex with no neighbours yet. */
  add(weight: f64): i32 {
    if (this.count == this.weights.length) this.weights = grown(this.weights);
    this.weights[this.count] = weight;
    this.ranges.push(this.lists.length);
    this.ranges.push(this.lists.length);
    this.size++;
    return this.count++;
  }

  /** Appends to the list of the vertex that was last added or renewed. */
  link(vertex: i32, neighbour: i32): void {
    this.lists.push(neighbour);
    this.ranges.items[2 * vertex + 1]++;
    this.entries++;
  }

  /** Each of its neighbours must then be removed too, or renewed. */
  remove(vertex: i32): void {
    this.setRange(vertex, NONE, NONE);
    this.size--;
  }

  /** Writes the list of a vertex anew, without those that are gone. */
  renew(vertex: i32): void {
    const begin = this.begin(vertex);
    const end = this.end(vertex);
    this.lists.reserve(end - begin);
    const lists = this.lists.items;
    const ranges = this.ranges.items;
    let top = this.lists.length;
    for (let i = begin; i < end; i++) {
      lists[top] = lists[i];
      top += 1 + (ranges[2 * lists[i]] >> 31);
    }
    this.setRange(vertex, this.lists.length, top);
    this.lists.length = top;
    this.meter.spend(20 + 2 * (end - begin));
  }

  private setRange(vertex: i32, begin: i32, end: i32): void {
    const ranges = this.ranges.items;
    if (this.trying) {
      this.trail.push(vertex);
      this.trail.push(ranges[2 * vertex]);
      this.trail.push(ranges[2 * vertex + 1]);
    }
    this.entries += end - begin - this.degree(vertex);
    ranges[2 * vertex] = begin;
    ranges[2 * vertex + 1] = end;
  }

  /** Records the set that the latest vertex stands for: the first `count` of `members`. */
  recordSet(members: Ints, count: i32): void {
    this.history.append(members, 0, count);
    this.history.push(count);
  }

  /** Records that the vertices from `first` on have replaced `centre` and its neighbours. */
  recordStruction(centre: i32, first: i32): void {
    this.history.push(this.count - first);
    this.history.push(first);
    this.history.push(centre);
    this.offset += this.weights[centre];
  }

  /** Adds to an independent set of what is left, so that its first vertices are one of the graph given. */
  lift(selected: Ints): void {
    const history = this.history.items;
    for (let at = this.history.length; at > 0;) {
      const centre = history[--at];
      const first = history[--at];
      let taken = false;
      for (let vertex = first + history[--at] - 1; vertex >= first; vertex--) {
        const end = --at;
        at -= history[end];
        if (!hasBit(selected, vertex)) continue;
        taken = true;
        for (let i = at; i < end; i++) setBit(selected, history[i]);
      }
      if (!taken) setBit(selected, centre);
    }
  }

  /** Starts a trial, which `keepTrial` or `undoTrial` ends. */
  startTrial(): void {
    const before = this.before;
    before.count = this.count;
    before.size = this.size;
    before.entries = this.entries;
    before.offset = this.offset;
    before.lists = this.lists.length;
    before.history = this.history.length;
    this.trail.length = 0;
    this.trying = true;
  }

  keepTrial(): void {
    this.trying = false;
  }

  undoTrial(): void {
    const before = this.before;
    const trail = this.trail;
    const ranges = this.ranges.items;
    for (let i = trail.length - 3; i >= 0; i -= 3) {
      ranges[2 * trail.items[i]] = trail.items[i + 1];
      ranges[2 * trail.items[i] + 1] = trail.items[i + 2];
    }
    this.count = before.count;
    this.size = before.size;
    this.entries = before.entries;
    this.offset = before.offset;
    this.lists.length = before.lists;
    this.history.length = before.history;
    this.ranges.length = 2 * before.count;
    this.trying = false;
  }

  /** Frees the lists that were replaced, once they outweigh the rest. Ranges move. */
  tidy(): void {
    if (this.trying || this.lists.length < 2 * this.entries + 2 * this.count + 1024) return;
    const position = mark();
    const old = this.lists;
    const lists = new List(this.entries);
    const ranges = this.ranges.items;
    for (let vertex = 0; vertex < this.count; vertex++) {
      if (!this.has(vertex)) continue;
      const begin = lists.length;
      lists.append(old.items, ranges[2 * vertex], ranges[2 * vertex + 1]);
      ranges[2 * vertex] = begin;
      ranges[2 * vertex + 1] = lists.length;
    }
    copyInts(lists.items, old.items, lists.length);
    old.length = lists.length;
    release(position);
    this.meter.spend(this.count + this.entries);
  }
}

class Checkpoint {
  count: i32 = 0;
  size: i32 = 0;
  entries: i32 = 0;
  offset: f64 = 0;
  lists: i32 = 0;
  history: i32 = 0;
}
