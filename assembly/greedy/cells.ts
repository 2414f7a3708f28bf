import { doubles, Ints, rawInts } from "../platform/arrays";
import { greatest, least, toInt } from "../platform/math";
import { centre, FAR } from "../geometry/boxes";
import { Tally } from "../geometry/tally";
import { Buckets } from "../support/buckets";
import { List } from "../support/list";
import { Depths } from "./depths";
import { Remaining } from "./remaining";

/** A cell is split while it meets more boxes than this, and more than this many times the depth. */
const CELL_BOXES: i32 = 256;
const CELL_DEPTHS: i32 = 4;
/** A cell is searched only for depths above this share of the best key. */
const FLOOR_SHARE: f64 = 0.9;
/** The same for a rough search, and the share of the greatest depth that it is sure to reach. */
const ROUGH_FLOOR_SHARE: f64 = 0.62;
const ROUGH_SHARE: f64 = 0.5;

/** `Depths` for any dimension. Space is split into cells, each queued by the depth that it once had. */
export class CellDepths extends Depths {
  private remaining: Remaining;
  private floorShare: f64;
  private tally: Tally;
  /** The region of each cell. There are at most as many as boxes. */
  private cells: List = new List(64);
  private queue: Buckets;
  private members: Ints;
  private region: Ints;
  private common: Ints;
  /** The depth of the last point found. */
  private depth: i32;

  /** With `rough`, a point need only be deep. That is several times as fast. */
  constructor(remaining: Remaining, rough: bool) {
    super();
    const tree = remaining.tree;
    const region = tree.boxes.newRegion();
    const members = rawInts(tree.boxes.count);
    const tally = new Tally(tree.boxes, doubles(0), tree.meter);
    for (let i = 0; i < region.length; i++) region[i] = 2 * i < region.length ? 0 : FAR;
    // One descent gives an idea of the depth.
    tally.share = 0;
    tally.search(region, members, tree.list(region, remaining.live, members), 0);
    tally.share = rough ? ROUGH_SHARE : 1;
    this.remaining = remaining;
    this.floorShare = rough ? ROUGH_FLOOR_SHARE : FLOOR_SHARE;
    this.tally = tally;
    this.queue = new Buckets(tree.boxes.count);
    this.members = members;
    this.region = region;
    this.common = tree.boxes.newRegion();
    this.depth = toInt(tally.depth);
    this.cells.append(region, 0, region.length);
    this.queue.push(0, remaining.count);
  }

  override deepest(): Ints {
    const remaining = this.remaining;
    const queue = this.queue;
    const tally = this.tally;
    const region = this.region;
    while (true) {
      const key = queue.top();
      const cell = queue.pop();
      for (let i = 0; i < region.length; i++) region[i] = this.cells.items[cell * region.length + i];
      const count = remaining.tree.list(region, remaining.live, this.members);
      if (count == 0 || this.split(cell, count, key)) continue;
      const floor = greatest(toInt(this.floorShare * least(key, 2 * this.depth)) - 1, 0);
      const bound = toInt(tally.search(region, this.members, count, floor));
      const found = tally.depth > 0 && tally.depth >= tally.share * queue.top();
      queue.push(cell, least(bound, key));
      if (!found) continue;
      this.depth = toInt(tally.depth);
      if (tally.share < 1) this.deepen(tally.point);
      return tally.point;
    }
  }

  /** Moves a point into as many more boxes as it can without leaving any. */
  private deepen(point: Ints): void {
    const tree = this.remaining.tree;
    const members = this.members;
    tree.boxes.intersect(members, 0, tree.list(point, this.remaining.live, members), point);
    tree.boxes.gather(members, tree.list(point, this.remaining.live, members), point);
    centre(point);
  }

  /** Halves a cell that is too full, across the axis on which its boxes lie furthest apart. */
  private split(cell: i32, count: i32, key: i32): bool {
    const boxes = this.remaining.tree.boxes;
    const dimensions = boxes.dimensions;
    const cells = this.cells;
    const common = this.common;
    const added = toInt(cells.length / common.length);
    if (count <= greatest(CELL_BOXES, CELL_DEPTHS * this.depth) || added == boxes.count) return false;
    boxes.intersect(this.members, 0, count, common);
    let axis = 0;
    for (let other = 1; other < dimensions; other++) {
      if (common[other] - common[dimensions + other] > common[axis] - common[dimensions + axis]) axis = other;
    }
    if (common[axis] <= common[dimensions + axis]) return false;
    const middle = (common[axis] + common[dimensions + axis]) >> 1;
    cells.append(this.region, 0, common.length);
    cells.items[cell * common.length + dimensions + axis] = middle;
    cells.items[added * common.length + axis] = middle + 1;
    this.queue.push(cell, least(count, key));
    this.queue.push(added, least(count, key));
    return true;
  }
}
