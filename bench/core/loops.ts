// An entry into the core that runs its three hot loops alone. It is AssemblyScript, for rectangles: `lo` and `hi`
// are ranked boxes in spatial order, as `Boxes` lays them out.
import { Boxes } from "../../assembly/geometry/boxes";
import { Incidence, incidenceOf } from "../../assembly/geometry/incidence";
import { arrange as arrangeBoxes } from "../../assembly/geometry/order";
import { Coordinates, rank } from "../../assembly/geometry/rank";
import { OPEN, OPEN_DOUBLES } from "../../assembly/support/codes";
import { Simplicial } from "../../assembly/geometry/simplicial";
import { Sweep } from "../../assembly/geometry/sweep";
import { Tree } from "../../assembly/geometry/tree";
import { Doubles, Ints, ints, rawInts } from "../../assembly/platform/arrays";
import { oneIf, toInt } from "../../assembly/platform/math";
import { fullBits } from "../../assembly/support/bits";
import { filledDoubles, List, NONE } from "../../assembly/support/list";
import { Meter } from "../../assembly/support/meter";

export { mark, rawDoubles, rawInts, release } from "../../assembly/platform/arrays";

export function arrange(rectangles: Doubles): Boxes {
  const boxes = rank(new Coordinates(rectangles, rectangles.length >> 2, 2, 4), OPEN, false).boxes;
  arrangeBoxes(boxes, new Meter());
  return boxes;
}

export function side(boxes: Boxes, high: bool): Ints {
  return high ? boxes.hi : boxes.lo;
}

/** The deepest point, then its depth. */
export function sweep(lo: Ints, hi: Ints): Ints {
  const count = lo.length >> 1;
  const answer = ints(3);
  const depth = new Sweep(new Boxes(count, 2, lo, hi), new Meter()).deepest(filledDoubles(count, 1), answer);
  answer[2] = toInt(depth);
  return answer;
}

/** Builds the tree and every row. */
export function buildRows(lo: Ints, hi: Ints): Incidence {
  const count = lo.length >> 1;
  const incidence = incidenceOf(new Tree(new Boxes(count, 2, lo, hi), new Meter()), fullBits(count));
  for (let box = 0; box < count; box++) incidence.load(box);
  return incidence;
}

export function countRows(incidence: Incidence): Ints {
  const degrees = rawInts(incidence.tree.boxes.count);
  for (let box = 0; box < degrees.length; box++) degrees[box] = incidence.degree(box, incidence.live);
  return degrees;
}

/** Every simplicial box. */
export function scanRows(incidence: Incidence): Ints {
  const scan = new Simplicial(incidence);
  const found = new List(16);
  for (let box = scan.next(); box != NONE; box = scan.next()) found.push(box);
  return found.toInts();
}

// Like `sweep`, the next four take and give only arrays and numbers, which a binding library can carry.

export function degrees(lo: Ints, hi: Ints): Ints {
  return countRows(buildRows(lo, hi));
}

export function simplicial(lo: Ints, hi: Ints): Ints {
  return scanRows(buildRows(lo, hi));
}

export function sameArray(values: Ints): Ints {
  return values;
}

export function sameNumber(value: i32): i32 {
  return value;
}

/** `gcc` as the paper has it: a full sweep for every point. It sorts only once, and skips the pierced boxes. */
export function literalGcc(rectangles: Doubles): Doubles {
  const count = rectangles.length >> 2;
  const ranked = rank(new Coordinates(rectangles, count, 2, 4), OPEN_DOUBLES, true);
  const lo = ranked.boxes.lo;
  const hi = ranked.boxes.hi;
  const line = new Sweep(ranked.boxes, new Meter());
  const weights = filledDoubles(count, 1);
  const point = ints(2);
  const points = new List(16);
  while (line.deepest(weights, point) > 0) {
    const x = point[0];
    const y = point[1];
    points.append(point, 0, 2);
    for (let box = 0; box < count; box++)
      weights[box] *= oneIf(
        ((x - lo[box]) | (hi[box] - x) | (y - lo[count + box]) | (hi[count + box] - y)) < 0,
      );
  }
  return ranked.locate(points.toInts());
}
