// The JavaScript twin of arrays.ts. The garbage collector does the freeing.
import { outOfMemory } from "./host";

export type Ints = Int32Array;
export type Doubles = Float64Array;

function allocate<T>(type: new (length: number) => T, length: i32): T {
  try {
    return new type(length);
  } catch {
    return outOfMemory();
  }
}

export const ints = (length: i32): Ints => allocate(Int32Array, length);
export const doubles = (length: i32): Doubles => allocate(Float64Array, length);
export const rawInts = ints;
export const rawDoubles = doubles;

export function copyInts(from: Ints, to: Ints, count: i32): void {
  for (let i = 0; i < count; i++) to[i] = from[i];
}

export function moveInts(array: Ints, to: i32, begin: i32, end: i32): void {
  array.copyWithin(to, begin, end);
}

export function copyDoubles(from: Doubles, to: Doubles, count: i32): void {
  to.set(from.subarray(0, count));
}

export function resizeLast(array: Doubles, length: i32): Doubles {
  const resized = doubles(length);
  copyDoubles(array, resized, Math.min(length, array.length));
  return resized;
}

export const mark = (): i32 => 0;
export const release: (position: i32) => void = () => {};
