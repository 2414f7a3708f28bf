import { Doubles, Ints, ints, rawInts } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { Boxes } from "../geometry/boxes";
import { Incidence } from "../geometry/incidence";
import { Indexed } from "../geometry/instance";
import { Tree } from "../geometry/tree";
import { pickBits, setBit, withoutLowest, wordsFor } from "../support/bits";
import { filled, NONE, pick, pickDoubles } from "../support/list";
import { Meter } from "../support/meter";
import { renumberGroups } from "./groups";
import { Partition } from "../support/partition";

/** Boxes with weights and groups. Two conflict when they overlap or share a group. */
export class Problem {
  tree: Tree;
  boxes: Boxes;
  incidence: Incidence;
  meter: Meter;
  count: i32;
  /** Whole numbers with a sum below 2^51, so that all arithmetic on them is exact. */
  weights: Doubles;
  groups: Partition;
  /** The number of each box in the problem that this one was taken from. */
  ids: Ints;
  /** Room for any list of boxes, for whoever needs it at the moment. */
  members: Ints;
  /** Scratch for `subproblem`: NONE for each group. */
  private renumbered: Ints;

  constructor(tree: Tree, weights: Doubles, groups: Ints, ids: Ints) {
    const sorted = new Partition(groups);
    this.tree = tree;
    this.boxes = tree.boxes;
    this.incidence = new Incidence(tree, tree.all);
    this.meter = tree.meter;
    this.count = tree.boxes.count;
    this.weights = weights;
    this.groups = sorted;
    this.ids = ids;
    this.members = rawInts(tree.boxes.count);
    this.renumbered = filled(sorted.count, NONE);
  }

  /** The bitset of some boxes, which are given by their `ids`. Only for a whole problem, whose ids are below `count`. */
  bitsOf(chosen: Ints): Ints {
    const bits = ints(wordsFor(this.count));
    for (let i = 0; i < chosen.length; i++) setBit(bits, chosen[i]);
    return pickBits(bits, this.ids);
  }

  /** The total weight of a bitset of boxes. */
  weigh(selected: Ints): f64 {
    let total: f64 = 0;
    for (let word = 0; word < selected.length; word++) {
      for (let rest = selected[word]; rest != 0; rest = withoutLowest(rest)) {
        total += this.weights[(word << 5) + lowestBit(rest)];
      }
    }
    return total;
  }

  /** The problem on some of the boxes, with the shapes and weights given. A group left with one box is dropped. */
  subproblem(chosen: Ints, shapes: Boxes, weights: Doubles): Problem {
    const indexed = new Indexed(shapes.pick(chosen), this.meter);
    const ids = pick(chosen, indexed.order);
    const groups = renumberGroups(pick(this.groups.label, ids), this.renumbered);
    this.meter.spend(500 + 80.0 * ids.length);
    return new Problem(indexed.tree, pickDoubles(weights, ids), groups, ids);
  }
}
