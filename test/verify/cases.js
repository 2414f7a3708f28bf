// The geometry rules and the certificate checks, by brute force, on lists of tuples.
import fc from "fast-check";

const E = Number.EPSILON;
const TINY = Number.MIN_VALUE;

/** Runs of adjacent doubles and wide gaps; `PROBES` has a double in every stretch between them that has one. */
export const VALUES = [-1e308, -1 - E, -1, -TINY, 0, TINY, 1 - E / 2, 1, 1 + E, 1 + 3 * E, 2, 3, 1.7e308];
export const PROBES = [...VALUES, -5, -0.5, -0, 0.5, 1 + 2 * E, 1.5, 2.5, 1e100];

const axes = (box) => Array.from({ length: box.length / 2 }, (_, i) => [box[i], box[box.length / 2 + i]]);

function sideHolds([min, max], value, closed) {
  if (closed) return min <= value && value <= max;
  return min === max ? value === min : min < value && value < max;
}

function everyAxis(a, b, test) {
  const other = axes(b);
  return axes(a).every((side, i) => test(side, other[i]));
}

export const overlap = (a, b, closed) =>
  everyAxis(a, b, (p, q) => {
    if (p[0] === p[1]) return sideHolds(q, p[0], closed);
    if (q[0] === q[1]) return sideHolds(p, q[0], closed);
    const [from, to] = [Math.max(p[0], q[0]), Math.min(p[1], q[1])];
    return closed ? from <= to : from < to;
  });

export const contains = (box, cell, closed) =>
  everyAxis(box, cell, (p, q) => (q[0] === q[1] ? sideHolds(p, q[0], closed) : p[0] <= q[0] && q[1] <= p[1]));

function sidePierced(side, value, closed) {
  const hairline = !closed && !PROBES.some((probe) => side[0] < probe && probe < side[1]);
  return hairline ? value === side[0] : sideHolds(side, value, closed);
}

export const pierces = (point, box, closed) =>
  axes(box).every((side, i) => sidePierced(side, point[i], closed));

export const sharePoint = (a, b, closed) =>
  everyAxis(a, b, (p, q) => PROBES.some((x) => sidePierced(p, x, closed) && sidePierced(q, x, closed)));

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The greatest total value at one point, trying every probe on every axis. */
export function depth(boxes, values, closed, members = [...boxes.keys()], axis = 0) {
  if (members.length === 0 || 2 * axis === boxes[0].length) return sum(members.map((i) => values[i]));
  const sets = PROBES.map((x) => members.filter((i) => sidePierced(axes(boxes[i])[axis], x, closed)));
  const distinct = new Map(sets.map((set) => [set.join(), set]));
  return Math.max(...[...distinct.values()].map((set) => depth(boxes, values, closed, set, axis + 1)));
}

export function boxIn(dimensions, longest = VALUES.length) {
  const side = fc
    .tuple(fc.nat(VALUES.length - 1), fc.nat(longest))
    .map(([at, length]) => [VALUES[at], VALUES[Math.min(VALUES.length - 1, at + length)]]);
  return fc
    .array(side, { minLength: dimensions, maxLength: dimensions })
    .map((sides) => [...sides.map((s) => s[0]), ...sides.map((s) => s[1])]);
}

export const listOf = (item, maxLength) => fc.array(item, { maxLength, size: "max" });

/** Runs `check(boxes, options, draw)` on random instances; `draw` gives one value of an arbitrary. */
export function forInstances({ most, dimensions = [1, 2, 3, 4, 8], runs = 150 }, check) {
  const instance = fc
    .tuple(fc.constantFrom(...dimensions), fc.constantFrom(2, 5, 12))
    .chain(([d, longest]) => fc.tuple(fc.constant(d), listOf(boxIn(d, longest), most)));
  fc.assert(
    fc.property(instance, fc.boolean(), fc.integer(), ([d, boxes], closed, seed) => {
      check(boxes, { dimensions: d, closed }, (item) => fc.sample(item, { numRuns: 1, seed: seed++ })[0]);
    }),
    { numRuns: runs, endOnFailure: true },
  );
}
