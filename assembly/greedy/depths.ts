import { Doubles, Ints, rawDoubles } from "../platform/arrays";
import { toInt } from "../platform/math";
import { Edges } from "../geometry/edges";
import { hasBit } from "../support/bits";
import { Buckets } from "../support/buckets";
import { filledDoubles } from "../support/list";
import { Remaining } from "./remaining";

/** A full sweep replaces all keys once single edges have cost this much work for each remaining box. */
const SWEEP_AFTER: f64 = 400;

/** Finds the deepest point again and again as boxes go. Depths only fall, so few need measuring afresh. */
export abstract class Depths {
  /** A point of maximum overlap among the remaining boxes, as a region. */
  abstract deepest(): Ints;
}

/** `Depths` for rectangles. Each box is queued by the depth that its left edge once had. */
export class EdgeDepths extends Depths {
  private remaining: Remaining;
  private weights: Doubles;
  private depths: Doubles;
  private edges: Edges;
  private queue: Buckets;
  private work: f64 = 0;

  constructor(remaining: Remaining) {
    super();
    const count = remaining.tree.boxes.count;
    const weights = filledDoubles(count, 1);
    this.remaining = remaining;
    this.weights = weights;
    this.depths = rawDoubles(count);
    this.edges = new Edges(remaining.tree, weights, remaining.live);
    this.queue = new Buckets(count);
    this.requeue();
  }

  override deepest(): Ints {
    const remaining = this.remaining;
    const meter = remaining.tree.meter;
    const queue = this.queue;
    while (true) {
      if (this.work > SWEEP_AFTER * remaining.count + 20.0 * this.weights.length) this.requeue();
      const box = queue.pop();
      if (!hasBit(remaining.live, box)) continue;
      const before = meter.work;
      const depth = toInt(this.edges.measure(box, 0));
      this.work += meter.work - before;
      // The box holds the point that is returned, so it need not be queued again.
      if (depth >= queue.top()) return this.edges.point;
      queue.push(box, depth);
    }
  }

  private requeue(): void {
    const live = this.remaining.live;
    const count = this.weights.length;
    for (let box = 0; box < count; box++) this.weights[box] = hasBit(live, box) ? 1 : 0;
    this.edges.measureAll(this.depths);
    this.queue.clear();
    this.work = 0;
    for (let box = count - 1; box >= 0; box--)
      if (hasBit(live, box)) this.queue.push(box, toInt(this.depths[box]));
  }
}
