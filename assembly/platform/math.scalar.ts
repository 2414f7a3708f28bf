// The JavaScript twin of math.ts.

export function popcount(word: i32): i32 {
  word = (word - ((word >>> 1) & 0x55555555)) | 0;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function lowestBit(word: i32): i32 {
  return 31 - Math.clz32(word & -word);
}

export function highestBit(word: i32): i32 {
  return 31 - Math.clz32(word);
}

export function least(a: i32, b: i32): i32 {
  return Math.min(a, b);
}

export function greatest(a: i32, b: i32): i32 {
  return Math.max(a, b);
}

export function larger(a: f64, b: f64): f64 {
  return a < b ? b : a;
}

export function toInt(value: f64): i32 {
  return value | 0;
}

export function toDouble(value: i32): f64 {
  return value;
}

export function oneIf(condition: bool): i32 {
  return +condition;
}

export const multiply = Math.imul;
