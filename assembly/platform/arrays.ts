// Arrays in WASM memory. Allocation only moves a pointer up; `release` moves it back.
import { outOfMemory } from "./host";

export type Ints = StaticArray<i32>;
export type Doubles = StaticArray<f64>;

/** The runtime's limit for one object. */
const MAX_ARRAY_BYTES: f64 = 1073741000;
/** Room kept free for small objects, which the runtime allocates without asking and would trap on. */
const HEADROOM: f64 = 1048576;
const PAGE: f64 = 65536;
const MAX_PAGES: f64 = 65000;

/** The word before a block holds its size. */
const BLOCK_HEADER: usize = 4;
/** An object has four more words of header; the last is its size in bytes. */
const OBJECT_HEADER: usize = 20;

function reserve(bytes: f64): void {
  const top = heap.alloc(0);
  heap.free(top);
  const pages = Math.ceil((<f64>top + bytes + HEADROOM) / PAGE);
  if (bytes < 0 || bytes > MAX_ARRAY_BYTES || pages > MAX_PAGES) outOfMemory();
  const missing = <i32>pages - memory.size();
  if (missing <= 0) return;
  // Growing is slow, so ask for a margin first.
  const margin = min(memory.size() >> 2, <i32>(MAX_PAGES - pages));
  if (memory.grow(missing + margin) < 0 && memory.grow(missing) < 0) outOfMemory();
}

/** An array whose contents are undefined until written. Untouched pages cost no memory. */
export function rawInts(length: i32): Ints {
  reserve(4.0 * length);
  return changetype<Ints>(__new((<usize>length) << 2, idof<Ints>()));
}

export function rawDoubles(length: i32): Doubles {
  reserve(8.0 * length);
  return changetype<Doubles>(__new((<usize>length) << 3, idof<Doubles>()));
}

export function ints(length: i32): Ints {
  const array = rawInts(length);
  memory.fill(changetype<usize>(array), 0, (<usize>length) << 2);
  return array;
}

export function doubles(length: i32): Doubles {
  const array = rawDoubles(length);
  memory.fill(changetype<usize>(array), 0, (<usize>length) << 3);
  return array;
}

export function copyInts(from: Ints, to: Ints, count: i32): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), (<usize>count) << 2);
}

/** Moves the items from `begin` up to `end` to `to`, in the same array. */
export function moveInts(array: Ints, to: i32, begin: i32, end: i32): void {
  const first = changetype<usize>(array);
  memory.copy(first + ((<usize>to) << 2), first + ((<usize>begin) << 2), (<usize>(end - begin)) << 2);
}

export function copyDoubles(from: Doubles, to: Doubles, count: i32): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), (<usize>count) << 3);
}

/** Changes the length of `array` in place, keeping its contents and freeing all that was allocated after it. */
export function resizeLast(array: Doubles, length: i32): Doubles {
  freeFrom(changetype<usize>(array) - OBJECT_HEADER + BLOCK_HEADER);
  return rawDoubles(length);
}

/** A position to `release` to. */
export function mark(): i32 {
  return <i32>heap.alloc(0);
}

/** Frees all that was allocated since `position` was marked. Nothing older may still refer to it. */
export function release(position: i32): void {
  freeFrom(<usize>position);
}

/** The stub runtime frees only its last block, so this stretches `block` to the top first. */
function freeFrom(block: usize): void {
  const top = heap.alloc(0) - BLOCK_HEADER;
  heap.free(top + BLOCK_HEADER);
  store<usize>(block - BLOCK_HEADER, top - block);
  heap.free(block);
}
