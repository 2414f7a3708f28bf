// The SIMD loops: four integers or two doubles at a time. lanes.scalar.ts has their JavaScript twins.
//
// A block holds 32 boxes, axis by axis:   | lo x ×32 | hi x ×32 | lo y ×32 | hi y ×32 | …
// A row is a sparse bitset of boxes:      | word number | its 32 bits | word number | its 32 bits | …
import { Doubles, Ints } from "./arrays";

/** The address of `count` integers. The bounds-checked build checks the span. */
function span(array: Ints, index: i32, count: i32): usize {
  if (!ASC_NO_ASSERT) assert(index >= 0 && index + count <= array.length);
  return changetype<usize>(array) + ((<usize>index) << 2);
}

class Lanes {
  /** All ones in the lanes of the four boxes that miss the range from `lo` to `hi` on one axis. */
  @inline static miss(at: usize, offset: usize, lo: v128, hi: v128): v128 {
    return v128.or(i32x4.gt_s(v128.load(at + offset), hi), i32x4.gt_s(lo, v128.load(at + offset + 128)));
  }

  @inline static missPlane(at: usize, offset: usize, x0: v128, x1: v128, y0: v128, y1: v128): v128 {
    return v128.or(Lanes.miss(at, offset, x0, x1), Lanes.miss(at, offset + 256, y0, y1));
  }

  /** One bit for each of sixteen lanes. */
  @inline static pack(a: v128, b: v128, c: v128, d: v128): i32 {
    return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
  }

  @inline static missHalf(at: usize, offset: usize, lo: v128, hi: v128): i32 {
    return Lanes.pack(
      Lanes.miss(at, offset, lo, hi),
      Lanes.miss(at, offset + 16, lo, hi),
      Lanes.miss(at, offset + 32, lo, hi),
      Lanes.miss(at, offset + 48, lo, hi),
    );
  }

  @inline static missPlaneHalf(at: usize, offset: usize, x0: v128, x1: v128, y0: v128, y1: v128): i32 {
    return Lanes.pack(
      Lanes.missPlane(at, offset, x0, x1, y0, y1),
      Lanes.missPlane(at, offset + 16, x0, x1, y0, y1),
      Lanes.missPlane(at, offset + 32, x0, x1, y0, y1),
      Lanes.missPlane(at, offset + 48, x0, x1, y0, y1),
    );
  }

  @inline static addWhere(at: usize, offset: usize, bits: v128, lane: v128, amount: v128): void {
    const chosen = i32x4.eq(v128.and(bits, lane), lane);
    v128.store(at + offset, i32x4.add(v128.load(at + offset), v128.and(chosen, amount)));
  }

  @inline static aboveHalf(at: usize, offset: usize, floor: v128): i32 {
    return Lanes.pack(
      i32x4.gt_s(v128.load(at + offset), floor),
      i32x4.gt_s(v128.load(at + offset + 16), floor),
      i32x4.gt_s(v128.load(at + offset + 32), floor),
      i32x4.gt_s(v128.load(at + offset + 48), floor),
    );
  }
}

/**
 * Compares `query` (its minima, then its maxima) with block `first + i` for each bit i of `chosen`, and appends
 * the live boxes that overlap it to `row` at `end`. Returns the new end. `row` needs two entries to spare.
 */
export function overlapBlocks(
  blocks: Ints,
  dimensions: i32,
  first: i32,
  chosen: i32,
  query: Ints,
  live: Ints,
  row: Ints,
  end: i32,
): i32 {
  if (dimensions == 2) {
    const x0 = i32x4.splat(query[0]);
    const y0 = i32x4.splat(query[1]);
    const x1 = i32x4.splat(query[2]);
    const y1 = i32x4.splat(query[3]);
    for (; chosen != 0; chosen &= chosen - 1) {
      const word = first + ctz(chosen);
      const at = span(blocks, word << 7, 128);
      const misses =
        Lanes.missPlaneHalf(at, 0, x0, x1, y0, y1) | (Lanes.missPlaneHalf(at, 64, x0, x1, y0, y1) << 16);
      const bits = live[word] & ~misses;
      row[end] = word;
      row[end + 1] = bits;
      end += i32(bits != 0) << 1;
    }
    return end;
  }
  for (; chosen != 0; chosen &= chosen - 1) {
    const word = first + ctz(chosen);
    let bits = live[word];
    for (let axis = 0; axis < dimensions; axis++) {
      const at = span(blocks, (word * dimensions + axis) << 6, 64);
      const lo = i32x4.splat(query[axis]);
      const hi = i32x4.splat(query[dimensions + axis]);
      bits &= ~(Lanes.missHalf(at, 0, lo, hi) | (Lanes.missHalf(at, 64, lo, hi) << 16));
    }
    row[end] = word;
    row[end + 1] = bits;
    end += i32(bits != 0) << 1;
  }
  return end;
}

/** Adds `amount` to the count of each box in a row. `counts` is padded to whole words. */
export function addToRow(counts: Ints, row: Ints, begin: i32, end: i32, amount: i32): void {
  const step = i32x4.splat(amount);
  const lane0 = i32x4(1, 2, 4, 8);
  const lane1 = i32x4.shl(lane0, 4);
  const lane2 = i32x4.shl(lane0, 8);
  const lane3 = i32x4.shl(lane0, 12);
  for (let i = begin; i < end; i += 2) {
    const at = span(counts, row[i] << 5, 32);
    const low = i32x4.splat(row[i + 1]);
    const high = i32x4.shr_u(low, 16);
    Lanes.addWhere(at, 0, low, lane0, step);
    Lanes.addWhere(at, 16, low, lane1, step);
    Lanes.addWhere(at, 32, low, lane2, step);
    Lanes.addWhere(at, 48, low, lane3, step);
    Lanes.addWhere(at, 64, high, lane0, step);
    Lanes.addWhere(at, 80, high, lane1, step);
    Lanes.addWhere(at, 96, high, lane2, step);
    Lanes.addWhere(at, 112, high, lane3, step);
  }
}

/** The bits of the 32 values of a word that are above `floor`. */
export function wordAbove(values: Ints, word: i32, floor: i32): i32 {
  const at = span(values, word << 5, 32);
  const floors = i32x4.splat(floor);
  return Lanes.aboveHalf(at, 0, floors) | (Lanes.aboveHalf(at, 64, floors) << 16);
}

/**
 * Maps `count` rectangles onto a grid, four integers each, from 0 to `top`. The map never reverses an order.
 * `frame` holds the origin, x then y, and the scale. Returns whether all are finite, with min ≤ max.
 */
export function snapRectangles(from: Doubles, count: i32, frame: Doubles, top: f64, to: Ints): bool {
  const origin = v128.load(changetype<usize>(frame));
  const scale = v128.load(changetype<usize>(frame), 16);
  const zero = f64x2.splat(0);
  const ceiling = f64x2.splat(top);
  const infinity = f64x2.splat(Infinity);
  // Adding 2^52 leaves the rounded value in the low word of a double.
  const shift = f64x2.splat(4503599627370496.0);
  let sound = i32x4.splat(-1);
  let target = span(to, 0, count << 2);
  for (let at = changetype<usize>(from), end = at + ((<usize>count) << 5); at < end; at += 32, target += 16) {
    const lo = v128.load(at);
    const hi = v128.load(at, 16);
    const finite = v128.and(f64x2.lt(f64x2.abs(lo), infinity), f64x2.lt(hi, infinity));
    sound = v128.and(sound, v128.and(finite, f64x2.le(lo, hi)));
    const a = f64x2.pmin(f64x2.pmax(zero, f64x2.mul(f64x2.sub(lo, origin), scale)), ceiling);
    const b = f64x2.pmin(f64x2.pmax(zero, f64x2.mul(f64x2.sub(hi, origin), scale)), ceiling);
    v128.store(target, i32x4.shuffle(f64x2.add(a, shift), f64x2.add(b, shift), 0, 2, 4, 6));
  }
  return i32x4.all_true(sound);
}

/** Lowers `count` values from `to` onward to those from `from` onward. `count` is a multiple of four. */
export function lowerTo(values: Ints, to: i32, from: i32, count: i32): void {
  const target = span(values, to, count);
  const source = span(values, from, count);
  for (let i: usize = 0; i < (<usize>count) << 2; i += 16) {
    v128.store(target + i, i32x4.min_s(v128.load(target + i), v128.load(source + i)));
  }
}
