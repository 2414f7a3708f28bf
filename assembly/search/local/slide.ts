// Local search for piercing that needs no cliques. A point may go anywhere within the boxes that it alone pierces.
// It slides to where it also pierces boxes that one other point alone does, and a point with no box of its own goes.
import { Ints, ints, mark, rawInts, release } from "../../platform/arrays";
import { oneIf } from "../../platform/math";
import { centre, setToPoint } from "../../geometry/boxes";
import { List } from "../../support/list";
import { Random } from "../../support/random";
import { Budget } from "../budget";
import { Problem } from "../problem";

/** Returns points that pierce every box, no more than `start` has. It ends early once they are as few as `bound`. */
export function slidePoints(problem: Problem, start: List, bound: f64, budget: Budget, random: Random): List {
  const dimensions = problem.boxes.dimensions;
  const points = new List(start.length);
  points.append(start.items, 0, start.length);
  const position = mark();
  const slider = new Slider(problem, points.items, random);
  for (let at = 0; at < points.length && !budget.spent; at += dimensions) slider.count(at);
  while (!budget.spent && points.length > bound * dimensions) {
    let length = 0;
    for (let at = 0; at < points.length; at += dimensions) {
      if (!budget.spent && !slider.slide(at)) continue;
      for (let axis = 0; axis < dimensions; axis++) points.items[length++] = points.items[at + axis];
    }
    points.length = length;
  }
  release(position);
  return points;
}

class Slider {
  private problem: Problem;
  private points: Ints;
  private random: Random;
  /** How many points pierce each box. */
  private piercings: Ints;
  private region: Ints;
  private wanted: Ints;

  constructor(problem: Problem, points: Ints, random: Random) {
    this.problem = problem;
    this.points = points;
    this.random = random;
    this.piercings = ints(problem.count);
    this.region = problem.boxes.newRegion();
    this.wanted = rawInts(problem.count);
  }

  /** Counts the point whose coordinates start at `at` in the boxes that it pierces. */
  count(at: i32): void {
    const members = this.problem.members;
    setToPoint(this.region, this.points, at);
    for (let i = this.listInRegion() - 1; i >= 0; i--) this.piercings[members[i]]++;
  }

  /** Moves the point whose coordinates start at `at`. Returns false if it is needless, and no longer counted. */
  slide(at: i32): bool {
    const problem = this.problem;
    const boxes = problem.boxes;
    const members = problem.members;
    const piercings = this.piercings;
    const region = this.region;
    const wanted = this.wanted;
    setToPoint(region, this.points, at);
    let own = 0;
    for (let i = 0, count = this.listInRegion(); i < count; i++) {
      const box = members[i];
      piercings[box] -= 1;
      wanted[own] = box;
      own += oneIf(piercings[box] == 0);
    }
    if (own == 0) return false;

    boxes.intersect(wanted, 0, own, region);
    const reached = this.listInRegion();
    let count = 0;
    for (let i = 0; i < reached; i++) {
      wanted[count] = members[i];
      count += oneIf(piercings[members[i]] == 1);
    }
    for (let left = count; left > 0; left--) {
      const k = this.random.below(left);
      if (boxes.meets(wanted[k], region)) boxes.clip(wanted[k], region);
      wanted[k] = wanted[left - 1];
    }
    centre(region);
    for (let axis = 0; axis < boxes.dimensions; axis++) this.points[at + axis] = region[axis];
    for (let i = 0; i < reached; i++) piercings[members[i]] += oneIf(boxes.meets(members[i], region));
    problem.meter.spend(60 + 8 * reached + 15 * count);
    return true;
  }

  private listInRegion(): i32 {
    return this.problem.tree.list(this.region, this.problem.all, this.problem.members);
  }
}
