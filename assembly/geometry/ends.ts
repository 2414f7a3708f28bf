import { Ints, mark, rawDoubles, release } from "../platform/arrays";
import { sequence } from "../support/list";
import { sortInto } from "../support/sort";
import { Boxes } from "./boxes";

/** The ends of boxes in order along an axis: 2b where box b starts, and 2b + 1 where it stops. Starts win ties. */
export function sortedEnds(boxes: Boxes, axis: i32): Ints {
  const order = sequence(2 * boxes.count);
  const position = mark();
  const ends = rawDoubles(order.length);
  for (let box = 0; box < boxes.count; box++) {
    ends[2 * box] = boxes.lo[axis * boxes.count + box];
    ends[2 * box + 1] = 0.5 + boxes.hi[axis * boxes.count + box];
  }
  sortInto(ends, order);
  release(position);
  return order;
}
