// The sieve's exact stage: which boxes contain no other.
import { Ints, mark, rawInts, release } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { clearBit, fullBits, hasBit, setBit, withoutLowest } from "../support/bits";
import { Meter } from "../support/meter";
import { Boxes, FAR } from "./boxes";
import { spatialOrder } from "./order";
import { Tree } from "./tree";

/** Sets the bit in `kept` of each undominated box. Of equal boxes, the first stays. */
export function markUndominated(unordered: Boxes, kept: Ints, meter: Meter): void {
  const position = mark();
  const order = spatialOrder(unordered);
  const boxes = unordered.pick(order);
  // A box lies inside a region exactly when, with its minima and maxima swapped, it meets the region.
  const tree = new Tree(new Boxes(boxes.count, boxes.dimensions, boxes.hi, boxes.lo), meter);
  const live = fullBits(boxes.count);
  const region = boxes.newRegion();
  const copies = rawInts(1);
  for (let box = 0; box < boxes.count; box++) {
    if (!hasBit(live, box)) continue;
    boxes.read(box, region);
    clearBit(live, box);
    copies[0] = order[box];
    if (containsSmaller(tree, region, live, order, copies)) continue;
    setBit(live, box);
    setBit(kept, copies[0]);
  }
  release(position);
}

/** Whether a live box lies inside `region` and differs from it. Equal ones are removed, and the first noted. */
function containsSmaller(tree: Tree, region: Ints, live: Ints, order: Ints, first: Ints): bool {
  const row = tree.row;
  // One hit usually settles it; only after meeting a copy is the whole row worth building.
  tree.enough = 0;
  while (true) {
    const end = tree.find(region, live);
    if (end == 0) return false;
    for (let i = 0; i < end; i += 2) {
      for (let rest = row[i + 1]; rest != 0; rest = withoutLowest(rest)) {
        const other = (row[i] << 5) + lowestBit(rest);
        if (!equalsSwapped(tree.boxes, other, region)) return true;
        clearBit(live, other);
        if (order[other] < first[0]) first[0] = order[other];
      }
    }
    tree.enough = FAR;
  }
}

function equalsSwapped(swapped: Boxes, box: i32, region: Ints): bool {
  const dimensions = swapped.dimensions;
  for (let axis = 0, at = box; axis < dimensions; axis++, at += swapped.count) {
    if (swapped.hi[at] != region[axis] || swapped.lo[at] != region[dimensions + axis]) return false;
  }
  return true;
}
