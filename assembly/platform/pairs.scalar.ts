// The JavaScript twin of pairs.ts.
import { Doubles, Ints } from "./arrays";

export function sumPositive(pairs: Doubles, places: Ints, begin: i32, end: i32, sums: Doubles): void {
  let first = 0;
  let second = 0;
  for (let i = begin; i < end; i++) {
    const at = places[i];
    const positive = +(pairs[at] > 0);
    first += positive * pairs[at];
    second += positive * pairs[at + 1];
  }
  sums[0] = first;
  sums[1] = second;
}
