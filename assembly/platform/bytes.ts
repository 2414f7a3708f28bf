// Counts of one byte each, which wrap around. A vector holds four times as many of them as of the counts in lanes.ts.
// bytes.scalar.ts has the JavaScript twins.
import { Ints, ints } from "./arrays";

/** The address of the counts of the 32 boxes of a word. */
function wordAt(counts: Ints, word: i32): usize {
  if (!ASC_NO_ASSERT) assert(word >= 0 && word << 3 < counts.length);
  return changetype<usize>(counts) + ((<usize>word) << 5);
}

/** Counts for the boxes of so many words, all 0. */
export function newBytes(words: i32): Ints {
  return ints(words << 3);
}

export function byteAt(counts: Ints, box: i32): i32 {
  return load<i8>(wordAt(counts, box >> 5) + (box & 31));
}

/** Adds `amount` to the count of each box in a row. */
export function addToBytes(counts: Ints, row: Ints, begin: i32, end: i32, amount: i32): void {
  const step = i8x16.splat(<i8>amount);
  // Each byte of the row goes to eight lanes, and each of those tests one bit of it.
  const lanes = i32x4(0x08040201, 0x80402010, 0x08040201, 0x80402010);
  const low = i32x4(0, 0, 0x01010101, 0x01010101);
  const high = i32x4(0x02020202, 0x02020202, 0x03030303, 0x03030303);
  for (let i = begin; i < end; i += 2) {
    const at = wordAt(counts, row[i]);
    const bits = i32x4.splat(row[i + 1]);
    const first = i8x16.eq(v128.and(i8x16.swizzle(bits, low), lanes), lanes);
    const second = i8x16.eq(v128.and(i8x16.swizzle(bits, high), lanes), lanes);
    v128.store(at, i8x16.add(v128.load(at), v128.and(first, step)));
    v128.store(at, i8x16.add(v128.load(at, 16), v128.and(second, step)), 16);
  }
}

/** The bits of the 32 counts of a word that are above `floor`, which fits in a byte. */
export function bytesAbove(counts: Ints, word: i32, floor: i32): i32 {
  const at = wordAt(counts, word);
  const floors = i8x16.splat(<i8>floor);
  return (
    i8x16.bitmask(i8x16.gt_s(v128.load(at), floors)) |
    (i8x16.bitmask(i8x16.gt_s(v128.load(at, 16), floors)) << 16)
  );
}
