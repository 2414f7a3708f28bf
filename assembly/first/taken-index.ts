import { Ints, rawInts } from "../platform/arrays";
import { Indexed } from "../geometry/instance";
import { Coordinates, rank } from "../geometry/rank";
import { CLOSED, OPEN } from "../support/codes";
import { clearBit, fullBits } from "../support/bits";
import { filled, List, NONE } from "../support/list";
import { Meter } from "../support/meter";
import { Grid } from "./grid";

/**
 * The grid is given up once it has cost this many steps for each candidate, and this many more for each use. The
 * tree would have cost about as much.
 */
const WORK_PER_BOX: f64 = 8;
const WORK_PER_USE: i32 = 40;

/**
 * The boxes that have been taken, among a fixed list of candidates. A grid of just those is the fastest way to
 * find what blocks a box. Where it fails, as on boxes of very mixed size, a tree of all candidates takes over.
 * It allocates as it goes.
 */
export class TakenIndex {
  /** In the order taken. */
  boxes: List = new List(256);
  private candidates: Coordinates;
  private closed: bool;
  private meter: Meter;
  private grid: Grid;
  private allowance: f64;
  private uses: i32 = 0;
  private blockers: Blockers | null = null;

  constructor(candidates: Coordinates, closed: bool, meter: Meter) {
    this.candidates = candidates;
    this.closed = closed;
    this.meter = meter;
    this.grid = new Grid(candidates, closed);
    this.allowance = WORK_PER_BOX * candidates.count;
  }

  /** Whether a taken box overlaps `box`. A box overlaps itself. */
  blocked(box: i32): bool {
    return this.anyBlocker(box) != NONE;
  }

  /** The box may be a blocked one. */
  take(box: i32): void {
    this.boxes.push(box);
    const blockers = this.blockers;
    if (blockers != null) blockers.add(box);
    else {
      this.grid.add(box);
      this.charge();
    }
  }

  /** A taken box that overlaps `box`, or NONE. */
  anyBlocker(box: i32): i32 {
    const blockers = this.blockers;
    if (blockers != null) return blockers.first[box];
    const found = this.grid.find(this.candidates.values, box * this.candidates.stride, false);
    this.charge();
    return found;
  }

  @inline private charge(): void {
    this.uses++;
    if (this.grid.work > 4096) this.review();
  }

  private review(): void {
    const work = this.grid.work;
    this.grid.work = 0;
    this.allowance += WORK_PER_USE * this.uses - work;
    this.uses = 0;
    this.meter.spend(4.0 * work);
    if (this.allowance > 0) return;
    const ranked = rank(this.candidates, this.closed ? CLOSED : OPEN, false);
    const blockers = new Blockers(new Indexed(ranked.boxes, this.meter));
    for (let i = 0; i < this.boxes.length; i++) blockers.add(this.boxes.items[i]);
    this.blockers = blockers;
  }
}

/** Each box that is added marks the candidates that it is the first to block. */
class Blockers {
  first: Ints;
  private indexed: Indexed;
  private places: Ints;
  private free: Ints;
  private region: Ints;
  private members: Ints;

  constructor(indexed: Indexed) {
    const count = indexed.order.length;
    this.first = filled(count, NONE);
    this.indexed = indexed;
    this.places = rawInts(count);
    this.free = fullBits(count);
    this.region = indexed.tree.boxes.newRegion();
    this.members = rawInts(count);
    for (let place = 0; place < count; place++) this.places[indexed.order[place]] = place;
  }

  add(box: i32): void {
    const tree = this.indexed.tree;
    tree.boxes.read(this.places[box], this.region);
    for (let i = tree.list(this.region, this.free, this.members) - 1; i >= 0; i--) {
      clearBit(this.free, this.members[i]);
      this.first[this.indexed.order[this.members[i]]] = box;
    }
  }
}
