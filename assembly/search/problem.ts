import { Doubles, Ints } from "../platform/arrays";
import { Boxes } from "../geometry/boxes";
import { incidenceOf } from "../geometry/incidence";
import { Indexed } from "../geometry/instance";
import { Tree } from "../geometry/tree";
import { CROWDED } from "../support/codes";
import { filled, NONE, pick, pickDoubles } from "../support/list";
import { Partition } from "../support/partition";
import { Graph } from "./graph";
import { groupsOfSize, renumberGroups } from "./groups";

/** Boxes with weights and groups. Two conflict when they overlap or share a group. */
export class Problem extends Graph {
  tree: Tree;
  boxes: Boxes;
  /** Scratch for `subproblem`: NONE for each group. */
  private renumbered: Ints;

  constructor(tree: Tree, weights: Doubles, groups: Partition, ids: Ints) {
    super(weights, groups, incidenceOf(tree, tree.all, groupsOfSize(groups, false)), ids, tree.meter);
    this.dimensions = tree.boxes.dimensions;
    this.tree = tree;
    this.boxes = tree.boxes;
    this.renumbered = filled(groups.count, NONE);
  }

  /** Whether the boxes are crowded, by a sample of them. */
  get crowded(): bool {
    const step = (this.count >> 6) | 1;
    const region = this.boxes.newRegion();
    let excess: f64 = 0;
    for (let box = 0; box < this.count; box += step) {
      this.boxes.read(box, region);
      excess += this.tree.list(region, this.all, this.members) - 1 - CROWDED;
    }
    return excess > 0;
  }

  override overlap(box: i32, other: i32): bool {
    const lo = this.boxes.lo;
    const hi = this.boxes.hi;
    for (let first = 0, end = this.dimensions * this.count; first < end; first += this.count) {
      if (lo[first + box] > hi[first + other] || lo[first + other] > hi[first + box]) return false;
    }
    return true;
  }

  override subgraph(chosen: Ints): Graph {
    return this.subproblem(chosen, this.boxes, this.weights);
  }

  /** The problem on some of the boxes, with the shapes and weights given. A group left with one box is dropped. */
  subproblem(chosen: Ints, shapes: Boxes, weights: Doubles): Problem {
    const indexed = new Indexed(shapes.pick(chosen), this.meter);
    const ids = pick(chosen, indexed.order);
    const groups = renumberGroups(pick(this.groups.label, ids), this.renumbered);
    this.meter.spend(500 + 80.0 * ids.length);
    return new Problem(indexed.tree, pickDoubles(weights, ids), new Partition(groups), ids);
  }
}
