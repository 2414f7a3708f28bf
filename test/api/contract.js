// Each function of the API against brute force, for any copy of the library.
import { deepStrictEqual as same } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { maxDepth, overlap, pierces, range, split, undominated } from "../support/brute.js";
import { forAll, instances, weightsFor } from "../support/cases.js";

export function pairsOf(boxes, closed) {
  return boxes
    .flatMap((a, i) =>
      range(i)
        .filter((j) => overlap(a, boxes[j], closed))
        .map((j) => `${j},${i}`),
    )
    .sort();
}

export const sortedPairs = (flat) => split(flat, 2).map(String).sort();

export function testContract(helly, backend, runs) {
  const each =
    (check, arbitrary = instances(40)) =>
    () =>
      forAll(arbitrary, runs, ({ boxes, ...options }) => check(boxes, { ...options, backend }));
  const weighted = instances(40).chain((instance) =>
    fc
      .option(weightsFor(instance.boxes.length), { nil: undefined, freq: 3 })
      .map((weights) => ({ ...instance, weights })),
  );

  test(
    "deepestPoint gives a deepest point and what it pierces",
    each((boxes, options) => {
      const { closed, weights = boxes.map(() => 1) } = options;
      const result = helly.deepestPoint(boxes, options);
      const best = maxDepth(boxes, closed, weights);
      expect(result).toMatchObject({ optimal: true, backend });
      expect(result.point === null).toBe(best === 0);
      const pierced = range(boxes.length).filter(
        (i) => weights[i] > 0 && pierces(result.point, boxes[i], closed),
      );
      same([...result.indices], pierced);
      expect(result.depth).toBe(pierced.reduce((sum, i) => sum + weights[i], 0));
      // Fractional weights are rounded to 50 bits of their sum.
      expect(best - result.depth).toBeLessThanOrEqual(weights.every(Number.isSafeInteger) ? 0 : 1e-12 * best);
    }, weighted),
  );

  test(
    "overlappingPairs gives each pair once",
    each((boxes, options) =>
      same(sortedPairs(helly.overlappingPairs(boxes, options)), pairsOf(boxes, options.closed)),
    ),
  );

  test(
    "minimalBoxes, and Sieve in any chunks, give the undominated boxes",
    each((boxes, options) => {
      const expected = undominated(boxes, options.closed);
      same([...helly.minimalBoxes(boxes, options)], expected);
      const sieve = new helly.Sieve(options);
      for (let size = boxes.length % 4; sieve.count < boxes.length; size++) {
        sieve.add(boxes.slice(sieve.count, sieve.count + size));
        if (size % 3 === 0)
          same([...sieve.indices()], undominated(boxes.slice(0, sieve.count), options.closed));
      }
      same([...sieve.indices()], expected);
      same(
        [...sieve.boxes()],
        expected.flatMap((box) => boxes[box]),
      );
    }),
  );

  test(
    "mis and mis-i select undominated boxes of which no two overlap",
    each((boxes, options) => {
      const kept = undominated(boxes, options.closed);
      for (const algorithm of ["mis", "mis-i"]) {
        const result = helly.independentSet(boxes, { ...options, algorithm });
        const selected = [...result.indices];
        const size = selected.length;
        same(
          selected,
          kept.filter((box) => selected.includes(box)),
        );
        same(
          pairsOf(
            selected.map((box) => boxes[box]),
            options.closed,
          ),
          [],
        );
        const stats = { boxes: boxes.length, kept: kept.length, phi: size };
        expect(result).toMatchObject({
          size,
          weight: size,
          upperBound: null,
          optimal: false,
          algorithm,
          backend,
          stats,
        });
        expect(size > 0).toBe(boxes.length > 0);
      }
    }),
  );

  test(
    "gcc, gcc-i and dcc pierce every box, and cliqueCover says with which point",
    each((boxes, options) => {
      for (const algorithm of ["gcc", "gcc-i", "dcc"]) {
        const result = helly.piercingSet(boxes, { ...options, algorithm });
        const points = split(result.points, options.dimensions);
        expect(result).toMatchObject({
          size: points.length,
          lowerBound: null,
          optimal: false,
          algorithm,
          backend,
        });
        const cover = helly.cliqueCover(boxes, result.points, options);
        same(
          boxes.filter((box, i) => !pierces(points[cover[i]], box, options.closed)),
          [],
        );
        same(helly.cliqueCover(boxes, points, options), cover);
        if (algorithm !== "dcc") expect(result.stats.phi + result.stats.theta).toBe(points.length);
      }
    }),
  );

  test(
    "cliqueCover judges points on boundaries, and names the first box that is missed",
    each((boxes, options) => {
      const { closed, dimensions } = options;
      const points = boxes.map((box, i) => box.slice(i % 3 ? 0 : dimensions).slice(0, dimensions));
      const held = boxes.map((box) => points.some((point) => pierces(point, box, closed)));
      const covered = boxes.filter((_, i) => held[i]);
      const cover = helly.cliqueCover(covered, points, options);
      same(
        covered.filter((box, i) => !pierces(points[cover[i]], box, closed)),
        [],
      );
      if (held.includes(false))
        expect(() => helly.cliqueCover(boxes, points, options)).toThrow(
          `box ${held.indexOf(false)} is pierced by none`,
        );
    }),
  );
}
