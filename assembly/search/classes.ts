// Between piercing points and classes of boxes. The boxes of a class share a point.
import { Ints, ints } from "../platform/arrays";
import { Boxes, centre, setToPoint } from "../geometry/boxes";
import { Tree } from "../geometry/tree";
import { clearBit, fullBits } from "../support/bits";
import { filled, List, NONE } from "../support/list";
import { Partition } from "../support/partition";

/** Adds to `points` the middle of what some boxes share. `region` is scratch. */
export function placeAmong(
  shapes: Boxes,
  members: Ints,
  begin: i32,
  end: i32,
  region: Ints,
  points: List,
): void {
  shapes.intersect(members, begin, end, region);
  centre(region);
  points.append(region, 0, shapes.dimensions);
}

/** For each box, the number of the first point that pierces it. */
export function classesOf(tree: Tree, points: List, members: Ints): Ints {
  const classes = filled(tree.boxes.count, NONE);
  const unpierced = fullBits(tree.boxes.count);
  const region = tree.boxes.newRegion();
  for (let at = 0, point = 0; at < points.length; at += tree.boxes.dimensions, point++) {
    setToPoint(region, points.items, at);
    for (let i = tree.list(region, unpierced, members) - 1; i >= 0; i--) {
      classes[members[i]] = point;
      clearBit(unpierced, members[i]);
    }
  }
  return classes;
}

/** A point in the middle of each class that has boxes. */
export function pointsOf(shapes: Boxes, classes: Partition): List {
  const points = new List(16);
  const region = shapes.newRegion();
  for (let i = 0; i < classes.count; i++)
    if (classes.size(i) > 0)
      placeAmong(shapes, classes.members, classes.starts[i], classes.starts[i + 1], region, points);
  return points;
}

/** The points less those whose boxes are all pierced by others. */
export function withoutRedundant(tree: Tree, points: List, members: Ints): List {
  const dimensions = tree.boxes.dimensions;
  const region = tree.boxes.newRegion();
  const piercings = ints(tree.boxes.count);
  const kept = new List(points.length);
  for (let at = 0; at < points.length; at += dimensions) {
    setToPoint(region, points.items, at);
    for (let i = tree.list(region, tree.all, members) - 1; i >= 0; i--) piercings[members[i]]++;
  }
  for (let at = 0; at < points.length; at += dimensions) {
    setToPoint(region, points.items, at);
    const count = tree.list(region, tree.all, members);
    let needed = false;
    for (let i = 0; i < count && !needed; i++) needed = piercings[members[i]] == 1;
    if (needed) kept.append(region, 0, dimensions);
    else for (let i = 0; i < count; i++) piercings[members[i]]--;
  }
  return kept;
}
