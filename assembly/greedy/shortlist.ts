import { Ints, rawInts } from "../platform/arrays";
import { addToRow } from "../platform/lanes";
import { greatest } from "../platform/math";
import { Boxes } from "../geometry/boxes";
import { Indexed } from "../geometry/instance";
import { Tree } from "../geometry/tree";
import { clearBit, fullBits, wordsFor } from "../support/bits";
import { Buckets } from "../support/buckets";
import { NONE } from "../support/list";
import { Meter } from "../support/meter";
import { Remaining } from "./remaining";

/** A new list costs about as much, for each remaining box, as bringing this many words of counts up to date. */
const WORDS_PER_BOX: i32 = 32;

/**
 * The regions that meet more than `floor` of the remaining boxes, each with that count. Counts only fall, so until
 * these have all fallen to the floor, no other region can have the highest, and no other count need be kept up.
 */
export class Shortlist {
  /** The regions in spatial order. Region r was `order[r]` as they came. */
  regions: Boxes;
  order: Ints;
  /** Once `take` has found nothing, no region, listed or not, meets more boxes than this. */
  floor: i32;
  private tree: Tree;
  private counts: Ints;
  /** The regions that are still in the queue. It catches up with a count when its region is on top. */
  private queued: Ints;
  private queue: Buckets;
  private query: Ints;

  constructor(regions: Boxes, counts: Ints, floor: i32, meter: Meter) {
    const indexed = new Indexed(regions, meter);
    let limit = regions.count;
    for (let i = 0; i < regions.count; i++) limit = greatest(limit, counts[i]);
    this.regions = regions;
    this.order = indexed.order;
    this.tree = indexed.tree;
    this.floor = floor;
    this.counts = rawInts(wordsFor(regions.count) << 5);
    this.queued = fullBits(regions.count);
    this.queue = new Buckets(limit);
    this.query = regions.newRegion();
    for (let region = regions.count - 1; region >= 0; region--) {
      this.counts[region] = counts[indexed.order[region]];
      this.queue.push(region, this.counts[region]);
    }
    meter.spend(20.0 * regions.count);
  }

  /** Takes a region of the highest count off the list. NONE if no count is above the floor. */
  take(): i32 {
    const queue = this.queue;
    for (let key = queue.top(); key >= 0; key = queue.top()) {
      const region = queue.pop();
      const count = this.counts[region];
      this.tree.meter.spend(8);
      if (count < key && count > this.floor) queue.push(region, count);
      else {
        clearBit(this.queued, region);
        if (count == key) return region;
      }
    }
    return NONE;
  }

  /** Takes the boxes of the last step off the counts. If that would cost more than a new list, it empties this one. */
  discountTaken(remaining: Remaining): void {
    const tree = this.tree;
    let allowance = WORDS_PER_BOX * remaining.count;
    for (let i = 0; i < remaining.takenCount && allowance > 0; i++) {
      remaining.tree.boxes.read(remaining.taken[i], this.query);
      const end = tree.find(this.query, this.queued);
      addToRow(this.counts, tree.row, 0, end, -1);
      tree.meter.spend(40 + 2 * end);
      allowance -= WORDS_PER_BOX + (end >> 1);
    }
    if (allowance > 0) return;
    this.floor = greatest(this.floor, this.queue.top());
    this.queue.clear();
  }
}
