import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deepestPoint, independentSet, piercingSet, randomBoxes, verify } from "../../dist/index.js";
import { overlap, pierces } from "../support/brute.js";
import { boxIn, forInstances, listOf, PROBES } from "./cases.js";

const CHAIN = [
  [0, 0, 2, 1],
  [1, 0, 3, 1],
  [2, 0, 4, 1],
];
const problem = (result, options, boxes = CHAIN) => verify(boxes, result, options).problems.join("\n");

describe("against brute force", () => {
  test("an independent set is valid, and stays so with a box added exactly when that overlaps nothing", () => {
    forInstances({ most: 200 }, (boxes, options, draw) => {
      const obstacles = draw(listOf(boxIn(options.dimensions, 1), draw(fc.constantFrom(0, 30))));
      const indices = [];
      const refused = [];
      boxes.forEach((box, i) => {
        const others = [...obstacles, ...indices.map((j) => boxes[j])];
        (others.some((other) => overlap(box, other, options.closed)) ? refused : indices).push(i);
      });
      const all = { ...options, obstacles };
      expect(verify(boxes, { indices }, all)).toEqual({ valid: true, problems: [] });
      for (const box of refused.slice(-10)) {
        expect(problem({ indices: [...indices, box] }, all, boxes)).toMatch(/overlap/);
      }
    });
  });

  test("the boxes named as not pierced are the right ones", () => {
    forInstances({ most: 200 }, (boxes, options, draw) => {
      const { dimensions, closed } = options;
      const point = fc.array(fc.constantFrom(...PROBES), { minLength: dimensions, maxLength: dimensions });
      const points = draw(listOf(point, 100));
      const hit = boxes.filter((box) => points.some((p) => pierces(p, box, closed)));
      const missed = boxes.filter((box) => !hit.includes(box)).slice(0, 20);
      expect(verify([...missed, ...hit], { points }, options).problems).toEqual(
        missed.map((_, box) => `box ${box} is pierced by none of the points`),
      );
    });
  });

  test("the solvers' results are valid, also after JSON", () => {
    forInstances({ most: 30, runs: 100 }, (boxes, options, draw) => {
      const weights = boxes.map(() => draw(fc.constantFrom(-1, 0, 0.1, 1, 7)));
      const independent = independentSet(boxes, { ...options, algorithm: "mis" });
      const piercing = piercingSet(boxes, { ...options, algorithm: "gcc" });
      for (const copy of [(result) => result, (result) => JSON.parse(JSON.stringify(result))]) {
        expect(problem(copy({ independent, piercing }), options, boxes)).toBe("");
        const weighted = { ...options, weights };
        expect(problem(copy(deepestPoint(boxes, weighted)), weighted, boxes)).toBe("");
      }
    });
  });
});

test("boxes that overlap where no double lies are not both selected, and need two points", () => {
  const boxes = [0, 0.1 + 0.2, 0.3, 1];
  expect(problem({ indices: [0, 1] }, { dimensions: 1 }, boxes)).toBe("boxes 0 and 1 overlap");
  for (const x of [0.3, 0.1 + 0.2])
    expect(problem({ points: [x] }, { dimensions: 1 }, boxes)).toMatch(/none/);
});

test.each([
  [null, {}, /the result is null, not an object/],
  [[0, 2], {}, /an array, not an object/],
  [{}, {}, /none of indices/],
  [{ indices: "0" }, {}, /not a list/],
  [{ indices: { a: 0 } }, {}, /not a list/],
  [{ indices: [3] }, {}, /3 is not the index/],
  [{ indices: [-1] }, {}, /-1 is not the index/],
  [{ indices: [0.5] }, {}, /0.5 is not the index/],
  [{ indices: ["0"] }, {}, /"0" is not the index/],
  [{ indices: [0, 0] }, {}, /box 0 is listed twice/],
  [{ indices: [0, 2] }, { closed: true }, /boxes 0 and 2 overlap/],
  [{ indices: [0, 2] }, { groups: ["a", null, "a"] }, /boxes 0 and 2 are in one group/],
  [{ indices: [0] }, { fixed: [2] }, /box 2 is fixed, but not selected/],
  [{ indices: [0] }, { weights: [0, 1, 1] }, /box 0 is selected, but weighs 0/],
  [{ indices: [0], size: 2 }, {}, /size is 2/],
  [{ indices: [0], size: "1" }, {}, /size is "1"/],
  [{ indices: [0, 2], weight: 0.3001 }, { weights: [0.1, 1, 0.2] }, /weight is 0.3001/],
  [{ indices: [0], weight: NaN }, {}, /weight is NaN/],
  [{ indices: [0, 2], upperBound: 1 }, {}, /upperBound is 1, but the answer itself reaches 2/],
  [{ indices: [0], upperBound: NaN }, {}, /upperBound is NaN/],
  [{ indices: [0], upperBound: 2, optimal: true }, {}, /optimal is true, but upperBound is 2/],
  [{ indices: [0], upperBound: null, optimal: true }, {}, /optimal is true, but upperBound is null/],
  [{ indices: [0], optimal: "yes" }, {}, /not true or false/],
  [{ points: [1.5, 0.5, 3] }, {}, /ragged/],
  [{ points: [[1.5, null]] }, {}, /point 0: coordinate 1 is null/],
  [{ points: [1.5, 0.5, 3, 0.5], size: 4 }, {}, /size is 4/],
  [{ points: [1.5, 0.5, 3, 0.5], lowerBound: 3 }, {}, /lowerBound is 3/],
  [{ points: [1.5, 0.5, 3, 0.5], lowerBound: 1, optimal: true }, {}, /optimal is true/],
  [
    { independent: { indices: [0] }, piercing: { points: [1.5, 0.5] } },
    {},
    /^piercing: box 2 is pierced by none/,
  ],
  [{ independent: 7 }, {}, /^independent: the result is 7/],
  [{ point: null, depth: 0, indices: [] }, {}, /point is null/],
  [{ point: [1.5] }, {}, /point 0 has 1 numbers/],
  [{ point: [1.5, 0.5], depth: 3, indices: [0, 1] }, {}, /depth is 3, but the answer's is 2/],
  [{ point: [1.5, 0.5], depth: 2, indices: [0] }, {}, /box 1 is pierced, but not listed/],
  [{ point: [1.5, 0.5], depth: 2, indices: [0, 1, 2] }, {}, /box 2 is listed, but the point does not/],
  [{ point: [1.5, 0.5], depth: 1, indices: [0, 1] }, { weights: [1, 0, 1] }, /box 1 is listed, but weighs 0/],
])("%j with %j is a problem", (result, options, message) => {
  expect(verify(CHAIN, result, options).valid).toBe(false);
  expect(problem(result, options)).toMatch(message);
});

test.each([
  [{ indices: [] }, {}],
  [{ indices: [2, 0] }, { groups: [null, 1, null], algorithm: "exact", effort: 2, seed: 3, timeLimitMs: 5 }],
  [
    { indices: [0], weight: -1 },
    { weights: [-1, 1, 1], fixed: [0] },
  ],
  [{ indices: [0, 2], weight: 0.3, upperBound: 0.3, optimal: true }, { weights: [0.1, 0.1, 0.2] }],
  [{ indices: [0, 2], weight: null, upperBound: null, optimal: true }, { weights: [1e308, 1, 1e308] }],
  [{ point: null, depth: 0, indices: [] }, { weights: [0, -1, 0] }],
])("%j with %j is valid", (result, options) => {
  expect(verify(CHAIN, result, options)).toEqual({ valid: true, problems: [] });
});

test("bad boxes and options throw", () => {
  expect(() => verify([0, 0, NaN, 1], { indices: [] })).toThrow(/box 0: maxX is NaN/);
  expect(() => verify(CHAIN, { indices: [] }, { clsoed: true })).toThrow(/no option "clsoed"/);
  expect(() => verify(CHAIN, { indices: [] }, { weights: [1] })).toThrow(/weights has 1 entries/);
});

test("the list of problems is capped", () => {
  const { problems } = verify(randomBoxes(1000), { points: [] });
  expect(problems).toHaveLength(21);
  expect(problems[20]).toMatch(/more problems/);
});
