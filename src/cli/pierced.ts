import type { Pierced } from "../io/write/sheets";

/** Past this many entries in all, the lists would dwarf the input. */
export const MOST_PIERCED = 2e7;
/** Far more than the error of an estimate from some thousands of random boxes. */
const SURE_EXCESS = 1.2;

/** Finds, box by box, all the points that pierce it, in a k-d tree of the points. */
export class PiercedLists implements Pierced {
  readonly boxes: number[][];
  ids?: unknown[];
  private entries = 0;
  /** The middle of each range splits it, on the axes in turn. */
  private readonly order: Uint32Array;
  /** The points in that order, flat. */
  private readonly tree: Float64Array;

  constructor(
    private readonly points: number[][],
    private readonly dimensions: number,
    private readonly closed: boolean,
  ) {
    this.boxes = points.map(() => []);
    this.order = Uint32Array.from(points.keys());
    this.build(0, points.length, 0);
    this.tree = new Float64Array(points.length * dimensions);
    this.order.forEach((point, place) => this.tree.set(points[point], place * dimensions));
  }

  get overflowed(): boolean {
    return this.entries > MOST_PIERCED;
  }

  /** Overflows now if the boxes so far, a fair sample and this share of all, show that the rest surely will. */
  foresee(share: number): void {
    if (this.entries / share > SURE_EXCESS * MOST_PIERCED) this.entries = Infinity;
  }

  /** Boxes must come in the order of their indices. */
  add(box: Float64Array, index: number, id?: unknown): void {
    if (this.overflowed) return;
    // A copy, since a slice of a string keeps the whole of it alive.
    if (id !== undefined) (this.ids ??= [])[index] = typeof id === "string" ? Buffer.from(id).toString() : id;
    this.search(box, index, 0, this.points.length, 0);
  }

  private build(from: number, to: number, axis: number): void {
    if (to - from < 2) return;
    const middle = (from + to) >> 1;
    this.order.subarray(from, to).sort((a, b) => this.points[a][axis] - this.points[b][axis]);
    this.build(from, middle, (axis + 1) % this.dimensions);
    this.build(middle + 1, to, (axis + 1) % this.dimensions);
  }

  private search(box: Float64Array, index: number, from: number, to: number, axis: number): void {
    const { tree, dimensions } = this;
    while (from < to) {
      const middle = (from + to) >> 1;
      const value = tree[middle * dimensions + axis];
      const next = axis + 1 === dimensions ? 0 : axis + 1;
      if (value < box[axis]) from = middle + 1;
      else if (value > box[dimensions + axis]) to = middle;
      else {
        if (this.pierces(middle, box)) {
          this.boxes[this.order[middle]].push(index);
          this.entries++;
        }
        this.search(box, index, from, middle, next);
        from = middle + 1;
      }
      axis = next;
    }
  }

  private pierces(place: number, box: Float64Array): boolean {
    const { tree, dimensions } = this;
    for (let axis = 0; axis < dimensions; axis++) {
      const min = box[axis];
      const max = box[dimensions + axis];
      const value = tree[place * dimensions + axis];
      if (value < min || value > max) return false;
      if (this.closed || (min < value && value < max)) continue;
      // An open side with no double strictly inside stands for its minimum.
      const middle = min + (max - min) / 2;
      if (value !== min || (middle !== min && middle !== max)) return false;
    }
    return true;
  }
}
