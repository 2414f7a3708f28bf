// Seeded inputs for property tests.
import fc from "fast-check";
import { nextUp, range } from "./brute.js";

export const BACKENDS = ["wasm", "js"];

/** Set FUZZ to a number to run that many times the cases, from a new seed. */
const FUZZ = Number(process.env.FUZZ ?? 0);

export function forAll(arbitrary, runs, check) {
  const property = fc.asyncProperty(arbitrary, async (value) => void (await check(value)));
  return fc.assert(
    property,
    FUZZ ? { numRuns: runs * FUZZ, endOnFailure: true } : { numRuns: runs, seed: 20121204 },
  );
}

const run = (start, length) =>
  range(length - 1).reduce((values) => [...values, nextUp(values.at(-1))], [start]);

/** Twelve ascending coordinates each: plain, with adjacent doubles, around zero, and at the ends of the doubles. */
const SCALES = [
  range(12),
  range(12),
  range(12),
  [0, 0.1, ...run(0.3, 5), 0.5, ...run(1, 2), 2, 3],
  [-1, -1e-300, ...run(-3 * Number.MIN_VALUE, 8), 1e-300, 1],
  [
    -Number.MAX_VALUE,
    -1.5e308,
    -1e308,
    -1,
    0,
    1e-9,
    1,
    1e200,
    1e308,
    1.5e308,
    ...run(1.7976931348623155e308, 2),
  ],
];

const upTo = (max) => fc.noBias(fc.integer({ min: 0, max }));

function boxIn(dimensions, scale, shape) {
  // Boxes that are long on one axis and thin on the others cross without nesting, which defeats the reductions.
  const length = (axis, long, draw) =>
    shape === "any"
      ? draw
      : shape === "even"
        ? 3 + (draw % 2)
        : axis === long
          ? 4 + (draw % 4)
          : 1 + (draw % 2);
  return fc
    .tuple(upTo(dimensions - 1), ...range(dimensions).map(() => fc.tuple(upTo(9), upTo(7))))
    .map(([long, ...axes]) => {
      const from = axes.map(([start]) => (dimensions > 2 ? start >> 1 : start));
      const to = axes.map(([, draw], axis) => Math.min(11, from[axis] + length(axis, long, draw)));
      return [...from, ...to].map((step) => scale[step]);
    });
}

/** `{ boxes, closed, dimensions }` on a small grid, full of ties. */
export function instances(maxBoxes, dimensionsOf = [1, 2, 2, 2, 3, 4]) {
  return fc
    .tuple(
      fc.constantFrom(...dimensionsOf),
      fc.constantFrom(...SCALES),
      fc.constantFrom("any", "even", "bars"),
      upTo(maxBoxes),
    )
    .chain(([dimensions, scale, shape, count]) =>
      fc.record({
        boxes: fc.array(boxIn(dimensions, scale, shape), { minLength: count, maxLength: count }),
        closed: fc.boolean(),
        dimensions: fc.constant(dimensions),
      }),
    );
}

const WEIGHTS = [
  fc.integer({ min: -1, max: 4 }),
  upTo(3).map((n) => 10 + n),
  upTo(2 ** 31 - 1).map((n) => 1000 * n),
  upTo(1000).map((n) => n / 7),
  fc.constantFrom(0, 1e-300, 2e-300, 0.1, 1, 3, 1e15, 1e300),
  upTo(5).map((n) => n * Number.MIN_VALUE),
];

export const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
export const weightsFor = (count) => fc.oneof(...WEIGHTS.map((weight) => listOf(weight, count)));

/** Instances with some of `weights`, `groups` and `obstacles`, and `pins` from which to draw `fixed`. */
export function constrained(maxBoxes) {
  return instances(maxBoxes).chain(({ boxes, ...geometry }) => {
    const maybe = (arbitrary, freq) => fc.option(arbitrary, { nil: undefined, freq });
    const label = fc.option(upTo(boxes.length >> 1), { freq: 4 });
    return fc
      .record({
        weights: maybe(weightsFor(boxes.length), 4),
        groups: maybe(listOf(label, boxes.length), 2),
        walls: fc.constantFrom(0, 0, 0, 2),
        pins: fc.array(upTo(maxBoxes), { maxLength: 2 }),
      })
      .map(({ weights, groups, walls, pins }) => {
        const count = Math.max(0, boxes.length - walls);
        return {
          ...geometry,
          boxes: boxes.slice(0, count),
          obstacles: boxes.slice(count),
          weights: weights?.slice(0, count),
          groups: groups?.slice(0, count),
          pins: pins.filter((pin) => pin < count),
        };
      });
  });
}

/** `copies` rings of five rectangles, far apart. Each has 2 independent boxes, needs 3 points, and has LP value 2.5. */
export function rings(copies) {
  const ring = [
    [0, 0, 5, 2],
    [4, 0, 9, 2],
    [7, 1, 9, 9],
    [0, 7, 8, 9],
    [0, 1, 2, 8],
  ];
  return range(copies).flatMap((i) => ring.map(([x0, y0, x1, y1]) => [x0 + 20 * i, y0, x1 + 20 * i, y1]));
}

/** A result without what may differ between two runs of one call. */
export function answerOf(result) {
  return { ...result, backend: undefined, stats: { ...result.stats, timeMs: undefined } };
}
