import type { Pierced } from "../io/sheets";

/** Past this many entries in all, the lists would dwarf the input. */
export const MOST_PIERCED = 2e7;

/** Finds, box by box, all the points that pierce it, in a k-d tree of the points. */
export class PiercedLists implements Pierced {
  readonly boxes: number[][];
  ids?: unknown[];
  private entries = 0;
  /** The middle of each range splits it, on the axes in turn. */
  private readonly order: Uint32Array;

  constructor(
    private readonly points: number[][],
    private readonly dimensions: number,
    private readonly closed: boolean,
  ) {
    this.boxes = points.map(() => []);
    this.order = Uint32Array.from(points.keys());
    this.build(0, points.length, 0);
  }

  get overflowed(): boolean {
    return this.entries > MOST_PIERCED;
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
    if (from >= to) return;
    const middle = (from + to) >> 1;
    const point = this.points[this.order[middle]];
    const next = (axis + 1) % this.dimensions;
    if (this.pierces(point, box)) {
      this.boxes[this.order[middle]].push(index);
      this.entries++;
    }
    if (box[axis] <= point[axis]) this.search(box, index, from, middle, next);
    if (point[axis] <= box[this.dimensions + axis]) this.search(box, index, middle + 1, to, next);
  }

  private pierces(point: number[], box: Float64Array): boolean {
    for (let axis = 0; axis < this.dimensions; axis++) {
      const [min, value, max] = [box[axis], point[axis], box[this.dimensions + axis]];
      if (value < min || value > max) return false;
      if (this.closed || (min < value && value < max)) continue;
      // An open side with no double strictly inside stands for its minimum.
      const middle = min + (max - min) / 2;
      if (value !== min || (middle !== min && middle !== max)) return false;
    }
    return true;
  }
}
