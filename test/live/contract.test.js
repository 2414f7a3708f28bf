import { expect, test } from "vitest";
import * as helly from "../../dist/index.js";
import { HellyError, LiveSet } from "../../dist/live.js";
import { range } from "../support/brute.js";
import { expectError } from "../support/errors.js";

const CHAIN = [0, 0, 2, 1, 1, 0, 4, 1, 3, 0, 5, 1];
const lists = ({ entered, left }) => [[...entered], [...left]];

test("starts from the answer of independentSet, and keeps its own copy of the input", () => {
  const boxes = helly.randomBoxes(500);
  const options = {
    weights: range(500).map((i) => i % 7),
    obstacles: new Float64Array([0, 0, 0.2, 0.2]),
    seed: 3,
    effort: 0.1,
  };
  const { indices, size, weight } = helly.independentSet(boxes, options);
  const live = new LiveSet(boxes, options);
  expect([live.indices(), live.size, live.weight]).toEqual([indices, size, weight]);
  for (const list of [boxes, options.weights, options.obstacles]) list.fill(0);
  live.add([0.1, 0.1, 0.11, 0.11], { weight: 1e6 });
  live.solve();
  expect(live.isSelected(500)).toBe(false);
  expect(live.weight).toBeGreaterThanOrEqual(weight);
  expect(HellyError).toBe(helly.HellyError);
});

test("describes the last settled answer until the next settle", () => {
  const live = new LiveSet(CHAIN);
  live.remove(0);
  live.update(2, undefined, { weight: 0.5 });
  expect(live.add([7, 0, 8, 1])).toBe(3);
  live.remove(live.add([9, 0, 10, 1]));
  expect([[...live.indices()], live.size, live.weight]).toEqual([[0, 2], 2, 2]);
  expect(range(5).map((id) => live.isSelected(id))).toEqual([true, false, true, false, false]);
  expect(lists(live.settle())).toEqual([
    [1, 3],
    [0, 2],
  ]);
  expect(lists(live.settle())).toEqual([[], []]);
  expect(live.add([7, 0, 8, 1])).toBe(5);
});

test.each([
  [
    2,
    [
      [3, 4, 5, 6],
      new Float32Array([3, 4, 5, 6]),
      { minX: 3, minY: 4, maxX: 5, maxY: 6 },
      { x: 3, y: 4, width: 2, height: 2 },
      { minX: 3, minY: 4, maxX: 5, maxY: 6, minZ: 0 },
    ],
  ],
  [1, [[3, 5], { minX: 3, maxX: 5 }, { x: 3, width: 2 }, { x: 3, width: 2, depth: 1 }]],
])("takes every form of a box in %d dimensions", (dimensions, forms) => {
  const corner = (value) => [value, value + 1].slice(0, dimensions);
  const points = [2.9, 3.1, 4.9, 5.1].map((value) => [...corner(value), ...corner(value)]);
  for (const box of forms) {
    const live = new LiveSet(points, { dimensions });
    live.add(box, { weight: 3 });
    expect(lists(live.settle())).toEqual([[4], [1, 2]]);
  }
});

test("the total weight forgets a huge weight that has gone", () => {
  const live = new LiveSet(CHAIN, { weights: [0.25, 0.1, 0.5] });
  const id = live.add([9, 9, 10, 10], { weight: 1e300 });
  live.settle();
  live.remove(id);
  live.settle();
  expect(live.weight).toBe(0.75);
});

test("keeps its answer and its groups through a long run of edits with no settle", () => {
  const live = new LiveSet(CHAIN, { groups: ["a", "b", "c"] });
  live.remove(0);
  for (let i = 0; i < 5000; i++) live.remove(live.add([0, 0, 9, 9], { group: i }));
  const id = live.add([7, 0, 8, 1], { group: "c", weight: 2 });
  expect([live.isSelected(0), live.isSelected(99)]).toEqual([true, false]);
  expect(lists(live.settle())).toEqual([
    [1, id],
    [0, 2],
  ]);
});

test.each([
  [(live) => live.add([0, 0, NaN, 1]), "INVALID_INPUT", "box 4: maxX is NaN"],
  [(live) => live.add([0, 0, 0, 1, 1, 1]), "INVALID_INPUT", "box 4 has 6 numbers, not 4"],
  [
    (live) => live.add({ minX: 0, minY: 0, minZ: 0, maxX: 1, maxY: 1, maxZ: 1 }),
    "INVALID_INPUT",
    "box 4 has minZ",
  ],
  [(live) => live.add([0, "0", 1, 1]), "INVALID_INPUT", 'box 4: coordinate 1 is "0"'],
  [(live) => live.add(), "INVALID_INPUT", "box 4 is undefined"],
  [(live) => live.add([0, 0, 1, 1], 5), "INVALID_OPTION", "box 4: expected { weight, group }"],
  [(live) => live.add([0, 0, 1, 1], { weights: 5 }), "INVALID_OPTION", '"weights"'],
  [
    (live) => live.update(2, [5, 0, 4, 1], { weight: 9 }),
    "INVALID_INPUT",
    "box 2: minX (5) is above maxX (4)",
  ],
  [
    (live) => live.update(2, { x: 1e20, y: 0, width: -1, height: 1 }),
    "INVALID_INPUT",
    "box 2: width is negative",
  ],
  [
    (live) => live.update(2, [0, 0, 1, 1], { weight: Infinity }),
    "INVALID_OPTION",
    "box 2: weight is Infinity",
  ],
  [(live) => live.update(2, [0, 0, 1, 1], { group: {} }), "INVALID_OPTION", "box 2: group is an object"],
  [(live) => live.update(3, [0, 0, 1, 1]), "INVALID_INPUT", "box 3 has been removed"],
  [(live) => live.remove(3), "INVALID_INPUT", "box 3 has been removed"],
  [(live) => live.remove(4), "INVALID_INPUT", "no box has the id 4"],
  [(live) => live.remove("0"), "INVALID_INPUT", 'no box has the id "0"'],
  [(live) => live.isSelected(0.5), "INVALID_INPUT", "no box has the id 0.5"],
  [(live) => live.settle({ timeLimitMs: -1 }), "INVALID_OPTION", "timeLimitMs"],
  [(live) => live.solve({ fixed: [0] }), "INVALID_OPTION", "solve cannot honour the option fixed"],
  [(live) => live.solve({ onProgress: () => live.remove(0) }), "INVALID_INPUT", "callback of its own solve"],
  [
    () => new LiveSet([], { dimensions: 3 }),
    "INVALID_OPTION",
    "dimensions must be 1 or 2 in a LiveSet, not 3",
  ],
  [() => new LiveSet([0, 0, 1, 1], { weights: [] }), "INVALID_OPTION", "weights has 0 entries"],
  [() => new LiveSet([], { obstacles: [[1, 0, 0, 0]] }), "INVALID_INPUT", "obstacle 0"],
])("a mistake is named, and leaves the set as it was (%#)", (mistake, code, words) => {
  const live = new LiveSet([...CHAIN, 7, 0, 8, 1]);
  live.remove(3);
  expectError(() => mistake(live), code, words);
  expect(lists(live.settle())).toEqual([[], [3]]);
  expect(live.add([0, 0, 1, 1])).toBe(4);
  expect(live.solve()).toMatchObject({ upperBound: 2, optimal: true });
  expect([[...live.indices()], live.weight]).toEqual([[0, 2], 2]);
});

test.each([8, 9, 3000])(
  "when %i selected boxes go, the others of their groups displace lighter boxes far away",
  (count) => {
    const boxes = range(count).flatMap((i) => [
      [3 * i, 0, 3 * i + 1, 1],
      ...range(2).map(() => [1e5 + 3 * i, 500, 1e5 + 3 * i + 1, 501]),
    ]);
    const live = new LiveSet(boxes, {
      weights: range(count).flatMap(() => [200, 100, 1]),
      groups: range(count).flatMap((i) => [i, i, null]),
    });
    // Boxes that come and go without a settle make the set compact its table, which numbers the groups anew.
    live.remove(1);
    for (const i of range(count)) live.remove(3 * i);
    if (count > 9)
      for (const i of range(70_000)) live.remove(live.add([0, 9, 1, 10], { group: `passing ${i}` }));
    live.settle();
    expect(live.weight).toBe(100 * (count - 1) + 1);
  },
);

test.each([1e5, 1.7e12])("a batch brings in boxes that outweigh %d by one", (weight) => {
  const boxes = range(50).map((i) => [3 * i, 0, 3 * i + 1, 1]);
  const live = new LiveSet(boxes, { weights: boxes.map(() => weight) });
  const ids = boxes.map((box) => live.add(box, { weight: weight + 1 }));
  expect([...live.settle().entered]).toEqual(ids);
});

test("a box that outweighs those in its way comes in even with no time", () => {
  const live = new LiveSet(CHAIN);
  const id = live.add([0, 0, 5, 1], { weight: 3 });
  expect(lists(live.settle({ timeLimitMs: 0 }))).toEqual([[id], [0, 2]]);
});
