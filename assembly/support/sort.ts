// A stable sort of finite doubles by distribution. A long range is cut into parts that fit the cache; such a part
// is spread over about a bucket for each value, and an insertion sort finishes it.
import { Doubles, Ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { least, toDouble } from "../platform/math";
import { findRange, spreadAround, spreadEvenly } from "../platform/spread";
import { List, sequence } from "./list";

const INSERTION_LIMIT: i32 = 20;
const CACHED: i32 = 16384;
/** More parts than this, written at once, outgrow the processor's tables. */
const MAX_PARTS: i32 = 256;
const SAMPLES: i32 = 16;

/** The positions of `values` in ascending order. Equal values keep their order. */
export function sortedOrder(values: Doubles): Ints {
  const order = rawInts(values.length);
  sortInto(values, order);
  return order;
}

/** The same, from the greatest down. Equal values still keep their order. */
export function descendingOrder(values: Doubles): Ints {
  const order = rawInts(values.length);
  const position = mark();
  const negated = rawDoubles(values.length);
  for (let i = 0; i < values.length; i++) negated[i] = -values[i];
  sortInto(negated, order);
  release(position);
  return order;
}

/** The same as `sortedOrder`, into `order`. */
export function sortInto(values: Doubles, order: Ints): void {
  const position = mark();
  sortValues(values, rawDoubles(values.length), order);
  release(position);
}

/** The same, for `count` integers from `first` on. */
export function sortedIntOrder(values: Ints, first: i32, count: i32): Ints {
  const order = rawInts(count);
  const position = mark();
  const copy = rawDoubles(count);
  for (let i = 0; i < count; i++) copy[i] = values[first + i];
  sortInto(copy, order);
  release(position);
  return order;
}

/** Writes `values` in ascending order to `sorted`, and where each came from to `order`. */
export function sortValues(values: Doubles, sorted: Doubles, order: Ints): void {
  const count = values.length;
  if (count <= INSERTION_LIMIT) {
    for (let i = 0; i < count; i++) {
      sorted[i] = values[i];
      order[i] = i;
    }
    insertionSort(sorted, order, 0, count);
    return;
  }
  const position = mark();
  new Sorter(sorted, order).sort(values);
  release(position);
}

class Sorter {
  private sorted: Doubles;
  private order: Ints;
  /** The ranges that are yet to be sorted, each a begin and an end. */
  private pending: List = new List(16);
  private starts: Ints;
  /** The range at hand: its values, where they came from, and their buckets. */
  private values: Doubles = rawDoubles(0);
  private origins: Ints = rawInts(0);
  private buckets: Ints;
  private range: Doubles = rawDoubles(2);

  constructor(sorted: Doubles, order: Ints) {
    this.sorted = sorted;
    this.order = order;
    this.starts = rawInts(least(order.length, CACHED) + 1);
    this.buckets = rawInts(order.length + 1);
  }

  sort(input: Doubles): void {
    const pending = this.pending;
    const sorted = this.sorted;
    const order = this.order;
    this.distribute(input, 0, input.length);
    while (pending.length > 0) {
      const end = pending.pop();
      const begin = pending.pop();
      const count = end - begin;
      let same = begin + 1;
      while (same < end && sorted[same] == sorted[begin]) same++;
      if (same == end) continue;
      if (count > this.values.length) {
        this.values = rawDoubles(least(2 * count, order.length));
        this.origins = rawInts(this.values.length);
      }
      const values = this.values;
      const origins = this.origins;
      for (let i = 0; i < count; i++) {
        values[i] = sorted[begin + i];
        origins[i] = order[begin + i];
      }
      this.distribute(values, begin, count);
    }
  }

  /** Moves `count` values to their buckets, from `begin` on. Sorts the small buckets, and notes the others. */
  private distribute(values: Doubles, begin: i32, count: i32): void {
    const sorted = this.sorted;
    const order = this.order;
    const starts = this.starts;
    const buckets = this.buckets;
    const origins = this.origins;
    const size = count > CACHED ? least(count >> 9, MAX_PARTS) : count;
    for (let bucket = 0; bucket <= size; bucket++) starts[bucket] = 0;
    if (count <= CACHED || !this.cutByQuartiles(values, count, size)) this.cutEvenly(values, count, size);
    for (let i = 0; i < count; i++) starts[buckets[i]]++;

    const noted = this.pending.length;
    for (let bucket = 0, start = begin; bucket <= size; bucket++) {
      const length = starts[bucket];
      starts[bucket] = start;
      start += length;
      if (length <= INSERTION_LIMIT) continue;
      this.pending.push(start - length);
      this.pending.push(start);
    }
    const moved = origins.length > 0;
    for (let i = 0; i < count; i++) {
      const to = starts[buckets[i]]++;
      sorted[to] = values[i];
      order[to] = moved ? origins[i] : i;
    }
    let from = begin;
    for (let i = noted; i < this.pending.length; i += 2) {
      insertionSort(sorted, order, from, this.pending.items[i]);
      from = this.pending.items[i + 1];
    }
    insertionSort(sorted, order, from, begin + count);
  }

  /** Buckets of one width, from 0 to `top`. */
  private cutEvenly(values: Doubles, count: i32, top: i32): void {
    findRange(values, count, this.range);
    const min = this.range[0];
    const max = this.range[1];
    // The range and its inverse must both be doubles.
    const scale: f64 = max - min == Infinity ? 0.25 : max - min < 1e-280 && max > min ? 1e100 : 1;
    const origin = min * scale;
    const density = max > min ? toDouble(top) / (max * scale - origin) : 0;
    spreadEvenly(values, count, scale, origin, density, this.buckets);
  }

  /** Buckets that widen away from the median, so that neither outliers nor a long tail crowd the rest into one. */
  private cutByQuartiles(values: Doubles, count: i32, top: i32): bool {
    const sample = rawDoubles(SAMPLES);
    for (let i = 0; i < SAMPLES; i++) sample[i] = values[(count >> 4) * i + ((7 * i) & 15)];
    insertionSort(sample, sequence(SAMPLES), 0, SAMPLES);
    const median = sample[SAMPLES >> 1];
    const spread = sample[SAMPLES - 1 - (SAMPLES >> 2)] - sample[SAMPLES >> 2];
    if (!(spread > 1e-280 && spread < 1e280)) return false;
    spreadAround(values, count, median, spread, 0.5 * toDouble(top), this.buckets);
    return true;
  }
}

/** Turns the sizes of buckets into their starts. */
export function countsToStarts(counts: Ints, begin: i32, end: i32): void {
  for (let i = begin, start = 0; i < end; i++) {
    const count = counts[i];
    counts[i] = start;
    start += count;
  }
}

function insertionSort(values: Doubles, order: Ints, begin: i32, end: i32): void {
  for (let i = begin + 1; i < end; i++) {
    const value = values[i];
    if (values[i - 1] <= value) continue;
    const origin = order[i];
    let at = i;
    for (; at > begin && values[at - 1] > value; at--) {
      values[at] = values[at - 1];
      order[at] = order[at - 1];
    }
    values[at] = value;
    order[at] = origin;
  }
}
