import { Doubles, Ints, ints, rawDoubles, rawInts } from "../platform/arrays";
import { lowestBit, toInt } from "../platform/math";
import { newBoxes, setToPoint } from "../geometry/boxes";
import { Indexed } from "../geometry/instance";
import { Coordinates, midpoint, rank } from "../geometry/rank";
import { pointsOf } from "../search/classes";
import { fullBits, hasBit, setBit } from "../support/bits";
import { filled, NONE } from "../support/list";
import { Partition } from "../support/partition";
import { Grid } from "./grid";
import { sharedCells } from "./lines";
import { FirstPass } from "./pass";

/** A grid looks for needless points. A tree takes over if it costs over this many steps for each box, after a head start. */
const WORK_PER_BOX: f64 = 50;
const HEAD_START: f64 = 0.1;
const BASE_WORK: f64 = 1e5;

/**
 * A point in the middle of each clique of the first pass, less those whose boxes are all pierced by others. Those
 * boxes move to the cliques of the points that pierce them.
 */
export function firstPoints(pass: FirstPass): Doubles {
  const boxes = pass.conflicts.boxes;
  const points = sharedCells(boxes, pass.cliques, pass.cliqueCount);
  const dimensions = points.dimensions;
  const values = points.values;
  for (let point = 0; point < points.count; point++) {
    for (let at = point * points.stride, end = at + dimensions; at < end; at++)
      values[at] = values[at + dimensions] = midpoint(values[at], values[at + dimensions]);
  }
  const kept =
    pass.size < points.count
      ? dropRedundant(boxes, pass.cliques, points, pass.conflicts.closed)
      : points.count;
  if (kept == NONE) return neededByTree(pass);
  const flat = rawDoubles(kept * dimensions);
  for (let at = 0, to = 0; at < values.length; at += points.stride) {
    if (values[at] < Infinity) for (let axis = 0; axis < dimensions; axis++) flat[to++] = values[at + axis];
  }
  return flat;
}

/**
 * Goes backwards through the points, and keeps one if it is the first in some box that has no kept point. Each box asks
 * a tree of the points, which is far quicker than each point asking a tree of large boxes.
 */
function neededByTree(pass: FirstPass): Doubles {
  const ranked = rank(pass.conflicts.boxes, pass.geometry, true);
  const boxes = ranked.boxes;
  const dimensions = boxes.dimensions;
  const middles = pointsOf(boxes, new Partition(pass.cliques));
  const points = newBoxes(toInt(middles.length / dimensions), dimensions);
  const region = boxes.newRegion();
  for (let point = 0; point < points.count; point++) {
    setToPoint(region, middles.items, point * dimensions);
    points.write(point, region);
  }
  const tree = new Indexed(points, pass.meter).tree;
  const all = fullBits(points.count);
  const firsts = rawInts(boxes.count);
  tree.enough = 0;
  for (let box = 0; box < boxes.count; box++) {
    boxes.read(box, region);
    tree.find(region, all);
    firsts[box] = (tree.row[0] << 5) + lowestBit(tree.row[1]);
  }
  const byFirst = new Partition(firsts);
  const kept = ints(all.length);
  middles.length = 0;
  for (let point = byFirst.count - 1; point >= 0; point--) {
    for (let i = byFirst.starts[point]; i < byFirst.starts[point + 1] && !hasBit(kept, point); i++) {
      boxes.read(byFirst.members[i], region);
      if (tree.find(region, kept) > 0) continue;
      setBit(kept, point);
      points.read(point, region);
      middles.append(region, 0, dimensions);
    }
  }
  return ranked.locate(middles.toInts());
}

/** A point goes by being moved to infinity, where it pierces nothing. Returns how many stay; NONE if it gives up. */
function dropRedundant(boxes: Coordinates, cliques: Ints, points: Coordinates, closed: bool): i32 {
  const grid = new Grid(points, closed, boxes);
  // Each box is in the list of one point that pierces it.
  const firsts = filled(points.count, NONE);
  const next = rawInts(boxes.count);
  for (let box = 0; box < boxes.count; box++) {
    next[box] = firsts[cliques[box]];
    firsts[cliques[box]] = box;
  }
  for (let point = 0; point < points.count; point++) grid.add(point);
  let kept = points.count;
  let allowance = BASE_WORK + HEAD_START * WORK_PER_BOX * boxes.count;
  for (let point = 0; point < points.count && allowance > 0; point++) {
    allowance += (WORK_PER_BOX * boxes.count) / points.count;
    const at = point * points.stride;
    const x = points.values[at];
    points.values[at] = Infinity;
    let box = firsts[point];
    while (box != NONE && allowance > 0) {
      const other = grid.find(boxes.values, box * boxes.stride, false);
      allowance -= grid.work;
      grid.work = 0;
      if (other == NONE) break;
      const following = next[box];
      next[box] = firsts[other];
      firsts[other] = box;
      cliques[box] = other;
      box = following;
    }
    if (box == NONE) kept--;
    else points.values[at] = x;
  }
  return allowance > 0 ? kept : NONE;
}
