import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import * as exact from "../../dist/exact.js";
import { independentSet, piercingSet, randomBoxes, verify } from "../../dist/index.js";
import { addable, conflict, maxIndependent, minPiercing, pierces, range, split } from "../support/brute.js";
import { answerOf, constrained, forAll, instances, rings } from "../support/cases.js";

/** Keeps those of the pins that can be fixed together. */
function withFixed({ boxes, pins, ...options }) {
  const fixed = [];
  for (const pin of pins)
    if (addable(boxes, fixed, { ...options, weights: undefined }).includes(pin)) fixed.push(pin);
  return [boxes, { ...options, fixed }];
}

function checkIndependent(boxes, options, result, optimum) {
  const selected = [...result.indices];
  expect(selected).toEqual(selected.toSorted((a, b) => a - b));
  expect(selected.filter((i) => selected.some((j) => j < i && conflict(boxes, i, j, options)))).toEqual([]);
  expect(addable(boxes, selected, options)).toEqual([]);
  expect(verify(boxes, result, options).problems).toEqual([]);
  // The brute force adds in another order.
  const rounding = options.weights?.every(Number.isSafeInteger) === false ? 1e-13 * Math.abs(optimum) : 0;
  expect(result.upperBound).toBeGreaterThanOrEqual(optimum - rounding);
  expect(result.weight).toBeLessThanOrEqual(optimum + rounding);
  if (result.optimal)
    expect(result.weight).toBeGreaterThanOrEqual(optimum - Math.max(rounding, 1e-13 * optimum));
}

function checkPiercing(boxes, options, result, optimum) {
  const points = split(result.points, options.dimensions);
  const holders = boxes.map((box) => points.filter((point) => pierces(point, box, options.closed)));
  expect(holders.every((held) => held.length > 0)).toBe(true);
  expect(points.every((point) => holders.some((held) => held.length === 1 && held[0] === point))).toBe(true);
  expect(verify(boxes, result, options).problems).toEqual([]);
  expect(result.lowerBound).toBeLessThanOrEqual(optimum);
  expect(result.optimal).toBe(result.size === result.lowerBound);
}

/** The optimum by HiGHS alone, given each pair that conflicts. */
async function solveByHighs(boxes, options) {
  const terms = boxes.map((_, i) => `${options.weights?.[i] ?? 1} x${i}`);
  const pairs = boxes.flatMap((_, i) =>
    range(i).flatMap((j) => (conflict(boxes, i, j, options) ? [`x${i} + x${j} <= 1`] : [])),
  );
  const names = boxes.map((_, i) => `x${i}`);
  const model = ["Maximize", terms.join(" + "), "Subject To", ...pairs, "Binary", ...names, "End"];
  return Math.round((await loadHighs()).solve(model.join("\n"), { mip_rel_gap: 0 }).ObjectiveValue);
}

describe("against brute force", () => {
  test("independent sets are maximal and within their certified bounds, on both back ends", () =>
    forAll(constrained(28), 200, (instance) => {
      const [boxes, options] = withFixed(instance);
      const optimum = maxIndependent(boxes, options);
      for (const [effort, certificate] of [
        [0, true],
        [1, true],
        [1, false],
      ]) {
        const result = independentSet(boxes, { ...options, effort, certificate });
        if (!certificate) expect(result.optimal).toBe(true);
        checkIndependent(boxes, options, result, optimum);
        const twin = independentSet(boxes, { ...options, effort, certificate, backend: "js" });
        expect(answerOf(twin)).toEqual(answerOf(result));
        if (options.dimensions === 1 && !options.groups) expect(result.optimal).toBe(true);
      }
    }));

  test("piercing sets have no redundant point and are within their certified bounds, on both back ends", () =>
    forAll(instances(26), 170, ({ boxes, ...options }) => {
      const optimum = minPiercing(boxes, options.closed);
      for (const effort of [0, 1]) {
        const result = piercingSet(boxes, { ...options, effort, certificate: true });
        checkPiercing(boxes, options, result, optimum);
        const twin = piercingSet(boxes, { ...options, effort, certificate: true, backend: "js" });
        expect(answerOf(twin)).toEqual(answerOf(result));
        if (options.dimensions === 1) expect(result.optimal).toBe(true);
      }
    }));

  // With no effort for the search, HiGHS has to find the optimum as well as prove it.
  test("exact independent sets are optimal", () =>
    forAll(constrained(28), 80, async (instance) => {
      const [boxes, options] = withFixed(instance);
      const result = await exact.independentSet(boxes, { ...options, effort: 0 });
      checkIndependent(boxes, options, result, maxIndependent(boxes, options));
      expect(result).toMatchObject({ optimal: true, algorithm: "exact" });
    }));

  test("exact piercing sets are optimal", () =>
    forAll(instances(26), 80, async ({ boxes, ...options }) => {
      const optimum = minPiercing(boxes, options.closed);
      const result = await exact.piercingSet(boxes, { ...options, effort: 0 });
      checkPiercing(boxes, options, result, optimum);
      expect(result).toMatchObject({ size: optimum, optimal: true, algorithm: "exact" });
    }));
});

describe.each([2, 3, 4])("on random boxes in %i dimensions", (dimensions) => {
  const count = [4000, 600, 300][dimensions - 2];
  const boxes = randomBoxes(count, { seed: 5, dimensions });
  const options = { dimensions, effort: 0.3, certificate: true };

  test("the search beats greedy, stays within both bounds, and repeats on either back end", () => {
    const independent = independentSet(boxes, options);
    const piercing = piercingSet(boxes, options);
    expect(verify(boxes, { independent, piercing }, options).problems).toEqual([]);
    expect(independent.size).toBeGreaterThanOrEqual(
      independentSet(boxes, { dimensions, algorithm: "mis" }).size,
    );
    expect(piercing.size).toBeLessThan(piercingSet(boxes, { dimensions, algorithm: "gcc-i" }).size);
    expect(independent.upperBound).toBeLessThanOrEqual(piercing.lowerBound + 1);
    expect(answerOf(independentSet(boxes, { ...options, backend: "js" }))).toEqual(answerOf(independent));
    expect(answerOf(piercingSet(boxes, { ...options, backend: "js" }))).toEqual(answerOf(piercing));
  });

  test("with weights and groups it comes near the optimum that HiGHS proves", async () => {
    const boxes = randomBoxes(120, { seed: 6, dimensions });
    const weights = range(120).map((i) => 1 + ((i * 7919) % 10));
    const constraints = { dimensions, weights, groups: range(120).map((i) => i >> 2) };
    const result = independentSet(boxes, { ...constraints, certificate: true });
    expect(verify(boxes, result, constraints).problems).toEqual([]);
    const best = await exact.independentSet(boxes, { ...constraints, effort: 0 });
    expect(best.optimal).toBe(true);
    expect(result.upperBound).toBeGreaterThanOrEqual(best.weight);
    expect(result.weight).toBeLessThanOrEqual(best.weight);
    expect(result.weight).toBeGreaterThanOrEqual(0.99 * best.weight);
  });
});

test("bounds are rounded in each component", () => {
  expect(independentSet(rings(6))).toMatchObject({ size: 12, upperBound: 12, optimal: true });
  expect(piercingSet(rings(6))).toMatchObject({ size: 18, lowerBound: 18, optimal: true });
});

test("the reductions close a gap in the LP, but a certificate cannot", () => {
  const weights = [10, 10, 10, 10, 10];
  expect(independentSet(rings(1), { weights, certificate: true })).toMatchObject({
    weight: 20,
    upperBound: 25,
    optimal: false,
  });
  expect(independentSet(rings(1), { weights })).toMatchObject({
    weight: 20,
    upperBound: 20,
    optimal: true,
  });
});

describe("on a page of labels with four positions", () => {
  function page(count, width, seed) {
    const points = split(randomBoxes(count, { seed }), 4);
    const boxes = points.flatMap(([x, y]) =>
      range(4).map((k) => {
        const [left, top] = [Math.round(width * x) - (k & 1) * 30, Math.round(width * y) - (k >> 1) * 7];
        return [left, top, left + 30, top + 7];
      }),
    );
    return [boxes, { groups: boxes.map((_, i) => i >> 2) }];
  }

  test.each([false, true])(
    "the reductions prove what HiGHS proves of the boxes (weights: %s)",
    async (weighted) => {
      const [boxes, options] = page(200, 440, 1);
      if (weighted) options.weights = boxes.map((_, i) => 10 + (((i >> 2) * 7919) % 50) - (i & 3));
      const result = independentSet(boxes, options);
      expect(result).toMatchObject({ optimal: true, weight: await solveByHighs(boxes, options) });
      expect(verify(boxes, result, options).problems).toEqual([]);
      expect(answerOf(independentSet(boxes, { ...options, backend: "js" }))).toEqual(answerOf(result));
      const certified = independentSet(boxes, { ...options, effort: 0.3, certificate: true });
      expect(verify(boxes, certified, options).problems).toEqual([]);
      expect(certified.weight).toBe(result.weight);
    },
  );

  test("exact finishes what the reductions leave", async () => {
    const [boxes, options] = page(90, 190, 2);
    const result = await exact.independentSet(boxes, { ...options, effort: 0 });
    expect(result).toMatchObject({ optimal: true, weight: await solveByHighs(boxes, options) });
    expect(verify(boxes, result, options).problems).toEqual([]);
  });
});

test("a heavy box beats the boxes inside it", () => {
  const boxes = [
    [0, 0, 9, 9],
    [1, 1, 2, 2],
    [3, 3, 4, 4],
  ];
  expect([...independentSet(boxes, { weights: [5, 2, 2] }).indices]).toEqual([0]);
  expect([...independentSet(boxes, { weights: [3, 2, 2] }).indices]).toEqual([1, 2]);
});

test("light boxes are told apart beside a far heavier one", () => {
  const boxes = [
    [0, 0, 1, 1],
    [2, 0, 4, 1],
    [3, 0, 6, 1],
    [5, 0, 7, 1],
  ];
  expect([...independentSet(boxes, { weights: [1e300, 1, 3, 1] }).indices]).toEqual([0, 2]);
  expect([...independentSet(boxes, { weights: [1e300, 2e-9, 3e-9, 2e-9] }).indices]).toEqual([0, 1, 3]);
});

describe("stopped early", () => {
  const boxes = randomBoxes(20_000, { seed: 2 });

  test.each([0, 1, 5, 20, 60, 200, 700])("after %i polls, answers and certificates hold", (polls) => {
    for (const solve of [independentSet, piercingSet]) {
      let asked = 0;
      const result = solve(boxes, { effort: 1000, certificate: true, shouldStop: () => asked++ >= polls });
      expect(verify(boxes, result).problems).toEqual([]);
    }
  });

  test("even the greedy pass can be cut short", () => {
    const stall = ({ phase }) =>
      phase === "greedy" && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 110);
    for (const solve of [independentSet, piercingSet]) {
      const result = solve(boxes, { timeLimitMs: 0, certificate: true, onProgress: stall });
      expect(verify(boxes, result).problems).toEqual([]);
      expect(result.stats.phi + result.stats.theta).toBeLessThan(300);
    }
  });

  test("with most components unvisited, the bounds still hold", async () => {
    const many = rings(6000);
    const stopInSearch = () => {
      let [left, previous] = [Infinity, ""];
      const onProgress = ({ phase }) => {
        if (phase === "search" && previous === "reduce") left = Math.min(left, 5);
        previous = phase;
      };
      return { onProgress, shouldStop: () => left-- <= 0 };
    };
    for (const solver of [{ independentSet, piercingSet }, exact]) {
      const certified = solver === exact ? {} : { certificate: true };
      const independent = await solver.independentSet(many, { ...certified, ...stopInSearch() });
      const piercing = await solver.piercingSet(many, { ...certified, ...stopInSearch() });
      expect(verify(many, { independent, piercing }).problems).toEqual([]);
      // Without a certificate, peeling has solved every ring before the search begins.
      const bound =
        solver === exact ? { upperBound: 12_000, optimal: true } : { upperBound: 18_000, optimal: false };
      expect(independent).toMatchObject({ size: 12_000, ...bound });
      expect(piercing).toMatchObject({ size: 18_000, lowerBound: 12_000, optimal: false });
    }
  });

  test("exact gives its best answer and bound at a time limit", async () => {
    const independent = await exact.independentSet(boxes, { timeLimitMs: 400 });
    const piercing = await exact.piercingSet(boxes, { timeLimitMs: 400 });
    expect(verify(boxes, { independent, piercing }).problems).toEqual([]);
    expect(independent.upperBound).toBeGreaterThanOrEqual(independentSet(boxes, { effort: 0.2 }).size);
  });
});

test("weighted strips that all cross, too dense to merge, give one whole side and a bound on both", () => {
  const count = 600;
  const boxes = range(count).flatMap((i) => [
    [0, 2 * i, 2 * count, 2 * i + 1],
    [2 * i, 0, 2 * i + 1, 2 * count],
  ]);
  const weights = range(2 * count).map((i) => 1 + ((i * 7919) % 997));
  const side = (parity) => weights.reduce((sum, weight, i) => (i % 2 === parity ? sum + weight : sum), 0);
  const result = independentSet(boxes, { weights, certificate: true });
  expect(verify(boxes, result, { weights }).problems).toEqual([]);
  expect([side(0), side(1)]).toContain(result.weight);
  expect(result.upperBound).toBeGreaterThanOrEqual(Math.max(side(0), side(1)));
});

test("an object with z and depth needs the option dimensions", () => {
  const boxes = [0, 5].map((z) => ({ x: 0, y: 0, z, width: 1, height: 1, depth: 1 }));
  expect(() => independentSet(boxes)).toThrow(/box 0 has z and depth/);
  expect([2, 3].map((dimensions) => independentSet(boxes, { dimensions }).size)).toEqual([1, 2]);
});

test("exact keeps the answer of HiGHS where it is too dense to merge with the greedy one", async () => {
  const count = 150;
  const boxes = range(count).flatMap((i) => [
    [0, 2 * i, 2 * count, 2 * i + 1],
    [2 * i, 0, 2 * i + 1, 2 * count],
  ]);
  // The heaviest strip lies on the lighter side, which misleads greedy.
  const weights = range(count).flatMap((i) =>
    i === 0 ? [1000, 999] : [1 + ((i * 7919) % 900), 2 + (((count - i) * 7919) % 900)],
  );
  const heavier = weights.reduce((sum, weight, i) => (i % 2 === 1 ? sum + weight : sum), 0);
  expect(independentSet(boxes, { weights, effort: 0 }).weight).toBeLessThan(heavier);
  expect(await exact.independentSet(boxes, { weights, effort: 0 })).toMatchObject({
    weight: heavier,
    optimal: true,
  });
});

test.each(["wasm", "js"])("a box with more neighbours than 32 bits can weigh stays out, on %s", (backend) => {
  const boxes = [...range(9000).map((i) => [3 * i, 0, 3 * i + 1, 3]), [-1, 1, 27_000, 2]];
  const weights = boxes.map((_, i) => (i < 9000 ? 1 : 2));
  const result = independentSet(boxes, { weights, backend });
  expect(verify(boxes, result, { weights }).problems).toEqual([]);
  expect(result).toMatchObject({ weight: 9000, optimal: true });
});

test("exact improves on a start at any effort", async () => {
  const boxes = [0, 0, 2, 1, 1, 0, 4, 1, 3, 0, 5, 1];
  const result = await exact.independentSet(boxes, { weights: [2, 3, 2], start: [1], effort: 0 });
  expect(result).toMatchObject({ weight: 4, optimal: true });
});
