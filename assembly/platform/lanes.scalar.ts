// The JavaScript twins of the SIMD loops in lanes.ts, which documents them. Comparisons are signs of
// differences, since branches on them would be mispredicted.
import { Doubles, Ints } from "./arrays";
import { lowestBit } from "./math";

/** Narrower numbers are no faster to compare one at a time, so blocks stay as they are. */
export const packBlock: (blocks: Ints, word: i32) => void = () => {};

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
  for (; chosen != 0; chosen &= (chosen - 1) | 0) {
    const word = first + lowestBit(chosen);
    const bits = live[word] == 0 ? 0 : hits(blocks, dimensions, word, query, live[word]);
    if (bits == 0) continue;
    row[end++] = word;
    row[end++] = bits;
  }
  return end;
}

/** Those of `bits` whose boxes in a block overlap the query. */
function hits(blocks: Ints, dimensions: i32, word: i32, query: Ints, bits: i32): i32 {
  if (dimensions == 2) return bits & ~missPlane(blocks, word << 7, query[0], query[1], query[2], query[3]);
  for (let axis = 0; axis < dimensions && bits != 0; axis++)
    bits &= ~missAxis(blocks, (word * dimensions + axis) << 6, query[axis], query[dimensions + axis]);
  return bits;
}

function missPlane(blocks: Ints, at: i32, x0: i32, y0: i32, x1: i32, y1: i32): i32 {
  let misses = 0;
  for (let i = (at + 31) | 0; i >= at; i = (i - 1) | 0) {
    const x = (x1 - blocks[i]) | (blocks[(i + 32) | 0] - x0);
    const y = (y1 - blocks[(i + 64) | 0]) | (blocks[(i + 96) | 0] - y0);
    misses = (misses << 1) | ((x | y) >>> 31);
  }
  return misses;
}

function missAxis(blocks: Ints, at: i32, lo: i32, hi: i32): i32 {
  let misses = 0;
  for (let i = at + 31; i >= at; i--)
    misses = (misses << 1) | (((hi - blocks[i]) | (blocks[i + 32] - lo)) >>> 31);
  return misses;
}

export function tightest(lo: Ints, hi: Ints, at: i32, bits: i32): i32 {
  let last = 0;
  let first = 0;
  for (let min = -1, max = 1 << 27; bits != 0; bits &= (bits - 1) | 0) {
    const lane = lowestBit(bits);
    const below = (lo[at + lane] - min) >> 31;
    const within = (hi[at + lane] - max) >> 31;
    last ^= (last ^ lane) & ~below;
    min ^= (min ^ lo[at + lane]) & ~below;
    first ^= (first ^ lane) & within;
    max ^= (max ^ hi[at + lane]) & within;
  }
  return last | (first << 5);
}

export function addToRow(counts: Ints, row: Ints, begin: i32, end: i32, amount: i32): void {
  for (let i = begin; i < end; i += 2) {
    const first = row[i] << 5;
    for (let bits = row[i + 1]; bits != 0; bits &= (bits - 1) | 0) counts[first + lowestBit(bits)] += amount;
  }
}

export function addToRange(values: Ints, begin: i32, end: i32, amount: i32): i32 {
  let max = -1;
  if (amount < 0) for (let i = begin; i < end; i++) values[i] += amount;
  else for (let i = begin; i < end; i++) max = higher(max, (values[i] = (values[i] + amount) | 0));
  return max;
}

function higher(a: i32, b: i32): i32 {
  const gap = (a - b) | 0;
  return (a - (gap & (gap >> 31))) | 0;
}

export function wordAbove(values: Ints, word: i32, floor: i32): i32 {
  let bits = 0;
  for (let i = (word << 5) + 31; i >= word << 5; i--) bits = (bits << 1) | +(values[i] > floor);
  return bits;
}

export function nodeAbove(values: Ints, node: i32, floor: i32): i32 {
  let bits = 0;
  for (let i = node + 15; i >= node; i--) bits = (bits << 1) | ((floor - values[i]) >>> 31);
  return bits;
}

export function raiseNode(values: Ints, entry: i32, own: i32, later: i32): i32 {
  const first = entry & ~15;
  let max = (values[entry] += own);
  for (let i = first; i < first + 16; i += 2) {
    const even = (values[i] = (values[i] + (later & ((entry - i) >> 31))) | 0);
    const odd = (values[i | 1] = (values[i | 1] + (later & ((entry - (i | 1)) >> 31))) | 0);
    max = higher(max, higher(even, odd));
  }
  if (max != 0) for (let i = first; i < first + 16; i++) values[i] -= max;
  return max;
}

export function snapRectangles(from: Doubles, count: i32, frame: Doubles, top: f64, to: Ints): bool {
  let sound = true;
  for (let axis = 0; axis < 2; axis++) {
    const origin = frame[axis];
    const scale = frame[2 + axis];
    for (let at = axis; at < count << 2; at += 4) {
      const lo = from[at];
      const hi = from[at + 2];
      if (!(lo <= hi && lo > -Infinity && hi < Infinity)) sound = false;
      const a = (lo - origin) * scale;
      const b = (hi - origin) * scale;
      to[at] = a > 0 ? (a < top ? a : top) : 0;
      to[at + 2] = b > 0 ? (b < top ? b : top) : 0;
    }
  }
  return sound;
}

export function lowerTo(values: Ints, to: i32, from: i32, count: i32): void {
  for (let i = 0; i < count; i++) {
    const gap = values[from + i] - values[to + i];
    values[to + i] += gap & (gap >> 31);
  }
}
