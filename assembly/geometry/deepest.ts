import { Doubles, doubles, Ints, rawInts } from "../platform/arrays";
import { INEXACT } from "../support/doubles";
import { isUniform, List, pickDoubles, sequence } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes, centre, FAR, setToPoint } from "./boxes";
import { Heat } from "./hot";
import { Sweep } from "./sweep";
import { Tally } from "./tally";

/** The point of maximum overlap among one or more boxes, of positive whole weights. */
export class Deepest {
  point: Ints;
  /** The boxes that it pierces, ascending. */
  members: Ints;
  /** False when the caller stopped the search. */
  proved: bool = true;

  constructor(boxes: Boxes, weights: Doubles, meter: Meter) {
    const dimensions = boxes.dimensions;
    const region = boxes.newRegion();
    const point = rawInts(dimensions);
    let proved = true;
    if (dimensions == 2) sweepHot(boxes, weights, point, meter);
    else {
      for (let i = 0; i < 2 * dimensions; i++) region[i] = i < dimensions ? 0 : FAR;
      const tally = new Tally(boxes, isUniform(weights) ? doubles(0) : weights, meter);
      tally.interruptible = dimensions > 2;
      tally.search(region, sequence(boxes.count), boxes.count, 0);
      for (let axis = 0; axis < dimensions; axis++) point[axis] = tally.point[axis];
      proved = !tally.interrupted;
    }
    let members = piercedBy(boxes, point);
    boxes.intersect(members, 0, members.length, region);
    centre(region);
    for (let axis = 0; axis < dimensions; axis++) point[axis] = region[axis];
    // Short of the maximum, moving the point may have gained boxes.
    if (!proved) members = piercedBy(boxes, point);
    this.point = point;
    this.members = members;
    this.proved = proved;
  }
}

/** The first sweep takes the cells with this share of the greatest heat. */
const HOTTEST: f64 = 0.8;
/** If more than this share of the rectangles touch those cells, one sweep of all is faster than two. */
const MAX_HOT: f64 = 0.25;

/** Sweeps the rectangles of the hottest cells, for a depth to beat, and then those of every cell that could. */
function sweepHot(boxes: Boxes, weights: Doubles, point: Ints, meter: Meter): void {
  const heat = new Heat(boxes, weights);
  let chosen = heat.touching(HOTTEST * heat.peak);
  if (heat.peak >= INEXACT || chosen.length > MAX_HOT * boxes.count) {
    new Sweep(boxes, meter).deepest(weights, point);
    return;
  }
  const depth = new Sweep(boxes.pick(chosen), meter).deepest(pickDoubles(weights, chosen), point);
  if (depth + 1 >= HOTTEST * heat.peak) return;
  chosen = heat.touching(depth + 1);
  new Sweep(boxes.pick(chosen), meter).deepest(pickDoubles(weights, chosen), point);
}

function piercedBy(boxes: Boxes, point: Ints): Ints {
  const region = boxes.newRegion();
  setToPoint(region, point, 0);
  const members = new List(16);
  for (let box = 0; box < boxes.count; box++) {
    if (boxes.meets(box, region)) members.push(box);
  }
  return members.toInts();
}
