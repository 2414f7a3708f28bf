// Which boxes contain no other.
import { copyInts, Ints, mark, rawInts, release } from "../platform/arrays";
import { greatest, least, lowestBit, oneIf } from "../platform/math";
import { clearBit, fullBits, hasBit, setBit, withoutLowest } from "../support/bits";
import { filled } from "../support/list";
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
  const suspects = suspectsOf(boxes);
  const live = fullBits(boxes.count);
  if (suspects.length == 0) {
    copyInts(live, kept, live.length);
    release(position);
    return;
  }
  // A box lies inside a region exactly when, with its minima and maxima swapped, it meets the region.
  const inside = new Nearby(
    new Tree(new Boxes(boxes.count, boxes.dimensions, boxes.hi, boxes.lo), meter),
    boxes,
  );
  const copies = rawInts(1);
  for (let box = 0; box < boxes.count; box++) {
    if (!hasBit(live, box)) continue;
    clearBit(live, box);
    copies[0] = order[box];
    if (hasBit(suspects, box) && containsSmaller(inside, box, live, order, copies)) continue;
    setBit(live, box);
    setBit(kept, copies[0]);
  }
  release(position);
}

/** Sides on an axis are taken to be of one length if no sampled one is this many times as long as another. */
const LIKE_LENGTH: i32 = 2;
const SAMPLES: i32 = 16;

/**
 * The bitset of the boxes that may contain another; empty if there is none. To do so a box must contain its side on
 * every axis, and where sides are of one length, as the heights of labels are, hardly any does.
 */
function suspectsOf(boxes: Boxes): Ints {
  const count = boxes.count;
  const suspects = fullBits(count);
  for (let first = 0; first < boxes.dimensions * count; first += count) {
    if (ofOneLength(boxes, first) && clearInnocent(boxes, first, suspects) == 0) return rawInts(0);
  }
  return suspects;
}

function ofOneLength(boxes: Boxes, first: i32): bool {
  let shortest = FAR;
  let longest = 0;
  for (let at = first; at < first + least(boxes.count, SAMPLES); at++) {
    shortest = least(shortest, boxes.hi[at] - boxes.lo[at]);
    longest = greatest(longest, boxes.hi[at] - boxes.lo[at]);
  }
  return longest <= LIKE_LENGTH * shortest;
}

/** Clears the boxes whose side, in the column at `first`, contains no other's. Returns how many suspects are left. */
function clearInnocent(boxes: Boxes, first: i32, suspects: Ints): i32 {
  const position = mark();
  const lo = boxes.lo;
  const hi = boxes.hi;
  const end = first + boxes.count;
  let last = 0;
  for (let at = first; at < end; at++) last = greatest(last, lo[at]);
  // For each slot, the least maximum of the sides that start there or later. The low bit says that just one has it.
  const soonest = filled(last + 2, FAR);
  for (let at = first; at < end; at++) soonest[lo[at]] = sooner(soonest[lo[at]], 2 * hi[at] + 1);
  for (let slot = last; slot >= 0; slot--) soonest[slot] = sooner(soonest[slot], soonest[slot + 1]);
  let left = 0;
  for (let at = first; at < end; at++) {
    if (soonest[lo[at]] == 2 * hi[at] + 1) clearBit(suspects, at - first);
    left += oneIf(hasBit(suspects, at - first));
  }
  release(position);
  return left;
}

function sooner(a: i32, b: i32): i32 {
  return least(a, b) & ~oneIf(a == b);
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
