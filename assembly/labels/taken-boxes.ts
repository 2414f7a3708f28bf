import { Doubles, Ints } from "../platform/arrays";
import { Grid } from "../first/grid";
import { Coordinates } from "../geometry/rank";
import { filled, List, NONE, sequence } from "../support/list";
import { Meter } from "../support/meter";
import { PlaceTree } from "./place-tree";
import { RoomTree } from "./room-tree";

/** The grid may cost this many steps for each box, and this many more for each use. The tree costs about as much. */
const STEPS_PER_BOX: f64 = 40;
const STEPS_PER_USE: f64 = 40;

/**
 * Which of a fixed list of boxes have been taken, for good. A grid of those is the fastest way to find what blocks a
 * box. Where it is slow, as on a pile of boxes at one point, a tree of the boxes that are still free takes over, and
 * each box that is taken marks those that it blocks. The solver has its own such index, which serves any number of
 * dimensions but would add a sixth to the size of helly/labels/light.
 */
export class TakenBoxes {
  private all: Coordinates;
  private meter: Meter;
  private grid: Grid;
  private allowance: f64;
  private uses: i32 = 0;
  /** In the order taken. */
  private taken: List = new List(256);
  private free: RoomTree | null = null;
  /** With the tree: for each box, the first taken one that overlaps it. */
  private blockers: Ints = filled(0, NONE);

  constructor(all: Coordinates, meter: Meter) {
    this.all = all;
    this.meter = meter;
    this.grid = new Grid(all, false);
    this.allowance = STEPS_PER_BOX * all.count;
  }

  /** Whether a taken box overlaps `box`. A box overlaps itself. */
  blocked(box: i32): bool {
    return this.find(box, false) != NONE;
  }

  /** The earliest taken box that overlaps `box`, or NONE. */
  firstBlocker(box: i32): i32 {
    return this.find(box, true);
  }

  /** The box may be a blocked one. */
  take(box: i32): void {
    const free = this.free;
    if (free == null) {
      this.taken.push(box);
      this.grid.add(box);
      this.charge();
      return;
    }
    free.open(this.all.values, 4 * box);
    for (let other = free.next(); other != NONE; other = free.next()) {
      this.blockers[other] = box;
      free.drop(other);
    }
  }

  private find(box: i32, first: bool): i32 {
    if (this.free != null) return this.blockers[box];
    const found = this.grid.find(this.all.values, 4 * box, first);
    this.charge();
    return found;
  }

  @inline private charge(): void {
    this.uses++;
    if (this.grid.work > 4096) this.review();
  }

  private review(): void {
    const boxes: Doubles = this.all.values;
    const count = this.all.count;
    this.allowance += STEPS_PER_USE * this.uses - this.grid.work;
    this.uses = 0;
    this.meter.spend(4.0 * this.grid.work);
    this.grid.work = 0;
    if (this.allowance > 0) return;
    const free = new RoomTree(new PlaceTree(boxes, sequence(count), this.meter));
    for (let box = 0; box < count; box++) free.hold(box, boxes, 4 * box, 1);
    this.free = free;
    this.blockers = filled(count, NONE);
    for (let i = 0; i < this.taken.length; i++) this.take(this.taken.items[i]);
  }
}
