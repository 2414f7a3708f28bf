// Improves an earlier answer by single boxes, for the option `start` at `effort: 0`.
import { copyInts, Ints, ints, rawInts } from "../../platform/arrays";
import { clearBit, hasBit, listBits, setBit } from "../../support/bits";
import { List, NONE } from "../../support/list";
import { descendingOrder } from "../../support/sort";
import { selectGreedily } from "../first-fit";
import { Problem } from "../problem";
import { mergeSelections } from "./merge";

/** Each round can undo the last in part, so their number has a limit. */
const MAX_ROUNDS: i32 = 8;
/** So has the number of moves in a round, for each box: chosen weights could make it quadratic. */
const MAX_MOVES: f64 = 4;

/**
 * Selects boxes that outweigh all they conflict with, until there is none. `selected` is maximal and holds `kept`.
 * Each connected piece in which the result differs from `kept` is heavier than `kept` is there.
 */
export function climbFrom(problem: Problem, selected: Ints, kept: Ints): void {
  const order = descendingOrder(problem.weights);
  for (let round = 0; round < MAX_ROUNDS && new Climber(problem, selected).climb(order); round++) {
    // Moves that gained one at a time can add up to a change that does not. Merging takes that back.
    mergeSelections(problem, selected, kept);
    copyInts(selectGreedily(problem, listBits(selected), order), selected, selected.length);
  }
}

class Climber {
  private problem: Problem;
  private selected: Ints;
  /** The selected box of each large group, plus one. It saves walking the group for each of its boxes. */
  private holders: Ints;
  /** The boxes that are not waiting to be looked at, and those that wait to be looked at again. */
  private idle: Ints;
  private woken: List;
  private rivals: Ints;

  constructor(problem: Problem, selected: Ints) {
    this.problem = problem;
    this.selected = selected;
    this.holders = ints(problem.largeGroups.count);
    this.idle = ints(selected.length);
    this.woken = new List(64);
    this.rivals = rawInts(problem.count);
  }

  /** Looks at each box in `order`, and again at the neighbours of those it displaces. Returns whether any moved. */
  climb(order: Ints): bool {
    const chosen = listBits(this.selected);
    for (let i = 0; i < chosen.length; i++) this.hold(chosen[i], chosen[i] + 1);
    let moves = 0;
    for (let next = 0; (next < order.length || this.woken.length > 0) && moves < MAX_MOVES * order.length;)
      if (this.tryBox(this.woken.length > 0 ? this.woken.pop() : order[next++])) moves++;
    return moves > 0;
  }

  private hold(box: i32, holder: i32): void {
    const group = this.problem.largeGroups.label[box];
    if (group != NONE) this.holders[group] = holder;
  }

  private tryBox(box: i32): bool {
    const problem = this.problem;
    const weights = problem.weights;
    const rivals = this.rivals;
    const group = problem.largeGroups.label[box];
    const holder = group == NONE ? NONE : this.holders[group] - 1;
    setBit(this.idle, box);
    problem.meter.spend(10);
    if (hasBit(this.selected, box) || (holder != NONE && weights[holder] >= weights[box])) return false;
    let count = problem.rows.list(box, this.selected, rivals);
    if (holder != NONE && !problem.overlap(box, holder)) rivals[count++] = holder;
    let gain = weights[box];
    for (let k = 0; k < count; k++) gain -= weights[rivals[k]];
    if (gain <= 0) return false;
    for (let k = 0; k < count; k++) this.drop(rivals[k], rivals[k] != holder);
    setBit(this.selected, box);
    this.hold(box, box + 1);
    return true;
  }

  /** Wakes the boxes that it was in the way of: those of its row and, if it `freesGroup`, the rest of its large group. */
  private drop(box: i32, freesGroup: bool): void {
    const problem = this.problem;
    const groups = problem.largeGroups;
    clearBit(this.selected, box);
    this.hold(box, 0);
    for (let i = problem.rows.list(box, this.idle, problem.members) - 1; i >= 0; i--)
      this.wake(problem.members[i]);
    for (let i = groups.begin(box), end = freesGroup ? groups.end(box) : i; i < end; i++)
      if (hasBit(this.idle, groups.members[i])) this.wake(groups.members[i]);
  }

  private wake(box: i32): void {
    clearBit(this.idle, box);
    this.woken.push(box);
  }
}
