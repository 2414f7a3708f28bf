// The contender that a user would write on rbush: a box comes in if it outweighs the selected boxes in its way.
import type { BoxFields, Changes } from "helly/live";
import RBush, { type BBox } from "rbush";
import type { Boxed } from "./edits";

interface Item extends BBox {
  id: number;
  weight: number;
  /** The boxes of its group, itself included. */
  mates: Set<Item>;
  selected: boolean;
}

export class PlainSet {
  weight = 0;
  private readonly items: Item[] = [];
  private readonly tree = new RBush<Item>();
  private readonly groups = new Map<unknown, Set<Item>>();
  private readonly changed = new Set<Item>();

  /** It starts from the answer `selected`. */
  constructor({ boxes, weights, groups }: Boxed, selected: Uint32Array) {
    for (let i = 0; i < boxes.length / 4; i++)
      this.create(boxes.subarray(4 * i, 4 * i + 4), { weight: weights?.[i], group: groups?.[i] });
    this.tree.load(this.items);
    for (const id of selected) this.toggle(this.items[id]);
    this.changed.clear();
  }

  add(box: ArrayLike<number>, fields: BoxFields): number {
    const item = this.create(box, fields);
    this.tree.insert(item);
    this.offer(item);
    return item.id;
  }

  remove(id: number): void {
    const item = this.items[id];
    this.tree.remove(item);
    item.mates.delete(item);
    if (!item.selected) return;
    this.toggle(item);
    this.refill([item]);
  }

  settle(): Record<keyof Changes, number[]> {
    const changes = { entered: [] as number[], left: [] as number[] };
    for (const { id, selected } of this.changed) (selected ? changes.entered : changes.left).push(id);
    this.changed.clear();
    return changes;
  }

  isSelected(id: number): boolean {
    return this.items[id].selected;
  }

  private create(box: ArrayLike<number>, { weight = 1, group }: BoxFields): Item {
    if (!this.groups.has(group)) this.groups.set(group, new Set());
    const mates = this.groups.get(group)!;
    const id = this.items.length;
    const item = {
      minX: box[0],
      minY: box[1],
      maxX: box[2],
      maxY: box[3],
      id,
      weight,
      mates,
      selected: false,
    };
    if (group !== undefined) mates.add(item);
    this.items.push(item);
    return item;
  }

  private toggle(item: Item): void {
    item.selected = !item.selected;
    this.weight += item.selected ? item.weight : -item.weight;
    if (!this.changed.delete(item)) this.changed.add(item);
  }

  private around(item: Item): Item[] {
    const found = this.tree.search(item);
    for (const mate of item.mates) if (!found.includes(mate)) found.push(mate);
    return found;
  }

  private offer(item: Item): void {
    if (item.selected) return;
    const blockers = this.around(item).filter(({ selected }) => selected);
    if (item.weight <= blockers.reduce((sum, { weight }) => sum + weight, 0)) return;
    for (const other of [item, ...blockers]) this.toggle(other);
    this.refill(blockers);
  }

  /** Offers the boxes around those that have left, heaviest first. */
  private refill(gone: Item[]): void {
    const waiting = gone.flatMap((item) => this.around(item));
    for (const item of waiting.sort((a, b) => b.weight - a.weight)) this.offer(item);
  }
}
