import fc from "fast-check";
import { expect, test } from "vitest";
import { costsOf } from "../../src/exact/costs.ts";
import { range, sum } from "../support/brute.js";
import { forAll, listOf } from "../support/cases.js";

const tiers = fc
  .constantFrom(1, 1e3, 1e11, 2 ** 40, 3 ** 24)
  .chain((tier) =>
    listOf(fc.tuple(fc.nat(4), fc.integer({ min: -9, max: 9 })), 6).map((pairs) =>
      pairs.map(([high, low]) => Math.max(1, high * tier + low)),
    ),
  );

test("whichever sets are allowed, a bound on their costs gives one on their weights", () =>
  forAll(
    fc.tuple(tiers, listOf(fc.subarray(range(6)), 5), fc.constantFrom(0, 0, 0.5, 40)),
    500,
    ([weights, sets, gap]) => {
      const total = (values, set) => sum(set.map((box) => values[box]));
      const optimum = Math.max(...sets.map((set) => total(weights, set)));
      const costs = costsOf(Float64Array.from(weights), 1, optimum);
      const [chosen] = sets.toSorted((a, b) => total(costs.values, b) - total(costs.values, a));
      const bound = costs.bound({ chosen, bound: total(costs.values, chosen) + gap });
      expect(bound).toBeGreaterThanOrEqual(optimum);
      if (gap === 0) expect(bound).toBeLessThanOrEqual(optimum * (1 + 2 ** -32));
    },
  ));
