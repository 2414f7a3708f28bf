// Orders boxes so that each run of 32, of 1,024 and so on holds boxes of like place and shape. It is a k-d
// tree on the minima and maxima, with a rough counting sort for each split.
import { Ints, mark, rawInts, release } from "../platform/arrays";
import { greatest, highestBit, least, toDouble, toInt } from "../platform/math";
import { sequence } from "../support/list";
import { Meter } from "../support/meter";
import { countsToStarts } from "../support/sort";
import { Boxes, FAR } from "./boxes";

const SAMPLES: i32 = 16;
const MAX_BUCKET_BITS: i32 = 10;
/** One split makes at most 2^this parts, each at least THICKNESS boxes across. Failing that, it makes two. */
const MAX_PART_BITS: i32 = 4;
const THICKNESS: f64 = 3;
/** A run this short is split within the cache, by its numbers alone. A longer one is moved at each split. */
const CACHED: i32 = 16384;

/** Reorders the boxes in place, and returns the place that each came from. */
export function arrange(boxes: Boxes, meter: Meter): Ints {
  const origins = sequence(boxes.count);
  if (boxes.count <= 32) return origins;
  const position = mark();
  new Splitter(boxes, origins, meter).arrange(0, boxes.count);
  release(position);
  return origins;
}

class Splitter {
  private boxes: Boxes;
  private origins: Ints;
  private meter: Meter;
  /** The run at hand starts at box `base`. `order` lists its boxes, counted from there, as far as they are sorted. */
  private base: i32 = 0;
  private order: Ints;
  /** Where each box of the run goes. */
  private places: Ints;
  private spare: Ints;
  private starts: Ints;
  // The coordinate to split on, the range of its values, and the length of the parts.
  private side: Ints;
  private first: i32 = 0;
  private min: i32 = 0;
  private max: i32 = 0;
  private part: i32 = 0;

  constructor(boxes: Boxes, origins: Ints, meter: Meter) {
    this.boxes = boxes;
    this.origins = origins;
    this.meter = meter;
    this.order = rawInts(boxes.count);
    this.places = rawInts(boxes.count);
    this.spare = rawInts(boxes.count);
    this.starts = rawInts(1 << least(MAX_BUCKET_BITS, highestBit(boxes.count)));
    this.side = boxes.lo;
  }

  arrange(begin: i32, count: i32): void {
    const order = this.order;
    const places = this.places;
    this.base = begin;
    for (let i = 0; i < count; i++) order[i] = i;
    if (count <= CACHED) {
      this.split(0, count);
      for (let i = 0; i < count; i++) places[order[i]] = i;
      this.move(count);
      return;
    }
    this.choose(0, count);
    this.sort(0, count);
    this.move(count);
    for (let at = 0, part = this.part; at < count; at += part)
      this.arrange(begin + at, least(part, count - at));
  }

  private split(begin: i32, count: i32): void {
    if (count <= 32) return;
    this.choose(begin, count);
    this.sort(begin, count);
    this.reorder(begin, count);
    for (let at = 0, part = this.part; at < count; at += part)
      this.split(begin + at, least(part, count - at));
  }

  private reorder(begin: i32, count: i32): void {
    const order = this.order;
    const places = this.places;
    const spare = this.spare;
    for (let i = 0; i < count; i++) order[begin + places[i]] = spare[i];
  }

  private move(count: i32): void {
    const boxes = this.boxes;
    for (let axis = 0; axis < boxes.dimensions; axis++) {
      this.moveColumn(boxes.lo, axis * boxes.count + this.base, count);
      this.moveColumn(boxes.hi, axis * boxes.count + this.base, count);
    }
    this.moveColumn(this.origins, this.base, count);
  }

  private moveColumn(column: Ints, first: i32, count: i32): void {
    const places = this.places;
    const spare = this.spare;
    for (let i = 0; i < count; i++) spare[places[i]] = column[first + i];
    for (let i = 0; i < count; i++) column[first + i] = spare[i];
    this.meter.spend(4.0 * count);
  }

  /** Picks the coordinate that varies most against the length of the boxes on its axis. */
  private choose(begin: i32, count: i32): void {
    const boxes = this.boxes;
    const order = this.order;
    const lo = boxes.lo;
    const hi = boxes.hi;
    const step = count >> highestBit(SAMPLES);
    let best: f64 = -1;
    let across: f64 = 0;
    for (let axis = 0; axis < boxes.dimensions; axis++) {
      const first = axis * boxes.count + this.base;
      let minLo = FAR;
      let minHi = FAR;
      let maxLo = 0;
      let maxHi = 0;
      let length: f64 = 0;
      for (let i = 0, at = begin + (step >> 1); i < SAMPLES; i++, at += step) {
        const from = lo[first + order[at]];
        const to = hi[first + order[at]];
        minLo = least(minLo, from);
        maxLo = greatest(maxLo, from);
        minHi = least(minHi, to);
        maxHi = greatest(maxHi, to);
        length += to - from + 1;
      }
      const low = maxLo - minLo >= maxHi - minHi;
      const range = low ? maxLo - minLo : maxHi - minHi;
      const score = toDouble(range) / Math.sqrt(length);
      if (score <= best) continue;
      best = score;
      across = (toDouble(range) * SAMPLES) / length;
      this.side = low ? lo : hi;
      this.first = first;
      // A sample falls short of the true range.
      this.min = (low ? minLo : minHi) - (range >> 3);
      this.max = (low ? maxLo : maxHi) + (range >> 3);
    }
    // Parts are a power of two long, so that they line up with the nodes of the tree. The other axes get a turn
    // before each level of the tree is reached.
    const bits = highestBit(count - 1) + 1;
    const toLevel = ((bits - 1) % 5) + 1;
    const wanted = least(
      highestBit(toInt(across / THICKNESS)),
      bits > 15 ? MAX_PART_BITS : (toLevel + 1) >> 1,
    );
    this.part = 1 << (bits - greatest(wanted, 1));
  }

  /** Sets `places` for a stretch of `order`, which it copies to `spare`. */
  private sort(begin: i32, count: i32): void {
    const order = this.order;
    const places = this.places;
    const spare = this.spare;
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
      places[i] = bucket;
      spare[i] = box;
      starts[bucket]++;
    }
    countsToStarts(starts, 0, last + 1);
    for (let i = 0; i < count; i++) places[i] = starts[places[i]]++;
  }
}
