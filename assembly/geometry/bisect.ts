// The deepest point in any dimension, by pruned search. A region is halved on every axis but one, the line, and
// swept along the line as if its boxes filled it on the others. That bounds its depth, and shows the stretch of
// the line where the best point so far could still be beaten; a half with no such stretch is given up.
import { Doubles, Ints, ints, rawInts } from "../platform/arrays";
import { greatest, larger, least, lowestBit, oneIf, toDouble } from "../platform/math";
import { setBit, withoutLowest, wordsFor } from "../support/bits";
import { INEXACT } from "../support/doubles";
import { List } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes, FAR } from "./boxes";
import { sortedEnds } from "./ends";

/** The axis that the boxes fill least, and so the best to sweep; not the first, on which faces are flat. */
function sparsestAxis(boxes: Boxes): i32 {
  let sparsest = 0;
  let lowest: f64 = Infinity;
  for (let axis = 1; axis < boxes.dimensions; axis++) {
    let length: f64 = 0;
    let min = FAR;
    let max = 0;
    for (let at = axis * boxes.count, end = at + boxes.count; at < end; at++) {
      length += toDouble(boxes.hi[at] - boxes.lo[at] + 1);
      min = least(min, boxes.lo[at]);
      max = greatest(max, boxes.hi[at]);
    }
    const fill = length / toDouble(max - min + 1);
    if (fill >= lowest) continue;
    lowest = fill;
    sparsest = axis;
  }
  return sparsest;
}

export class Bisection {
  /** The best point found, and its depth. */
  point: Ints;
  depth: f64 = 0;
  /** Whether to give up when the caller asks for the best so far, and whether that happened. */
  interruptible: bool = false;
  interrupted: bool = false;
  private boxes: Boxes;
  private meter: Meter;
  private weights: Doubles;
  private floor: f64 = 0;
  private bound: f64 = 0;
  private line: i32;
  /** The ends of all boxes in order along the line, 2b where box b starts and 2b + 1 where it stops. */
  private ends: Ints;
  /** The place of each end in that order, and a bitset of places, which sorts any of them. */
  private places: Ints;
  private marks: Ints;
  /** A stack of frames: a region, then the ends, in order, of the boxes that meet it but do not cover it. */
  private stack: List;
  /** What `sweep` found: the first and last end after which the depth is above the floor. */
  private firstHot: i32 = 0;
  private lastHot: i32 = 0;

  constructor(boxes: Boxes, weights: Doubles, meter: Meter) {
    const line = sparsestAxis(boxes);
    const ends = sortedEnds(boxes, line);
    const places = rawInts(ends.length);
    for (let place = 0; place < ends.length; place++) places[ends[place]] = place;
    this.point = rawInts(boxes.dimensions);
    this.boxes = boxes;
    this.meter = meter;
    this.weights = weights;
    this.line = line;
    this.ends = ends;
    this.places = places;
    this.marks = ints(wordsFor(ends.length));
    this.stack = new List(4 * boxes.count);
  }

  /**
   * Searches `region`, which the first `count` of `members` meet, for a depth above `floor`. Returns the
   * greatest depth if there is one, and otherwise a bound on it that is at most `floor`.
   */
  search(region: Ints, members: Ints, count: i32, floor: f64): f64 {
    const stack = this.stack;
    const marks = this.marks;
    stack.length = 0;
    stack.append(region, 0, region.length);
    stack.reserve(2 * count);
    let firstWord = FAR;
    let lastWord = 0;
    for (let i = 0; i < count; i++) {
      const start = this.places[2 * members[i]];
      const stop = this.places[2 * members[i] + 1];
      setBit(marks, start);
      setBit(marks, stop);
      firstWord = least(firstWord, start >> 5);
      lastWord = greatest(lastWord, stop >> 5);
    }
    const items = stack.items;
    let end = stack.length;
    for (let word = firstWord; word <= lastWord; word++) {
      for (let rest = marks[word]; rest != 0; rest = withoutLowest(rest))
        items[end++] = this.ends[(word << 5) + lowestBit(rest)];
      marks[word] = 0;
    }
    stack.length = end;
    this.depth = 0;
    this.floor = floor;
    this.bound = 0;
    this.visit(0, 0);
    return this.bound;
  }

  /** Searches the frame at the top of the stack. `base` is the weight of the boxes that cover its region. */
  private visit(frame: i32, base: f64): void {
    const dimensions = this.boxes.dimensions;
    this.meter.spend(60 + 2 * dimensions * (this.stack.length - frame));
    const axis = this.tighten(frame);
    const from = this.stack.items[frame + axis];
    const to = this.stack.items[frame + dimensions + axis];
    if (axis == this.line) {
      this.record(frame, base);
      return;
    }
    const middle = (from + to) >> 1;
    const lower = this.sweep(frame, axis, from, middle, base);
    const lowerFirst = this.firstHot;
    const lowerLast = this.lastHot;
    const upper = this.sweep(frame, axis, middle + 1, to, base);
    const upperFirst = this.firstHot;
    const upperLast = this.lastHot;
    // The deeper half goes first, as it may raise the floor above the other.
    if (lower >= upper) this.visitHalf(frame, axis, from, middle, lowerFirst, lowerLast, base, lower);
    this.visitHalf(frame, axis, middle + 1, to, upperFirst, upperLast, base, upper);
    if (lower < upper) this.visitHalf(frame, axis, from, middle, lowerFirst, lowerLast, base, lower);
  }

  /** The region is down to a line, along which a sweep is exact. */
  private record(frame: i32, base: f64): void {
    const line = this.line;
    const items = this.stack.items;
    const depth = this.sweep(frame, line, 0, FAR, base);
    this.bound = larger(this.bound, depth);
    if (depth <= this.floor) return;
    // Weights are whole, so with this floor the first hot end is the deepest.
    this.floor = depth - 1;
    this.sweep(frame, line, 0, FAR, base);
    this.depth = depth;
    this.floor = depth;
    for (let axis = 0; axis < this.point.length; axis++) this.point[axis] = items[frame + axis];
    if (this.firstHot < 0) return;
    this.point[line] = greatest(
      this.point[line],
      this.boxes.lo[line * this.boxes.count + (items[this.firstHot] >> 1)],
    );
  }

  /**
   * Shrinks a region to the stretch from the first maximum to the last minimum on each axis, outside which
   * depth only falls. Returns the axis on which it is then longest; the line if it has no other length.
   */
  private tighten(frame: i32): i32 {
    const boxes = this.boxes;
    const dimensions = boxes.dimensions;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const items = this.stack.items;
    const end = this.stack.length;
    let longest = this.line;
    let length = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const first = axis * boxes.count;
      let lastMin = items[frame + axis];
      let firstMax = FAR;
      if (axis == this.line || lastMin == items[frame + dimensions + axis]) continue;
      for (let i = frame + 2 * dimensions; i < end; i++) {
        lastMin = greatest(lastMin, lo[first + (items[i] >> 1)]);
        firstMax = least(firstMax, hi[first + (items[i] >> 1)]);
      }
      items[frame + axis] = least(firstMax, lastMin);
      items[frame + dimensions + axis] = lastMin;
      if (lastMin - firstMax <= length) continue;
      length = lastMin - firstMax;
      longest = axis;
    }
    return longest;
  }

  /** The greatest depth along the line of the frame's boxes that meet a range of `axis`. */
  private sweep(frame: i32, axis: i32, from: i32, to: i32, base: f64): f64 {
    const first = axis * this.boxes.count;
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    const items = this.stack.items;
    const weights = this.weights;
    const floor = this.floor;
    const begin = frame + 2 * this.boxes.dimensions;
    let depth = base;
    let best = base;
    let firstHot = FAR;
    let lastHot = -1;
    for (let i = begin, end = this.stack.length; i < end; i++) {
      const box = items[i] >> 1;
      const misses = ((to - lo[first + box]) | (hi[first + box] - from)) >> 31;
      depth += weights[box] * toDouble((1 - 2 * (items[i] & 1)) & ~misses);
      best = larger(best, depth);
      if (depth <= floor) continue;
      firstHot = least(firstHot, i);
      lastHot = i;
    }
    // Where the covering boxes alone are above the floor, all of the region is. Inexact sums show no stretch.
    // The depth at a point is always exact, but a bound need not be.
    this.firstHot = base > floor || best >= INEXACT ? -1 : firstHot;
    this.lastHot = lastHot;
    return best;
  }

  /** Searches the part of a frame within a range of `axis`, whose depth is at most `bound`. */
  private visitHalf(
    parent: i32,
    axis: i32,
    from: i32,
    to: i32,
    firstHot: i32,
    lastHot: i32,
    base: f64,
    bound: f64,
  ): void {
    if (bound <= this.floor) {
      this.bound = larger(this.bound, bound);
      return;
    }
    if (this.interruptible && this.meter.stopped && this.depth > 0) {
      this.interrupted = true;
      return;
    }
    const boxes = this.boxes;
    const dimensions = boxes.dimensions;
    const count = boxes.count;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const stack = this.stack;
    const frame = stack.length;
    stack.reserve(frame - parent);
    const items = stack.items;
    for (let i = 0; i < 2 * dimensions; i++) items[frame + i] = items[parent + i];
    items[frame + axis] = from;
    items[frame + dimensions + axis] = to;
    if (firstHot >= 0) {
      // Depth rises at a start and falls at a stop. Outside that stretch it is at most the floor.
      const line = this.line;
      items[frame + line] = greatest(items[frame + line], lo[line * count + (items[firstHot] >> 1)]);
      items[frame + dimensions + line] = least(
        items[frame + dimensions + line],
        hi[line * count + (items[lastHot + 1] >> 1)],
      );
      this.bound = larger(this.bound, this.floor);
    }
    // Every box covers a face on its own axis.
    const skipped = oneIf(axis > 0 && items[frame] == items[frame + dimensions]);
    const weights = this.weights;
    let end = frame + 2 * dimensions;
    for (let i = parent + 2 * dimensions; i < frame; i++) {
      const item = items[i];
      // Negative when the box falls short of the region somewhere, and when it misses it.
      let shortfall = 0;
      let miss = 0;
      for (
        let k = frame + skipped, at = skipped * count + (item >> 1);
        k < frame + dimensions;
        k++, at += count
      ) {
        shortfall |= (items[k] - lo[at]) | (hi[at] - items[k + dimensions]);
        miss |= (items[k + dimensions] - lo[at]) | (hi[at] - items[k]);
      }
      base += weights[item >> 1] * toDouble(item & oneIf(shortfall >= 0));
      items[end] = item;
      end += oneIf((shortfall & ~miss) < 0);
    }
    stack.length = end;
    this.visit(frame, base);
    stack.length = frame;
  }
}
