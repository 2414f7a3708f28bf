// What helly/exact makes of the tolerances and the failures of HiGHS.
import { describe, expect, test, vi } from "vitest";
import * as exact from "../../dist/exact.js";
import { verify } from "../../dist/index.js";
import { range } from "../support/brute.js";

/** What the next runs of HiGHS do instead of their work, and how many instances were loaded. */
const highs = vi.hoisted(() => ({ faults: [], loads: 0 }));

vi.mock("highs", async (original) => {
  const { default: load } = await original();
  return {
    async default(options) {
      const real = await load(options);
      highs.loads++;
      const createModel = (data) => {
        const model = real.createModel(data);
        const run = (callbacks) => highs.faults.shift()?.(real) ?? model.run(callbacks);
        const forward = (name) => (typeof model[name] === "function" ? model[name].bind(model) : model[name]);
        return new Proxy({}, { get: (_, name) => (name === "run" ? run : forward(name)) });
      };
      return { constants: real.constants, infinity: real.infinity, createModel };
    },
  };
});

/** Crossing strips, which the reductions do not finish, and a digit for each. */
function strips(count, seed) {
  let state = seed * 7919;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const boxes = range(count).map(() => {
    const [x, y] = [next(), next()];
    return next() < 0.5 ? [x, y, x + 0.3, y + 0.05] : [x, y, x + 0.05, y + 0.3];
  });
  return { boxes, digits: boxes.map(() => Math.floor(next() * 10)) };
}

describe("with weights that differ only in a last digit", () => {
  // The best answer has 48 boxes, whose digits add up to 281.
  const { boxes, digits } = strips(260, 31);
  /** Too large for HiGHS to see the last digit, and near no multiple of a large round number. */
  const UNROUND = 3 ** 25;

  test.each([1e7, 1e12, 2 ** 40, UNROUND])(
    "whole ones near %d are bounded truly, and optimal only exactly",
    async (base) => {
      const weights = digits.map((digit) => base + digit);
      const result = await exact.independentSet(boxes, { weights, effort: 0.01 });
      expect(verify(boxes, result, { weights }).problems).toEqual([]);
      expect(result.upperBound).toBeGreaterThanOrEqual(48 * base + 281);
      expect(result.upperBound).toBeLessThanOrEqual((48 * base + 281) * (1 + 2 ** -32));
      expect(result.optimal).toBe(result.weight === result.upperBound);
      expect(result.optimal).toBe(base !== UNROUND);
    },
  );

  test.each([1e-3, 1e-12])("fractions in steps of %d are optimal to the stated precision", async (step) => {
    const weights = digits.map((digit) => 1 + step * digit);
    const result = await exact.independentSet(boxes, { weights, effort: 0.01 });
    expect(verify(boxes, result, { weights }).problems).toEqual([]);
    expect(result.optimal).toBe(true);
    expect(result.upperBound).toBeGreaterThanOrEqual(48 + 281 * step);
    expect(result.weight).toBeGreaterThanOrEqual((48 + 281 * step) * (1 - 2 ** -32));
  });
});

test.each([
  [
    "aborts",
    () => {
      throw new WebAssembly.RuntimeError("Aborted(OOM)");
    },
  ],
  ["reports an error", ({ constants }) => ({ modelStatus: constants.modelStatus.solveError })],
])("when HiGHS %s, the search's answer stands and the next call has a new instance", async (_, fault) => {
  const { boxes } = strips(260, 3);
  for (const solve of [exact.independentSet, exact.piercingSet]) {
    highs.faults.push(fault);
    const failed = await solve(boxes, { effort: 0 });
    expect(highs.faults).toEqual([]);
    expect(failed.optimal).toBe(false);
    expect(verify(boxes, failed).problems).toEqual([]);
    const { loads } = highs;
    expect((await solve(boxes, { effort: 0 })).optimal).toBe(true);
    expect(highs.loads).toBe(loads + 1);
  }
});
