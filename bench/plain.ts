// The contender that a capable user would write: heaviest first over a uniform grid, in plain JavaScript.
// It is for open boxes of like size and positive weights.

export interface Candidates {
  boxes: Float64Array;
  weights: Float64Array;
  /** Numbered from 0, and below the number of boxes. */
  groups?: Int32Array;
}

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Positive floats sort as their bits do, so three passes of a radix sort order them. */
function descending(weights: Float64Array): Int32Array {
  const count = weights.length;
  const bits = new Int32Array(new Float32Array(weights).buffer);
  let from = new Int32Array(count);
  let to = new Int32Array(count);
  for (let box = 0; box < count; box++) from[box] = box;
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const next = new Int32Array(DIGITS);
    for (let box = 0; box < count; box++) next[(bits[box] >> shift) & (DIGITS - 1)]++;
    for (let digit = DIGITS - 1, start = 0; digit >= 0; digit--) {
      const size = next[digit];
      next[digit] = start;
      start += size;
    }
    for (let i = 0; i < count; i++) to[next[(bits[from[i]] >> shift) & (DIGITS - 1)]++] = from[i];
    [from, to] = [to, from];
  }
  return from;
}

/** The origin, the extent and the mean side of the boxes on one axis. */
export function survey(boxes: Float64Array, axis: number): [origin: number, extent: number, side: number] {
  let min = Infinity;
  let max = -Infinity;
  let sides = 0;
  for (let at = axis; at < boxes.length; at += 4) {
    if (boxes[at] < min) min = boxes[at];
    if (boxes[at + 2] > max) max = boxes[at + 2];
    sides += boxes[at + 2] - boxes[at];
  }
  return [min, max - min, (4 * sides) / boxes.length];
}

export function heaviestFirst({ boxes, weights, groups }: Candidates): number[] {
  const count = weights.length;
  const order = descending(weights);
  const [originX, extentX, sideX] = survey(boxes, 0);
  const [originY, extentY, sideY] = survey(boxes, 1);
  // A cell is half as large again as a box, or larger if there would be more cells than boxes.
  const size = Math.max(1.5, Math.sqrt(((extentX / sideX) * (extentY / sideY)) / count));
  const perX = 1 / (size * sideX);
  const perY = 1 / (size * sideY);
  const stride = (extentX * perX + 1) | 0;
  // Each cell has a chain of links, two numbers each: where a box starts, and the link before. 0 ends it.
  const last = new Int32Array(stride * ((extentY * perY + 1) | 0));
  const links = new Int32Array(18 * count + 2);
  const done = new Uint8Array(count);
  const selected = [];
  for (let i = 0, free = 2; i < count; i++) {
    const box = order[i];
    if (groups && done[groups[box]]) continue;
    const minX = boxes[4 * box];
    const minY = boxes[4 * box + 1];
    const maxX = boxes[4 * box + 2];
    const maxY = boxes[4 * box + 3];
    const west = ((minX - originX) * perX) | 0;
    const span = (((maxX - originX) * perX) | 0) - west;
    const first = (((minY - originY) * perY) | 0) * stride + west;
    const end = (((maxY - originY) * perY) | 0) * stride + west;
    let link = 0;
    search: for (let row = first; row <= end; row += stride) {
      for (let cell = row; cell <= row + span; cell++) {
        for (link = last[cell]; link > 0; link = links[link + 1]) {
          const at = links[link];
          if (boxes[at] < maxX && boxes[at + 2] > minX && boxes[at + 1] < maxY && boxes[at + 3] > minY)
            break search;
        }
      }
    }
    if (link > 0) continue;
    selected.push(box);
    if (groups) done[groups[box]] = 1;
    for (let row = first; row <= end; row += stride) {
      for (let cell = row; cell <= row + span; cell++, free += 2) {
        links[free] = 4 * box;
        links[free + 1] = last[cell];
        last[cell] = free;
      }
    }
  }
  return selected;
}
