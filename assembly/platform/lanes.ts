// The SIMD loops: four integers or two doubles at a time. lanes.scalar.ts has their JavaScript twins.
//
// A block holds 32 boxes, axis by axis:   | lo x ×32 | hi x ×32 | lo y ×32 | hi y ×32 | …
// A row is a sparse bitset of boxes:      | word number | its 32 bits | word number | its 32 bits | …
//
// A block of rectangles whose four columns each span less than 2^16 is packed, so that a vector compares eight:
//
//     | the four columns, less their origins, in 16 bits | the four origins | -1 | unused |
import { Doubles, Ints } from "./arrays";

/** This many boxes are compared sooner one by one. */
const FEW_LANES: i32 = 8;

/** Two rows of lane masks. Read from place 15 - i on, the first has the lanes after i, and the second lane i alone. */
// prettier-ignore
const STEPS = memory.data<i32>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
]);

/** The address of `count` integers. The bounds-checked build checks the span. */
function span(array: Ints, index: i32, count: i32): usize {
  if (!ASC_NO_ASSERT) assert(index >= 0 && index + count <= array.length);
  return changetype<usize>(array) + ((<usize>index) << 2);
}

/** Offsets are summed before `at` is added, so that each load gets its own as an immediate. */
class Lanes {
  /** All ones in the lanes of the four boxes that miss the range from `lo` to `hi` on one axis. */
  @inline static miss(at: usize, offset: usize, lo: v128, hi: v128): v128 {
    return v128.or(i32x4.gt_s(v128.load(at + offset), hi), i32x4.gt_s(lo, v128.load(at + (offset + 128))));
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

  @inline static missEight(at: usize, offset: usize, x0: v128, x1: v128, y0: v128, y1: v128): v128 {
    return v128.or(
      v128.or(i16x8.gt_s(v128.load(at + offset), x1), i16x8.gt_s(x0, v128.load(at + (offset + 64)))),
      v128.or(i16x8.gt_s(v128.load(at + (offset + 128)), y1), i16x8.gt_s(y0, v128.load(at + (offset + 192)))),
    );
  }

  /** `limits` has what each column is compared with: the query's max x, min x, max y and min y. */
  @inline static missPacked(at: usize, limits: v128): i32 {
    const relative = i32x4.sub(limits, v128.load(at, 256));
    const narrow = i16x8.narrow_i32x4_s(relative, relative);
    const pairs = i16x8.shuffle(narrow, narrow, 0, 8, 1, 9, 2, 10, 3, 11);
    const x1 = i32x4.shuffle(pairs, pairs, 0, 0, 0, 0);
    const x0 = i32x4.shuffle(pairs, pairs, 1, 1, 1, 1);
    const y1 = i32x4.shuffle(pairs, pairs, 2, 2, 2, 2);
    const y0 = i32x4.shuffle(pairs, pairs, 3, 3, 3, 3);
    const low = i8x16.narrow_i16x8_s(
      Lanes.missEight(at, 0, x0, x1, y0, y1),
      Lanes.missEight(at, 16, x0, x1, y0, y1),
    );
    const high = i8x16.narrow_i16x8_s(
      Lanes.missEight(at, 32, x0, x1, y0, y1),
      Lanes.missEight(at, 48, x0, x1, y0, y1),
    );
    return i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
  }

  @inline static missWide(at: usize, dimensions: i32, query: Ints): i32 {
    let misses = 0;
    for (let axis = 0; axis < dimensions; axis++, at += 256) {
      const lo = i32x4.splat(query[axis]);
      const hi = i32x4.splat(query[dimensions + axis]);
      misses |= Lanes.missHalf(at, 0, lo, hi) | (Lanes.missHalf(at, 64, lo, hi) << 16);
    }
    return misses;
  }

  @inline static addWhere(at: usize, offset: usize, bits: v128, lane: v128, amount: v128): void {
    const chosen = i32x4.eq(v128.and(bits, lane), lane);
    v128.store(at + offset, i32x4.add(v128.load(at + offset), v128.and(chosen, amount)));
  }

  @inline static added(at: usize, offset: usize, amount: v128): v128 {
    const sum = i32x4.add(v128.load(at + offset), amount);
    v128.store(at + offset, sum);
    return sum;
  }

  /** The greatest lane, in all four. */
  @inline static greatest(lanes: v128): v128 {
    const pairs = i32x4.max_s(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
    return i32x4.max_s(pairs, i32x4.shuffle(pairs, pairs, 1, 0, 3, 2));
  }

  @inline static raised(at: usize, steps: usize, offset: usize, own: v128, later: v128): v128 {
    const rise = v128.or(
      v128.and(v128.load(steps + offset), later),
      v128.and(v128.load(steps + (offset + 128)), own),
    );
    return i32x4.add(v128.load(at + offset), rise);
  }

  @inline static aboveHalf(at: usize, offset: usize, floor: v128): i32 {
    return Lanes.pack(
      i32x4.gt_s(v128.load(at + offset), floor),
      i32x4.gt_s(v128.load(at + (offset + 16)), floor),
      i32x4.gt_s(v128.load(at + (offset + 32)), floor),
      i32x4.gt_s(v128.load(at + (offset + 48)), floor),
    );
  }
}

/** Packs block `word` of rectangles if it can. All 32 lanes must hold boxes. */
export function packBlock(blocks: Ints, word: i32): void {
  const at = span(blocks, word << 7, 128);
  let origins = i32x4.splat(0);
  for (let column = at; column < at + 512; column += 128) {
    let min = v128.load(column);
    let max = min;
    for (let from = column + 16; from < column + 128; from += 16) {
      min = i32x4.min_s(min, v128.load(from));
      max = i32x4.max_s(max, v128.load(from));
    }
    min = i32x4.min_s(min, i32x4.shuffle(min, min, 2, 3, 0, 1));
    min = i32x4.min_s(min, i32x4.shuffle(min, min, 1, 0, 3, 2));
    // The two extreme values stay free, so that a query clamped to them still compares rightly.
    const origin = i32x4.add(min, i32x4.splat(32767));
    if (v128.any_true(i32x4.gt_s(i32x4.sub(max, origin), i32x4.splat(32766)))) return;
    origins = i32x4.shuffle(origins, origin, 1, 2, 3, 4);
  }
  for (let from = at, to = at, rest = origins; to < at + 256; rest = i32x4.shuffle(rest, rest, 1, 2, 3, 0)) {
    const origin = i32x4.shuffle(rest, rest, 0, 0, 0, 0);
    for (const end = to + 64; to < end; from += 32, to += 16) {
      v128.store(
        to,
        i16x8.narrow_i32x4_s(i32x4.sub(v128.load(from), origin), i32x4.sub(v128.load(from, 16), origin)),
      );
    }
  }
  v128.store(at, origins, 256);
  store<i32>(at, -1, 272);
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
  // The query is read one by one, as it has often just been written so.
  const limits = dimensions == 2 ? i32x4(query[2], query[0], query[3], query[1]) : i32x4.splat(0);
  for (; chosen != 0; chosen &= chosen - 1) {
    const word = first + ctz(chosen);
    if (live[word] == 0) continue;
    const at = span(blocks, (word * dimensions) << 6, dimensions << 6);
    const packed = dimensions == 2 && load<i32>(at, 272) < 0;
    const bits =
      live[word] & ~(packed ? Lanes.missPacked(at, limits) : Lanes.missWide(at, dimensions, query));
    row[end] = word;
    row[end + 1] = bits;
    end += i32(bits != 0) << 1;
  }
  return end;
}

/**
 * Of the boxes `at + i` for each bit i, the i with the greatest minimum (the last of equals), plus 32 times the i
 * with the least maximum (the first of equals). Coordinates are below 2^27. It reads all 32, present or not.
 */
export function tightest(lo: Ints, hi: Ints, at: i32, bits: i32): i32 {
  // With its lane in its low bits, one comparison finds both a coordinate and its box.
  if (popcnt(bits) <= FEW_LANES) {
    let latest: u32 = 0;
    let earliest: u32 = -1;
    for (; bits != 0; bits &= bits - 1) {
      const lane = ctz(bits);
      latest = max<u32>(latest, (lo[at + lane] << 5) | lane);
      earliest = min<u32>(earliest, (hi[at + lane] << 5) | lane);
    }
    return (latest & 31) | ((earliest & 31) << 5);
  }
  const mins = span(lo, at, 1);
  const maxes = span(hi, at, 1);
  const wanted = i32x4.splat(bits);
  const four = i32x4.splat(4);
  let lanes = i32x4(0, 1, 2, 3);
  let lane = i32x4(1, 2, 4, 8);
  let last = i32x4.splat(0);
  let first = i32x4.splat(-1);
  for (let offset: usize = 0; offset < 128; offset += 16) {
    const absent = i32x4.eq(v128.and(wanted, lane), i32x4.splat(0));
    last = i32x4.max_u(last, v128.andnot(v128.or(i32x4.shl(v128.load(mins + offset), 5), lanes), absent));
    first = i32x4.min_u(first, v128.or(v128.or(i32x4.shl(v128.load(maxes + offset), 5), lanes), absent));
    lanes = i32x4.add(lanes, four);
    lane = i32x4.shl(lane, 4);
  }
  last = i32x4.max_u(last, i32x4.shuffle(last, last, 2, 3, 0, 1));
  first = i32x4.min_u(first, i32x4.shuffle(first, first, 2, 3, 0, 1));
  last = i32x4.max_u(last, i32x4.shuffle(last, last, 1, 0, 3, 2));
  first = i32x4.min_u(first, i32x4.shuffle(first, first, 1, 0, 3, 2));
  return (i32x4.extract_lane(last, 0) & 31) | ((i32x4.extract_lane(first, 0) & 31) << 5);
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

/**
 * Adds `amount` to the values from `begin` up to `end`. If it is positive, the result is the greatest of them, but at
 * least -1. It reads up to sixteen more values, and writes them back.
 */
export function addToRange(values: Ints, begin: i32, end: i32, amount: i32): i32 {
  const step = i32x4.splat(amount);
  let at = span(values, begin, ((end - begin) | 15) + 1);
  let max = i32x4.splat(-1);
  for (const last = at + ((<usize>((end - begin) & ~15)) << 2); at < last; at += 64) {
    max = i32x4.max_s(max, i32x4.max_s(Lanes.added(at, 0, step), Lanes.added(at, 16, step)));
    max = i32x4.max_s(max, i32x4.max_s(Lanes.added(at, 32, step), Lanes.added(at, 48, step)));
  }
  const steps = STEPS + ((<usize>(16 - ((end - begin) & 15))) << 2);
  for (let offset: usize = 0; offset < 64; offset += 16) {
    const beyond = v128.load(steps + offset);
    max = i32x4.max_s(max, v128.or(Lanes.added(at, offset, v128.andnot(step, beyond)), beyond));
  }
  return i32x4.extract_lane(Lanes.greatest(max), 0);
}

/** The bits of the 32 values of a word that are above `floor`. */
export function wordAbove(values: Ints, word: i32, floor: i32): i32 {
  const at = span(values, word << 5, 32);
  const floors = i32x4.splat(floor);
  return Lanes.aboveHalf(at, 0, floors) | (Lanes.aboveHalf(at, 64, floors) << 16);
}

/** The same for the sixteen values from `node` on. */
export function nodeAbove(values: Ints, node: i32, floor: i32): i32 {
  return Lanes.aboveHalf(span(values, node, 16), 0, i32x4.splat(floor));
}

/**
 * In a node of sixteen values, adds `own` to one entry and `later` to those after it. Then takes the greatest of
 * the sixteen from each of them, and returns it.
 */
export function raiseNode(values: Ints, entry: i32, own: i32, later: i32): i32 {
  const at = span(values, entry & ~15, 16);
  const steps = STEPS + ((<usize>(~entry & 15)) << 2);
  const rise = i32x4.splat(later);
  const extra = i32x4.splat(own);
  const a = Lanes.raised(at, steps, 0, extra, rise);
  const b = Lanes.raised(at, steps, 16, extra, rise);
  const c = Lanes.raised(at, steps, 32, extra, rise);
  const d = Lanes.raised(at, steps, 48, extra, rise);
  const max = Lanes.greatest(i32x4.max_s(i32x4.max_s(a, b), i32x4.max_s(c, d)));
  v128.store(at, i32x4.sub(a, max));
  v128.store(at, i32x4.sub(b, max), 16);
  v128.store(at, i32x4.sub(c, max), 32);
  v128.store(at, i32x4.sub(d, max), 48);
  return i32x4.extract_lane(max, 0);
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
