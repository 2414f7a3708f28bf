/** The median of about this many ends is taken for the median of all. */
const SAMPLES = 9;

/**
 * The greatest total value at one point of the `members` of closed `boxes`, if that is above `floor`; otherwise
 * some number up to `floor`. Boxes that share a point all start by a plane or all end after it, so the two sides
 * of a plane can be searched apart.
 */
export function greatestDepth(
  d: number,
  boxes: Float64Array,
  values: ArrayLike<number>,
  members: number[],
  floor: number,
): number {
  const total = members.reduce((sum, box) => sum + values[box], 0);
  if (total <= floor) return total;

  // For each member, a bit for each axis on which it misses some other member.
  const misses = members.map(() => 0);
  let best = { axis: -1, plane: 0, crossed: Infinity };
  for (let axis = 0; axis < d; axis++) {
    let firstMax = Infinity;
    let lastMin = -Infinity;
    for (const box of members) {
      lastMin = Math.max(lastMin, boxes[2 * d * box + axis]);
      firstMax = Math.min(firstMax, boxes[2 * d * box + d + axis]);
    }
    if (lastMin <= firstMax) continue;
    const ends: number[] = [];
    members.forEach((box, i) => {
      const max = boxes[2 * d * box + d + axis];
      if (max < lastMin) ends.push(max);
      if (max < lastMin || boxes[2 * d * box + axis] > firstMax) misses[i] |= 1 << axis;
    });
    const step = Math.ceil(ends.length / SAMPLES);
    const sample = ends.filter((_, i) => i % step === 0).sort((x, y) => x - y);
    const plane = sample[sample.length >> 1];
    let crossed = 0;
    for (const box of members) {
      if (boxes[2 * d * box + axis] <= plane && boxes[2 * d * box + d + axis] > plane) crossed += values[box];
    }
    if (crossed < best.crossed) best = { axis, plane, crossed };
  }
  const { axis, plane } = best;
  if (axis < 0) return total;

  const search = (test: (box: number, i: number) => boolean, least: number): number =>
    greatestDepth(d, boxes, values, members.filter(test), least);
  // Strips that cross strips, each missing others on one axis only, add up axis by axis.
  if (misses.every((bits) => (bits & (bits - 1)) === 0) && misses.some((bits) => bits !== 1 << axis)) {
    return [...new Set(misses)].reduce((sum, bits) => sum + search((_, i) => misses[i] === bits, 0), 0);
  }
  const before = search((box) => boxes[2 * d * box + axis] <= plane, floor);
  return Math.max(
    before,
    search((box) => boxes[2 * d * box + d + axis] > plane, Math.max(floor, before)),
  );
}
