import { Doubles, Ints, rawInts } from "../platform/arrays";
import { List, sequence } from "../support/list";
import { Meter } from "../support/meter";
import { Bisection } from "./bisect";
import { Boxes, centre, FAR, setToPoint } from "./boxes";
import { Sweep } from "./sweep";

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
    let point = rawInts(dimensions);
    let proved = true;
    if (dimensions == 2) new Sweep(boxes, meter).deepest(weights, point);
    else {
      for (let i = 0; i < 2 * dimensions; i++) region[i] = i < dimensions ? 0 : FAR;
      const bisection = new Bisection(boxes, weights, meter);
      bisection.interruptible = dimensions > 2;
      bisection.search(region, sequence(boxes.count), boxes.count, 0);
      point = bisection.point;
      proved = !bisection.interrupted;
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

function piercedBy(boxes: Boxes, point: Ints): Ints {
  const region = boxes.newRegion();
  setToPoint(region, point, 0);
  const members = new List(16);
  for (let box = 0; box < boxes.count; box++) {
    if (boxes.meets(box, region)) members.push(box);
  }
  return members.toInts();
}
