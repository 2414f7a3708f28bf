import { describe, expect, test } from "vitest";
import * as helly from "../../dist/index.js";
import { range } from "../support/brute.js";
import { expectError } from "../support/errors.js";

const { deepestPoint, independentSet, verify } = helly;

describe.each(["wasm", "js"])("nearly equal weights on %s", (backend) => {
  describe.each([
    ["overlapping", { boxes: [0, 0, 2, 1, 1, 0, 3, 1] }],
    ["nested", { boxes: [0, 0, 3, 3, 1, 1, 2, 2] }],
    ["one-dimensional", { boxes: [0, 2, 1, 3], dimensions: 1 }],
    ["grouped", { boxes: [0, 0, 1, 1, 2, 0, 3, 1], groups: ["a", "a"] }],
  ])("of two %s boxes", (_, { boxes, ...rest }) => {
    test.each([0, 1])("select box %i when it weighs 0.1 + 0.2 and the other 0.3", (heavier) => {
      const options = {
        ...rest,
        backend,
        weights: range(2).map((box) => (box === heavier ? 0.1 + 0.2 : 0.3)),
      };
      const result = independentSet(boxes, { ...options, certificate: true });
      expect([...result.indices]).toEqual([heavier]);
      expect(verify(boxes, result, options).problems).toEqual([]);
    });
  });

  test.each([1, 2, 3])("are told apart by deepestPoint in %i dimensions", (dimensions) => {
    // Their sum is past 2^51, so scaling to the sum would round them all to one value.
    const count = 50_000;
    const heavier = 31_415;
    const boxes = range(count).map((box) => range(2 * dimensions).map((i) => box + (i < dimensions ? 0 : 1)));
    const weights = range(count).map((box) => 1e11 + (box === heavier ? 2 : 1));
    const { indices, depth, optimal } = deepestPoint(boxes, { backend, dimensions, weights });
    expect([[...indices], depth, optimal]).toEqual([[heavier], 1e11 + 2, true]);
  });
});

describe("objects with minZ", () => {
  const stacked = [0, 2].map((z) => ({ minX: 0, minY: 0, minZ: z, maxX: 1, maxY: 1, maxZ: z + 1 }));

  test.each([
    ...["independentSet", "piercingSet", "deepestPoint", "overlappingPairs", "minimalBoxes"].map((name) => [
      name,
      () => helly[name](stacked),
    ]),
    ["cliqueCover", () => helly.cliqueCover(stacked, [0.5, 0.5])],
    ["Sieve", () => new helly.Sieve().add(stacked)],
    ["verify", () => verify(stacked, { indices: [0] })],
  ])("are refused by %s without dimensions", (_, call) => {
    expectError(call, "INVALID_INPUT", "box 0 has minZ", "dimensions");
  });

  test("are read in as many dimensions as are given", () => {
    expect(independentSet(stacked, { dimensions: 2 }).size).toBe(1);
    expect(independentSet(stacked, { dimensions: 3 }).size).toBe(2);
  });
});
