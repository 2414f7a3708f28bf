// Which boxes contain no other.
import { Ints, mark, release } from "../platform/arrays";
import { least, lowestBit } from "../platform/math";
import { clearBit, fullBits, hasBit, setBit, withoutLowest } from "../support/bits";
import { NONE } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes, FAR } from "./boxes";
import { Tree } from "./tree";

/**
 * Sets the bit in `kept` of each undominated box; of equal boxes, of the first. The boxes are in spatial order,
 * and `order` has their numbers.
 */
export function markUndominated(boxes: Boxes, order: Ints, kept: Ints, meter: Meter): void {
  const position = mark();
  const live = fullBits(boxes.count);
  const region = boxes.newRegion();
  // A box lies inside a region exactly when, with its minima and maxima swapped, it meets the region.
  const inside = new Tree(new Boxes(boxes.count, boxes.dimensions, boxes.hi, boxes.lo), meter);
  for (let box = 0; box < boxes.count; box++) {
    if (!hasBit(live, box)) continue;
    clearBit(live, box);
    boxes.read(box, region);
    const first = firstCopy(inside, box, region, live, order);
    if (first == NONE) continue;
    setBit(live, box);
    setBit(kept, first);
  }
  release(position);
}

/**
 * NONE if a live box lies inside `box`, whose region is given, and differs from it. Otherwise it is the lowest
 * number among the box and its copies, which it removes from `live`.
 */
function firstCopy(inside: Tree, box: i32, region: Ints, live: Ints, order: Ints): i32 {
  const row = inside.row;
  let first = order[box];
  // One hit usually settles it; only after meeting a copy is the whole row worth building.
  inside.enough = 0;
  for (let end = inside.find(region, live); end > 0; end = inside.find(region, live)) {
    for (let i = 0; i < end; i += 2) {
      for (let rest = row[i + 1]; rest != 0; rest = withoutLowest(rest)) {
        const other = (row[i] << 5) + lowestBit(rest);
        if (!equal(inside.boxes, box, other)) return NONE;
        clearBit(live, other);
        first = least(first, order[other]);
      }
    }
    inside.enough = FAR;
  }
  return first;
}

function equal(boxes: Boxes, box: i32, other: i32): bool {
  for (let first = 0; first < boxes.dimensions * boxes.count; first += boxes.count) {
    if (boxes.lo[first + box] != boxes.lo[first + other] || boxes.hi[first + box] != boxes.hi[first + other])
      return false;
  }
  return true;
}
