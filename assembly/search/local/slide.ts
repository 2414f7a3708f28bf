// Local search for piercing that needs no cliques. A box that only one point pierces is that point's own, and a point
// may go anywhere within its own boxes. It slides to where it also pierces the own boxes of other points, first of
// those that have fewest. A point that is left with none goes.
import { Ints, ints, mark, rawInts, release } from "../../platform/arrays";
import { oneIf } from "../../platform/math";
import { centre, setToPoint } from "../../geometry/boxes";
import { List, NONE } from "../../support/list";
import { Random } from "../../support/random";
import { Budget } from "../budget";
import { Problem } from "../problem";

/** Returns points that pierce every box, no more than `start` has. It ends early once they are as few as `bound`. */
export function slidePoints(problem: Problem, start: List, bound: f64, budget: Budget, random: Random): List {
  const dimensions = problem.dimensions;
  const kept = new List(start.length);
  const position = mark();
  const points = start.toInts();
  const slider = new Slider(problem, points, random);
  for (let at = 0; at < points.length && !budget.spent; at += dimensions) slider.count(at);
  for (
    let at = 0, left = points.length;
    !budget.spent && left > bound * dimensions;
    at = (at + dimensions) % points.length
  )
    if (points[at] != NONE && !slider.slide(at)) left -= dimensions;
  for (let at = 0; at < points.length; at += dimensions)
    if (points[at] != NONE) kept.append(points, at, at + dimensions);
  release(position);
  return kept;
}

/** A point is named by where its coordinates start. One that has gone has NONE there. */
class Slider {
  private problem: Problem;
  private points: Ints;
  private random: Random;
  /** For each box, how many points pierce it, and the xor of their names. */
  private piercings: Ints;
  private piercers: Ints;
  /** For each point, how many own boxes it had when it last moved. */
  private owned: Ints;
  private region: Ints;
  private wanted: Ints;

  constructor(problem: Problem, points: Ints, random: Random) {
    this.problem = problem;
    this.points = points;
    this.random = random;
    this.piercings = ints(problem.count);
    this.piercers = ints(problem.count);
    this.owned = ints(points.length);
    this.region = problem.boxes.newRegion();
    this.wanted = rawInts(problem.count);
  }

  /** Counts a point in the boxes that it pierces. */
  count(point: i32): void {
    const members = this.problem.members;
    setToPoint(this.region, this.points, point);
    for (let i = this.listInRegion() - 1; i >= 0; i--) {
      this.piercings[members[i]]++;
      this.piercers[members[i]] ^= point;
    }
  }

  /** Moves a point. Returns false if it was needless, and has gone. */
  slide(point: i32): bool {
    const problem = this.problem;
    const boxes = problem.boxes;
    const members = problem.members;
    const piercings = this.piercings;
    const piercers = this.piercers;
    const region = this.region;
    const wanted = this.wanted;
    const owned = this.owned;
    setToPoint(region, this.points, point);
    let own = 0;
    for (let i = 0, count = this.listInRegion(); i < count; i++) {
      const box = members[i];
      piercings[box] -= 1;
      piercers[box] ^= point;
      wanted[own] = box;
      own += oneIf(piercings[box] == 0);
    }
    owned[point] = own;
    this.points[point] = NONE;
    if (own == 0) return false;

    boxes.intersect(wanted, 0, own, region);
    const reached = this.listInRegion();
    let count = 0;
    for (let i = 0; i < reached; i++) {
      wanted[count] = members[i];
      count += oneIf(piercings[members[i]] == 1);
    }
    for (let left = count; left > 0; left--) {
      // Of two boxes drawn, the one whose point has fewer goes first. That saves about 0.3% of the points.
      const one = this.random.below(left);
      const other = this.random.below(left);
      const k = owned[piercers[wanted[other]]] < owned[piercers[wanted[one]]] ? other : one;
      if (boxes.meets(wanted[k], region)) boxes.clip(wanted[k], region);
      wanted[k] = wanted[left - 1];
    }
    centre(region);
    for (let axis = 0; axis < boxes.dimensions; axis++) this.points[point + axis] = region[axis];
    for (let i = 0; i < reached; i++) {
      const pierced = oneIf(boxes.meets(members[i], region));
      piercings[members[i]] += pierced;
      piercers[members[i]] ^= point & -pierced;
    }
    problem.meter.spend(60 + 8 * reached + 15 * count);
    return true;
  }

  private listInRegion(): i32 {
    return this.problem.tree.list(this.region, this.problem.all, this.problem.members);
  }
}
