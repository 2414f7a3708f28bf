// Orders boxes so that each run of 32, of 1,024 and so on holds boxes of like place and shape. It is a k-d
// tree on the minima and maxima, with a rough counting sort and several cuts for each split.
import { Ints, mark, rawInts, release } from "../platform/arrays";
import { greatest, highestBit, least, toDouble } from "../platform/math";
import { sequence } from "../support/list";
import { countsToStarts } from "../support/sort";
import { Boxes, FAR } from "./boxes";

const SAMPLES: i32 = 16;
const MAX_BUCKET_BITS: i32 = 10;
/** A part this small of a far larger set is copied out, to be split within the cache. */
const CACHED: i32 = 16384;

export function spatialOrder(boxes: Boxes): Ints {
  const order = sequence(boxes.count);
  const position = mark();
  new Splitter(boxes, order).split(0, boxes.count);
  release(position);
  return order;
}

class Splitter {
  private boxes: Boxes;
  private order: Ints;
  private keyed: Ints;
  private starts: Ints;
  // The coordinate to split on, and the range of its sampled values.
  private side: Ints;
  private first: i32 = 0;
  private min: i32 = 0;
  private max: i32 = 0;

  constructor(boxes: Boxes, order: Ints) {
    this.boxes = boxes;
    this.order = order;
    this.keyed = rawInts(2 * boxes.count);
    this.starts = rawInts(1 << MAX_BUCKET_BITS);
    this.side = boxes.lo;
  }

  split(begin: i32, end: i32): void {
    const count = end - begin;
    if (count <= 32) return;
    if (count <= CACHED && this.boxes.count > 4 * CACHED) {
      this.splitCopy(begin, count);
      return;
    }
    this.choose(begin, count);
    this.sort(begin, count);
    // Parts are a power of two long, so that they line up with the nodes of the tree.
    const bits = highestBit(count - 1);
    const part = 1 << (bits <= 5 ? 5 : bits - 1);
    for (let at = begin; at < end; at += part) this.split(at, least(at + part, end));
  }

  private splitCopy(begin: i32, count: i32): void {
    const position = mark();
    const part = rawInts(count);
    for (let i = 0; i < count; i++) part[i] = this.order[begin + i];
    const order = spatialOrder(this.boxes.pick(part));
    for (let i = 0; i < count; i++) this.order[begin + i] = part[order[i]];
    release(position);
  }

  /** Picks the coordinate that varies most against the length of the boxes on its axis. */
  private choose(begin: i32, count: i32): void {
    const boxes = this.boxes;
    const order = this.order;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const step = count >> highestBit(SAMPLES);
    let best: f64 = -1;
    for (let axis = 0; axis < boxes.dimensions; axis++) {
      const first = axis * boxes.count;
      let minLo = FAR;
      let minHi = FAR;
      let maxLo = 0;
      let maxHi = 0;
      let length: f64 = 0;
      for (let at = begin + (step >> 1); at < begin + count; at += step) {
        const from = lo[first + order[at]];
        const to = hi[first + order[at]];
        minLo = least(minLo, from);
        maxLo = greatest(maxLo, from);
        minHi = least(minHi, to);
        maxHi = greatest(maxHi, to);
        length += to - from + 1;
      }
      const low = maxLo - minLo >= maxHi - minHi;
      const score = toDouble(low ? maxLo - minLo : maxHi - minHi) / Math.sqrt(length);
      if (score <= best) continue;
      best = score;
      this.side = low ? lo : hi;
      this.first = first;
      this.min = low ? minLo : minHi;
      this.max = low ? maxLo : maxHi;
    }
  }

  private sort(begin: i32, count: i32): void {
    const order = this.order;
    const keyed = this.keyed;
    const starts = this.starts;
    const side = this.side;
    const first = this.first;
    const min = this.min;
    const bits = least(MAX_BUCKET_BITS, highestBit(count) - 1);
    const shift = greatest(0, highestBit(this.max - min) + 1 - bits);
    const last = (this.max - min) >> shift;
    for (let bucket = 0; bucket <= last; bucket++) starts[bucket] = 0;
    for (let i = 0; i < count; i++) {
      const box = order[begin + i];
      const bucket = least(greatest((side[first + box] - min) >> shift, 0), last);
      keyed[2 * i] = bucket;
      keyed[2 * i + 1] = box;
      starts[bucket]++;
    }
    countsToStarts(starts, 0, last + 1);
    for (let i = 0; i < 2 * count; i += 2) order[begin + starts[keyed[i]]++] = keyed[i + 1];
  }
}
