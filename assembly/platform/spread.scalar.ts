// The JavaScript twins of the loops in spread.ts, which documents them.
import { Doubles, Ints } from "./arrays";

export function findRange(values: Doubles, count: i32, range: Doubles): void {
  let min = values[0];
  let max = min;
  for (let i = 1; i < count; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  range[0] = min;
  range[1] = max;
}

export function spreadEvenly(
  values: Doubles,
  count: i32,
  scale: f64,
  origin: f64,
  density: f64,
  buckets: Ints,
): void {
  for (let i = 0; i < count; i++) buckets[i] = (values[i] * scale - origin) * density;
}

export function spreadAround(
  values: Doubles,
  count: i32,
  median: f64,
  width: f64,
  half: f64,
  buckets: Ints,
): void {
  const reach = 0.99 * half * width;
  const top = reach / width;
  for (let i = 0; i < count; i++) {
    const offset = values[i] - median;
    buckets[i] = half + (top - reach / (width + Math.abs(offset))) * (2 * +(offset > 0) - 1);
  }
}
