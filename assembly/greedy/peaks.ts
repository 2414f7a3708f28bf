import { Ints, mark, release } from "../platform/arrays";
import { FAR } from "../geometry/boxes";
import { LiveEnds } from "../geometry/ends";
import { Pass } from "../geometry/pass";
import { Peaks } from "../geometry/peaks";
import { List, NONE } from "../support/list";
import { Depths } from "./depths";
import { Remaining } from "./remaining";
import { Shortlist } from "./shortlist";

/** Points this shallow are so many that listing them does not pay. */
const SHALLOW: i32 = 3;

/**
 * `Depths` for rectangles. It works in rounds. In most, a sweep finds the deepest peaks and a shortlist gives them
 * out. Where the deepest are too many to list, a pass of the sweep line gives them out as it comes to them.
 */
export class PeakDepths extends Depths {
  private remaining: Remaining;
  private ends: LiveEnds;
  private peaks: Peaks;
  private point: Ints;
  /** The round under way has one of these two, in the memory from `position` on. */
  private shortlist: Shortlist | null = null;
  private pass: Pass | null = null;
  private position: i32 = 0;
  /** The depth of the points that a pass gives out, and the greatest depth that it has left behind. */
  private depth: i32 = 0;
  private depthLeft: i32 = FAR;
  private found: List = new List(2);

  constructor(remaining: Remaining) {
    super();
    const tree = remaining.tree;
    this.remaining = remaining;
    this.ends = new LiveEnds(tree.boxes, remaining.live, tree.meter);
    this.peaks = new Peaks(remaining.count);
    this.point = tree.boxes.newRegion();
    remaining.reserve();
    this.position = mark();
  }

  override deepest(): Ints {
    while (!this.takeListed() && !this.takePassed()) this.startRound();
    return this.point;
  }

  override discountTaken(): void {
    const remaining = this.remaining;
    const shortlist = this.shortlist;
    if (shortlist != null) shortlist.discountTaken(remaining);
    else for (let i = 0; i < remaining.takenCount; i++) this.pass!.drop(remaining.taken[i]);
  }

  private startRound(): void {
    const boxes = this.remaining.tree.boxes;
    const meter = this.remaining.tree.meter;
    const peaks = this.peaks;
    const last = this.shortlist;
    this.depth = last != null ? last.floor : this.depthLeft;
    this.shortlist = null;
    this.pass = null;
    release(this.position);
    this.position = mark();
    this.ends.update();
    if (this.depth > SHALLOW) {
      peaks.find(boxes, this.ends, this.depth, SHALLOW, meter);
      this.depth = peaks.max;
      if (peaks.count > 0) this.shortlist = new Shortlist(peaks.toBoxes(), peaks.depths, peaks.floor, meter);
    }
    if (this.shortlist == null) this.pass = new Pass(boxes, this.ends, meter);
    this.depthLeft = 0;
  }

  private takeListed(): bool {
    const shortlist = this.shortlist;
    if (shortlist == null) return false;
    const peak = shortlist.take();
    if (peak != NONE) shortlist.regions.read(peak, this.point);
    return peak != NONE;
  }

  private takePassed(): bool {
    const pass = this.pass;
    if (pass == null) return false;
    const point = this.point;
    const found = this.found;
    while (pass.advance(this.depthLeft)) {
      for (pass.listAbove(this.depthLeft, found); found.length > 0; pass.listAbove(this.depthLeft, found)) {
        if (found.items[1] == this.depth) {
          point[0] = point[2] = pass.x;
          point[1] = point[3] = pass.heightOf(found.items[0]);
          return true;
        }
        this.depthLeft = found.items[1];
      }
    }
    return false;
  }
}
