import { Ints, ints, mark, rawInts, release } from "../platform/arrays";
import { greatest, least, lowestBit, toDouble, toInt } from "../platform/math";
import { LiveEnds } from "../geometry/ends";
import { Pass } from "../geometry/pass";
import { countRow, hasBit, setBit, withoutLowest, wordsFor } from "../support/bits";
import { Buckets } from "../support/buckets";
import { Depths } from "./depths";
import { Remaining } from "./remaining";

/** Measuring sides one at a time pays while the mean side costs no more than looking at this many leaves of the tree. */
const LIGHT: f64 = 9;
/** What it costs, in leaves, to cross one rectangle, and to pass one end on the y axis. */
const CROSSING_COST: f64 = 0.03;
const END_COST: f64 = 0.001;
/** One sweep replaces all keys once single sides have cost this much work for each remaining box. */
const REFILL_AFTER: f64 = 400;
const SAMPLES: i32 = 64;
const MIN_STEP: i32 = 64;

/** `Depths` for rectangles that overlap few others. Each is queued by the depth that its left side once had. */
export class SideDepths extends Depths {
  private remaining: Remaining;
  private ends: LiveEnds;
  private queue: Buckets;
  private point: Ints;
  private members: Ints;
  /** The place of each end on the y axis, and a bitset of places, which sorts any of them. It is empty between uses. */
  private places: Ints;
  private marks: Ints;
  /** What measuring has cost since the queue was filled. */
  private work: f64 = 0;

  constructor(remaining: Remaining, ends: LiveEnds) {
    super();
    const boxes = remaining.tree.boxes;
    this.remaining = remaining;
    this.ends = ends;
    this.queue = new Buckets(boxes.count);
    this.point = boxes.newRegion();
    this.members = rawInts(boxes.count);
    this.places = rawInts(2 * boxes.count);
    this.marks = ints(wordsFor(ends.y.length));
    this.fillQueue();
  }

  /** The queue is filled in the order of the tree, so that sides that are measured in turn lie near each other. */
  private fillQueue(): void {
    const tree = this.remaining.tree;
    const bounds = this.members;
    const position = mark();
    this.ends.findPlaces(this.places);
    const pass = new Pass(tree.boxes, this.ends, tree.meter);
    while (pass.advance(0)) bounds[pass.box] = pass.bound;
    release(position);
    this.queue.clear();
    this.work = 0;
    for (let box = bounds.length - 1; box >= 0; box--)
      if (hasBit(this.remaining.live, box)) this.queue.push(box, bounds[box]);
  }

  override deepest(): Ints {
    const queue = this.queue;
    const meter = this.remaining.tree.meter;
    while (true) {
      if (this.work > REFILL_AFTER * this.remaining.count + 5.0 * this.members.length) {
        this.ends.update();
        this.fillQueue();
      }
      const box = queue.pop();
      if (!hasBit(this.remaining.live, box)) continue;
      const before = meter.work;
      const depth = this.measure(box);
      this.work += meter.work - before;
      // The box holds the point that is returned, so it need not be queued again.
      if (depth >= queue.top()) return this.point;
      queue.push(box, depth);
    }
  }

  /** The greatest depth on the left side of a box, which `point` then has. */
  private measure(box: i32): i32 {
    const tree = this.remaining.tree;
    const point = this.point;
    const places = this.places;
    const marks = this.marks;
    const upward = this.ends.y.items;
    const bottom = places[2 * box];
    const top = places[2 * box + 1];
    tree.boxes.readEdge(box, point);
    const count = tree.list(point, this.remaining.live, this.members);
    // Ends beyond the side are moved to its own. The rectangles that start there are counted at once.
    let depth = -1;
    for (let i = 0; i < count; i++) {
      const start = places[2 * this.members[i]];
      depth += (start - bottom - 1) >>> 31;
      setBit(marks, greatest(start, bottom));
      setBit(marks, least(places[2 * this.members[i] + 1], top));
    }
    let best = 0;
    let bestEnd = 0;
    for (let word = bottom >> 5; word <= top >> 5; word++) {
      for (let rest = marks[word]; rest != 0; rest = withoutLowest(rest)) {
        const end = upward[(word << 5) + lowestBit(rest)];
        depth += 1 - 2 * (end & 1);
        const deeper = (best - depth) >> 31;
        bestEnd ^= (bestEnd ^ end) & deeper;
        best -= deeper & (best - depth);
      }
      marks[word] = 0;
    }
    tree.meter.spend(20 + 8 * count + ((top - bottom) >> 5));
    point[1] = point[3] = tree.boxes.lo[tree.boxes.count + (bestEnd >> 1)];
    return best;
  }
}

/** Whether `SideDepths` suits the remaining rectangles, going by a sample. */
export function sidesAreLight(remaining: Remaining, ends: LiveEnds): bool {
  const tree = remaining.tree;
  const position = mark();
  const side = tree.boxes.newRegion();
  const places = rawInts(2 * tree.boxes.count);
  ends.findPlaces(places);
  const step = greatest(MIN_STEP, toInt(ends.x.length / SAMPLES));
  let cost: f64 = 0;
  const allowed = LIGHT * Math.ceil(toDouble(ends.x.length) / step);
  for (let i = 0; i < ends.x.length && cost <= allowed; i += step) {
    const box = ends.x.items[i] >> 1;
    tree.boxes.readEdge(box, side);
    const end = tree.find(side, remaining.live);
    cost += toDouble(end >> 1) + CROSSING_COST * countRow(tree.row, 0, end, remaining.live);
    cost += END_COST * toDouble(places[2 * box + 1] - places[2 * box]);
  }
  release(position);
  return cost <= allowed;
}
