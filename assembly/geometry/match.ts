import { Ints, rawInts } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { NONE, sequence } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes } from "./boxes";
import { Indexed } from "./instance";

/** For each box after the first `targets`, one of those targets that it overlaps, or NONE. */
export function matchTargets(boxes: Boxes, targets: i32, meter: Meter): Ints {
  const indexed = new Indexed(boxes.pick(sequence(targets)), meter);
  const tree = indexed.tree;
  const matches = rawInts(boxes.count - targets);
  const region = boxes.newRegion();
  for (let i = 0; i < matches.length; i++) {
    boxes.read(targets + i, region);
    const found = tree.any(region, tree.all);
    matches[i] = found ? indexed.order[(tree.row[0] << 5) + lowestBit(tree.row[1])] : NONE;
  }
  return matches;
}
