// Which boxes contain no other.
import { Ints, mark, rawInts, release } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { clearBit, fullBits, hasBit, setBit, withoutLowest } from "../support/bits";
import { Meter } from "../support/meter";
import { Boxes, FAR } from "./boxes";
import { Nearby } from "./nearby";
import { Tree } from "./tree";

/**
 * Sets the bit in `kept` of each undominated box; of equal boxes, of the first. The boxes are in spatial order,
 * and `order` has their numbers.
 */
export function markUndominated(boxes: Boxes, order: Ints, kept: Ints, meter: Meter): void {
  const position = mark();
  // A box lies inside a region exactly when, with its minima and maxima swapped, it meets the region.
  const inside = new Nearby(
    new Tree(new Boxes(boxes.count, boxes.dimensions, boxes.hi, boxes.lo), meter),
    boxes,
  );
  const live = fullBits(boxes.count);
  const copies = rawInts(1);
  for (let box = 0; box < boxes.count; box++) {
    if (!hasBit(live, box)) continue;
    clearBit(live, box);
    copies[0] = order[box];
    if (containsSmaller(inside, box, live, order, copies)) continue;
    setBit(live, box);
    setBit(kept, copies[0]);
  }
  release(position);
}

/** Whether a live box lies inside `box` and differs from it. Equal ones are removed, and the first noted. */
function containsSmaller(inside: Nearby, box: i32, live: Ints, order: Ints, first: Ints): bool {
  const tree = inside.tree;
  const row = tree.row;
  // One hit usually settles it; only after meeting a copy is the whole row worth building.
  tree.enough = 0;
  while (true) {
    const end = inside.append(box, live, row, 0);
    if (end == 0) return false;
    for (let i = 0; i < end; i += 2) {
      for (let rest = row[i + 1]; rest != 0; rest = withoutLowest(rest)) {
        const other = (row[i] << 5) + lowestBit(rest);
        if (!equal(tree.boxes, box, other)) return true;
        clearBit(live, other);
        if (order[other] < first[0]) first[0] = order[other];
      }
    }
    tree.enough = FAR;
  }
}

function equal(boxes: Boxes, box: i32, other: i32): bool {
  for (let first = 0; first < boxes.dimensions * boxes.count; first += boxes.count) {
    if (boxes.lo[first + box] != boxes.lo[first + other] || boxes.hi[first + box] != boxes.hi[first + other])
      return false;
  }
  return true;
}
