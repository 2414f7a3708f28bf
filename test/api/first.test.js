// `priority`, the first pass of `auto`, and `start`.
import { deepStrictEqual as same, ok } from "node:assert";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { independentSet, piercingSet, randomBoxes, verify } from "../../dist/index.js";
import { addable, conflict, maxIndependent, minPiercing, overlap, pierces } from "../support/brute.js";
import { range, split, sum } from "../support/brute.js";
import { answerOf, BACKENDS, constrained, forAll, instances, listOf } from "../support/cases.js";
import { expectError } from "../support/errors.js";

/** Takes each box of `order` unless it conflicts with one taken, a fixed box or an obstacle. */
function firstFit(boxes, order, options) {
  const { fixed = [], obstacles = [], closed } = options;
  const taken = [...fixed];
  for (const box of order) {
    if (taken.some((other) => other === box || conflict(boxes, box, other, options))) continue;
    if (!obstacles.some((obstacle) => overlap(boxes[box], obstacle, closed))) taken.push(box);
  }
  return taken.sort((a, b) => a - b);
}

const heaviestFirst = (list, weights) =>
  weights ? list.toSorted((i, j) => Number(weights[i] < weights[j]) - Number(weights[i] > weights[j])) : list;

const unpinned = ({ boxes, pins, ...options }) => [
  boxes,
  { ...options, fixed: firstFit(boxes, pins, options) },
];

/** Each connected piece in which `selected` differs from `kept` must be the heavier. */
function checkPiecesGain(boxes, options, kept, selected) {
  const weigh = (piece, list) =>
    sum(piece.filter((box) => list.includes(box)).map((box) => options.weights?.[box] ?? 1));
  const rest = new Set(range(boxes.length).filter((box) => kept.includes(box) !== selected.includes(box)));
  for (const seed of rest) {
    const piece = [seed];
    rest.delete(seed);
    for (const box of piece)
      for (const other of rest)
        if (conflict(boxes, box, other, options) && rest.delete(other)) piece.push(other);
    ok(weigh(piece, selected) > weigh(piece, kept));
  }
}

const next = uniform(7);
const scatter = (count, box) => range(count).map((i) => box(100 * next(), 100 * next(), i));
/** Inputs that are large enough to make the grid wrap around, or give way to the tree. */
const AWKWARD = {
  "like sizes": scatter(1500, (x, y) => [x, y, x + 3 + 4 * next(), y + 2]),
  "mixed sizes": scatter(1500, (x, y, i) =>
    i % 3 ? [x, y, x + 90, y + 90] : [x / 9, y / 9, x / 9 + 0.1, y / 9 + 0.1],
  ),
  outliers: scatter(1500, (x, y, i) =>
    i % 50 ? [x, y, x + 2, y + 2] : [x * 1e300, -1e308, x * 1e301, y * 1e306],
  ),
  strips: scatter(1500, (x, y, i) => (i % 2 ? [x, 0, x + 0.02, 50 + y] : [-x, y, x / 9, y + 0.02])),
  points: scatter(1500, (x, y) => [x >> 1, y >> 1, x >> 1, y >> 1]),
  "a column in space": scatter(1500, (x, y) => [0, 0, 9 * x, 1, 1, 9 * x + y / 200]),
};

describe.each(BACKENDS)("on %s", (backend) => {
  test("priority takes boxes by descending weight, equals in input order", () =>
    forAll(constrained(30), 200, (instance) => {
      const [boxes, options] = unpinned(instance);
      const result = independentSet(boxes, { ...options, backend, algorithm: "priority" });
      same(
        [...result.indices],
        firstFit(boxes, heaviestFirst(range(boxes.length), options.weights), options),
      );
      expect(result).toMatchObject({ upperBound: null, optimal: false, algorithm: "priority", backend });
      same(verify(boxes, result, options).problems, []);
    }));

  test.each(Object.keys(AWKWARD))("priority and the first pass are right on %s", (name) => {
    const boxes = AWKWARD[name];
    const geometry = { backend, dimensions: boxes[0].length / 2 };
    for (const weights of [undefined, boxes.map((box, i) => ((i * 7919) % 101) - 5)]) {
      const options = { ...geometry, weights };
      const { indices } = independentSet(boxes, { ...options, algorithm: "priority" });
      same([...indices], firstFit(boxes, heaviestFirst(range(boxes.length), weights), options));
      const first = independentSet(boxes, { ...options, timeLimitMs: 0, certificate: true });
      same(verify(boxes, first, options).problems, []);
    }
    const piercing = piercingSet(boxes, { ...geometry, timeLimitMs: 0, certificate: true });
    same(verify(boxes, piercing, geometry).problems, []);
  });

  test("with no time, an independent set is maximal, no worse than priority, and within its certified bound", () =>
    forAll(constrained(24), 200, (instance) => {
      const [boxes, options] = unpinned(instance);
      const { weights } = options;
      const result = independentSet(boxes, { ...options, backend, timeLimitMs: 0, certificate: true });
      same(verify(boxes, result, options).problems, []);
      same(addable(boxes, [...result.indices], options), []);
      expect(result.stats.timeMs.reduce).toBe(0);
      const optimum = maxIndependent(boxes, options);
      const rounding = weights?.every(Number.isSafeInteger) === false ? 1e-13 * Math.abs(optimum) : 0;
      ok(result.upperBound >= optimum - rounding);
      if (result.optimal) ok(result.weight >= optimum - rounding);
      if (
        new Set(
          weights?.filter(
            (weight, box) => weight > 0 && addable(boxes, options.fixed, options).includes(box),
          ),
        ).size < 2
      )
        return;
      const positive = range(boxes.length).filter((box) => weights[box] > 0);
      same([...result.indices], firstFit(boxes, heaviestFirst(positive, weights), options));
    }));

  test("with no time, a piercing set has no redundant point, and is within its certified bound", () =>
    forAll(instances(22), 200, ({ boxes, ...options }) => {
      const result = piercingSet(boxes, { ...options, backend, timeLimitMs: 0, certificate: true });
      same(verify(boxes, result, options).problems, []);
      const points = split(result.points, options.dimensions);
      const holders = boxes.map((box) => points.filter((point) => pierces(point, box, options.closed)));
      ok(points.every((point) => holders.some((held) => held.length === 1 && held[0] === point)));
      ok(result.lowerBound <= minPiercing(boxes, options.closed));
    }));

  test("a start changes only where that gains weight", () => {
    const started = constrained(22).chain((instance) =>
      listOf(fc.boolean(), instance.boxes.length).map((flags) => ({ ...instance, flags })),
    );
    return forAll(started, 200, ({ flags, ...instance }) => {
      const [boxes, given] = unpinned(instance);
      const weights = given.weights?.map((weight) => Math.ceil(weight) % 7);
      const options = { ...given, weights, backend };
      const weigh = (list) => sum(list.map((box) => weights?.[box] ?? 1));
      const start = range(boxes.length).filter((box) => flags[box]);
      const kept = firstFit(
        boxes,
        heaviestFirst(start, weights).filter((box) => weigh([box]) > 0),
        options,
      );
      for (const search of [{ timeLimitMs: 0 }, { effort: 0 }, {}]) {
        const result = independentSet(boxes, { ...options, ...search, start, certificate: true });
        const selected = [...result.indices];
        same(verify(boxes, result, { ...options, start }).problems, []);
        same(addable(boxes, selected, options), []);
        if (result.optimal) same(result.weight, maxIndependent(boxes, options));
        checkPiecesGain(boxes, options, kept, selected);
        if (search.effort === 0)
          same(
            independentSet(boxes, { ...options, effort: 0, start: selected.toReversed() }).indices,
            result.indices,
          );
      }
    });
  });
});

test("a start does not keep the search from its answer, and an empty one is none", () => {
  const boxes = randomBoxes(2000);
  const plain = independentSet(boxes, { effort: 0.2 });
  same(answerOf(independentSet(boxes, { effort: 0.2, start: [] })), answerOf(plain));
  const start = independentSet(boxes, { algorithm: "priority" }).indices;
  expect(independentSet(boxes, { effort: 0.2, start }).size).toBeGreaterThanOrEqual(plain.size - 1);
  expectError(() => independentSet(boxes, { start: [2000] }), "INVALID_OPTION", "start: 2000 is not");
  expectError(
    () => independentSet(boxes, { start, algorithm: "priority" }),
    "INVALID_OPTION",
    "option start",
  );
});

/** The fewest horizontal lines, then the fewest points on each. */
function pointsOnLines(boxes) {
  const pierce = (list, axis) =>
    list
      .toSorted((a, b) => a[axis + 2] - b[axis + 2])
      .reduce((lines, box) => (box[axis] < lines.at(-1) ? lines : [...lines, box[axis + 2]]), []);
  const lines = pierce(boxes, 1);
  const lineOf = (box) => lines.findIndex((line) => line > box[1]);
  return sum(
    lines.map(
      (_, line) =>
        pierce(
          boxes.filter((box) => lineOf(box) === line),
          0,
        ).length,
    ),
  );
}

test("on crowded boxes, no effort is behind either method of one sort, whichever way they lie", () => {
  const crowd = scatter(5000, (x, y) => [x, y, x + 15 + 10 * next(), y + 5]);
  const turn = ([x0, y0, x1, y1]) => [-y1, x0, -y0, x1];
  const ways = range(4).map((turns) => crowd.map((box) => range(turns).reduce(turn, box)));
  const reach = (box) => box[2] + box[3];
  const packed = ways.map(
    (boxes) =>
      firstFit(
        boxes,
        range(5000).sort((i, j) => reach(boxes[i]) - reach(boxes[j])),
        {},
      ).length,
  );
  const stabbed = ways.map(pointsOnLines);
  for (const boxes of ways) {
    const independent = independentSet(boxes, { effort: 0 });
    const piercing = piercingSet(boxes, { effort: 0 });
    ok(Math.min(independent.size, piercing.lowerBound) >= Math.max(...packed));
    ok(Math.max(piercing.size, independent.upperBound) <= Math.min(...stabbed));
  }
});

test("work that time runs out on is given up for the first pass's answer", () => {
  const boxes = randomBoxes(20_000);
  for (const solve of [independentSet, piercingSet]) {
    const first = solve(boxes, { timeLimitMs: 0 });
    for (const last of ["rank", "index"]) {
      let stop = false;
      const onProgress = ({ phase }) => (stop ||= phase === last);
      const result = solve(boxes, { onProgress, shouldStop: () => stop, certificate: true });
      same(verify(boxes, result).problems, []);
      expect(result.stats.phi).toBe(0);
      ok(solve === piercingSet ? result.size <= first.size : result.size >= first.size);
    }
  }
});

test("the bound of one fixed box is its weight, however great", () => {
  const options = { weights: [Number.MAX_VALUE], fixed: [0] };
  expect(independentSet([[0, 0, 1, 1]], options)).toMatchObject({
    upperBound: Number.MAX_VALUE,
    optimal: true,
  });
});

test("changes to a start gain even where one as heavy came in on the way to a better answer", () => {
  const digits =
    "33106654 01333476 30437486 03243658 14104744 00004443 02343667 10115345 04313875 10145357 10405474";
  const boxes = digits.split(" ").map((box) => [...box].map(Number));
  const options = {
    dimensions: 4,
    weights: [4, 1, 4, 3, 3, 2, 6, 4, 3, 3, 4],
    start: [0, 3, 9],
    certificate: true,
  };
  const kept = firstFit(boxes, options.start, options);
  for (const effort of [0, 1])
    checkPiecesGain(boxes, options, kept, [...independentSet(boxes, { ...options, effort }).indices]);
  expect(independentSet(boxes, options).weight).toBe(maxIndependent(boxes, options));
});
