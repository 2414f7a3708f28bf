// Random boxes. A seed stands for an endless sequence of them, which can be read from any index.
import type { RandomOptions } from "../types";

/** The generator is seeded afresh for each block of boxes, which is what lets it start at any index. */
const BLOCK = 1024;
const WARM_UP = 16;
const WORD = 2 ** 32;
/** Small enough to stay in the cache between the generator and the sieve. */
const RANDOM_CHUNK = 2 ** 12;

/** Fills `boxes` from box number `start` of the seed's sequence, with Chris Doty-Humphrey's sfc32. */
export function fillRandom(
  boxes: Float64Array,
  seed: number,
  start: number,
  dimensions: number,
): Float64Array {
  const width = 2 * dimensions;
  const words = new Int32Array(WARM_UP + BLOCK * width);
  let skip = start % BLOCK;
  for (let block = Math.floor(start / BLOCK), at = 0; at < boxes.length; block++, skip = 0) {
    const end = Math.min(words.length, WARM_UP + skip * width + boxes.length - at);
    drawWords(words, end, seed, block);
    for (let from = WARM_UP + skip * width; from < end; from += width, at += width) {
      for (let axis = 0; axis < dimensions; axis++) {
        const p = words[from + 2 * axis];
        const q = words[from + 2 * axis + 1];
        // A branch here would be mispredicted half of the time.
        const swap = (p ^ q) & -Number(q < p);
        boxes[at + axis] = (p ^ swap) / WORD + 0.5;
        boxes[at + dimensions + axis] = (q ^ swap) / WORD + 0.5;
      }
    }
  }
  return boxes;
}

function drawWords(words: Int32Array, count: number, seed: number, block: number): void {
  let a = seed | 0;
  let b = block | 0;
  let c = Math.floor(seed / WORD) ^ 0x6a09e667;
  let counter = (Math.floor(block / WORD) + 1) | 0;
  for (let i = 0; i < count; i++) {
    const word = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = Math.imul(c, 9);
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    words[i] = word;
  }
}

/** The boxes from `start` up to `end` in chunks, each with the index of its first box. All chunks share one array. */
export function* randomChunks(
  start: number,
  end: number,
  { seed = 1, dimensions = 2 }: RandomOptions,
): Generator<[Float64Array, number]> {
  const buffer = new Float64Array(2 * dimensions * RANDOM_CHUNK);
  for (let first = start; first < end; first += RANDOM_CHUNK) {
    const chunk = buffer.subarray(0, 2 * dimensions * Math.min(RANDOM_CHUNK, end - first));
    yield [fillRandom(chunk, seed, first, dimensions), first];
  }
}
