// The deepest point of some boxes, in any dimension. Each axis of a region is cut into buckets, and two bitsets for
// each bucket say which boxes have started by it and which still reach it. Halving the region is then one AND, and a
// half is given up if all the boxes that meet it weigh no more than the best point so far. Once few boxes are left,
// or only one bucket, that part of the region is cut into buckets of its own.
//
// A frame of the stack:   | region | members | the FIELDS of each axis | the bitsets of the buckets | halves … |
import { Doubles, Ints, rawInts } from "../platform/arrays";
import {
  greatest,
  highestBit,
  larger,
  least,
  lowestBit,
  oneIf,
  popcount,
  toDouble,
  toInt,
} from "../platform/math";
import { withoutLowest, wordsFor } from "../support/bits";
import { INEXACT } from "../support/doubles";
import { List, NONE } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes } from "./boxes";

/** An axis has at most 2^this buckets. A rough search, or one of over MANY boxes, would not use as many. */
const BUCKET_BITS: i32 = 6;
const FEWER_BUCKET_BITS: i32 = 5;
const MANY: i32 = 65536;
/** The part at hand gets a frame of its own once its bitset has over this many words, and few boxes in each. */
const FEW_WORDS: i32 = 4;
const FEW_IN_WORD: i32 = 2;

/** For each axis: log2 of a bucket's length, the first and last bucket at hand, and how short the boxes are on it. */
const SHIFT: i32 = 0;
const FIRST: i32 = 1;
const LAST: i32 = 2;
const SHORTNESS: i32 = 3;
const FIELDS: i32 = 4;

export class Tally {
  /** The best point found, as a region, and its depth; 0 if none was above the floor. */
  point: Ints;
  depth: f64 = 0;
  /** A point need only have this share of the greatest depth. */
  share: f64 = 1;
  /** Whether to give up when the caller asks for the best so far, and whether that happened. */
  interruptible: bool = false;
  interrupted: bool = false;
  private boxes: Boxes;
  private weights: Doubles;
  private meter: Meter;
  private stack: List = new List(4096);
  private floor: f64 = 0;
  private bound: f64 = 0;
  // The frame at hand: where it and its axes start, the words of a bitset, and log2 of the buckets of an axis.
  private frame: i32 = 0;
  private axes: i32 = 0;
  private words: i32 = 0;
  private bits: i32 = 0;
  /** The weight of the boxes that cover the whole region of that frame, and so are not among its members. */
  private base: f64 = 0;

  /** Weights are whole numbers, and no point is deeper than 2^53. If `weights` is empty, each box weighs 1. */
  constructor(boxes: Boxes, weights: Doubles, meter: Meter) {
    this.point = rawInts(2 * boxes.dimensions);
    this.boxes = boxes;
    this.weights = weights;
    this.meter = meter;
  }

  /** Searches `region`, which the first `count` of `members` meet, for a depth above `floor`. Returns a bound. */
  search(region: Ints, members: Ints, count: i32, floor: f64): f64 {
    let total: f64 = this.weights.length > 0 ? 0 : count;
    for (let i = 0; i < count && this.weights.length > 0; i++) total += this.weights[members[i]];
    this.depth = 0;
    if (total <= floor) return total;
    this.stack.length = 0;
    this.stack.append(region, 0, region.length);
    this.stack.append(members, 0, count);
    this.floor = floor;
    this.bound = 0;
    this.base = 0;
    this.visit(0);
    return this.bound;
  }

  /** Searches the region and members at the top of the stack. */
  private visit(frame: i32): void {
    const dimensions = this.boxes.dimensions;
    const stack = this.stack;
    const first = frame + 2 * dimensions;
    this.meter.spend(100.0 + 8.0 * dimensions * (stack.length - first));
    const count = this.tighten(frame);
    if (count == 0) {
      this.bound = larger(this.bound, this.base);
      if (this.base <= this.floor) return;
      this.depth = this.base;
      this.floor = this.depth / this.share;
      for (let i = 0; i < 2 * dimensions; i++) this.point[i] = stack.items[frame + i];
      return;
    }
    const words = wordsFor(count);
    const bits = least(highestBit(count), this.share < 1 || count > MANY ? FEWER_BUCKET_BITS : BUCKET_BITS);
    this.frame = frame;
    this.axes = first + count;
    this.words = words;
    this.bits = bits;
    const all = this.started(dimensions);
    const end = all + words * (2 * dimensions * bits + 1);
    stack.length = this.axes;
    stack.reserve(end - this.axes);
    stack.length = end;
    for (let axis = 0; axis < dimensions; axis++) this.cut(axis, count);
    for (let word = 0; word < words; word++) stack.items[all + word] = -1;
    stack.items[all + words - 1] = (-1 >>> (-count & 31)) | 0;
    this.halve(
      all,
      all + words,
      count,
      this.weights.length > 0 ? this.weigh(all, all, true) : toDouble(count),
    );
  }

  /** Where an axis's bitsets of the boxes that have started begin. Those of the boxes that still reach come next. */
  @inline private started(axis: i32): i32 {
    return this.axes + FIELDS * this.boxes.dimensions + ((2 * axis * this.words) << this.bits);
  }

  /**
   * Shrinks the region to the stretch from the first maximum to the last minimum on each axis, outside which depth
   * only falls. Adds the members that cover it to `base`, keeps the others, and returns their number.
   */
  private tighten(frame: i32): i32 {
    const dimensions = this.boxes.dimensions;
    const stride = this.boxes.count;
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    const items = this.stack.items;
    const begin = frame + 2 * dimensions;
    const end = this.stack.length;
    for (let axis = 0, column = 0; axis < dimensions; axis++, column += stride) {
      let lastMin = items[frame + axis];
      let firstMax = items[frame + dimensions + axis];
      for (let i = begin; i < end; i++) {
        const min = lo[column + items[i]];
        const max = hi[column + items[i]];
        lastMin = min > lastMin ? min : lastMin;
        firstMax = max < firstMax ? max : firstMax;
      }
      items[frame + axis] = least(firstMax, lastMin);
      items[frame + dimensions + axis] = lastMin;
    }
    const weights = this.weights;
    let kept = begin;
    for (let i = begin; i < end; i++) {
      const box = items[i];
      let shortfall = 0;
      for (let k = frame, at = box; k < frame + dimensions; k++, at += stride)
        shortfall |= (items[k] - lo[at]) | (hi[at] - items[k + dimensions]);
      items[kept] = box;
      kept += oneIf(shortfall < 0);
      if (weights.length > 0) this.base += weights[box] * toDouble(oneIf(shortfall >= 0));
    }
    if (weights.length == 0) this.base += end - kept;
    return kept - begin;
  }

  /** Fills in the fields of an axis, and the bitsets of its buckets. */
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
    const fields = this.axes + FIELDS * axis;
    items[fields + SHIFT] = shift;
    items[fields + FIRST] = 0;
    items[fields + LAST] = last;
    if (last == 0) return;
    const started = this.started(axis);
    const reaching = started + (words << this.bits);
    let spanned = count;
    for (let at = started; at < reaching + (words << this.bits); at++) items[at] = 0;
    for (let i = 0, at = this.frame + 2 * dimensions; i < count; i++, at++) {
      const min = greatest(lo[column + items[at]] - from, 0) >> shift;
      const max = least(hi[column + items[at]] - from, length) >> shift;
      items[started + min * words + (i >> 5)] |= 1 << (i & 31);
      items[reaching + max * words + (i >> 5)] |= 1 << (i & 31);
      spanned += max - min;
    }
    // The inverse of the number of buckets that the mean box spans, scaled up so that an integer holds it.
    items[fields + SHORTNESS] = toInt((4096.0 * count) / spanned);
    for (let i = 0, top = last * words - 1; i <= top; i++) {
      items[started + i + words] |= items[started + i];
      items[reaching + top - i] |= items[reaching + top - i + words];
    }
  }

  /** The axis on which the buckets at hand are longest for the boxes' sides; NONE if there is only one bucket. */
  @inline private longestAxis(): i32 {
    const items = this.stack.items;
    let longest = NONE;
    for (let axis = 0, at = this.axes, best = 0; axis < this.boxes.dimensions; axis++, at += FIELDS) {
      const length = (items[at + LAST] - items[at + FIRST]) * items[at + SHORTNESS];
      longest = length > best ? axis : longest;
      best = greatest(best, length);
    }
    return longest;
  }

  /** The weight of the members of the bitset at `set` that are `inside` the one at `mask`, or else are not. */
  private weigh(set: i32, mask: i32, inside: bool): f64 {
    const flip = inside ? 0 : -1;
    const items = this.stack.items;
    const weights = this.weights;
    let total: f64 = 0;
    for (
      let word = 0, first = this.frame + 2 * this.boxes.dimensions;
      word < this.words;
      word++, first += 32
    ) {
      for (let rest = items[set + word] & (items[mask + word] ^ flip); rest != 0; rest = withoutLowest(rest))
        total += weights[items[first + lowestBit(rest)]];
    }
    return total;
  }

  /** The weight of a half of `set`. Few members are usually left out, so it subtracts those, where that is exact. */
  @inline private weighHalf(set: i32, weight: f64, half: i32, count: i32): f64 {
    if (this.weights.length == 0) return count;
    return weight < INEXACT ? weight - this.weigh(set, half, false) : this.weigh(set, half, true);
  }

  /** Searches the buckets at hand, which the `count` members of the bitset at `set` meet. `free` is unused room. */
  private halve(set: i32, free: i32, count: i32, weight: f64): void {
    const words = this.words;
    const axis = this.longestAxis();
    if (axis == NONE || (words > FEW_WORDS && count < FEW_IN_WORD * words)) {
      this.zoom(set, count);
      return;
    }
    let items = this.stack.items;
    const fields = this.axes + FIELDS * axis;
    const first = items[fields + FIRST];
    const last = items[fields + LAST];
    const middle = (first + last) >> 1;
    const started = this.started(axis) + middle * words;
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
    const lowerWeight = this.weighHalf(set, weight, free, lower);
    const upperWeight = this.weighHalf(set, weight, free + words, upper);
    this.meter.spend(16 + 2 * words + (this.weights.length > 0 ? 2 * count - lower - upper : 0));
    // The heavier half goes first, as it may raise the floor above the other. If it has every box, it is enough.
    for (let turn = 0, isUpper = upperWeight > lowerWeight; turn < 2; turn++, isUpper = !isUpper) {
      const halfWeight = isUpper ? upperWeight : lowerWeight;
      const halfCount = isUpper ? upper : lower;
      if (this.base + halfWeight <= this.floor) {
        this.bound = larger(this.bound, this.base + halfWeight);
        break;
      }
      this.interrupted = this.interrupted || (this.interruptible && this.meter.stopped && this.depth > 0);
      if (this.interrupted) break;
      items[fields + FIRST] = isUpper ? middle + 1 : first;
      items[fields + LAST] = isUpper ? last : middle;
      this.halve(isUpper ? free + words : free, free + 2 * words, halfCount, halfWeight);
      items = this.stack.items;
      if (halfCount == count) break;
    }
    items[fields + FIRST] = first;
    items[fields + LAST] = last;
  }

  /** Searches the buckets at hand as a frame of their own. */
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
    for (let axis = 0, at = axes; axis < dimensions; axis++, at += FIELDS) {
      const last = items[frame + axis] + ((items[at + LAST] + 1) << items[at + SHIFT]) - 1;
      items[inner + axis] = items[frame + axis] + (items[at + FIRST] << items[at + SHIFT]);
      items[inner + dimensions + axis] = least(last, items[frame + dimensions + axis]);
    }
    stack.length += 2 * dimensions;
    for (let word = 0; word < words; word++) {
      for (let rest = items[set + word]; rest != 0; rest = withoutLowest(rest))
        items[stack.length++] = items[frame + 2 * dimensions + (word << 5) + lowestBit(rest)];
    }
    this.visit(inner);
    stack.length = inner;
    this.frame = frame;
    this.axes = axes;
    this.words = words;
    this.bits = bits;
    this.base = base;
  }
}
