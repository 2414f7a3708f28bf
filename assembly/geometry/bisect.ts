// The deepest point in any dimension, by pruned search: halve the region, and give up on a half whose boxes
// together cannot beat the best point so far.
import { Doubles, Ints, rawInts } from "../platform/arrays";
import { greatest, larger, least, oneIf } from "../platform/math";
import { List } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes, FAR } from "./boxes";

export class Bisection {
  /** The best point found, in its first `dimensions` entries, and its depth. */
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
  /** A stack of frames: a region, then the boxes that meet it but do not cover it. */
  private stack: List;

  constructor(boxes: Boxes, weights: Doubles, meter: Meter) {
    this.point = rawInts(boxes.dimensions);
    this.boxes = boxes;
    this.meter = meter;
    this.weights = weights;
    this.stack = new List(4 * boxes.count);
  }

  /**
   * Searches `region`, which the first `count` of `members` meet, for a depth above `floor`. Returns the
   * greatest depth if there is one, and otherwise a bound on it that is at most `floor`.
   */
  search(region: Ints, members: Ints, count: i32, floor: f64): f64 {
    const stack = this.stack;
    stack.length = 0;
    for (let i = 0; i < region.length; i++) stack.push(region[i]);
    for (let i = 0; i < count; i++) stack.push(members[i]);
    this.depth = 0;
    this.floor = floor;
    this.bound = 0;
    this.visit(0, 0);
    return this.bound;
  }

  /** Searches the frame at the top of the stack. `base` is the weight of the boxes that cover its region. */
  private visit(frame: i32, base: f64): void {
    const dimensions = this.boxes.dimensions;
    const begin = frame + 2 * dimensions;
    const end = this.stack.length;
    this.meter.spend(40 + 4 * dimensions * (end - begin));
    const axis = this.tighten(frame, begin, end);
    const items = this.stack.items;
    const weights = this.weights;
    const middle = (items[frame + axis] + items[frame + dimensions + axis]) >> 1;
    const first = axis * this.boxes.count;
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    let lower = base;
    let upper = base;
    for (let i = begin; i < end; i++) {
      const box = items[i];
      lower += weights[box] * oneIf(lo[first + box] <= middle);
      upper += weights[box] * oneIf(hi[first + box] > middle);
    }
    if (items[frame + axis] == items[frame + dimensions + axis]) {
      // The region is down to one point, which every box holds.
      this.bound = larger(this.bound, lower);
      if (lower <= this.depth) return;
      this.depth = lower;
      this.floor = larger(this.floor, lower);
      for (let i = 0; i < dimensions; i++) this.point[i] = items[frame + i];
    } else if (lower >= upper) {
      this.visitHalf(frame, dimensions + axis, middle, base, lower);
      this.visitHalf(frame, axis, middle + 1, base, upper);
    } else {
      this.visitHalf(frame, axis, middle + 1, base, upper);
      this.visitHalf(frame, dimensions + axis, middle, base, lower);
    }
  }

  /**
   * Shrinks a region to the stretch from the first maximum to the last minimum on each axis, outside which
   * depth only falls. Returns the axis on which it is then longest.
   */
  private tighten(frame: i32, begin: i32, end: i32): i32 {
    const boxes = this.boxes;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const items = this.stack.items;
    let longest = 0;
    let length = 0;
    for (let axis = 0; axis < boxes.dimensions; axis++) {
      const first = axis * boxes.count;
      let lastMin = items[frame + axis];
      let firstMax = FAR;
      if (lastMin == items[frame + boxes.dimensions + axis]) continue;
      for (let i = begin; i < end; i++) {
        lastMin = greatest(lastMin, lo[first + items[i]]);
        firstMax = least(firstMax, hi[first + items[i]]);
      }
      items[frame + axis] = least(firstMax, lastMin);
      items[frame + boxes.dimensions + axis] = lastMin;
      if (lastMin - firstMax <= length) continue;
      length = lastMin - firstMax;
      longest = axis;
    }
    return longest;
  }

  /** Searches the half of a frame's region that has `value` for one of its bounds, and boxes of weight `total`. */
  private visitHalf(parent: i32, side: i32, value: i32, base: f64, total: f64): void {
    if (total <= this.floor) {
      this.bound = larger(this.bound, total);
      return;
    }
    if (this.interruptible && this.meter.stopped && this.depth > 0) {
      this.interrupted = true;
      return;
    }
    const boxes = this.boxes;
    const dimensions = boxes.dimensions;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const weights = this.weights;
    const stack = this.stack;
    const frame = stack.length;
    stack.reserve(frame - parent);
    const items = stack.items;
    for (let i = 0; i < 2 * dimensions; i++) items[frame + i] = items[parent + i];
    items[frame + side] = value;
    const cut = side < dimensions ? side : side - dimensions;
    const from = items[frame + cut];
    const to = items[frame + dimensions + cut];
    let end = frame + 2 * dimensions;
    for (let i = parent + 2 * dimensions; i < frame; i++) {
      const box = items[i];
      // Negative when the box falls short of the region somewhere.
      let shortfall = 0;
      for (let axis = 0, at = box; axis < dimensions; axis++, at += boxes.count) {
        shortfall |= (items[frame + axis] - lo[at]) | (hi[at] - items[frame + dimensions + axis]);
      }
      const at = cut * boxes.count + box;
      base += weights[box] * oneIf(shortfall >= 0);
      items[end] = box;
      end += oneIf((shortfall & ~((to - lo[at]) | (hi[at] - from))) < 0);
    }
    stack.length = end;
    this.visit(frame, base);
    stack.length = frame;
  }
}
