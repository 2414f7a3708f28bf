// Finds the boxes that conflict with a box: those that overlap it, and those of its group.
import type { Columns, Node } from "./node";
import { GROUP, NO_GROUP, overlap, putBox, ROW, WEIGHT } from "./rows";
import { EDITED, HELD, SELECTED, type Table } from "./table";
import { type Search, Tree } from "./tree";

const BY_PLACE: Columns = [0, 1, 2, 3];
/** A tree that takes a box's group for all four of its coordinates finds the members of a group. */
const BY_GROUP: Columns = [GROUP, GROUP, GROUP, GROUP];

export function treeOfObstacles(flat: Float64Array, dimensions: number): Tree {
  const slots = new Int32Array(flat.length / (2 * dimensions)).map((_, slot) => slot);
  const rows = new Float64Array(ROW * slots.length);
  for (const slot of slots) putBox(flat, slot, dimensions, rows, ROW * slot);
  return new Tree({ rows }, BY_PLACE, slots);
}

/** Some boxes of a table, indexed by place and by group. */
export class Index {
  readonly places: Tree;
  private readonly groups: Tree;

  constructor(
    private readonly table: Table,
    private readonly closed: boolean,
    slots: Int32Array,
  ) {
    const grouped = table.groupCount > 0 ? slots.filter((slot) => this.hasGroup(slot)) : new Int32Array(0);
    this.places = new Tree(table, BY_PLACE, slots);
    this.groups = new Tree(table, BY_GROUP, grouped);
  }

  change(slot: number, present: boolean): void {
    this.places.change(slot, present);
    if (this.hasGroup(slot)) this.groups.change(slot, present);
  }

  /** Finds the boxes that overlap a row. Returns whether `visit` ended the search. */
  overlapping(query: Float64Array, at: number, { visit, skips, heavyFirst }: Search): boolean {
    const { rows } = this.table;
    return this.places.search(query, at, {
      visit: (slot) => overlap(query, at, rows, ROW * slot, this.closed) && visit(slot),
      skips,
      heavyFirst,
    });
  }

  /** Finds the boxes in the group of a row. Returns whether `visit` ended the search. */
  groupMates(query: Float64Array, at: number, search: Search): boolean {
    return query[at + GROUP] !== NO_GROUP && this.groups.search(query, at, search);
  }

  private hasGroup(slot: number): boolean {
    return this.table.rows[ROW * slot + GROUP] !== NO_GROUP;
  }
}

/** All the boxes held, the selected ones among them, and the obstacles. */
export class Conflicts {
  readonly held: Index;
  /** The selected boxes. An edit takes its box out, and a repair works on the rest. */
  readonly selected: Index;
  /** A row for the inner bounds of a node. */
  private readonly inner = new Float64Array(ROW);

  constructor(
    readonly table: Table,
    private readonly obstacles: Tree,
    private readonly closed: boolean,
  ) {
    this.held = new Index(table, closed, table.slotsWith(HELD));
    this.selected = new Index(table, closed, table.slotsWith(SELECTED, SELECTED | EDITED));
  }

  weightOf(slot: number): number {
    return this.table.rows[ROW * slot + WEIGHT];
  }

  /**
   * The selected boxes that conflict with a box, of those for which `stays` is true. After each, `tooMany` is asked
   * with their number and total weight so far. If it returns true, the result is undefined.
   */
  blockers(
    slot: number,
    stays: (slot: number) => boolean,
    tooMany = (_count: number, _total: number): boolean => false,
  ): number[] | undefined {
    const { selected } = this;
    const { rows } = this.table;
    const found: number[] = [];
    let total = 0;
    // The selected box of its group is found first, and a second time if it also overlaps.
    const visit = (other: number): boolean =>
      stays(other) && other !== found[0] && tooMany(found.push(other), (total += this.weightOf(other)));
    const refused =
      selected.groupMates(rows, ROW * slot, { visit }) || selected.overlapping(rows, ROW * slot, { visit });
    return refused ? undefined : found;
  }

  /** Whether a box can never be selected as it is, because it has no weight or it overlaps an obstacle. */
  isBarred(slot: number): boolean {
    const { obstacles, closed } = this;
    const { rows } = this.table;
    if (this.weightOf(slot) <= 0) return true;
    if (obstacles.count === 0) return false;
    const visit = (obstacle: number): boolean =>
      overlap(rows, ROW * slot, obstacles.table.rows, ROW * obstacle, closed);
    return obstacles.search(rows, ROW * slot, { visit });
  }

  /** Whether one obstacle, or one selected box that `stays`, overlaps every box of a node. */
  isCovered(node: Node, stays: (slot: number) => boolean): boolean {
    const { inner, obstacles, closed } = this;
    inner[0] = node.innerMinX;
    inner[1] = node.innerMinY;
    inner[2] = node.innerMaxX;
    inner[3] = node.innerMaxY;
    // The search finds the boxes that overlap or touch them all. An open box must do more than touch: on each axis it
    // reaches past the inner bounds, or it is the same single coordinate as all of them.
    const covers = (rows: Float64Array, at: number): boolean =>
      closed ||
      (((rows[at] < node.innerMaxX && node.innerMinX < rows[at + 2]) ||
        (rows[at] === node.maxX && rows[at + 2] === node.minX)) &&
        ((rows[at + 1] < node.innerMaxY && node.innerMinY < rows[at + 3]) ||
          (rows[at + 1] === node.maxY && rows[at + 3] === node.minY)));
    return (
      this.selected.places.search(inner, 0, {
        visit: (slot) => stays(slot) && covers(this.table.rows, ROW * slot),
      }) || obstacles.search(inner, 0, { visit: (slot) => covers(obstacles.table.rows, ROW * slot) })
    );
  }
}
