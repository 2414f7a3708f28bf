// Sizes at which comparing all pairs would not finish.
import { expect, test } from "vitest";
import { verify } from "../../dist/index.js";

const N = 100_000;
const all = Array.from({ length: N }, (_, i) => i);
const shuffled = (i) => (i * 61_803) % N;
const VALID = { valid: true, problems: [] };
const ones = all.map(() => 1);
const upper = (cells) => ({ cells, groups: [], values: cells.map(() => 1), parts: cells.map((_, i) => i) });

test.each([2, 8])("disjoint boxes in one column, in %i dimensions", (dimensions) => {
  const jitter = (i) => Array.from({ length: dimensions - 1 }, (_, axis) => shuffled(i * (axis + 2)) + 1);
  const boxes = all.map((i) => [...jitter(i).map((x) => -x), shuffled(i), ...jitter(i + 1), shuffled(i) + 1]);
  const result = { indices: all, upperBound: N, certificate: upper(boxes) };
  expect(verify(boxes, result, { dimensions })).toEqual(VALID);
  boxes[7] = boxes[N - 7];
  expect(verify(boxes, { indices: all }, { dimensions }).problems).toEqual([`boxes 7 and ${N - 7} overlap`]);
});

test("strips crossing strips", () => {
  const boxes = [...all.map((i) => [0, i, N, i + 1]), ...all.map((i) => [i, 0, i + 1, N])];
  const points = all.map((i) => [i + 0.5, shuffled(i) + 0.5]);
  const certificate = { indices: [...boxes.keys()], values: boxes.map(() => 0.5) };
  const independent = { indices: all, upperBound: N, certificate: upper(points.map((p) => [...p, ...p])) };
  expect(verify(boxes, { independent, piercing: { points, lowerBound: N, certificate } })).toEqual(VALID);
});

test("copies of one box", () => {
  const boxes = all.map(() => [0, 0, 1, 1]);
  const certificate = { indices: all, values: ones.map(() => 2 ** -17) };
  expect(verify(boxes, { points: all.map(() => [0.5, 0.5]), lowerBound: 1, certificate })).toEqual(VALID);
  expect(verify(boxes, { indices: [0], upperBound: N, certificate: upper(boxes) })).toEqual(VALID);
  expect(verify(boxes, { indices: all }, { obstacles: boxes }).valid).toBe(false);
});
