import { Doubles, Ints, ints, rawDoubles } from "../platform/arrays";
import { hasBit, setBit, wordsFor } from "../support/bits";
import { NONE } from "../support/list";
import { sortedOrder } from "../support/sort";
import { Problem } from "./problem";

/** An independent set that is built up one box at a time. */
class Selection {
  bits: Ints;
  private problem: Problem;
  private takenGroups: Ints;
  private region: Ints;

  constructor(problem: Problem) {
    this.bits = ints(wordsFor(problem.count));
    this.problem = problem;
    this.takenGroups = ints(wordsFor(problem.groups.count));
    this.region = problem.boxes.newRegion();
  }

  /** Adds a box that is known to conflict with none. */
  add(box: i32): void {
    setBit(this.bits, box);
    const group = this.problem.groups.label[box];
    if (group != NONE) setBit(this.takenGroups, group);
  }

  /** Adds a box unless it conflicts with one. */
  offer(box: i32): void {
    const problem = this.problem;
    const group = problem.groups.label[box];
    if (hasBit(this.bits, box) || (group != NONE && hasBit(this.takenGroups, group))) return;
    problem.boxes.read(box, this.region);
    if (!problem.tree.any(this.region, this.bits)) this.add(box);
  }
}

export function descending(priorities: Doubles): Ints {
  const negated = rawDoubles(priorities.length);
  for (let box = 0; box < negated.length; box++) negated[box] = -priorities[box];
  return sortedOrder(negated);
}

/** Adds to the independent set `start` each box of `order` that fits. If those are all, it ends maximal. */
export function extend(problem: Problem, start: Ints, order: Ints): Ints {
  const selection = new Selection(problem);
  for (let i = 0; i < start.length; i++) selection.add(start[i]);
  for (let i = 0; i < order.length; i++) selection.offer(order[i]);
  return selection.bits;
}
