// Helpers for the flat typed arrays in which boxes, points and indices are kept.
import { HellyError } from "../errors";

/** A new typed array, or a clear error where the engine has no room for it. */
export function allocate<T>(type: new (length: number) => T, length: number): T {
  try {
    return new type(length);
  } catch (cause) {
    throw new HellyError("TOO_LARGE", `out of memory: no room for an array of ${length} numbers`, { cause });
  }
}

/** The entries of `lists`, one list after another, in a new array of the given type. */
export function joinArrays<T extends { set(list: ArrayLike<number>, at: number): void }>(
  type: new (length: number) => T,
  lists: readonly ArrayLike<number>[],
): T {
  const length = lists.reduce((sum, list) => sum + list.length, 0);
  const joined = allocate(type, length);
  let at = 0;
  for (const list of lists) {
    joined.set(list, at);
    at += list.length;
  }
  return joined;
}

/** A flat array as plain arrays of `width` numbers each. */
export function tuplesOf(flat: Float64Array, width: number): number[][] {
  return Array.from({ length: flat.length / width }, (_, i) =>
    Array.from(flat.subarray(i * width, (i + 1) * width)),
  );
}
