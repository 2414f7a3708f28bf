// Nielsen's divide and conquer.
import { Ints, rawInts } from "../platform/arrays";
import { highestBit, least, oneIf } from "../platform/math";
import { Boxes, FAR } from "../geometry/boxes";
import { filled } from "../support/list";
import { Meter } from "../support/meter";
import { sortedIntOrder } from "../support/sort";
import { Run } from "./run";

/**
 * `dcc`: put a plane at the median endpoint of the first axis; pierce the boxes that it crosses, one dimension
 * down; recurse on each side. On the last axis the boxes are intervals, and are pierced optimally.
 */
export function dcc(boxes: Boxes, meter: Meter): Run {
  const divider = new Divider(boxes, meter);
  divider.divide(0, 0, boxes.count);
  return divider.run;
}

class Divider {
  run: Run;
  private boxes: Boxes;
  private meter: Meter;
  /** Each range being worked on stays sorted by its maxima on the last axis. */
  private order: Ints;
  private scratch: Ints;
  private point: Ints;
  private pierced: i32 = 0;

  constructor(boxes: Boxes, meter: Meter) {
    this.run = new Run(boxes.count);
    this.boxes = boxes;
    this.meter = meter;
    this.order = sortedIntOrder(boxes.hi, (boxes.dimensions - 1) * boxes.count, boxes.count);
    this.scratch = rawInts(2 * boxes.count);
    this.point = filled(boxes.dimensions, 0);
  }

  divide(axis: i32, begin: i32, end: i32): void {
    if (begin == end) return;
    this.meter.spend(40 * (end - begin));
    if (axis == this.boxes.dimensions - 1) {
      this.pierceIntervals(axis, begin, end);
      return;
    }
    const order = this.order;
    const scratch = this.scratch;
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    const first = axis * this.boxes.count;
    const count = end - begin;
    for (let i = 0; i < count; i++) {
      scratch[2 * i] = lo[first + order[begin + i]];
      scratch[2 * i + 1] = hi[first + order[begin + i]];
    }
    // The median of an even number of endpoints is halfway between the middle two.
    const lower = select(scratch, 2 * count, count - 1);
    let upper = FAR;
    let below = 0;
    for (let i = begin; i < end; i++) {
      const min = lo[first + order[i]];
      const max = hi[first + order[i]];
      below += oneIf(min <= lower) + oneIf(max <= lower);
      if (max > lower) upper = least(upper, min > lower ? min : max);
    }
    const median = below > count ? lower : (lower + upper) >> 1;

    // A stable split into left, crossed and right.
    let crossedBegin = begin;
    let crossed = 0;
    let right = 0;
    for (let i = begin; i < end; i++) {
      const box = order[i];
      if (hi[first + box] < median) order[crossedBegin++] = box;
      else if (lo[first + box] > median) scratch[count + right++] = box;
      else scratch[crossed++] = box;
    }
    for (let i = 0; i < crossed; i++) order[crossedBegin + i] = scratch[i];
    for (let i = 0; i < right; i++) order[end - right + i] = scratch[count + i];

    this.point[axis] = median;
    this.divide(axis + 1, crossedBegin, end - right);
    this.divide(axis, begin, crossedBegin);
    this.divide(axis, end - right, end);
  }

  /** A point at the first maximum, then at the first maximum of those it misses, and so on. */
  private pierceIntervals(axis: i32, begin: i32, end: i32): void {
    const boxes = this.boxes;
    const point = this.point;
    const run = this.run;
    point[axis] = -1;
    for (let i = begin; i < end; i++) {
      const at = axis * boxes.count + this.order[i];
      if (boxes.lo[at] <= point[axis]) continue;
      point[axis] = boxes.hi[at];
      run.points.append(point, 0, point.length);
    }
    this.pierced += end - begin;
    this.meter.advance(this.pierced, boxes.count);
  }
}

/** The value that would be at `rank` if the first `count` values were sorted. Reorders them. */
function select(values: Ints, count: i32, rank: i32): i32 {
  // A bit at a time from the top: no input makes it slow, unlike quickselect.
  let differing = 0;
  for (let i = 1; i < count; i++) differing |= values[i] ^ values[0];
  for (let bit = highestBit(differing); bit >= 0 && count > 1; bit--) {
    let ones = 0;
    for (let i = 0; i < count; i++) ones += (values[i] >> bit) & 1;
    const wanted = oneIf(rank >= count - ones);
    if (wanted == 1) rank -= count - ones;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      values[kept] = value;
      kept += oneIf(((value >> bit) & 1) == wanted);
    }
    count = kept;
  }
  return values[0];
}
