// Between piercing points and classes of boxes. A class is named by its leader, one of its own boxes.
import { Ints, ints } from "../platform/arrays";
import { Boxes, centre, setToPoint } from "../geometry/boxes";
import { clearBit, fullBits, hasBit } from "../support/bits";
import { filled, List, NONE } from "../support/list";
import { Partition } from "../support/partition";
import { Problem } from "./problem";

function listPierced(problem: Problem, points: List, at: i32, among: Ints, region: Ints): i32 {
  setToPoint(region, points.items, at);
  return problem.tree.list(region, among, problem.members);
}

/** Adds to `points` the centre of a region. */
function placeIn(region: Ints, points: List): void {
  centre(region);
  points.append(region, 0, region.length >> 1);
}

/** Gives each box the leader of the first point that pierces it. Where there is none, it adds a point. */
export function leadersOf(problem: Problem, points: List): Ints {
  const boxes = problem.boxes;
  const members = problem.members;
  const leaders = filled(problem.count, NONE);
  const unpierced = fullBits(problem.count);
  const region = boxes.newRegion();
  for (let at = 0, box = 0; box < problem.count; at += boxes.dimensions) {
    if (at == points.length) {
      boxes.read(box, region);
      boxes.gather(members, problem.tree.list(region, unpierced, members), region);
      placeIn(region, points);
    }
    for (let i = listPierced(problem, points, at, unpierced, region) - 1; i >= 0; i--) {
      leaders[members[i]] = members[0];
      clearBit(unpierced, members[i]);
    }
    while (box < problem.count && !hasBit(unpierced, box)) box++;
  }
  return leaders;
}

/** A point in the middle of each class. */
export function pointsOf(shapes: Boxes, leaders: Ints): List {
  const classes = new Partition(leaders);
  const points = new List(16);
  const region = shapes.newRegion();
  for (let leader = 0; leader < classes.count; leader++) {
    if (classes.size(leader) == 0) continue;
    shapes.intersect(classes.members, classes.starts[leader], classes.starts[leader + 1], region);
    placeIn(region, points);
  }
  return points;
}

/** The points less those whose boxes are all pierced by others. */
export function withoutRedundant(problem: Problem, points: List): List {
  const dimensions = problem.boxes.dimensions;
  const members = problem.members;
  const all = problem.tree.all;
  const region = problem.boxes.newRegion();
  const piercings = ints(problem.count);
  const kept = new List(points.length);
  for (let at = 0; at < points.length; at += dimensions) {
    for (let i = listPierced(problem, points, at, all, region) - 1; i >= 0; i--) piercings[members[i]]++;
  }
  for (let at = 0; at < points.length; at += dimensions) {
    const count = listPierced(problem, points, at, all, region);
    let needed = false;
    for (let i = 0; i < count && !needed; i++) needed = piercings[members[i]] == 1;
    if (needed) kept.append(region, 0, dimensions);
    else for (let i = 0; i < count; i++) piercings[members[i]]--;
  }
  return kept;
}
