// Each box is a row of six numbers in a flat array. An interval has 0 for both minY and maxY.
//
//   minX  minY  maxX  maxY  weight  group
//
// The number of a box's row is its slot, so the row starts at `ROW * slot`.

export const ROW = 6;
export const WEIGHT = 4;
export const GROUP = 5;
export const NO_GROUP = -1;

/** Copies the row that starts at `from` in `source` to `to` in `target`. */
export function copyRow(source: Float64Array, from: number, target: Float64Array, to: number): void {
  for (let column = 0; column < ROW; column++) target[to + column] = source[from + column];
}

/** Copies box `index` of a flat array of boxes into the row that starts at `at`. */
export function putBox(
  flat: Float64Array,
  index: number,
  dimensions: number,
  rows: Float64Array,
  at: number,
): void {
  const from = 2 * dimensions * index;
  rows[at] = flat[from];
  rows[at + 1] = dimensions === 2 ? flat[from + 1] : 0;
  rows[at + 2] = flat[from + dimensions];
  rows[at + 3] = dimensions === 2 ? flat[from + 3] : 0;
}

/** Whether the boxes in two rows overlap. Open boxes that only touch do not, but two equal points do. */
export function overlap(a: Float64Array, i: number, b: Float64Array, j: number, closed: boolean): boolean {
  for (let axis = 0; axis < 2; axis++) {
    const aMin = a[i + axis];
    const aMax = a[i + axis + 2];
    const bMin = b[j + axis];
    const bMax = b[j + axis + 2];
    if (aMin < bMax && bMin < aMax) continue;
    if (closed ? aMin > bMax || bMin > aMax : aMin !== bMax || bMin !== aMax) return false;
  }
  return true;
}

/** Where in a list to take sample number `i`, from 0 to 1. Steps of the golden ratio do not fall in with a pattern in it. */
export const sampleShare = (i: number): number => ((i + 1) * 0.6180339887498949) % 1;
