import { deepStrictEqual as same } from "node:assert";
import { describe, expect, test } from "vitest";
import { generate, SHAPES } from "../../bench/inputs.ts";
import { answerOf as listOf, SOLVERS } from "../../bench/solvers.ts";
import * as helly from "../../dist/index.js";
import { pierces, range, split } from "../support/brute.js";
import { BACKENDS } from "../support/cases.js";
import { pairsOf, sortedPairs, testContract } from "./contract.js";

const { cliqueCover, deepestPoint, minimalBoxes, overlappingPairs, randomBoxes, Sieve, verify } = helly;

describe.each(BACKENDS)("on %s", (backend) => {
  testContract(helly, backend, 70);

  test("ranges that share no double are never both selected, and need two points", () => {
    const boxes = Float64Array.of(0, 0, 0.1 + 0.2, 1, 0.3, 0, 1, 1);
    for (const solve of Object.values(SOLVERS)) {
      const result = solve(boxes, { backend });
      expect(result.size).toBe("indices" in result ? 1 : 2);
      expect(verify(boxes, result).problems).toEqual([]);
    }
    expect([...overlappingPairs(boxes, { backend })]).toEqual([0, 1]);
    expect(deepestPoint(boxes, { backend }).depth).toBe(1);
  });

  test("pairs come right across many batches", () => {
    const boxes = split(randomBoxes(400), 4);
    same(sortedPairs(overlappingPairs(boxes, { backend })), pairsOf(boxes, false));
  });

  test("a column that overlaps in a chain has just those pairs, past 32,768 boxes", () => {
    const count = 40_000;
    const pairs = overlappingPairs(
      range(count).map((i) => [0, 2 * i, 1, 2 * i + 3]),
      { backend },
    );
    same(
      sortedPairs(pairs),
      range(count - 1)
        .map((i) => `${i},${i + 1}`)
        .sort(),
    );
  });

  test("cliqueCover is right across its batches", () => {
    const boxes = randomBoxes(70_000);
    const points = split(helly.piercingSet(boxes, { algorithm: "dcc" }).points, 2);
    const cover = cliqueCover(boxes, points, { backend });
    same(
      split(boxes, 4).filter((box, i) => !pierces(points[cover[i]], box, false)),
      [],
    );
  });

  test("sieves and other calls interleave without disturbing each other", () => {
    const streams = [1, 2, 2, 3].map((dimensions, seed) => {
      const options = { backend, dimensions, closed: seed === 2 };
      return { options, sieve: new Sieve(options), source: { seed, dimensions } };
    });
    for (const size of [1, 1023, 1025, 0, 7000, 3]) {
      for (const { options, sieve, source } of streams) {
        sieve.add(randomBoxes(size, { ...source, start: sieve.count }));
        const whole = minimalBoxes(randomBoxes(sieve.count, source), options);
        if (size < 1024) same(sieve.indices(), whole);
      }
    }
  });

  test("a stream long enough for exact rounds on the way keeps what one call keeps", () => {
    const { boxes } = generate("labels", 140_000);
    const sieve = new Sieve({ backend }).add(boxes).add(boxes.subarray(0, 160_000));
    same(sieve.indices(), minimalBoxes(boxes));
  });
});

test.each(Object.keys(SHAPES))("every algorithm is right on %s, and the same on both back ends", (name) => {
  const { count: full, boxes: make, optimum, excused = [] } = SHAPES[name];
  const count = Math.max(300, full / 100);
  const boxes = make(count);
  for (const [algorithm, solve] of Object.entries(SOLVERS)) {
    const result = solve(boxes);
    expect(verify(boxes, result).problems).toEqual([]);
    if (!excused.includes(algorithm)) expect(result.size, algorithm).toBe(optimum(count));
    if (result.algorithm === "auto") expect(result.optimal, algorithm).toBe(true);
    same(listOf(solve(boxes, { backend: "js" })), listOf(result));
  }
});
