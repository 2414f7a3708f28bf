import { Ints, mark, rawDoubles, rawInts, release } from "../../platform/arrays";
import { greatest, toInt } from "../../platform/math";
import { List } from "../../support/list";
import { sortedOrder } from "../../support/sort";
import { Cliques } from "./cliques";
import { Problem } from "../problem";

/** Adds every maximal clique to a pool. Returns false if the pool or the caller's time runs out first. */
export function addCliques(problem: Problem, cliques: Cliques): bool {
  const enumeration = new Enumeration(problem, cliques);
  for (let box = 0; box < problem.count; box++) if (!enumeration.visit(box)) return false;
  return true;
}

/** The lowest corner of a clique is on the left edge of one of its boxes: this sweeps an edge, axis within axis. */
class Enumeration {
  private problem: Problem;
  private cliques: Cliques;
  private edge: Ints;
  private point: Ints;
  /** The boxes at each level of the recursion, one list after another. */
  private stack: List;
  /** Likewise, the peaks still to visit. */
  private peaks: List = new List(64);
  private complete: bool = true;

  constructor(problem: Problem, cliques: Cliques) {
    this.problem = problem;
    this.cliques = cliques;
    this.edge = problem.boxes.newRegion();
    this.point = rawInts(problem.boxes.dimensions);
    this.stack = new List(problem.count * problem.boxes.dimensions);
  }

  /** Adds the cliques at the peaks of a box's edge. Returns false if the time or the pool ran out first. */
  visit(box: i32): bool {
    const problem = this.problem;
    const edge = this.edge;
    problem.boxes.readEdge(box, edge);
    this.point[0] = edge[0];
    this.sweep(1, 0, problem.tree.list(edge, problem.tree.all, this.stack.items));
    return this.complete;
  }

  private sweep(axis: i32, begin: i32, end: i32): void {
    const boxes = this.problem.boxes;
    if (this.cliques.full || this.problem.meter.stopped) this.complete = false;
    if (!this.complete) return;
    if (axis == boxes.dimensions) {
      this.cliques.addAt(this.point, 0);
      return;
    }
    const items = this.stack.items;
    const first = axis * boxes.count;
    const peaks = this.findPeaks(axis, begin, end);
    for (let peak = peaks; peak < this.peaks.length; peak++) {
      const at = this.peaks.items[peak];
      let top = end;
      for (let i = begin; i < end && axis + 1 < boxes.dimensions; i++) {
        if (boxes.lo[first + items[i]] <= at && at <= boxes.hi[first + items[i]]) items[top++] = items[i];
      }
      this.point[axis] = at;
      this.sweep(axis + 1, end, top);
    }
    this.peaks.length = peaks;
  }

  /** Appends to `peaks` each place on an axis where a maximum follows a minimum, and returns where they start. */
  private findPeaks(axis: i32, begin: i32, end: i32): i32 {
    const boxes = this.problem.boxes;
    const items = this.stack.items;
    const first = axis * boxes.count;
    const count = end - begin;
    const start = this.peaks.length;
    this.peaks.reserve(count);
    const position = mark();
    const ends = rawDoubles(2 * count);
    for (let i = 0; i < count; i++) {
      ends[i] = greatest(boxes.lo[first + items[begin + i]], this.edge[axis]);
      ends[count + i] = boxes.hi[first + items[begin + i]];
    }
    const order = sortedOrder(ends);
    for (let i = 0; i < 2 * count; i++) {
      const event = order[i];
      if (event >= count) continue;
      if (ends[event] > this.edge[boxes.dimensions + axis]) break;
      if (order[i + 1] >= count) this.peaks.push(toInt(ends[event]));
    }
    release(position);
    this.problem.meter.spend(100 + 40 * count);
    return start;
  }
}
