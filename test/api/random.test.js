import { deepStrictEqual as same } from "node:assert";
import { expect, test } from "vitest";
import { randomBoxes } from "../../dist/index.js";
import { split } from "../support/brute.js";

// Studies and results name their input by its seed, so these may never change.
test("seeds give the boxes they always gave", () => {
  expect([...randomBoxes(1)]).toMatchInlineSnapshot(`
    [
      0.40254491777159274,
      0.9387965849600732,
      0.6949138951022178,
      0.9830738976597786,
    ]
  `);
  expect([...randomBoxes(1, { seed: -7, start: 5000, dimensions: 1 })]).toMatchInlineSnapshot(`
    [
      0.2004175833426416,
      0.4798526440281421,
    ]
  `);
  expect([...randomBoxes(1, { seed: 2 ** 40, start: 2 ** 45, dimensions: 1 })]).toMatchInlineSnapshot(`
    [
      0.4912097549531609,
      0.49679163796827197,
    ]
  `);
});

test.each([1, 2, 3, 8])("in %i dimensions any stretch of the sequence can be had alone", (dimensions) => {
  const all = randomBoxes(3100, { seed: 9, dimensions });
  for (const start of [0, 1, 1023, 1024, 1025, 2047]) {
    for (const count of [0, 1, 2, 1024, 1050]) {
      const stretch = all.slice(2 * dimensions * start, 2 * dimensions * (start + count));
      same(randomBoxes(count, { seed: 9, dimensions, start }), stretch);
    }
  }
});

test("seeds and blocks that differ only in their high bits give different boxes", () => {
  const sources = [0, 1, -1, 2 ** 32, 2 ** 32 + 1].flatMap((seed) =>
    [0, 1024, 2 ** 42].map((start) => ({ seed, start })),
  );
  expect(new Set(sources.map((source) => randomBoxes(1, source).join())).size).toBe(sources.length);
});

test("boxes are spanned by two independent uniform points", () => {
  const boxes = split(randomBoxes(40_000), 4);
  const mean = (of) => boxes.reduce((sum, box) => sum + of(box), 0) / boxes.length;
  expect(
    boxes.every(([x0, y0, x1, y1]) => 0 <= x0 && x0 <= x1 && x1 < 1 && 0 <= y0 && y0 <= y1 && y1 < 1),
  ).toBe(true);
  [1 / 3, 1 / 3, 2 / 3, 2 / 3].forEach((expected, side) =>
    expect(mean((box) => box[side])).toBeCloseTo(expected, 2),
  );
  expect(mean(([x0, y0, x1, y1]) => (x1 - x0) * (y1 - y0))).toBeCloseTo(1 / 9, 2);
});
