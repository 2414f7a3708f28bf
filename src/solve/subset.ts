import { allocate } from "../support/arrays";

/** The size of the sample that `fills` takes, and how many of it at each extreme do not count. */
const SAMPLES = 64;
const OUTLIERS = 3;

/** Some of the caller's boxes. The core numbers them by their places here. */
export class Subset {
  readonly count: number;

  /** `indices` are ascending; without them, it is every box. */
  constructor(
    readonly flat: Float64Array,
    readonly dimensions: number,
    readonly indices?: Uint32Array,
  ) {
    this.count = indices?.length ?? this.total;
  }

  /** The number of the caller's boxes. */
  get total(): number {
    return this.flat.length / (2 * this.dimensions);
  }

  /** The index of each box. */
  get listed(): Uint32Array {
    return this.indices ?? allocate(Uint32Array, this.count).map((_, index) => index);
  }

  indexAt(place: number): number {
    return this.indices ? this.indices[place] : place;
  }

  /** The indices of `size` boxes, evenly spaced among these. */
  sample(size: number): number[] {
    const indices = [];
    for (let i = 0; i < size; i++) indices.push(this.indexAt(Math.floor((i * this.count) / size)));
    return indices;
  }

  /** For each axis, about how long a side is as a share of the range over which the boxes lie. */
  fills(): number[] {
    const { flat, dimensions } = this;
    const sample = this.sample(SAMPLES);
    return Array.from({ length: dimensions }, (_, axis) => {
      const minima = Float64Array.from(sample, (box) => flat[2 * dimensions * box + axis]);
      const sides = minima.map((min, i) => flat[2 * dimensions * sample[i] + dimensions + axis] - min).sort();
      const side = sides.subarray(OUTLIERS, -OUTLIERS).reduce((sum, side) => sum + side);
      const range = minima.sort()[SAMPLES - 1 - OUTLIERS] - minima[OUTLIERS];
      // Leaving out the outliers shortens the sum and the range by the same share.
      return range > 0 ? side / SAMPLES / range : 1;
    });
  }

  /** The caller's indices of the boxes at some places, in the same order. */
  private indicesInOrder(places: ArrayLike<number>): Uint32Array {
    const indices = allocate(Uint32Array, places.length);
    if (!this.indices) indices.set(places);
    else for (let i = 0; i < places.length; i++) indices[i] = this.indices[places[i]];
    return indices;
  }

  /** The caller's indices, ascending, of the boxes at some distinct places. */
  indicesAt(places: ArrayLike<number>): Uint32Array {
    const indices = this.indicesInOrder(places);
    let ascending = 1;
    while (ascending < indices.length && indices[ascending - 1] < indices[ascending]) ascending++;
    if (ascending >= indices.length) return indices;
    if (32 * places.length < this.count) return indices.sort();
    const bits = new Int32Array((this.count + 31) >>> 5);
    for (let i = 0; i < places.length; i++) bits[places[i] >>> 5] |= 1 << places[i];
    for (let word = 0, length = 0; word < bits.length; word++) {
      for (let rest = bits[word]; rest !== 0; rest &= (rest - 1) | 0)
        indices[length++] = this.indexAt(32 * word + 31 - Math.clz32(rest & -rest));
    }
    return indices;
  }

  /** The places of those of some ascending indices that are here. */
  placesOf(wanted: Uint32Array): Uint32Array {
    const { indices } = this;
    if (!indices) return wanted;
    const places = new Uint32Array(wanted.length);
    let length = 0;
    for (let i = 0, place = 0; i < wanted.length; i++) {
      while (place < indices.length && indices[place] < wanted[i]) place++;
      if (indices[place] === wanted[i]) places[length++] = place;
    }
    return places.subarray(0, length);
  }

  /** Just the boxes at some distinct places. */
  only(places: ArrayLike<number>): Subset {
    return places.length === this.count
      ? this
      : new Subset(this.flat, this.dimensions, this.indicesAt(places));
  }

  /** These boxes, numbered by their places in a subset that has them all. */
  within(larger: Subset): Subset {
    return this.indices ? new Subset(this.flat, this.dimensions, larger.placesOf(this.indices)) : this;
  }

  /** The entry of each box here, from a list for all of the caller's. It may be that list itself. */
  pick<T extends Float64Array | Int32Array>(values: T): T {
    const { indices } = this;
    if (!indices) return values;
    const picked = allocate(values.constructor as new (length: number) => T, indices.length);
    for (let i = 0; i < indices.length; i++) picked[i] = values[indices[i]];
    return picked;
  }

  /** Writes the minimum and the maximum on an axis of one box after another. */
  copyEnds(axis: number, ends: Float64Array): void {
    const { flat, dimensions, indices, count } = this;
    for (let place = 0; place < count; place++) {
      const at = 2 * dimensions * (indices ? indices[place] : place) + axis;
      ends[2 * place] = flat[at];
      ends[2 * place + 1] = flat[at + dimensions];
    }
  }
}

/** Two ascending lists of indices as one. */
export function merged(first: Uint32Array, second: Uint32Array): Uint32Array {
  if (second.length === 0) return first;
  const indices = allocate(Uint32Array, first.length + second.length);
  let i = 0;
  for (let j = 0; j < second.length; j++) {
    for (; i < first.length && first[i] < second[j]; i++) indices[i + j] = first[i];
    indices[i + j] = second[j];
  }
  indices.set(first.subarray(i), i + second.length);
  return indices;
}

/** Sorts the indices of two ascending lists by which of them they are in. */
export function split(
  first: Uint32Array,
  second: Uint32Array,
): Record<"both" | "onlyFirst" | "onlySecond", Uint32Array> {
  const [both, onlyFirst, onlySecond] = [first, first, second].map(({ length }) => new Uint32Array(length));
  let [i, j, shared] = [0, 0, 0];
  while (i < first.length || j < second.length) {
    if (j === second.length || (i < first.length && first[i] < second[j])) onlyFirst[i - shared] = first[i++];
    else if (i === first.length || second[j] < first[i]) onlySecond[j - shared] = second[j++];
    else {
      both[shared++] = first[i++];
      j++;
    }
  }
  return {
    both: both.subarray(0, shared),
    onlyFirst: onlyFirst.subarray(0, i - shared),
    onlySecond: onlySecond.subarray(0, j - shared),
  };
}
