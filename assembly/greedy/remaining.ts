import { Ints, rawInts } from "../platform/arrays";
import { centre } from "../geometry/boxes";
import { Incidence } from "../geometry/incidence";
import { Simplicial } from "../geometry/simplicial";
import { Tree } from "../geometry/tree";
import { clearBit, fullBits } from "../support/bits";
import { Run } from "./run";

/** The boxes that a greedy algorithm has not yet removed. */
export class Remaining {
  tree: Tree;
  run: Run;
  count: i32;
  live: Ints;
  /** The boxes of the step under way, and their number. */
  taken: Ints;
  takenCount: i32 = 0;
  private region: Ints;
  private simplicial: Simplicial | null = null;

  constructor(tree: Tree) {
    this.tree = tree;
    this.run = new Run(tree.boxes.count);
    this.count = tree.boxes.count;
    this.live = fullBits(tree.boxes.count);
    this.taken = rawInts(tree.boxes.count);
    this.region = tree.boxes.newRegion();
  }

  /** A simplicial scan that is told of every removal. */
  scanSimplicial(incidence: Incidence): Simplicial {
    const simplicial = new Simplicial(incidence);
    this.simplicial = simplicial;
    return simplicial;
  }

  /** Makes room for the rest of the run, so that no list grows between a `mark` and its `release`. */
  reserve(): void {
    this.run.points.reserve(this.count * this.tree.boxes.dimensions);
    if (this.simplicial != null) this.run.selected.reserve(this.count);
  }

  /** Removes the first `count` boxes of `taken`. */
  removeTaken(count: i32): void {
    const simplicial = this.simplicial;
    const step = this.run.step;
    for (let i = 0; i < count; i++) {
      const box = this.taken[i];
      clearBit(this.live, box);
      this.run.steps[box] = step;
      if (simplicial != null) simplicial.removed(box);
    }
    this.takenCount = count;
    this.count -= count;
    this.tree.meter.advance(this.taken.length - this.count, this.taken.length);
  }

  /** A Φ step: selects a simplicial box, and removes it and its neighbours. */
  takeSimplicial(incidence: Incidence, box: i32): void {
    this.removeTaken(incidence.list(box, this.live, this.taken));
    this.run.selected.push(box);
    this.run.phi++;
  }

  /** Places a point in the middle of what the boxes just removed share. */
  pierceTaken(): void {
    const boxes = this.tree.boxes;
    boxes.intersect(this.taken, 0, this.takenCount, this.region);
    centre(this.region);
    this.run.points.append(this.region, 0, boxes.dimensions);
  }
}
