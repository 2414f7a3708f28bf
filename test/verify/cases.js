// Inputs for the tests of `verify`, on coordinates that are hard to get right.
import fc from "fast-check";

const E = Number.EPSILON;
const TINY = Number.MIN_VALUE;

/** Runs of adjacent doubles and wide gaps; `PROBES` has a double in every stretch between them that has one. */
export const VALUES = [-1e308, -1 - E, -1, -TINY, 0, TINY, 1 - E / 2, 1, 1 + E, 1 + 3 * E, 2, 3, 1.7e308];
export const PROBES = [...VALUES, -5, -0.5, -0, 0.5, 1 + 2 * E, 1.5, 2.5, 1e100];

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
