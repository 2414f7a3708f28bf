// The point that pierces the most of some boxes, in any dimension, by counting bits. Each axis of a region is cut
// into buckets, and two bitsets for each bucket say which boxes have started by it and which still reach it. So
// halving the region is one AND, and a half that too few boxes meet is given up. A single bucket that is not given
// up becomes a region of its own, without the boxes that cover it.
//
// A frame of the stack:   | region | members | for each axis: shift, first and last bucket | bitsets | halves … |
import { Ints, rawInts } from "../platform/arrays";
import { greatest, highestBit, least, lowestBit, oneIf, popcount, toInt } from "../platform/math";
import { withoutLowest, wordsFor } from "../support/bits";
import { List } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes, FAR } from "./boxes";

/** An axis has at most 2^this buckets. A rough search seldom goes far enough to use as many. */
const BUCKET_BITS: i32 = 6;
const ROUGH_BUCKET_BITS: i32 = 5;

export class Tally {
  /** The best point found, as a region, and its depth; 0 if none was above the floor. */
  point: Ints;
  depth: i32 = 0;
  /** A point need only have this share of the greatest depth. */
  share: f64 = 1;
  private boxes: Boxes;
  private meter: Meter;
  private stack: List = new List(4096);
  private floor: i32 = 0;
  private bound: i32 = 0;
  // Of the frame at hand: where it, its buckets and its bitsets start, their sizes, and the depth that covers it.
  private frame: i32 = 0;
  private axes: i32 = 0;
  private masks: i32 = 0;
  private words: i32 = 0;
  private bits: i32 = 0;
  private base: i32 = 0;

  constructor(boxes: Boxes, meter: Meter) {
    this.point = rawInts(2 * boxes.dimensions);
    this.boxes = boxes;
    this.meter = meter;
  }

  /** Searches `region`, which the first `count` of `members` meet, for a depth above `floor`. Returns a bound. */
  search(region: Ints, members: Ints, count: i32, floor: i32): i32 {
    this.stack.length = 0;
    this.stack.append(region, 0, region.length);
    this.stack.append(members, 0, count);
    this.depth = 0;
    this.floor = floor;
    this.bound = 0;
    this.visit(0, 0);
    return this.bound;
  }

  /** Searches the region and members at the top of the stack, which `base` more boxes cover. */
  private visit(frame: i32, base: i32): void {
    const dimensions = this.boxes.dimensions;
    const stack = this.stack;
    const first = frame + 2 * dimensions;
    const given = stack.length - first;
    const count = this.tighten(frame, given);
    this.meter.spend(100 + 8 * dimensions * given);
    if (count == 0) {
      this.depth = base + given;
      this.bound = greatest(this.bound, this.depth);
      this.floor = toInt(Math.min(this.depth / this.share, FAR));
      for (let i = 0; i < 2 * dimensions; i++) this.point[i] = stack.items[frame + i];
      return;
    }
    const words = wordsFor(count);
    const bits = least(greatest(highestBit(count), 1), this.share < 1 ? ROUGH_BUCKET_BITS : BUCKET_BITS);
    const axes = first + count;
    const masks = axes + 3 * dimensions;
    const all = masks + ((2 * dimensions * words) << bits);
    stack.length = axes;
    stack.reserve(all - axes + words * (2 * dimensions * bits + 1));
    stack.length = all + words * (2 * dimensions * bits + 1);
    this.enter(frame, axes, words, bits, base + given - count);
    for (let axis = 0; axis < dimensions; axis++) this.cut(axis, count);
    for (let word = 0; word < words; word++) stack.items[all + word] = -1;
    this.halve(all, all + words, count, 0);
  }

  private enter(frame: i32, axes: i32, words: i32, bits: i32, base: i32): void {
    this.frame = frame;
    this.axes = axes;
    this.masks = axes + 3 * this.boxes.dimensions;
    this.words = words;
    this.bits = bits;
    this.base = base;
  }

  /**
   * Shrinks the region to the stretch from the first maximum to the last minimum on each axis, outside which depth
   * only falls. Keeps the members that do not cover it, and returns their number.
   */
  private tighten(frame: i32, count: i32): i32 {
    const dimensions = this.boxes.dimensions;
    const stride = this.boxes.count;
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    const items = this.stack.items;
    const begin = frame + 2 * dimensions;
    for (let axis = 0, column = 0; axis < dimensions; axis++, column += stride) {
      let lastMin = items[frame + axis];
      let firstMax = items[frame + dimensions + axis];
      for (let i = begin; i < begin + count; i++) {
        const min = lo[column + items[i]];
        const max = hi[column + items[i]];
        lastMin = min > lastMin ? min : lastMin;
        firstMax = max < firstMax ? max : firstMax;
      }
      items[frame + axis] = least(firstMax, lastMin);
      items[frame + dimensions + axis] = lastMin;
    }
    let end = begin;
    for (let i = begin; i < begin + count; i++) {
      const box = items[i];
      let shortfall = 0;
      for (let k = frame, at = box; k < frame + dimensions; k++, at += stride)
        shortfall |= (items[k] - lo[at]) | (hi[at] - items[k + dimensions]);
      items[end] = box;
      end += oneIf(shortfall < 0);
    }
    return end - begin;
  }

  /** Fills in the buckets of an axis, and their bitsets. */
  private cut(axis: i32, count: i32): void {
    const dimensions = this.boxes.dimensions;
    const column = axis * this.boxes.count;
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    const items = this.stack.items;
    const words = this.words;
    const from = items[this.frame + axis];
    const length = items[this.frame + dimensions + axis] - from;
    const shift = greatest(highestBit(length) + 1 - this.bits, 0);
    const last = length >> shift;
    items[this.axes + 3 * axis] = shift;
    items[this.axes + 3 * axis + 1] = 0;
    items[this.axes + 3 * axis + 2] = last;
    if (last == 0) return;
    const started = this.masks + ((2 * axis * words) << this.bits);
    const reaching = started + (words << this.bits);
    for (let at = started; at < reaching + (words << this.bits); at++) items[at] = 0;
    for (let i = 0, at = this.frame + 2 * dimensions; i < count; i++, at++) {
      const min = greatest(lo[column + items[at]] - from, 0);
      const max = least(hi[column + items[at]] - from, length);
      items[started + (min >> shift) * words + (i >> 5)] |= 1 << (i & 31);
      items[reaching + (max >> shift) * words + (i >> 5)] |= 1 << (i & 31);
    }
    for (let i = 0, top = last * words - 1; i <= top; i++) {
      items[started + i + words] |= items[started + i];
      items[reaching + top - i] |= items[reaching + top - i + words];
    }
  }

  /** Searches the buckets at hand, which the `count` members of the bitset at `set` meet. `free` is unused room. */
  private halve(set: i32, free: i32, count: i32, turn: i32): void {
    const dimensions = this.boxes.dimensions;
    const words = this.words;
    let items = this.stack.items;
    let range = this.axes + 3 * turn + 1;
    for (let tried = 1; items[range] == items[range + 1]; tried++) {
      if (tried == dimensions) {
        this.zoom(set, count);
        return;
      }
      turn = turn + 1 == dimensions ? 0 : turn + 1;
      range = this.axes + 3 * turn + 1;
    }
    const first = items[range];
    const last = items[range + 1];
    const middle = (first + last) >> 1;
    const started = this.masks + ((2 * turn * words) << this.bits) + middle * words;
    const reaching = started + (words << this.bits) + words;
    let lower = 0;
    let upper = 0;
    for (let word = 0; word < words; word++) {
      const below = items[set + word] & items[started + word];
      const above = items[set + word] & items[reaching + word];
      items[free + word] = below;
      items[free + words + word] = above;
      lower += popcount(below);
      upper += popcount(above);
    }
    this.meter.spend(16 + 2 * words);
    // The fuller half goes first, as it may raise the floor above the other. If it has every box, it is enough.
    for (
      let half = oneIf(upper > lower), left = greatest(lower, upper) == count ? 1 : 2;
      left > 0;
      left--, half ^= 1
    ) {
      const size = half == 0 ? lower : upper;
      if (this.base + size <= this.floor) {
        this.bound = greatest(this.bound, this.base + size);
        break;
      }
      items[range] = half == 0 ? first : middle + 1;
      items[range + 1] = half == 0 ? middle : last;
      this.halve(free + half * words, free + 2 * words, size, turn + 1 == dimensions ? 0 : turn + 1);
      items = this.stack.items;
    }
    items[range] = first;
    items[range + 1] = last;
  }

  /** Searches the one bucket at hand as a frame of its own. */
  private zoom(set: i32, count: i32): void {
    const dimensions = this.boxes.dimensions;
    const stack = this.stack;
    const frame = this.frame;
    const axes = this.axes;
    const words = this.words;
    const bits = this.bits;
    const base = this.base;
    const inner = stack.length;
    stack.reserve(2 * dimensions + count);
    const items = stack.items;
    for (let axis = 0; axis < dimensions; axis++) {
      const shift = items[axes + 3 * axis];
      const from = items[frame + axis] + (items[axes + 3 * axis + 1] << shift);
      items[inner + axis] = from;
      items[inner + dimensions + axis] = least(from + (1 << shift) - 1, items[frame + dimensions + axis]);
    }
    let end = inner + 2 * dimensions;
    for (let word = 0; word < words; word++) {
      for (let rest = items[set + word]; rest != 0; rest = withoutLowest(rest))
        items[end++] = items[frame + 2 * dimensions + (word << 5) + lowestBit(rest)];
    }
    stack.length = end;
    this.visit(inner, base);
    stack.length = inner;
    this.enter(frame, axes, words, bits, base);
  }
}
