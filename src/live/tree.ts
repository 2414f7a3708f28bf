// A k-d tree of boxes that come and go. It divides the boxes by their four coordinates, so it keeps large boxes apart
// from small ones. A part that has become lopsided is built again.
import { build, LEAF } from "./build";
import type { Columns, Node } from "./node";
import { ROW } from "./rows";

/** A node is lopsided when one child has more than this share of its boxes. */
const LOPSIDED = 0.75;

export interface Search {
  /** Gets each box that is found, and ends the search by returning true. */
  visit(slot: number): boolean;
  /** Whether to leave out all the boxes of a node. */
  skips?(node: Node): boolean;
  /** Whether to go to the leaves in the order of their heaviest boxes. This suits only a search that ends soon. */
  heavyFirst?: boolean;
}

export class Tree {
  private root: Node;

  /** It reorders `slots`. The row of a box must not change while the box is in the tree. */
  constructor(
    readonly table: { rows: Float64Array },
    private readonly columns: Columns,
    slots: Int32Array,
  ) {
    this.root = build(table.rows, columns, slots);
  }

  get count(): number {
    return this.root.count;
  }

  /** The total weight. It is added up afresh along each changed path, so rounding errors do not build up. */
  get weight(): number {
    return this.root.weight;
  }

  /** Puts in a box that is not in the tree, or takes out one that is. */
  change(slot: number, present: boolean): void {
    this.root = this.changed(this.root, slot, present);
  }

  /** Makes the change below a node, and returns the node or one that replaces it. */
  private changed(node: Node, slot: number, present: boolean): Node {
    const { rows } = this.table;
    const { slots } = node;
    if (slots && present) slots.push(slot);
    else if (slots) slots.splice(slots.indexOf(slot), 1);
    else if (node.isLow(rows[ROW * slot + node.column], slot))
      node.low = this.changed(node.low!, slot, present);
    else node.high = this.changed(node.high!, slot, present);
    node.summarise(rows, this.columns);
    node.changes++;
    return needsBuilding(node) ? build(rows, this.columns, node.collect()) : node;
  }

  /** Finds the boxes that overlap or touch the row of `query` that starts at `at`. Returns whether `visit` ended it. */
  search(query: Float64Array, at: number, search: Search): boolean {
    const { rows } = this.table;
    const { 0: c0, 1: c1, 2: c2, 3: c3 } = this.columns;
    const minX = query[at + c0];
    const minY = query[at + c1];
    const maxX = query[at + c2];
    const maxY = query[at + c3];
    const meets = (node: Node): boolean =>
      node.minX <= maxX && node.maxX >= minX && node.minY <= maxY && node.maxY >= minY;
    const { skips, heavyFirst } = search;
    const waiting = meets(this.root) ? [this.root] : [];
    while (waiting.length > 0) {
      const node = heavyFirst ? takeHeaviest(waiting) : waiting.pop()!;
      if (skips?.(node)) continue;
      const { slots } = node;
      if (!slots) {
        if (meets(node.high!)) waiting.push(node.high!);
        if (meets(node.low!)) waiting.push(node.low!);
        continue;
      }
      for (let i = 0; i < slots.length; i++) {
        const row = ROW * slots[i];
        if (rows[row + c0] > maxX || rows[row + c2] < minX || rows[row + c1] > maxY || rows[row + c3] < minY)
          continue;
        if (search.visit(slots[i])) return true;
      }
    }
    return false;
  }
}

function needsBuilding({ slots, low, high, count, changes }: Node): boolean {
  if (slots) return count > LEAF;
  if (count <= LEAF / 2) return true;
  // Waiting for enough changes spreads the cost of building over them.
  return changes > (1 - LOPSIDED) * count && Math.max(low!.count, high!.count) > LOPSIDED * count;
}

/** Removes the node with the heaviest box from a list, and returns it. Of equals it takes the last. */
function takeHeaviest(nodes: Node[]): Node {
  let best = nodes.length - 1;
  for (let i = best - 1; i >= 0; i--) if (nodes[i].heaviest > nodes[best].heaviest) best = i;
  const node = nodes[best];
  nodes[best] = nodes[nodes.length - 1];
  nodes.pop();
  return node;
}
