import { Doubles, Ints, ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { highestBit, larger, least, toDouble, toInt } from "../platform/math";
import { sequence } from "./list";

const INSERTION_LIMIT: i32 = 24;
const MAX_DIGIT_BITS: i32 = 11;

/** The positions of finite `values` in ascending order. Equal values keep their order. */
export function sortedOrder(values: Doubles): Ints {
  const order = sequence(values.length);
  sortRange(values, order, 0, values.length);
  return order;
}

/** The same, from the greatest down. Equal values still keep their order. */
export function descendingOrder(values: Doubles): Ints {
  const order = sequence(values.length);
  const position = mark();
  const negated = rawDoubles(values.length);
  for (let i = 0; i < values.length; i++) negated[i] = -values[i];
  sortRange(negated, order, 0, values.length);
  release(position);
  return order;
}

/** The same, into `order`, which holds 0, 1, 2, … */
export function sortInto(values: Doubles, order: Ints): void {
  sortRange(values, order, 0, values.length);
}

/** The same, for `count` integers from `first` on. */
export function sortedIntOrder(values: Ints, first: i32, count: i32): Ints {
  const order = sequence(count);
  const position = mark();
  const copy = rawDoubles(count);
  for (let i = 0; i < count; i++) copy[i] = values[first + i];
  sortRange(copy, order, 0, count);
  release(position);
  return order;
}

/** A two-digit radix sort on the values scaled to their range, repeated on each run that it leaves tied. */
function sortRange(values: Doubles, order: Ints, begin: i32, end: i32): void {
  const count = end - begin;
  if (count <= INSERTION_LIMIT) {
    insertionSort(values, order, begin, end);
    return;
  }
  let negatedMin: f64 = -Infinity;
  let max: f64 = -Infinity;
  for (let i = begin; i < end; i++) {
    const value = values[order[i]];
    negatedMin = larger(negatedMin, -value);
    max = larger(max, value);
  }
  if (max == -negatedMin) return;

  const position = mark();
  const bits = least(MAX_DIGIT_BITS, (highestBit(count) + 6) >> 1);
  const mask = (1 << bits) - 1;
  const shrink: f64 = max + negatedMin < Infinity ? 1 : 0.5;
  const offset = negatedMin * shrink;
  const range = max * shrink + offset;
  const top = toDouble((1 << (2 * bits)) - 1);
  const keys = rawInts(count);
  const starts = ints(2 << bits);
  for (let i = 0; i < count; i++) {
    const key = toInt(((values[order[begin + i]] * shrink + offset) / range) * top);
    keys[i] = key;
    starts[key & mask]++;
    starts[mask + 1 + (key >> bits)]++;
  }
  countsToStarts(starts, 0, mask + 1);
  countsToStarts(starts, mask + 1, 2 << bits);
  const halfway = rawInts(2 * count);
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    const to = starts[key & mask]++ << 1;
    halfway[to] = key;
    halfway[to + 1] = order[begin + i];
  }
  for (let i = 0; i < 2 * count; i += 2) {
    const key = halfway[i];
    const to = starts[mask + 1 + (key >> bits)]++;
    keys[to] = key;
    order[begin + to] = halfway[i + 1];
  }
  for (let i = 1; i < count; i++) {
    if (keys[i] != keys[i - 1]) continue;
    const first = i - 1;
    while (i < count && keys[i] == keys[first]) i++;
    sortRange(values, order, begin + first, begin + i);
  }
  release(position);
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
    const item = order[i];
    const value = values[item];
    let at = i;
    for (; at > begin && values[order[at - 1]] > value; at--) order[at] = order[at - 1];
    order[at] = item;
  }
}
