import { Doubles, Ints, mark, rawDoubles, rawInts, release } from "../../platform/arrays";
import { greatest, toInt } from "../../platform/math";
import { List } from "../../support/list";
import { sortedOrder } from "../../support/sort";
import { Budget } from "../budget";
import { Cliques } from "./cliques";
import { Problem } from "../problem";

/** A limit on cliques for each box is applied only past this many. */
const SPARE_CLIQUES: f64 = 1000;

/**
 * Adds to a pool the maximal cliques whose boxes' loads add up to at least `floor`. If they come to more than
 * `limit` for each box, or the budget or the pool runs out, it adds none and returns false.
 */
export function addCliques(
  problem: Problem,
  cliques: Cliques,
  loads: Doubles,
  floor: f64,
  limit: f64,
  budget: Budget,
): bool {
  const before = cliques.count;
  const enumeration = new Enumeration(problem, cliques, loads, floor, budget);
  let box = 0;
  while (
    box < problem.count &&
    enumeration.visit(box) &&
    cliques.count - before <= SPARE_CLIQUES + limit * (box + 1)
  )
    box++;
  if (box == problem.count) return true;
  for (let clique = before; clique < cliques.count; clique++) cliques.values[clique] = -1;
  cliques.dropMarked();
  return false;
}

/** The lowest corner of a clique is on the left edge of one of its boxes: this sweeps an edge, axis within axis. */
class Enumeration {
  private problem: Problem;
  private cliques: Cliques;
  private loads: Doubles;
  private floor: f64;
  private budget: Budget;
  private edge: Ints;
  private point: Ints;
  /** The boxes at each level of the recursion, one list after another. */
  private stack: List;
  /** Likewise, the peaks still to visit. */
  private peaks: List = new List(64);
  private complete: bool = true;

  constructor(problem: Problem, cliques: Cliques, loads: Doubles, floor: f64, budget: Budget) {
    this.problem = problem;
    this.cliques = cliques;
    this.loads = loads;
    this.floor = floor;
    this.budget = budget;
    this.edge = problem.boxes.newRegion();
    this.point = rawInts(problem.boxes.dimensions);
    this.stack = new List(problem.count * problem.boxes.dimensions);
  }

  /** Adds the cliques at the peaks of a box's edge. Returns false if the budget or the pool ran out first. */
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
    if (this.cliques.full || this.budget.spent) this.complete = false;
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
    let load: f64 = 0;
    for (let i = 0; i < 2 * count; i++) {
      const event = order[i];
      if (event >= count) load -= this.loads[items[begin + event - count]];
      else {
        if (ends[event] > this.edge[boxes.dimensions + axis]) break;
        load += this.loads[items[begin + event]];
        if (order[i + 1] >= count && load >= this.floor) this.peaks.push(toInt(ends[event]));
      }
    }
    release(position);
    this.problem.meter.spend(100 + 40 * count);
    return start;
  }
}
