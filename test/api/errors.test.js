import { deepStrictEqual as same } from "node:assert";
import { describe, expect, test } from "vitest";
import * as exact from "../../dist/exact.js";
import * as helly from "../../dist/index.js";
import { BACKENDS } from "../support/cases.js";
import { expectError } from "../support/errors.js";
import { ALL_CALLS, CALLS } from "./calls.js";

const { cliqueCover, deepestPoint, HellyError, independentSet, piercingSet, randomBoxes, Sieve } = helly;
const good = [0, 0, 1, 1];
const three = [
  [0, 0, 2, 2],
  [5, 5, 6, 6],
  [1, 1, 3, 3],
];

const BAD_BOXES = [
  [[good, [NaN, 0, 1, 1]], "box 1: minX is NaN"],
  [[good, [0, 0, 1, Infinity]], "box 1: maxY is Infinity"],
  [Float32Array.of(0, -Infinity, 1, 1), "box 0: minY is -Infinity"],
  [[good, good, [0, 3, 1, 2]], "box 2: minY (3) is above maxY (2)"],
  [[...good, 0, 0, 1], "box 1 has 3 of its 4 numbers"],
  [new Float64Array(5), "box 1 has 1 of its 4 numbers"],
  [[good, [0, 0, 0, 1, 1, 1]], "box 1 has 6 numbers"],
  [[good, [0, "0", 1, 1]], 'box 1: coordinate 1 is "0"'],
  [[...good, 0, null, 1, 1], "box 1: coordinate 1 is null"],
  [BigInt64Array.of(0n, 0n, 1n, 1n), "box 0: coordinate 0 is 0n"],
  [[good, null], "box 1 is null"],
  [[good, 5], "box 1 is 5"],
  [[good, { minX: 0, minY: 0, maxX: 1 }], "box 1: maxY is missing"],
  [[{ x: 0, y: 0, width: -1, height: 1 }], "box 0: width is negative"],
  ...[undefined, null, "0,0,1,1", new Set([good]), new ArrayBuffer(32)].map((boxes) => [
    boxes,
    "boxes must be an array",
  ]),
];

const BAD_OPTIONS = [
  [{ colour: 1 }, "colour"],
  [{ backend: "gpu" }, "backend"],
  [{ closed: 1 }, "closed"],
  [{ seed: 0.5 }, "seed"],
  [{ onProgress: true }, "onProgress"],
  ...[0, 9, 2.5, "2"].map((dimensions) => [{ dimensions }, "dimensions"]),
];

describe.each(Object.keys(ALL_CALLS))("%s", (name) => {
  const call = ALL_CALLS[name];

  test.each(BACKENDS)("on %s names the bad box, and is sound afterwards", (backend) => {
    const expected = call(three, { backend });
    for (const [boxes, words] of BAD_BOXES) {
      expectError(() => call(boxes, { backend }), "INVALID_INPUT", words);
      same(call(three, { backend }), expected);
    }
    // This far in, the sieve's filter does the checking.
    const many = randomBoxes(9000);
    for (const [side, value] of [
      [0, NaN],
      [3, NaN],
      [1, -Infinity],
      [2, Infinity],
      [0, 2],
      [3, -1],
    ]) {
      const spoilt = many.with(4 * 8191 + side, value);
      expectError(() => call(spoilt, { backend }), "INVALID_INPUT", "box 8191:");
    }
  });

  test("names the bad option", () => {
    for (const [options, word] of BAD_OPTIONS)
      expectError(() => call(three, options), "INVALID_OPTION", word);
  });
});

test.each([
  ["options", () => independentSet(three, null)],
  ["options", () => piercingSet(three, "gcc")],
  ["algorithm", () => independentSet(three, { algorithm: "gcc" })],
  ["algorithm", () => piercingSet(three, { algorithm: "mis" })],
  ["algorithm", () => deepestPoint(three, { algorithm: "dcc" })],
  ["helly/exact", () => piercingSet(three, { algorithm: "exact" })],
  ["effort", () => independentSet(three, { effort: -1 })],
  ["timeLimitMs", () => piercingSet(three, { timeLimitMs: NaN })],
  ["certificate", () => piercingSet(three, { certificate: "yes" })],
  ["shouldStop", () => deepestPoint(three, { shouldStop: false })],
  ["weights has 2 entries for 3 boxes", () => independentSet(three, { weights: [1, 2] })],
  ["weights: box 1 has NaN", () => independentSet(three, { weights: [1, NaN, 1] })],
  ['weights: box 2 has "3"', () => deepestPoint(three, { weights: [1, 2, "3"] })],
  ["groups has 1 entries", () => independentSet(three, { groups: ["a"] })],
  ["groups: box 1 has an object", () => independentSet(three, { groups: ["a", {}, 1] })],
  ["fixed: 3 is not", () => independentSet(three, { fixed: [3] })],
  ["fixed: -1 is not", () => independentSet(three, { fixed: [-1] })],
  ["fixed: 0.5 is not", () => independentSet(three, { fixed: [0.5] })],
  ["obstacles", () => independentSet(three, { obstacles: 4 })],
  ["number of boxes", () => randomBoxes(-1)],
  ["number of boxes", () => randomBoxes(1.5)],
  ["start", () => randomBoxes(1, { start: -1 })],
  ["closed", () => randomBoxes(1, { closed: true })],
])("INVALID_OPTION says %j", (words, work) => expectError(work, "INVALID_OPTION", words));

test("an option that cannot be honoured is never ignored", () => {
  const constraints = { weights: [1, 1, 1], groups: [1, 2, 3], fixed: [0], obstacles: [] };
  const search = { effort: 0, timeLimitMs: 0, certificate: true, shouldStop: () => false };
  const honoured = {
    "auto independent": { ...constraints, ...search },
    "auto piercing": search,
    deepestPoint: { weights: 1, timeLimitMs: 1, shouldStop: 1 },
  };
  for (const [name, call] of Object.entries(ALL_CALLS)) {
    for (const [option, value] of Object.entries({ ...constraints, ...search })) {
      const work = () => call(three, { [option]: value });
      if (option in (honoured[name] ?? {})) expect(work).not.toThrow();
      else expectError(work, "INVALID_OPTION", `cannot honour the option ${option}`);
      same(call(three, { [option]: undefined }), call(three));
    }
  }
});

describe.each(BACKENDS)("on %s", (backend) => {
  test("a conflict names both parties", () => {
    const conflict = (options, words) =>
      expectError(() => independentSet(three, { ...options, backend }), "CONFLICT", words);
    conflict({ fixed: [2, 1, 0] }, "fixed boxes 0 and 2 overlap");
    conflict({ fixed: [1, 2], groups: [null, "a", "a"] }, "fixed boxes 1 and 2 share a group");
    conflict(
      { fixed: [1], obstacles: [[9, 9, 10, 10], good, [4, 4, 7, 7]] },
      "fixed box 1 overlaps obstacle 2",
    );
    const touching = [good, [1, 0, 2, 1]];
    expect(independentSet(touching, { fixed: [0, 1, 1], backend }).size).toBe(2);
    expectError(
      () => independentSet(touching, { fixed: [0, 1], closed: true, backend }),
      "CONFLICT",
      "0 and 1",
    );
  });

  test("bad obstacles and points are named, and so is a bad box that has no weight", () => {
    const invalid = (work, words) => expectError(work, "INVALID_INPUT", words);
    invalid(() => independentSet(three, { obstacles: [good, [0, 0, NaN, 1]], backend }), "obstacle 1: maxX");
    invalid(() => cliqueCover(three, [1, 1, 2], { backend }), "point 1");
    invalid(
      () =>
        cliqueCover(
          three,
          [
            [1, 1],
            [NaN, 1],
          ],
          { backend },
        ),
      "point 1",
    );
    invalid(() => cliqueCover(three, [], { backend }), "box 0");
    for (const solve of [independentSet, deepestPoint])
      invalid(() => solve([good, [2, 0, 1, 1]], { weights: [1, 0], backend }), "box 1");
  });

  test("a sieve refuses a bad chunk whole, and goes on", () => {
    const sieve = new Sieve({ backend }).add(three);
    expectError(() => sieve.add(randomBoxes(3000).with(-1, NaN)), "INVALID_INPUT", "box 3002");
    expect([...sieve.add([good]).indices()]).toEqual([1, 2, 3]);
  });

  describe.each(Object.keys(CALLS))("the onProgress of %s", (name) => {
    const options = { backend, ...(name.startsWith("auto") && { effort: 0.02 }) };
    const call = (boxes, more) => CALLS[name](boxes, { ...options, ...more });
    const boxes = randomBoxes(700, { seed: 4 });

    test("may throw in any phase, or call helly again", () => {
      const expected = call(boxes);
      const inner = call(three);
      const reports = [];
      const reenter = (progress) => {
        reports.push(progress);
        same(call(three), inner);
        expect(() => call([NaN, 0, 1, 1])).toThrow(HellyError);
      };
      same(call(boxes, { onProgress: reenter }), expected);
      expect(reports.length).toBeGreaterThan(0);
      expect(reports.filter(({ fraction }) => !(fraction >= 0 && fraction <= 1))).toEqual([]);
      for (const phase of new Set(reports.map((report) => report.phase))) {
        const onProgress = (progress) => {
          if (progress.phase === phase) throw new RangeError(`stop in ${phase}`);
        };
        expect(() => call(boxes, { onProgress })).toThrow(new RangeError(`stop in ${phase}`));
        same(call(boxes), expected);
      }
    });
  });

  test("shouldStop may call helly again, or throw, deep in the search", () => {
    const boxes = randomBoxes(3000);
    for (const name of ["auto independent", "auto piercing"]) {
      const call = (shouldStop) => CALLS[name](boxes, { backend, effort: 0.05, shouldStop });
      const expected = call();
      let polls = 0;
      same(
        call(() => deepestPoint(three, { backend }).depth > 2 + polls++),
        expected,
      );
      let left = polls >> 1;
      expect(() => call(() => --left < 0 && JSON.parse("{"))).toThrow(SyntaxError);
      same(call(), expected);
    }
  });
});

test("helly/exact rejects with the same class of error", async () => {
  await expect(exact.piercingSet([[1, 0, 0, 1]])).rejects.toThrow(HellyError);
  await expect(exact.independentSet(three, { certificate: true })).rejects.toMatchObject({
    code: "INVALID_OPTION",
  });
  await expect(exact.independentSet(three, { fixed: [0, 2] })).rejects.toMatchObject({ code: "CONFLICT" });
});
