// The rules of the geometry, and the optima, by brute force. A box is a tuple: its minima, then its maxima.

const word = new DataView(new ArrayBuffer(8));

export function nextUp(value) {
  if (value === 0) return Number.MIN_VALUE;
  word.setFloat64(0, value);
  word.setBigInt64(0, word.getBigInt64(0) + (value > 0 ? 1n : -1n));
  return word.getFloat64(0);
}

export const range = (length) => Array.from({ length }, (_, i) => i);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
const sides = (box) => range(box.length / 2).map((axis) => [box[axis], box[axis + box.length / 2]]);

export function overlap(a, b, closed) {
  const d = a.length / 2;
  for (let axis = 0; axis < d; axis++) {
    const [a0, a1, b0, b1] = [a[axis], a[axis + d], b[axis], b[axis + d]];
    const samePoint = a0 === a1 && b0 === b1 && a0 === b0;
    if (!(closed ? a0 <= b1 && b0 <= a1 : samePoint || (a0 < b1 && b0 < a1))) return false;
  }
  return true;
}

export function pierces(point, box, closed) {
  return point.every((p, axis) => {
    const [min, max] = [box[axis], box[axis + point.length]];
    if (closed) return min <= p && p <= max;
    return nextUp(min) < max ? min < p && p < max : p === min;
  });
}

/** Boxes that overlap by less than the gap between two doubles have no point in common. */
export function sharePoint(a, b, closed) {
  return pointMasks([a, b], closed).includes(3n);
}

export function contains(outer, inner, closed) {
  const d = outer.length / 2;
  for (let axis = 0; axis < d; axis++) {
    const min = outer[axis];
    const max = outer[axis + d];
    const from = inner[axis];
    const to = inner[axis + d];
    if (!(closed || from < to || min === max ? min <= from && to <= max : min < from && to < max))
      return false;
  }
  return true;
}

export function undominated(boxes, closed) {
  const beats = (j, i) =>
    contains(boxes[i], boxes[j], closed) && (j < i || !contains(boxes[j], boxes[i], closed));
  return range(boxes.length).filter((i) => !boxes.some((_, j) => j !== i && beats(j, i)));
}

export function split(flat, width) {
  return range(flat.length / width).map((i) => Array.from(flat.slice(i * width, (i + 1) * width)));
}

/** Every set of boxes that one point pierces, as a BigInt mask, less some that lie within others. */
export function pointMasks(boxes, closed) {
  let masks = new Set([(1n << BigInt(boxes.length)) - 1n]);
  for (let axis = 0; axis < (boxes[0]?.length ?? 0) / 2; axis++) {
    const line = boxes.map((box) => sides(box)[axis]);
    const stabbed = (p) =>
      line.reduce((mask, side, i) => mask | (BigInt(pierces([p], side, closed)) << BigInt(i)), 0n);
    const stabs = new Set(line.flatMap(([min]) => [stabbed(min), stabbed(nextUp(min))]));
    masks = new Set([...masks].flatMap((mask) => [...stabs].map((stab) => mask & stab)));
  }
  return [...masks];
}

const has = (mask, i) => (mask >> BigInt(i)) & 1n;

export function maxDepth(boxes, closed, weights = boxes.map(() => 1)) {
  const depth = (mask) =>
    weights.reduce((sum, weight, i) => sum + (has(mask, i) && weight > 0 ? weight : 0), 0);
  return pointMasks(boxes, closed).reduce((best, mask) => Math.max(best, depth(mask)), 0);
}

export function minPiercing(boxes, closed) {
  const all = pointMasks(boxes, closed);
  const masks = all.filter((mask) => !all.some((other) => other !== mask && (other & mask) === mask));
  const known = new Map([[0n, 0]]);
  const fewest = (left) => {
    if (!known.has(left)) {
      const options = masks.filter((mask) => mask & left & -left);
      known.set(left, 1 + Math.min(...options.map((mask) => fewest(left & ~mask))));
    }
    return known.get(left);
  };
  return fewest((1n << BigInt(boxes.length)) - 1n);
}

export function conflict(boxes, i, j, { closed, groups }) {
  return overlap(boxes[i], boxes[j], closed) || (groups?.[i] != null && groups[i] === groups[j]);
}

/** The boxes that could be added to `selected` for a gain. */
export function addable(boxes, selected, options) {
  const { closed, weights, obstacles = [] } = options;
  return range(boxes.length).filter(
    (i) =>
      (weights?.[i] ?? 1) > 0 &&
      !obstacles.some((obstacle) => overlap(obstacle, boxes[i], closed)) &&
      !selected.some((j) => conflict(boxes, i, j, options)),
  );
}

export function maxIndependent(boxes, options) {
  const { weights, fixed = [] } = options;
  const weight = (i) => weights?.[i] ?? 1;
  const free = addable(boxes, fixed, options).sort((i, j) => boxes[i][0] - boxes[j][0]);
  const best = heaviestSet(free, weight, (i, j) => conflict(boxes, i, j, options));
  return fixed.reduce((sum, i) => sum + weight(i), best);
}

/** The greatest weight of some items of which no two are `joined`. */
export function heaviestSet(items, weight, joined) {
  const known = new Map([["", 0]]);
  const heaviest = (free) => {
    if (!known.has(free.join())) {
      const [first, ...rest] = free;
      const taken = weight(first) + heaviest(rest.filter((j) => !joined(first, j)));
      known.set(free.join(), Math.max(taken, heaviest(rest)));
    }
    return known.get(free.join());
  };
  return heaviest(items);
}
