import { Ints, mark, rawInts, release } from "../platform/arrays";
import { greatest, toInt } from "../platform/math";
import { LiveEnds } from "../geometry/ends";
import { Incidence } from "../geometry/incidence";
import { countOverlaps } from "../geometry/overlaps";
import { hasBit, listBits, wordsFor } from "../support/bits";
import { Buckets } from "../support/buckets";
import { List, NONE, pick } from "../support/list";
import { Remaining } from "./remaining";
import { Shortlist } from "./shortlist";

/** A round lasts until the highest degree has fallen to this share, less FLOOR_DROP. */
const FLOOR_SHARE: f64 = 0.6;
const FLOOR_DROP: i32 = 200;

/** Finds a box of the highest degree again and again as boxes go. */
export abstract class Degrees {
  /** The caller must remove the box. */
  abstract highest(): i32;

  /** To be called after each step, whatever it removed. */
  abstract discountTaken(): void;
}

/** `Degrees` from the incidence rows. All are exact; the queue catches up with one when its box is on top. */
export class RowDegrees extends Degrees {
  private remaining: Remaining;
  private incidence: Incidence;
  private degrees: Ints;
  private queue: Buckets;

  constructor(remaining: Remaining, incidence: Incidence) {
    super();
    const count = incidence.tree.boxes.count;
    this.remaining = remaining;
    this.incidence = incidence;
    this.degrees = rawInts(wordsFor(count) << 5);
    this.queue = new Buckets(count);
    for (let box = count - 1; box >= 0; box--) {
      if (!hasBit(incidence.live, box)) continue;
      this.degrees[box] = incidence.degree(box, incidence.live);
      this.queue.push(box, this.degrees[box]);
    }
  }

  override highest(): i32 {
    while (true) {
      const key = this.queue.top();
      const box = this.queue.pop();
      if (!hasBit(this.incidence.live, box)) continue;
      if (this.degrees[box] == key) return box;
      this.queue.push(box, this.degrees[box]);
    }
  }

  override discountTaken(): void {
    const remaining = this.remaining;
    for (let i = 0; i < remaining.takenCount; i++) this.incidence.add(remaining.taken[i], this.degrees, -1);
  }
}

/**
 * `Degrees` for rectangles whose rows are long. It needs no rows, and works in rounds: a sweep counts all degrees,
 * and a shortlist gives out the boxes of the highest. On 10^9 random boxes that makes `mis` three times as fast.
 */
export class PlaneDegrees extends Degrees {
  private remaining: Remaining;
  private ends: LiveEnds;
  private degrees: Ints;
  /** The boxes of the round under way, and their shortlist, which is in the memory from `position` on. */
  private listed: List;
  private shortlist: Shortlist | null = null;
  private position: i32 = 0;

  constructor(remaining: Remaining) {
    super();
    const tree = remaining.tree;
    this.remaining = remaining;
    this.ends = new LiveEnds(tree.boxes, remaining.live, tree.meter);
    this.degrees = rawInts(tree.boxes.count);
    this.listed = new List(remaining.count);
    remaining.reserve();
    this.position = mark();
    this.startRound();
  }

  override highest(): i32 {
    while (true) {
      const shortlist = this.shortlist!;
      for (let region = shortlist.take(); region != NONE; region = shortlist.take()) {
        const box = this.listed.items[shortlist.order[region]];
        if (hasBit(this.remaining.live, box)) return box;
      }
      this.startRound();
    }
  }

  override discountTaken(): void {
    this.shortlist!.discountTaken(this.remaining);
  }

  private startRound(): void {
    const tree = this.remaining.tree;
    const degrees = this.degrees;
    release(this.position);
    this.position = mark();
    this.ends.update();
    countOverlaps(this.ends, degrees, tree.meter);
    const live = listBits(this.remaining.live);
    let max = 0;
    for (let i = 0; i < live.length; i++) max = greatest(max, degrees[live[i]]);
    const floor = greatest(toInt(FLOOR_SHARE * max) - FLOOR_DROP, 0);
    this.listed.length = 0;
    for (let i = 0; i < live.length; i++) if (degrees[live[i]] > floor) this.listed.push(live[i]);
    const listed = this.listed.toInts();
    this.shortlist = new Shortlist(tree.boxes.pick(listed), pick(degrees, listed), floor, tree.meter);
  }
}
