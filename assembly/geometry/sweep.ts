// The sweep line, for rectangles. A vertical line moves right; a segment tree holds the depth along it.
import { Doubles, doubles, Ints, mark, rawInts, release } from "../platform/arrays";
import { highestBit, larger, toDouble } from "../platform/math";
import { List } from "../support/list";
import { Meter } from "../support/meter";
import { sortedIntOrder } from "../support/sort";
import { Boxes, FAR } from "./boxes";
import { sortedEnds } from "./ends";

/** Adds to ranges of leaves and finds their maximum. Exact while all sums are. */
class DepthTree {
  private leaves: i32;
  /** For node i: at 2i what was added to its whole range, at 2i + 1 its maximum, leaving out its ancestors. */
  private nodes: Doubles;

  constructor(count: i32) {
    // A spare leaf at each end lets a range be walked from just outside it.
    const leaves = 2 << highestBit(count + 1);
    this.leaves = leaves;
    this.nodes = doubles(4 * leaves);
  }

  get max(): f64 {
    return this.nodes[3];
  }

  /** Adds `weight` to the leaves from `begin` up to `end`. */
  add(begin: i32, end: i32, weight: f64): void {
    const nodes = this.nodes;
    let left = this.leaves + begin;
    let right = this.leaves + end + 1;
    for (; (left ^ right) != 1; left >>= 1, right >>= 1) {
      // The inner sibling of each path lies inside the range. Multiplying saves a mispredicted branch.
      const toLeft = weight * toDouble(~left & 1);
      const toRight = weight * toDouble(right & 1);
      nodes[2 * (left ^ 1)] += toLeft;
      nodes[2 * (left ^ 1) + 1] += toLeft;
      nodes[2 * (right ^ 1)] += toRight;
      nodes[2 * (right ^ 1) + 1] += toRight;
      nodes[left | 1] = nodes[left & ~1] + larger(nodes[2 * left + 1], nodes[2 * (left ^ 1) + 1]);
      nodes[right | 1] = nodes[right & ~1] + larger(nodes[2 * right + 1], nodes[2 * (right ^ 1) + 1]);
    }
    for (; left > 1; left >>= 1) {
      const max = nodes[left & ~1] + larger(nodes[2 * left + 1], nodes[2 * (left ^ 1) + 1]);
      if (nodes[left | 1] == max) break;
      nodes[left | 1] = max;
    }
  }

  /** The maximum of the leaves from `begin` up to `end`. */
  maxIn(begin: i32, end: i32): f64 {
    const nodes = this.nodes;
    let left = this.leaves + begin;
    let right = this.leaves + end + 1;
    let leftMax: f64 = -HUGE;
    let rightMax: f64 = -HUGE;
    for (; (left ^ right) != 1; left >>= 1, right >>= 1) {
      leftMax = larger(leftMax, nodes[2 * (left ^ 1) + 1] - HUGE * toDouble(left & 1)) + nodes[left & ~1];
      rightMax =
        larger(rightMax, nodes[2 * (right ^ 1) + 1] - HUGE * toDouble(~right & 1)) + nodes[right & ~1];
    }
    let max = larger(leftMax, rightMax);
    for (; left > 1; left >>= 1) max += nodes[left & ~1];
    return max;
  }

  /** A leaf from `begin` up to `end` that has their maximum. */
  deepestIn(begin: i32, end: i32): i32 {
    const nodes = this.nodes;
    let left = this.leaves + begin;
    let right = this.leaves + end + 1;
    let leftMax: f64 = -HUGE;
    let rightMax: f64 = -HUGE;
    let leftBest = 0;
    let rightBest = 0;
    for (; (left ^ right) != 1; left >>= 1, right >>= 1) {
      const toLeft = nodes[2 * (left ^ 1) + 1] - HUGE * toDouble(left & 1);
      const toRight = nodes[2 * (right ^ 1) + 1] - HUGE * toDouble(~right & 1);
      leftBest = toLeft > leftMax ? left ^ 1 : leftBest;
      rightBest = toRight > rightMax ? right ^ 1 : rightBest;
      leftMax = larger(leftMax, toLeft) + nodes[left & ~1];
      rightMax = larger(rightMax, toRight) + nodes[right & ~1];
    }
    return this.deepestLeaf(leftMax >= rightMax ? leftBest : rightBest);
  }

  deepestLeaf(node: i32): i32 {
    while (node < this.leaves)
      node = this.nodes[4 * node + 1] >= this.nodes[4 * node + 3] ? 2 * node : 2 * node + 1;
    return node - this.leaves - 1;
  }
}

/** Far above any sum of weights. */
const HUGE: f64 = 1e30;

/** Weights must be whole numbers, and every depth below 2^53. Boxes of weight 0 are skipped. */
export class Sweep {
  /** The y axis in bands, one for each locally deepest stretch: a box covers those from its start up to its stop. */
  private starts: Ints;
  private stops: Ints;
  /** A y coordinate in each band. */
  private heights: Ints;
  private boxes: Boxes;
  private meter: Meter;
  private byLeft: Ints;
  private byRight: Ints;
  private tree: DepthTree;

  constructor(boxes: Boxes, meter: Meter) {
    const count = boxes.count;
    const starts = rawInts(count);
    const stops = rawInts(count);
    const heights = rawInts(count);
    const bands = findBands(boxes, starts, stops, heights);
    this.starts = starts;
    this.stops = stops;
    this.heights = heights;
    this.boxes = boxes;
    this.meter = meter;
    this.byLeft = sortedIntOrder(boxes.lo, 0, count);
    this.byRight = sortedIntOrder(boxes.hi, 0, count);
    this.tree = new DepthTree(bands);
  }

  /** Sets the first two entries of `point` to a point of maximum depth, and returns that depth. */
  deepest(weights: Doubles, point: Ints): f64 {
    const count = this.boxes.count;
    let best: f64 = 0;
    for (let entered = 0, left = 0; left < count;) {
      const x = this.boxes.lo[this.byLeft[entered]];
      entered = this.enter(entered, weights);
      if (this.tree.max > best) {
        best = this.tree.max;
        point[0] = x;
        point[1] = this.heights[this.tree.deepestLeaf(1)];
      }
      left = this.leave(left, entered, weights);
      this.meter.advance(entered, count);
    }
    return best;
  }

  /**
   * Lowers each weight, from left to right, by `part` of what it takes the depth past `limit`. Where that excess is
   * more than `slight`, the deepest point of the box's left edge is added to `points`.
   */
  trim(weights: Doubles, limit: f64, part: f64, slight: f64, points: List): void {
    const tree = this.tree;
    const count = this.boxes.count;
    for (let entered = 0, left = 0; entered < count;) {
      const box = this.byLeft[entered++];
      if (weights[box] > 0) {
        const excess = tree.maxIn(this.starts[box], this.stops[box]) + weights[box] - limit;
        if (excess > slight) {
          points.push(this.boxes.lo[box]);
          points.push(this.heights[tree.deepestIn(this.starts[box], this.stops[box])]);
        }
        weights[box] -= Math.min(weights[box], Math.floor(part * larger(excess, 0)));
        if (weights[box] > 0) tree.add(this.starts[box], this.stops[box], weights[box]);
        this.meter.spend(200);
      }
      left = this.leave(left, entered, weights);
    }
    this.meter.spend(10.0 * count);
  }

  /** Adds the boxes that start at the next x, and returns how many have entered. */
  private enter(entered: i32, weights: Doubles): i32 {
    const lo = this.boxes.lo;
    const byLeft = this.byLeft;
    const x = lo[byLeft[entered]];
    for (; entered < byLeft.length && lo[byLeft[entered]] == x; entered++) {
      const box = byLeft[entered];
      if (weights[box] > 0) this.tree.add(this.starts[box], this.stops[box], weights[box]);
      this.meter.spend(weights[box] > 0 ? 160 : 20);
    }
    return entered;
  }

  /** Removes the boxes that end before the next one enters, and returns how many have left. */
  private leave(left: i32, entered: i32, weights: Doubles): i32 {
    const boxes = this.boxes;
    const x = entered < boxes.count ? boxes.lo[this.byLeft[entered]] : FAR;
    for (; left < entered && boxes.hi[this.byRight[left]] < x; left++) {
      const box = this.byRight[left];
      if (weights[box] > 0) this.tree.add(this.starts[box], this.stops[box], -weights[box]);
    }
    return left;
  }
}

/** A band ends wherever the top of a box follows a bottom. Returns the number of bands. */
function findBands(boxes: Boxes, starts: Ints, stops: Ints, heights: Ints): i32 {
  const position = mark();
  const ends = sortedEnds(boxes, 1);
  let bands = 0;
  for (let i = 0; i < ends.length; i++) {
    const box = ends[i] >> 1;
    if ((ends[i] & 1) == 0) {
      starts[box] = bands;
      heights[bands] = boxes.lo[boxes.count + box];
    } else {
      if ((ends[i - 1] & 1) == 0) bands++;
      stops[box] = bands;
    }
  }
  release(position);
  return bands;
}
