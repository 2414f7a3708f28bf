// The JavaScript twin of bytes.ts. Each count has a whole integer, and wraps around as it is read.
import { Ints, ints } from "./arrays";

export { addToRow as addToBytes } from "./lanes";

export const newBytes = (words: i32): Ints => ints(words << 5);

export const byteAt = (counts: Ints, box: i32): i32 => (counts[box] << 24) >> 24;

export function bytesAbove(counts: Ints, word: i32, floor: i32): i32 {
  let bits = 0;
  for (let i = (word << 5) + 31; i >= word << 5; i--) bits = (bits << 1) | +(counts[i] << 24 > floor << 24);
  return bits;
}
