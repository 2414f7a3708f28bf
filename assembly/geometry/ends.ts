// The ends of boxes in order along an axis: 2b where box b starts, and 2b + 1 where it stops. Starts win ties.
import { copyInts, Ints, mark, rawInts, release } from "../platform/arrays";
import { highestBit, least, toDouble, toInt } from "../platform/math";
import { listBits } from "../support/bits";
import { fill, List, sequence } from "../support/list";
import { Meter } from "../support/meter";
import { countsToStarts } from "../support/sort";
import { Boxes } from "./boxes";

/** One pass of the radix sort takes at most this many bits. */
const DIGIT_BITS: i32 = 11;

export function sortedEnds(boxes: Boxes, axis: i32): Ints {
  const ends = rawInts(2 * boxes.count);
  const position = mark();
  sortEnds(boxes, sequence(boxes.count), axis, ends);
  release(position);
  return ends;
}

/** The sorted ends of the live rectangles on both axes, for sweeping them again and again as they go. */
export class LiveEnds {
  x: List;
  y: List;
  private live: Ints;
  private meter: Meter;

  constructor(boxes: Boxes, live: Ints, meter: Meter) {
    const chosen = listBits(live);
    this.x = listEnds(boxes, chosen, 0, meter);
    this.y = listEnds(boxes, chosen, 1, meter);
    this.live = live;
    this.meter = meter;
  }

  /** The number of rectangles. */
  get count(): i32 {
    return this.x.length >> 1;
  }

  /** Writes, under the number of each end, where it is in `y`. */
  findPlaces(places: Ints): void {
    const ends = this.y.items;
    for (let i = 0, length = this.y.length; i < length; i++) places[ends[i]] = i;
  }

  /** Drops the ends of the rectangles that have gone. */
  update(): void {
    this.meter.spend(3.0 * this.x.length);
    keepLive(this.x, this.live);
    keepLive(this.y, this.live);
  }
}

function keepLive(ends: List, live: Ints): void {
  const items = ends.items;
  let kept = 0;
  for (let i = 0, length = ends.length; i < length; i++) {
    const end = items[i];
    items[kept] = end;
    kept += (live[end >> 6] >> ((end >> 1) & 31)) & 1;
  }
  ends.length = kept;
}

function listEnds(boxes: Boxes, chosen: Ints, axis: i32, meter: Meter): List {
  const ends = new List(2 * chosen.length);
  const position = mark();
  sortEnds(boxes, chosen, axis, ends.items);
  release(position);
  ends.length = ends.items.length;
  meter.spend(10.0 * ends.length);
  return ends;
}

/** A radix sort. It keeps the order of equal coordinates, so it is given all starts before any stop. */
function sortEnds(boxes: Boxes, chosen: Ints, axis: i32, sorted: Ints): void {
  const count = chosen.length;
  const coordinates = rawInts(2 * boxes.count);
  let ends = sorted;
  let spare = rawInts(2 * count);
  const bits = highestBit(gatherEnds(boxes, chosen, axis, ends, coordinates) | 1) + 1;
  const passes = Math.ceil(toDouble(bits) / least(DIGIT_BITS, highestBit(count) + 3));
  const digitBits = toInt(Math.ceil(bits / passes));
  const starts = rawInts(1 << digitBits);
  for (let shift = 0; shift < bits; shift += digitBits) {
    const from = ends;
    sortByDigit(from, coordinates, shift, starts, spare);
    ends = spare;
    spare = from;
  }
  if (ends != sorted) copyInts(ends, sorted, ends.length);
}

/** Writes the ends unsorted, and the coordinate of each under its number. Returns the OR of all maxima. */
function gatherEnds(boxes: Boxes, chosen: Ints, axis: i32, ends: Ints, coordinates: Ints): i32 {
  let usedBits = 0;
  for (let i = 0, count = chosen.length, first = axis * boxes.count; i < count; i++) {
    const box = chosen[i];
    ends[i] = 2 * box;
    ends[count + i] = 2 * box + 1;
    coordinates[2 * box] = boxes.lo[first + box];
    coordinates[2 * box + 1] = boxes.hi[first + box];
    usedBits |= boxes.hi[first + box];
  }
  return usedBits;
}

function sortByDigit(ends: Ints, coordinates: Ints, shift: i32, starts: Ints, sorted: Ints): void {
  const count = ends.length;
  const mask = starts.length - 1;
  fill(starts, 0);
  for (let i = 0; i < count; i++) starts[(coordinates[ends[i]] >> shift) & mask]++;
  countsToStarts(starts, 0, starts.length);
  for (let i = 0; i < count; i++) {
    const to = starts[(coordinates[ends[i]] >> shift) & mask]++;
    sorted[to] = ends[i];
  }
}
