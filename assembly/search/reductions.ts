// Exact reductions, the same for both problems.
//
// Domination: if v overlaps all that u overlaps, and is no heavier, v goes. By the Helly property u can shrink to
// its part inside v and still overlap the same boxes, so whatever later pierces or pays u does so for v too.
//
// Transfer: if u and all that it conflicts with form one clique, that clique is paid u's weight. Each member's
// weight falls by as much, and those left with none go. In the end u is selected if none of the others is.
import { Doubles, Ints, rawInts } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { Boxes, centre, isEmpty } from "../geometry/boxes";
import { clearBit, fullBits, hasBit, setBit } from "../support/bits";
import { cloneDoubles, cloneInts, List, NONE } from "../support/list";
import { Budget } from "./budget";
import { Payments } from "./bounds/payments";
import { Problem } from "./problem";

/** A removal wakes the rest of its group only once the group is this small. */
const SMALL_GROUP: i32 = 16;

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

  /** Reduces until nothing changes, or the budget is spent. */
  run(budget: Budget): void {
    const dirty = this.dirty;
    for (let changed = true; changed;) {
      changed = false;
      for (let word = 0; word < dirty.length; word++) {
        while ((dirty[word] & this.live[word]) != 0) {
          if (budget.spent) return;
          const box = (word << 5) + lowestBit(dirty[word] & this.live[word]);
          clearBit(dirty, box);
          this.examine(box);
          changed = true;
        }
      }
      this.problem.meter.spend(dirty.length);
    }
  }

  private examine(box: i32): void {
    const problem = this.problem;
    const neighbours = this.neighbours;
    const group = problem.groups.label[box];
    const groupSize = group == NONE ? 1 : this.groupSizes[group];
    const count = problem.incidence.list(box, this.live, neighbours);
    problem.boxes.intersect(neighbours, 0, count, this.core);
    problem.meter.spend(40 + 2 * count);

    let mates = 1;
    if (groupSize > 1) {
      mates = 0;
      for (let i = 0; i < count; i++) if (problem.groups.label[neighbours[i]] == group) mates++;
    }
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
    clearBit(this.live, box);
    clearBit(this.selected, box);
    this.wake(box);
    if (groups.label[box] == NONE || --this.groupSizes[groups.label[box]] > SMALL_GROUP) return;
    for (let i = groups.begin(box), end = groups.end(box); i < end; i++)
      setBit(this.dirty, groups.members[i]);
  }

  /** Has the neighbours of a box examined again. */
  private wake(box: i32): void {
    const incidence = this.problem.incidence;
    incidence.load(box);
    const rows = incidence.rows;
    for (let i = incidence.begin; i < incidence.end; i += 2) this.dirty[rows[i]] |= rows[i + 1];
    this.problem.meter.spend(20 + incidence.end - incidence.begin);
  }
}
