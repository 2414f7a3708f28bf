import { copyDoubles, Doubles, doubles, Ints } from "../platform/arrays";
import { multiply } from "../platform/math";
import { fill, filled, List, NONE } from "../support/list";
import { Problem } from "./problem";

/** The most members that the cliques of one pool may have in all. */
const MAX_MEMBERS: i32 = 24000000;

/**
 * A pool of cliques: first the groups, then maximal sets of boxes that share a point. There can be n²/4 of
 * those, so they are added on demand. Clique c has the members from `starts[c]` up to `starts[c + 1]`.
 */
export class Cliques {
  count: i32 = 0;
  starts: List = new List(64);
  members: List;
  /** The lowest corner of what the boxes of each clique share, which tells it from all others. */
  corners: List = new List(64);
  /** A number for each clique, which starts at 0 and stays with it. */
  values: Doubles = doubles(64);
  private problem: Problem;
  /** A hash table of cliques by corner, never more than half full. */
  private table: Ints = filled(128, NONE);
  private region: Ints;

  constructor(problem: Problem) {
    const groups = problem.groups;
    this.members = new List(8 * problem.count);
    this.problem = problem;
    this.region = problem.boxes.newRegion();
    this.starts.push(0);
    for (let i = 0; i < this.region.length; i++) this.region[i] = NONE;
    for (let group = 0; group < groups.count; group++) {
      this.append(groups.members, groups.starts[group], groups.starts[group + 1]);
    }
  }

  get full(): bool {
    return this.members.length > MAX_MEMBERS;
  }

  /** The number of a maximal clique that has all the boxes of the point whose coordinates start at `at`. */
  add(coordinates: Ints, at: i32): i32 {
    const problem = this.problem;
    const boxes = problem.boxes;
    const members = problem.members;
    const region = this.region;
    for (let axis = 0; axis < boxes.dimensions; axis++) {
      region[axis] = coordinates[at + axis];
      region[boxes.dimensions + axis] = coordinates[at + axis];
    }
    const pierced = problem.tree.list(region, problem.tree.all, members);
    boxes.intersect(members, 0, pierced, region);
    let count = problem.tree.list(region, problem.tree.all, members);
    if (count > pierced) count = boxes.gather(members, count, region);
    problem.meter.spend(60 + 8 * count);

    const slot = this.slotOf(region, 0);
    if (this.table[slot] != NONE) return this.table[slot];
    this.table[slot] = this.count;
    this.append(members, 0, count);
    return this.count - 1;
  }

  /** Drops the cliques of points that are marked with a negative value. The rest are renumbered. */
  dropMarked(): void {
    const dimensions = this.problem.boxes.dimensions;
    const starts = this.starts.items;
    const members = this.members.items;
    const corners = this.corners.items;
    let count = this.problem.groups.count;
    let length = starts[count];
    for (let clique = count, begin = length; clique < this.count; clique++) {
      const end = starts[clique + 1];
      if (this.values[clique] >= 0) {
        for (let i = begin; i < end; i++) members[length++] = members[i];
        for (let axis = 0; axis < dimensions; axis++)
          corners[count * dimensions + axis] = corners[clique * dimensions + axis];
        this.values[count] = this.values[clique];
        starts[++count] = length;
      }
      begin = end;
    }
    this.problem.meter.spend(this.members.length);
    this.count = count;
    this.starts.length = count + 1;
    this.members.length = length;
    this.corners.length = count * dimensions;
    this.rehash();
  }

  private append(members: Ints, begin: i32, end: i32): void {
    this.members.append(members, begin, end);
    this.corners.append(this.region, 0, this.problem.boxes.dimensions);
    this.starts.push(this.members.length);
    this.values[this.count++] = 0;
    if (this.count < this.values.length) return;
    const values = doubles(2 * this.count);
    copyDoubles(this.values, values, this.count);
    this.values = values;
    this.table = filled(4 * this.count, NONE);
    this.rehash();
  }

  private rehash(): void {
    fill(this.table, NONE);
    for (let clique = this.problem.groups.count; clique < this.count; clique++) {
      this.table[this.slotOf(this.corners.items, clique * this.problem.boxes.dimensions)] = clique;
    }
  }

  /** Where in the table a corner is, or would go. */
  private slotOf(corner: Ints, at: i32): i32 {
    const dimensions = this.problem.boxes.dimensions;
    const mask = this.table.length - 1;
    let hash = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      hash = multiply(hash ^ corner[at + axis], 0x2c1b3c6d);
      hash ^= hash >>> 15;
    }
    let slot = hash & mask;
    for (; this.table[slot] != NONE; slot = (slot + 1) & mask) {
      const other = this.table[slot] * dimensions;
      let axis = 0;
      while (axis < dimensions && this.corners.items[other + axis] == corner[at + axis]) axis++;
      if (axis == dimensions) break;
    }
    return slot;
  }
}
