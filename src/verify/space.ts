// The geometry rules, on the caller's doubles.
const bits = new DataView(new ArrayBuffer(8));

/** The next double above a finite one. */
function above(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  bits.setFloat64(0, value);
  const low = bits.getUint32(4) + Math.sign(value);
  bits.setUint32(4, low);
  if (low !== low >>> 0) bits.setUint32(0, bits.getUint32(0) + Math.sign(value));
  return bits.getFloat64(0);
}

export class Space {
  constructor(
    readonly dimensions: number,
    private readonly closed: boolean,
  ) {}

  count(boxes: Float64Array): number {
    return boxes.length / (2 * this.dimensions);
  }

  /** Whether box `i` of `a` overlaps box `j` of `b` or, with `whole`, contains it. */
  meets(a: Float64Array, i: number, b: Float64Array, j: number, whole = false): boolean {
    const d = this.dimensions;
    for (let axis = 0; axis < d; axis++) {
      const aMin = a[2 * d * i + axis];
      const aMax = a[2 * d * i + d + axis];
      const bMin = b[2 * d * j + axis];
      const bMax = b[2 * d * j + d + axis];
      const overlap = this.closed
        ? aMin <= bMax && bMin <= aMax
        : (aMin < bMax && bMin < aMax) || (aMin === bMax && bMin === aMax);
      if (!overlap || (whole && (bMin < aMin || aMax < bMax))) return false;
    }
    return true;
  }

  /** The chosen boxes, or all, as closed boxes that hold exactly the doubles that pierce them. */
  piercedBy(boxes: Float64Array, chosen?: ArrayLike<number>): Float64Array {
    return this.shrink(boxes, chosen, true);
  }

  /** The same as closed boxes that meet whenever the boxes overlap, and seldom otherwise. */
  reach(boxes: Float64Array, chosen?: ArrayLike<number>): Float64Array {
    return this.shrink(boxes, chosen, false);
  }

  private shrink(boxes: Float64Array, chosen: ArrayLike<number> | undefined, both: boolean): Float64Array {
    const d = this.dimensions;
    const count = chosen ? chosen.length : this.count(boxes);
    const shrunk = new Float64Array(2 * d * count);
    for (let i = 0; i < count; i++) {
      for (let axis = 0; axis < d; axis++) {
        const at = 2 * d * (chosen ? chosen[i] : i) + axis;
        let min = boxes[at];
        let max = boxes[at + d];
        if (!this.closed && min < max) {
          max = -above(-max);
          if (both && min < max) min = above(min);
        }
        shrunk[2 * d * i + axis] = min;
        shrunk[2 * d * i + d + axis] = max;
      }
    }
    return shrunk;
  }
}
