import { Ints, rawInts } from "../platform/arrays";
import { greatest, least } from "../platform/math";

/** Above every coordinate, and small enough that the difference of two coordinates fits in 32 bits. */
export const FAR: i32 = 0x3fffffff;

/**
 * Boxes as closed ranges of integers, laid out by axis:
 *
 *     lo: | x of box 0 … x of box n-1 | y of box 0 … y of box n-1 | …        hi: likewise
 *
 * A region is one box outside any such set: its minima, then its maxima.
 */
export class Boxes {
  count: i32;
  dimensions: i32;
  lo: Ints;
  hi: Ints;

  constructor(count: i32, dimensions: i32, lo: Ints, hi: Ints) {
    this.count = count;
    this.dimensions = dimensions;
    this.lo = lo;
    this.hi = hi;
  }

  /** A copy of the chosen boxes, in that order. */
  pick(chosen: Ints): Boxes {
    const count = chosen.length;
    const picked = newBoxes(count, this.dimensions);
    for (let axis = 0; axis < this.dimensions; axis++) {
      copyChosen(this.lo, axis * this.count, chosen, picked.lo, axis * count);
      copyChosen(this.hi, axis * this.count, chosen, picked.hi, axis * count);
    }
    return picked;
  }

  newRegion(): Ints {
    return rawInts(2 * this.dimensions);
  }

  /** Sets `region` to a box. */
  @inline read(box: i32, region: Ints): void {
    const dimensions = this.dimensions;
    for (let axis = 0, at = box; axis < dimensions; axis++, at += this.count) {
      region[axis] = this.lo[at];
      region[dimensions + axis] = this.hi[at];
    }
  }

  /** Sets `region` to the left edge of a box; in higher dimensions, its left face. */
  readEdge(box: i32, region: Ints): void {
    this.read(box, region);
    region[this.dimensions] = region[0];
  }

  /** Sets a box to `region`. */
  write(box: i32, region: Ints): void {
    const dimensions = this.dimensions;
    for (let axis = 0, at = box; axis < dimensions; axis++, at += this.count) {
      this.lo[at] = region[axis];
      this.hi[at] = region[dimensions + axis];
    }
  }

  meets(box: i32, region: Ints): bool {
    const dimensions = this.dimensions;
    for (let axis = 0, at = box; axis < dimensions; axis++, at += this.count) {
      if (this.lo[at] > region[dimensions + axis] || this.hi[at] < region[axis]) return false;
    }
    return true;
  }

  /** Moves those of the first `count` of `members` that meet `region` to the front, and returns their number. */
  keepMeeting(members: Ints, count: i32, region: Ints): i32 {
    const lo = this.lo;
    const hi = this.hi;
    for (let axis = 0, first = 0; axis < this.dimensions; axis++, first += this.count) {
      const from = region[axis];
      const to = region[this.dimensions + axis];
      let kept = 0;
      for (let i = 0; i < count; i++) {
        const box = members[i];
        members[kept] = box;
        kept += ~((to - lo[first + box]) | (hi[first + box] - from)) >>> 31;
      }
      count = kept;
    }
    return count;
  }

  /** Cuts `region` down to its part inside a box. */
  clip(box: i32, region: Ints): void {
    const dimensions = this.dimensions;
    for (let axis = 0, at = box; axis < dimensions; axis++, at += this.count) {
      region[axis] = greatest(region[axis], this.lo[at]);
      region[dimensions + axis] = least(region[dimensions + axis], this.hi[at]);
    }
  }

  /**
   * Goes through the first `count` of `members`, and cuts `region` down to each box that still meets it.
   * Leaves those boxes, a clique, at the front of `members`, and returns their number.
   */
  gather(members: Ints, count: i32, region: Ints): i32 {
    let size = 0;
    for (let i = 0; i < count; i++) {
      if (!this.meets(members[i], region)) continue;
      this.clip(members[i], region);
      members[size++] = members[i];
    }
    return size;
  }

  /**
   * Sets `region` to the greatest minima and least maxima of some boxes: what they share, if they share
   * anything. Either way, a box meets that region exactly when it overlaps every one of them.
   */
  intersect(members: Ints, begin: i32, end: i32, region: Ints): void {
    const lo = this.lo;
    const hi = this.hi;
    for (let axis = 0; axis < this.dimensions; axis++) {
      const first = axis * this.count;
      let from = 0;
      let to = FAR;
      for (let i = begin; i < end; i++) {
        from = greatest(from, lo[first + members[i]]);
        to = least(to, hi[first + members[i]]);
      }
      region[axis] = from;
      region[this.dimensions + axis] = to;
    }
  }
}

export function newBoxes(count: i32, dimensions: i32): Boxes {
  return new Boxes(count, dimensions, rawInts(count * dimensions), rawInts(count * dimensions));
}

function copyChosen(from: Ints, first: i32, chosen: Ints, to: Ints, at: i32): void {
  for (let i = 0, count = chosen.length; i < count; i++) to[at + i] = from[first + chosen[i]];
}

/** Shrinks a region to a point at its centre, where possible on an odd slot, which no box's edge is on. */
export function centre(region: Ints): void {
  const dimensions = region.length >> 1;
  for (let axis = 0; axis < dimensions; axis++) {
    const hi = region[dimensions + axis];
    const middle = least(((region[axis] + hi) >> 1) | 1, hi);
    region[axis] = middle;
    region[dimensions + axis] = middle;
  }
}

/** Sets a region to the point whose coordinates start at `at`. */
export function setToPoint(region: Ints, coordinates: Ints, at: i32): void {
  const dimensions = region.length >> 1;
  for (let axis = 0; axis < dimensions; axis++) {
    region[axis] = coordinates[at + axis];
    region[dimensions + axis] = coordinates[at + axis];
  }
}

export function isEmpty(region: Ints): bool {
  const dimensions = region.length >> 1;
  for (let axis = 0; axis < dimensions; axis++) if (region[axis] > region[dimensions + axis]) return true;
  return false;
}
