// Exact reductions, the same for both problems.
//
// Domination: if v overlaps all that u overlaps, and is no heavier, v goes. By the Helly property u can shrink to
// its part inside v and still overlap the same boxes, so whatever later pierces or pays u does so for v too.
//
// Transfer: if u and all that it conflicts with form one clique, that clique is paid u's weight. Each member's
// weight falls by as much, and those left with none go. In the end u is selected if none of the others is.
import { Doubles, Ints, rawInts } from "../platform/arrays";
import { lowestBit, oneIf } from "../platform/math";
import { Boxes, centre, isEmpty } from "../geometry/boxes";
import { clearBit, fullBits, hasBit, setBit } from "../support/bits";
import { cloneDoubles, cloneInts, List, NONE } from "../support/list";
import { Budget } from "./budget";
import { Payments } from "./bounds/payments";
import { Problem } from "./problem";

export class Reduction {
  /** The boxes that remain, and their shapes and weights now. */
  live: Ints;
  shapes: Boxes;
  weights: Doubles;
  /** The boxes whose weight was transferred, in order, and what was paid for each. */
  transferred: List;
  payments: Payments;
  private problem: Problem;
  private selected: Ints;
  private removed: i32 = 0;
  private dirty: Ints;
  private groupSizes: Ints;
  private neighbours: Ints;
  private core: Ints;
  private region: Ints;

  /** `selected` is an independent set. It is changed so that its live part is as good a start as it was. */
  constructor(problem: Problem, selected: Ints) {
    const boxes = problem.boxes;
    this.live = fullBits(problem.count);
    this.shapes = new Boxes(boxes.count, boxes.dimensions, cloneInts(boxes.lo), cloneInts(boxes.hi));
    this.weights = cloneDoubles(problem.weights);
    this.transferred = new List(problem.count);
    this.payments = new Payments(boxes.dimensions);
    this.problem = problem;
    this.selected = selected;
    this.dirty = fullBits(problem.count);
    this.groupSizes = rawInts(problem.groups.count);
    this.neighbours = rawInts(problem.count);
    this.core = boxes.newRegion();
    this.region = boxes.newRegion();
    for (let group = 0; group < problem.groups.count; group++)
      this.groupSizes[group] = problem.groups.size(group);
  }

  /** Reduces until nothing changes, or the time or the work runs out. Each box that goes earns `reward` more work. */
  run(work: f64, reward: f64, time: Budget): void {
    const meter = this.problem.meter;
    const limit = meter.work + work;
    const dirty = this.dirty;
    for (let changed = true; changed;) {
      changed = false;
      for (let word = 0; word < dirty.length; word++) {
        while ((dirty[word] & this.live[word]) != 0) {
          if (time.spent || meter.work > limit + reward * this.removed) return;
          const box = (word << 5) + lowestBit(dirty[word] & this.live[word]);
          clearBit(dirty, box);
          this.examine(box);
          changed = true;
        }
      }
      meter.spend(dirty.length);
    }
  }

  private examine(box: i32): void {
    const problem = this.problem;
    const neighbours = this.neighbours;
    const group = problem.groups.label[box];
    const groupSize = group == NONE ? 1 : this.groupSizes[group];
    let count = problem.rows.list(box, this.live, neighbours);
    let mates = 1;
    if (groupSize > 1) {
      // The rules need the boxes that overlap it, and the number of those that are of its group.
      const listed = count;
      mates = count = 0;
      for (let i = 0; i < listed; i++) {
        const mate = problem.groups.label[neighbours[i]] == group;
        if (mate && !problem.overlap(box, neighbours[i])) continue;
        neighbours[count++] = neighbours[i];
        mates += oneIf(mate);
      }
    }
    problem.boxes.intersect(neighbours, 0, count, this.core);
    problem.meter.spend(40 + 2 * count);

    if (mates == groupSize && !isEmpty(this.core)) {
      this.shapes.intersect(neighbours, 0, count, this.region);
      centre(this.region);
      this.payments.payPoint(this.region, 0, this.weights[box]);
      this.transfer(box, neighbours, 0, count);
    } else if (mates == count) {
      this.payments.pay(box, this.weights[box]);
      this.transfer(box, problem.groups.members, problem.groups.begin(box), problem.groups.end(box));
    } else {
      const dominated = problem.tree.list(this.core, this.live, neighbours);
      for (let i = 0; i < dominated; i++) {
        const other = neighbours[i];
        if (other == box || this.weights[other] > this.weights[box]) continue;
        if (groupSize == 1 || problem.groups.label[other] == group) this.absorb(box, other);
      }
    }
  }

  private absorb(box: i32, dominated: i32): void {
    this.shrink(box, dominated);
    if (hasBit(this.selected, dominated)) setBit(this.selected, box);
    this.remove(dominated);
  }

  private shrink(box: i32, into: i32): void {
    this.shapes.read(box, this.region);
    this.shapes.clip(into, this.region);
    this.shapes.write(box, this.region);
  }

  private transfer(box: i32, clique: Ints, begin: i32, end: i32): void {
    const amount = this.weights[box];
    this.transferred.push(box);
    for (let i = begin; i < end; i++) {
      const other = clique[i];
      if (!hasBit(this.live, other)) continue;
      this.weights[other] -= amount;
      if (this.weights[other] > 0) this.wake(other);
      else this.remove(other);
    }
    this.problem.meter.spend(end - begin);
  }

  private remove(box: i32): void {
    const groups = this.problem.groups;
    this.removed++;
    clearBit(this.live, box);
    clearBit(this.selected, box);
    this.wake(box);
    if (groups.label[box] != NONE) this.groupSizes[groups.label[box]]--;
  }

  /** Has the neighbours of a box examined again. */
  private wake(box: i32): void {
    const rows = this.problem.rows;
    rows.load(box);
    for (let i = rows.begin; i < rows.end; i += 2) this.dirty[rows.words[i]] |= rows.words[i + 1];
    this.problem.meter.spend(20 + rows.end - rows.begin);
  }
}
