import { copyDoubles, copyInts, Doubles, Ints, rawDoubles, rawInts } from "../platform/arrays";
import { greatest } from "../platform/math";

/** No box, no point, no entry. */
export const NONE: i32 = -1;

/** A list of integers that grows. Growing allocates, so beware of `release`. */
export class List {
  items: Ints;
  length: i32 = 0;

  constructor(capacity: i32) {
    this.items = rawInts(capacity);
  }

  push(item: i32): void {
    if (this.length == this.items.length) this.reserve(1);
    this.items[this.length++] = item;
  }

  append(items: Ints, begin: i32, end: i32): void {
    this.reserve(end - begin);
    const own = this.items;
    for (let i = begin, at = this.length; i < end; i++, at++) own[at] = items[i];
    this.length += end - begin;
  }

  pop(): i32 {
    return this.items[--this.length];
  }

  /** Makes room for `extra` more items. */
  reserve(extra: i32): void {
    if (this.length + extra <= this.items.length) return;
    const items = rawInts(greatest(this.length + extra, 2 * this.length));
    copyInts(this.items, items, this.length);
    this.items = items;
  }

  toInts(): Ints {
    const items = rawInts(this.length);
    copyInts(this.items, items, this.length);
    return items;
  }
}

export function filled(length: i32, value: i32): Ints {
  const array = rawInts(length);
  fill(array, value);
  return array;
}

export function fill(array: Ints, value: i32): void {
  for (let i = 0, length = array.length; i < length; i++) array[i] = value;
}

/** 0, 1, 2, … */
export function sequence(length: i32): Ints {
  const array = rawInts(length);
  for (let i = 0; i < length; i++) array[i] = i;
  return array;
}

/** `values[chosen[0]], values[chosen[1]], …` */
export function pick(values: Ints, chosen: Ints): Ints {
  const picked = rawInts(chosen.length);
  for (let i = 0; i < chosen.length; i++) picked[i] = values[chosen[i]];
  return picked;
}

export function pickDoubles(values: Doubles, chosen: Ints): Doubles {
  const picked = rawDoubles(chosen.length);
  for (let i = 0; i < chosen.length; i++) picked[i] = values[chosen[i]];
  return picked;
}

export function filledDoubles(length: i32, value: f64): Doubles {
  const array = rawDoubles(length);
  for (let i = 0; i < length; i++) array[i] = value;
  return array;
}

export function cloneInts(array: Ints): Ints {
  const copy = rawInts(array.length);
  copyInts(array, copy, array.length);
  return copy;
}

export function cloneDoubles(array: Doubles): Doubles {
  const copy = rawDoubles(array.length);
  copyDoubles(array, copy, array.length);
  return copy;
}

export function sum(values: Doubles): f64 {
  let total: f64 = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function isUniform(values: Doubles): bool {
  for (let i = 1; i < values.length; i++) if (values[i] != values[0]) return false;
  return true;
}

/** A copy with twice the room, and a little more. */
export function grown(array: Doubles): Doubles {
  const copy = rawDoubles(2 * array.length + 8);
  copyDoubles(array, copy, array.length);
  return copy;
}
