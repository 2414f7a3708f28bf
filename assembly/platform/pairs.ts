// A SIMD loop over pairs of doubles. pairs.scalar.ts has its JavaScript twin, which adds in the same order.
import { Doubles, Ints } from "./arrays";

/** Sets `sums` to the sum of the pairs that start at the given places, of those whose first is positive. */
export function sumPositive(pairs: Doubles, places: Ints, begin: i32, end: i32, sums: Doubles): void {
  const zero = f64x2.splat(0);
  let total = zero;
  for (let i = begin; i < end; i++) {
    if (!ASC_NO_ASSERT) assert(places[i] >= 0 && places[i] + 2 <= pairs.length);
    const at = changetype<usize>(pairs) + ((<usize>places[i]) << 3);
    total = f64x2.add(total, v128.and(v128.load(at), f64x2.lt(zero, v128.load64_splat(at))));
  }
  v128.store(changetype<usize>(sums), total);
}
