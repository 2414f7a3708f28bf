// Arithmetic that is spelled differently, or would give different results, in WASM and in JavaScript.

export function popcount(word: i32): i32 {
  return popcnt(word);
}

/** The position of the lowest set bit of a non-zero word. */
export function lowestBit(word: i32): i32 {
  return ctz(word);
}

/** The position of the highest set bit; -1 for zero. */
export function highestBit(word: i32): i32 {
  return 31 - clz(word);
}

export function least(a: i32, b: i32): i32 {
  return min(a, b);
}

export function greatest(a: i32, b: i32): i32 {
  return max(a, b);
}

/** The larger of two numbers, neither NaN. Scalar `f64.max` branches; this does not. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** Rounds toward zero a value that fits in 32 bits. */
export function toInt(value: f64): i32 {
  return <i32>value;
}

export function toDouble(value: i32): f64 {
  return <f64>value;
}

/** 1 for true and 0 for false, to count without branching. */
export function oneIf(condition: bool): i32 {
  return <i32>condition;
}

/** The low 32 bits of a product. */
export function multiply(a: i32, b: i32): i32 {
  return a * b;
}
