import { minimalBoxes } from "../../api/sieve";
import { detached } from "../../io/boxes/name-table";
import { pickBoxes } from "../../solve/prepare";
import { sideHolds } from "../../support/geometry";
import { type Input, SAMPLED_BOXES } from "./input";
import { membersOf, type Partition, partition } from "./parts";
import type { FoundPoints } from "./points";

/** Past this many entries in all, the lists would dwarf the input. */
export const MOST_PIERCED = 2e7;
/** Far more than the error of an estimate from some thousands of random boxes. */
export const SURE_EXCESS = 1.2;

/** The undominated boxes whose centres stand for the points to come. */
const CENTRES = 2 ** 13;

/** Every so many boxes, `most` at most. */
function spread(boxes: Float64Array, width: number, most: number): Float64Array {
  const count = boxes.length / width;
  const length = Math.min(most, count);
  return pickBoxes(
    boxes,
    width,
    Array.from({ length }, (_, i) => Math.floor((i * count) / length)),
  );
}

/**
 * Roughly the entries that the lists will have, before there are any points. The points will lie among the boxes
 * that the sieve keeps, so the centres of those boxes stand in for them. A kept box will hold about one point. If an
 * average box holds k times as many centres as a kept box does, it will therefore hold about k points.
 */
export function expectedEntries({ boxes, count, sample, options, partition }: Input): number {
  const { dimensions } = options;
  const width = 2 * dimensions;
  // The parts lie over each other, so one stands for all.
  const all = partition ? pickBoxes(boxes, width, membersOf(partition, 0)) : boxes;
  const sieved = sample ? all : pickBoxes(all, width, minimalBoxes(all, options));
  const centres = spread(sieved, width, CENTRES);
  const centresIn = (some: Float64Array): number => {
    let inside = 0;
    for (let box = 0; box < some.length; box += width) {
      for (let at = 0; at < centres.length; at += width) {
        let axis = 0;
        for (; axis < dimensions; axis++) {
          const centre = centres[at + axis] / 2 + centres[at + dimensions + axis] / 2;
          if (centre < some[box + axis] || centre > some[box + dimensions + axis]) break;
        }
        if (axis === dimensions) inside++;
      }
    }
    return (inside * width) / some.length;
  };
  // Each of these boxes always holds its own centre, which must count only as much as any other in the sample.
  const own = centresIn(spread(centres, width, SAMPLED_BOXES)) - 1 + centres.length / sieved.length;
  return count * Math.max(1, centresIn(sample ?? spread(all, width, SAMPLED_BOXES)) / own || 0);
}

/** Finds, box by box, all the points that pierce it, in a k-d tree of each part's points. */
export class PiercedLists {
  ids?: unknown[];
  private entries = 0;
  /** The point and the box of each entry. Pages that are never written to take no memory. */
  private readonly found = { points: new Uint32Array(MOST_PIERCED), boxes: new Uint32Array(MOST_PIERCED) };
  private byPoint?: Partition;
  private readonly points: number[][];
  /** Where each part's points start. */
  private readonly starts: Uint32Array;
  /** The middle of each range splits it, on the axes in turn. */
  private readonly order: Uint32Array;
  /** The points in that order, flat. */
  private readonly tree: Float64Array;

  constructor(
    { points, parts }: FoundPoints,
    private readonly dimensions: number,
    private readonly closed: boolean,
  ) {
    this.points = points;
    this.starts = parts
      ? partition(Uint32Array.from(parts), (parts.at(-1) ?? 0) + 1).starts
      : Uint32Array.of(0, points.length);
    this.order = Uint32Array.from(points.keys());
    this.starts.subarray(1).forEach((end, part) => this.build(this.starts[part], end, 0));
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
  add(box: Float64Array, index: number, part = 0, id?: unknown): void {
    if (this.overflowed) return;
    if (id !== undefined) (this.ids ??= [])[index] = typeof id === "string" ? detached(id) : id;
    this.search(box, index, this.starts[part], this.starts[part + 1], 0);
  }

  /** Once all boxes are added. */
  boxesOf(point: number): Uint32Array {
    const { points, boxes } = this.found;
    this.byPoint ??= partition(points.subarray(0, this.entries), this.points.length);
    return membersOf(this.byPoint, point).map((entry) => boxes[entry]);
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
          this.found.points[this.entries] = this.order[middle];
          this.found.boxes[this.entries++] = index;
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
      if (!sideHolds(box[axis], box[dimensions + axis], tree[place * dimensions + axis], this.closed))
        return false;
    }
    return true;
  }
}
