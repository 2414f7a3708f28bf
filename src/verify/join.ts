const SAMPLES = 16;
const FEW = 8;

export const range = (count: number): Uint32Array => new Uint32Array(count).map((_, i) => i);

/** Moves the items that pass a test to the front, and returns their number. */
function partition(items: Uint32Array, test: (item: number) => boolean): number {
  let passed = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (!test(item)) continue;
    items[i] = items[passed];
    items[passed++] = item;
  }
  return passed;
}

/**
 * Calls `meet` once for each box of `a` and box of `b` that meet, both closed, until it returns true for that
 * box of `a`. Two lists of which every pair meets go to `block` instead, if it is given.
 *
 * It halves the boxes of `b` along the axis that separates the most pairs of a sample. A box of `a` that meets
 * them all on that axis does not follow both halves: it goes on with the axis settled, as in a segment tree.
 */
export function join(
  d: number,
  a: Float64Array,
  b: Float64Array,
  meet: (i: number, j: number) => boolean,
  block?: (left: Uint32Array, right: Uint32Array) => void,
): void {
  const width = 2 * d;
  const done = new Uint8Array(a.length / width);
  let state = 1;
  const draw = (items: Uint32Array): number => items[(state = (state * 48271) % 0x7fffffff) % items.length];
  const apart = (i: number, j: number, axis: number): boolean =>
    a[width * i + axis] > b[width * j + d + axis] || b[width * j + axis] > a[width * i + d + axis];

  function compare(left: Uint32Array, right: Uint32Array, axes: number[]): void {
    for (const i of left) {
      for (let k = 0; k < right.length && !done[i]; k++) {
        let passed = 0;
        while (passed < axes.length && !apart(i, right[k], axes[passed])) passed++;
        if (passed === axes.length && meet(i, right[k])) done[i] = 1;
      }
    }
  }

  function visit(left: Uint32Array, right: Uint32Array, axes: number[]): void {
    if (left.length <= FEW || right.length <= FEW) return compare(left, right, axes);
    if (axes.length === 0) return (block ?? compare)(left, right, axes);
    const scores = axes.map(() => 0);
    for (let sample = 0; sample < SAMPLES && axes.length > 1; sample++) {
      const i = draw(left);
      const j = draw(right);
      for (let k = 0; k < axes.length; k++) if (apart(i, j, axes[k])) scores[k]++;
    }
    const axis = axes[scores.indexOf(Math.max(...scores))];

    let [firstMin, firstMax, lastMin, lastMax] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let k = 0; k < right.length; k++) {
      const at = width * right[k] + axis;
      firstMin = Math.min(firstMin, b[at]);
      lastMin = Math.max(lastMin, b[at]);
      firstMax = Math.min(firstMax, b[at + d]);
      lastMax = Math.max(lastMax, b[at + d]);
    }
    const within = (min: number, max: number) => (i: number) =>
      !done[i] && a[width * i + axis] <= max && a[width * i + d + axis] >= min;
    const near = left.subarray(0, partition(left, within(firstMin, lastMax)));
    const through = partition(near, within(lastMin, firstMax));
    const others = axes.filter((other) => other !== axis);
    visit(near.subarray(0, through), right, others);
    if (through === near.length) return;

    // Some ends differ, or no box would be left; so neither half is empty.
    const byMin = firstMin < lastMin && (firstMax === lastMax || state % 2 === 0);
    const end = byMin ? axis : d + axis;
    const last = byMin ? lastMin : lastMax;
    const pivot = [0, 1, 2].map(() => b[width * draw(right) + end]).sort((x, y) => x - y)[1];
    const half = partition(right, (j) => b[width * j + end] <= pivot && b[width * j + end] < last);
    visit(near.subarray(through), right.subarray(0, half), axes);
    visit(near.subarray(through), right.subarray(half), axes);
  }

  visit(range(done.length), range(b.length / width), [...range(d)]);
}
