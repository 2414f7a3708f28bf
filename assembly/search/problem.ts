import { Doubles, Ints, ints } from "../platform/arrays";
import { Boxes } from "../geometry/boxes";
import { Incidence } from "../geometry/incidence";
import { Indexed } from "../geometry/instance";
import { Tree } from "../geometry/tree";
import { pickBits, toBits } from "../support/bits";
import { CROWDED } from "../support/codes";
import { filled, NONE, pick, pickDoubles } from "../support/list";
import { Graph } from "./graph";
import { renumberGroups } from "./groups";

/** Boxes with weights and groups. */
export class Problem extends Graph {
  tree: Tree;
  boxes: Boxes;
  incidence: Incidence;
  private region: Ints;
  /** Scratch for `subproblem`: NONE for each group. */
  private renumbered: Ints = ints(0);

  constructor(tree: Tree, weights: Doubles, groups: Ints, ids: Ints) {
    super(weights, groups, ids, tree.meter);
    this.dimensions = tree.boxes.dimensions;
    this.tree = tree;
    this.boxes = tree.boxes;
    this.incidence = new Incidence(tree, tree.all);
    this.region = tree.boxes.newRegion();
    this.renumbered = filled(this.groups.count, NONE);
  }

  /** Whether the boxes are crowded, by a sample of them. */
  get crowded(): bool {
    const step = (this.count >> 6) | 1;
    let excess: f64 = 0;
    for (let box = 0; box < this.count; box += step) excess += this.degree(box) - 1 - CROWDED;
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

  override degree(box: i32): i32 {
    return this.incidence.degree(box, this.all);
  }

  override list(box: i32, among: Ints, members: Ints): i32 {
    return this.incidence.list(box, among, members);
  }

  override add(box: i32, counts: Ints, amount: i32): void {
    this.incidence.add(box, counts, amount);
  }

  override clear(box: i32, bits: Ints): void {
    const tree = this.tree;
    this.boxes.read(box, this.region);
    for (let i = tree.find(this.region, bits) - 2; i >= 0; i -= 2) bits[tree.row[i]] &= ~tree.row[i + 1];
  }

  override gather(box: i32, among: Ints, members: Ints): i32 {
    this.boxes.read(box, this.region);
    return this.boxes.gather(members, this.tree.list(this.region, among, members), this.region);
  }

  override subgraph(chosen: Ints): Graph {
    return this.subproblem(chosen, this.boxes, this.weights);
  }

  /** The bitset of some boxes, which are given by their `ids`. Only for a whole problem, whose ids are below `count`. */
  bitsOf(chosen: Ints): Ints {
    return pickBits(toBits(chosen, this.count), this.ids);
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
