// What the manual promises of a call that is stopped, or given little effort.
import { deepStrictEqual as same, ok } from "node:assert";
import { afterEach, expect, test, vi } from "vitest";
import { evenWeights, labels, squares, uniform } from "../../bench/inputs.ts";
import { independentSet, overlappingPairs, piercingSet, randomBoxes, verify } from "../../dist/index.js";
import { nextUp, range, split } from "../support/brute.js";
import { answerOf, BACKENDS } from "../support/cases.js";

afterEach(() => vi.restoreAllMocks());

const next = uniform(21);

/** The number of points that are in no box by themselves. */
function sparePoints(boxes, points, closed) {
  const pairs = overlappingPairs([...boxes, ...split(points, 2).map(([x, y]) => [x, y, x, y])], { closed });
  const holders = boxes.map(() => []);
  for (let i = 0; i < pairs.length; i += 2)
    if (pairs[i] < boxes.length && pairs[i + 1] >= boxes.length) holders[pairs[i]].push(pairs[i + 1]);
  return points.length / 2 - new Set(holders.filter((held) => held.length === 1).flat()).size;
}

const doubles = range(60).reduce((list) => [...list, nextUp(list.at(-1))], [1]);

test.each([
  [
    "in a long strip",
    12_000,
    false,
    (x, y) => [12_000 * x, 8 * y, 12_000 * x + 1 + 4 * next(), 8 * y + 1 + 4 * next()],
  ],
  [
    "that are long and thin",
    6000,
    false,
    (x, y) => (next() < 0.5 ? [x, y, x + 0.2, y + 1e-4] : [x + 2, y, x + 2.0001, y + 0.2]),
  ],
  [
    "of which some are far smaller",
    9000,
    false,
    (x, y) => [x, y, x + 0.03, y + 0.03].map((value) => (x < y ? value : value / 1e6)),
  ],
  [
    "between adjacent doubles",
    900,
    true,
    (x, y) => [55 * x, 55 * y, 55 * x + 4 * next(), 55 * y + 4 * next()].map((at) => doubles[Math.floor(at)]),
  ],
])("a stopped piercing of boxes %s has no point to spare", (_, count, closed, box) => {
  const boxes = range(count).map(() => box(next(), next()));
  for (const stopAt of [0, 30, 100, 300]) {
    let polls = 0;
    const result = piercingSet(boxes, { closed, effort: 0.02, shouldStop: () => polls++ >= stopAt });
    same(verify(boxes, result, { closed }).problems, []);
    same(sparePoints(boxes, result.points, closed), 0, `stopped at poll ${stopAt}`);
  }
});

test("with no time, nested boxes in space are sieved and pierced with no point to spare", () => {
  const flat = randomBoxes(8000, { dimensions: 3 });
  const result = piercingSet(flat, { dimensions: 3, timeLimitMs: 0 });
  same(verify(flat, result, { dimensions: 3 }).problems, []);
  ok(result.stats.kept < 4000);
  const points = split(result.points, 3);
  const holds = (box) => (p) => p.every((value, axis) => box[axis] < value && value < box[axis + 3]);
  const held = split(flat, 6).map((box) => points.filter(holds(box)));
  same(new Set(held.filter((inside) => inside.length === 1).flat()).size, result.size);
});

test.each([
  ["sparse", labels(3000, 500)],
  ["crowded", squares(3000, 40)],
])("on %s boxes, a little effort is no worse than none", (_, boxes) => {
  const weights = evenWeights(3000);
  const groups = range(3000).map((box) => box >> 1);
  const start = independentSet(boxes, {
    weights: weights.map((weight) => -weight),
    algorithm: "priority",
  }).indices;
  for (const effort of [1e-6, 0.001, 0.03]) {
    for (const options of [
      {},
      { weights },
      { groups },
      { start },
      { weights, start },
      { weights, groups, start },
    ]) {
      const [none, some] = [0, effort].map((each) => independentSet(boxes, { ...options, effort: each }));
      ok(some.weight >= none.weight, `${Object.keys(options)} at effort ${effort}`);
    }
    ok(piercingSet(boxes, { effort }).size <= piercingSet(boxes, { effort: 0 }).size);
  }
});

// Peeling makes boxes lighter, and heaviest first can then do worse on the rest than it does on the whole.
test("where boxes are peeled, a little effort is no worse than none", () => {
  const groups = range(1500).map((box) => box >> 2);
  for (const seed of range(40)) {
    const next = uniform(seed + 1);
    const boxes = range(1500)
      .map(() => [30 * next(), 30 * next()])
      .map(([x, y]) => [x, y, x + 1, y + 1]);
    const weights = boxes.map(() => 100 + Math.floor(100 * next()));
    const [none, some] = [0, 1e-6].map((effort) => independentSet(boxes, { weights, groups, effort }));
    ok(some.weight >= none.weight, `seed ${seed}`);
  }
});

test("a pause in the trial of the first pass does not switch peeling off", () => {
  const boxes = labels(5000, 1000);
  for (const pauseAt of range(50)) {
    // Each reading of the clock takes a microsecond, but one takes 20 ms.
    let [readings, clock] = [0, 0];
    const now = vi.spyOn(performance, "now");
    now.mockImplementation(() => (clock += readings++ === pauseAt ? 20 : 0.001));
    const { stats, optimal } = independentSet(boxes, { timeLimitMs: 200, effort: 0 });
    now.mockRestore();
    // Peeling settles all these boxes, so none needs an index.
    same([optimal, stats.timeMs.index], [true, 0], `pause at reading ${pauseAt}`);
  }
});

test.each([
  [independentSet, (result) => result.upperBound / result.weight],
  [piercingSet, (result) => result.size / result.lowerBound],
])("the gap closes steadily as the time limit grows (%#)", (solve, gapOf) => {
  const boxes = labels(8000, 60);
  // This clock moves on each time that it is read, which the core does after each fixed amount of work.
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 0.1));
  const gaps = [0, 60, 120, 240].map((timeLimitMs) => gapOf(solve(boxes, { timeLimitMs })));
  gaps.slice(1).forEach((gap, i) => ok(gap < gaps[i], String(gaps)));
  expect(gaps[2] - 1).toBeLessThan(0.3 * (gaps[0] - 1));
});

test("a box that crosses hundreds of selected ones stays out, on both back ends", () => {
  const crowd = split(squares(3000, 20), 4).map(([x, y]) => [x, y + 2, x + 1, y + 3]);
  // A byte wraps around at each of these numbers of neighbours.
  const combs = [129, 200, 256, 257].flatMap((teeth, row) => [
    [0, -3 * row, teeth, 0.5 - 3 * row],
    ...range(teeth).map((x) => [x, -1 - 3 * row, x + 0.5, 1 - 3 * row]),
  ]);
  const boxes = [...combs, ...crowd];
  const [wasm, js] = BACKENDS.map((backend) =>
    independentSet(boxes, { effort: 0.02, certificate: true, backend }),
  );
  same(verify(boxes, wasm).problems, []);
  same(wasm.indices.filter((box) => box < combs.length).length, combs.length - 4);
  same(answerOf(js), answerOf(wasm));
});

test("groups of every size are kept, and the bound holds", () => {
  const boxes = squares(2500, 15);
  const groups = range(2500).map((box) => (box < 900 ? box % 3 : box < 1500 ? 10 + (box % 18) : box >> 2));
  for (const weights of [undefined, evenWeights(2500)]) {
    const options = { groups, weights, effort: 0.05, certificate: true };
    const [wasm, js] = BACKENDS.map((backend) => independentSet(boxes, { ...options, backend }));
    same(verify(boxes, wasm, { groups, weights }).problems, []);
    expect(wasm.upperBound).toBeLessThan(1.1 * wasm.weight);
    same(answerOf(js), answerOf(wasm));
  }
});
