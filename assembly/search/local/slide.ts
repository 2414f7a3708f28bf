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

/** The boxes that each point pierces are remembered, up to this many in all for each box. The rest are looked up. */
const REMEMBERED: i32 = 4;

/** Returns points that pierce every box, no more than `start` has. It ends early once they are as few as `bound`. */
export function slidePoints(problem: Problem, start: List, bound: f64, budget: Budget, random: Random): List {
  const dimensions = problem.dimensions;
  const kept = new List(start.length);
  const position = mark();
  const points = start.toInts();
  const slider = new Slider(problem, points, random);
  let left = points.length;
  for (let at = 0; at < points.length && !budget.spent; at += dimensions) slider.count(at);
  while (!budget.spent && left > bound * dimensions) {
    slider.startRound();
    for (let at = 0; at < points.length && !budget.spent; at += dimensions)
      if (points[at] != NONE && !slider.slide(at)) left -= dimensions;
  }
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
  /** For one point after another, the number of boxes that it pierces and those boxes: of the last round, and of this one. */
  private last: List = new List(0);
  private next: List = new List(0);
  private cursor: i32 = 0;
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
    setToPoint(this.region, this.points, point);
    this.enter(point, this.listInRegion());
  }

  /** In a round, each point that is left must slide once, in order. */
  startRound(): void {
    const spare = this.last;
    spare.length = 0;
    this.last = this.next;
    this.next = spare;
    this.cursor = 0;
  }

  /** Moves a point. Returns false if it was needless, and has gone. */
  slide(point: i32): bool {
    const boxes = this.problem.boxes;
    const members = this.problem.members;
    const piercers = this.piercers;
    const region = this.region;
    const wanted = this.wanted;
    const owned = this.owned;
    owned[point] = this.leave(point);
    if (owned[point] == 0) return false;

    boxes.intersect(wanted, 0, owned[point], region);
    const reached = this.listInRegion();
    let count = 0;
    for (let i = 0; i < reached; i++) {
      wanted[count] = members[i];
      count += oneIf(this.piercings[members[i]] == 1);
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
    this.enter(point, boxes.keepMeeting(members, reached, region));
    this.problem.meter.spend(60 + 8 * reached + 15 * count);
    return true;
  }

  /** Counts a point in the first `count` of the problem's `members`. */
  private enter(point: i32, count: i32): void {
    const members = this.problem.members;
    for (let i = 0; i < count; i++) {
      this.piercings[members[i]]++;
      this.piercers[members[i]] ^= point;
    }
    const fits = this.next.length < REMEMBERED * this.problem.count;
    this.next.push(fits ? count : NONE);
    if (fits) this.next.append(members, 0, count);
  }

  /** Takes a point away. Writes its own boxes to `wanted`, and returns their number. */
  private leave(point: i32): i32 {
    const piercings = this.piercings;
    const wanted = this.wanted;
    const count = this.last.items[this.cursor++];
    const pierced = count != NONE ? this.last.items : this.problem.members;
    const begin = count != NONE ? this.cursor : 0;
    setToPoint(this.region, this.points, point);
    const end = count != NONE ? (this.cursor += count) : this.listInRegion();
    let own = 0;
    for (let i = begin; i < end; i++) {
      const box = pierced[i];
      piercings[box] -= 1;
      this.piercers[box] ^= point;
      wanted[own] = box;
      own += oneIf(piercings[box] == 0);
    }
    this.points[point] = NONE;
    return own;
  }

  private listInRegion(): i32 {
    return this.problem.tree.list(this.region, this.problem.all, this.problem.members);
  }
}
