// The sort's loops over doubles, two at a time. spread.scalar.ts has their JavaScript twins. A bucket may be rounded
// either way, but never reverses an order. `buckets` needs an entry to spare.
import { Doubles, Ints } from "./arrays";

/** Adding 2^52 leaves the rounded value in the low word of a double. */
const SHIFT: f64 = 4503599627370496.0;

class Pairs {
  /** Values `i` and `i + 1`; past the end, the last twice. */
  @inline static load(values: Doubles, i: i32, count: i32): v128 {
    if (!ASC_NO_ASSERT) assert(count <= values.length);
    const at = changetype<usize>(values) + ((<usize>i) << 3);
    return i + 1 < count ? v128.load(at) : v128.load64_splat(at);
  }

  @inline static store(buckets: Ints, i: i32, pair: v128): void {
    if (!ASC_NO_ASSERT) assert(i + 2 <= buckets.length);
    const rounded = f64x2.add(pair, f64x2.splat(SHIFT));
    v128.store64_lane(
      changetype<usize>(buckets) + ((<usize>i) << 2),
      i32x4.shuffle(rounded, rounded, 0, 2, 0, 2),
      0,
    );
  }
}

/** Sets `range` to the least and the greatest of `count` values. */
export function findRange(values: Doubles, count: i32, range: Doubles): void {
  let min = Pairs.load(values, 0, count);
  let max = min;
  for (let i = 2; i < count; i += 2) {
    const pair = Pairs.load(values, i, count);
    min = f64x2.pmin(min, pair);
    max = f64x2.pmax(max, pair);
  }
  range[0] = Math.min(f64x2.extract_lane(min, 0), f64x2.extract_lane(min, 1));
  range[1] = Math.max(f64x2.extract_lane(max, 0), f64x2.extract_lane(max, 1));
}

/** The bucket of a value is (value × scale − origin) × density. */
export function spreadEvenly(
  values: Doubles,
  count: i32,
  scale: f64,
  origin: f64,
  density: f64,
  buckets: Ints,
): void {
  const scales = f64x2.splat(scale);
  const origins = f64x2.splat(origin);
  const densities = f64x2.splat(density);
  for (let i = 0; i < count; i += 2)
    Pairs.store(
      buckets,
      i,
      f64x2.mul(f64x2.sub(f64x2.mul(Pairs.load(values, i, count), scales), origins), densities),
    );
}

/** The median is in bucket `half`, and a value `width` from it is halfway to the first bucket or the last. */
export function spreadAround(
  values: Doubles,
  count: i32,
  median: f64,
  width: f64,
  half: f64,
  buckets: Ints,
): void {
  const medians = f64x2.splat(median);
  const widths = f64x2.splat(width);
  const halves = f64x2.splat(half);
  const reach = f64x2.splat(0.99 * half * width);
  const top = f64x2.div(reach, widths);
  const sign = f64x2.splat(-0.0);
  for (let i = 0; i < count; i += 2) {
    const offset = f64x2.sub(Pairs.load(values, i, count), medians);
    const away = f64x2.sub(top, f64x2.div(reach, f64x2.add(widths, f64x2.abs(offset))));
    Pairs.store(buckets, i, f64x2.add(halves, v128.or(away, v128.and(offset, sign))));
  }
}
