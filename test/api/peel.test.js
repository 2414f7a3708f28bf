// Sparse input is peeled: settled for the most part by exact local steps, before anything is indexed.
import { deepStrictEqual as same, ok } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { independentSet, minimalBoxes, overlappingPairs, piercingSet, verify } from "../../dist/index.js";
import { maxIndependent, minPiercing, range, sum } from "../support/brute.js";
import { answerOf, constrained, forAll } from "../support/cases.js";

/** Enough boxes to be peeled: small ones in a row on the first axis, far from each other and from those given. */
const FILLER = 1100;

function amongFiller({ boxes, weights, groups, closed, dimensions }) {
  const far = 4 * Math.max(1, ...boxes.flat().map(Math.abs));
  const filler = range(FILLER).map((i) =>
    range(2 * dimensions).map((k) => far * (1 + i + (k < dimensions ? 0 : 0.25))),
  );
  const extended = (list, value) => list && [...list, ...filler.map(() => value)];
  return [
    [...boxes, ...filler],
    { weights: extended(weights, 1), groups: extended(groups, null), closed, dimensions },
  ];
}

/** Whether no box of positive weight could be added. */
function isMaximal(boxes, { weights, groups, closed, dimensions }, indices) {
  const blocked = new Set(indices);
  const selected = new Set(indices);
  const used = new Set([...indices].map((box) => groups?.[box]));
  const pairs = overlappingPairs(boxes, { closed, dimensions });
  pairs.forEach((box, i) => selected.has(box) && blocked.add(pairs[i ^ 1]));
  const count = Array.isArray(boxes[0]) ? boxes.length : boxes.length / (2 * (dimensions ?? 2));
  return range(count).every(
    (box) =>
      blocked.has(box) || weights?.[box] <= 0 || ((groups?.[box] ?? null) !== null && used.has(groups[box])),
  );
}

const moderate = constrained(22).filter(({ boxes }) =>
  boxes.flat().every((value) => Math.abs(value) < 1e200),
);

test("any small instance among sparse boxes gets its optimum, on both back ends", () =>
  forAll(moderate, 120, ({ boxes: small, weights, groups, closed, dimensions }) => {
    const [boxes, options] = amongFiller({ boxes: small, weights, groups, closed, dimensions });
    const optimum = FILLER + maxIndependent(small, { weights, groups, closed });
    const result = independentSet(boxes, options);
    const rounding = weights?.every(Number.isSafeInteger) === false ? 1e-12 * optimum : 0;
    same(verify(boxes, result, options).problems, []);
    ok(result.optimal && result.weight >= optimum - rounding && result.upperBound >= optimum - rounding);
    ok(isMaximal(boxes, options, result.indices));
    same(answerOf(independentSet(boxes, { ...options, backend: "js" })), answerOf(result));

    const geometry = { closed, dimensions };
    const piercing = piercingSet(boxes, geometry);
    const fewest = FILLER + minPiercing(small, closed);
    same(verify(boxes, piercing, geometry).problems, []);
    ok(piercing.lowerBound <= fewest && piercing.size === fewest);
    const mis = independentSet(boxes, { ...geometry, algorithm: "mis" });
    same(verify(boxes, mis, geometry).problems, []);
    same(mis.stats.kept, minimalBoxes(boxes, geometry).length);
  }));

/** Labels of whole coordinates, so that many touch, with a crowd in one corner and a few very long ones. */
function labels(count, seed) {
  const next = uniform(seed);
  const side = Math.sqrt(90 * count);
  return Float64Array.from(
    range(count).flatMap((i) => {
      const spread = i % 9 ? side : 40;
      const [x, y] = [Math.floor(spread * next()), Math.floor(spread * next())];
      const long = i % 499 === 1 ? side * next() : 0;
      return [x, y, x + 4 + Math.floor(12 * next()) + (i & 1) * long, y + 4 + (~i & 1) * long];
    }),
  );
}

// With a certificate nothing is peeled, and `verify` proves the bound by itself.
test("with crowds, long boxes, weights and groups, the answer and bound agree with the certified ones", () =>
  forAll(
    fc.record({ seed: fc.nat(), weighted: fc.boolean(), groupSize: fc.constantFrom(0, 2, 40) }),
    8,
    (given) => {
      const boxes = labels(1500, given.seed);
      const next = uniform(given.seed + 1);
      const weights = given.weighted ? range(1500).map(() => 0.1 + next()) : undefined;
      const groups = given.groupSize ? range(1500).map((i) => Math.floor(i / given.groupSize)) : undefined;
      const options = { weights, groups, effort: 0.05 };
      const peeled = independentSet(boxes, options);
      const certified = independentSet(boxes, { ...options, certificate: true });
      for (const result of [peeled, certified]) same(verify(boxes, result, options).problems, []);
      ok(isMaximal(boxes, options, peeled.indices));
      ok(peeled.upperBound >= certified.weight * (1 - 1e-12) && peeled.weight >= 0.99 * certified.weight);
      same(independentSet(boxes, { algorithm: "mis" }).stats.kept, minimalBoxes(boxes).length);
    },
  ));

test("weights and groups are right across the edges of strips", () => {
  const next = uniform(3);
  const below = (limit) => Math.floor(limit * next());
  const pieces = range(30).map(() => ({
    boxes: range(12)
      .map(() => [below(9), below(9)])
      .map(([x, y]) => [x, y, x + 1 + below(4), y + 1 + below(4)]),
    weights: range(12).map(() => 1 + below(9)),
    groups: range(12).map(() => below(8)),
  }));
  const copies = range(480 * pieces.length);
  const shift = (i, side) => (side % 2 ? 14 * Math.floor(i / 120) + ((i % 120) % 13) : 14 * (i % 120)) * 2;
  const each = (make) => copies.flatMap((i) => make(pieces[i % pieces.length], i));
  const boxes = Float64Array.from(
    each((piece, i) => piece.boxes.flatMap((box) => box.map((value, side) => value + shift(i, side)))),
  );
  const weights = each((piece) => piece.weights);
  const groups = each((piece, i) => piece.groups.map((group) => 8 * i + group));
  const result = independentSet(boxes, { weights, groups });
  const optimum = 480 * sum(pieces.map((piece) => maxIndependent(piece.boxes, piece)));
  same(verify(boxes, result, { weights, groups }).problems, []);
  expect(result).toMatchObject({ weight: optimum, upperBound: optimum, optimal: true });
});
