import { expect, test } from "vitest";
import { judgeClaims } from "../../src/cli/study/claims";
import { Summary } from "../../src/cli/study/summary";
import { growthTables, sizeTables } from "../../src/cli/study/tables";

/** Made-up rows: for each n, the size that each instance gave for each run. */
function summarise(sizes, dimensions = 2, extra = {}) {
  const rows = Object.entries(sizes).flatMap(([n, runs]) =>
    Object.entries(runs).flatMap(([run, list]) =>
      list.map((size, seed) => ({ n: Number(n), seed, run, size, bound: null, ...extra })),
    ),
  );
  return new Summary({ settings: { dimensions }, rows });
}

const verdict = (summary, start) =>
  judgeClaims(summary).find(({ statement }) => statement.startsWith(start)).verdict;
const covers = (a, b, c, dimensions) =>
  summarise({ 100: { "gcc-i": a }, 400: { "gcc-i": b }, 10000: { "gcc-i": c } }, dimensions);

test.each([
  [[20], [58, 62], [290], "holds from n = 100 (2.000) to 10,000 (2.900)"],
  [[20], [62], [320], "fails from n = 400 (3.100); holds up to 100 (2.000)"],
  [[31], [62], [320], "fails from n = 100 (3.100)"],
  [[31], [60], [290], "fails at n = 100 (3.100); holds elsewhere"],
  [[31], [60], [320], "fails from n = 10,000 (3.200); fails at n = 100 (3.100); holds elsewhere"],
  [[], [], [], "not tested: needs gcc-i"],
])("covers of %j, %j and %j: %s", (a, b, c, expected) => {
  expect(verdict(covers(a, b, c), "GCC_I ≤")).toBe(expected);
});

test.each([
  ["MIS ≥", { mis: [20] }, { mis: [19] }],
  ["GCC_I / MIS", { "gcc-i": [30], mis: [20] }, { "gcc-i": [31], mis: [20] }],
  ["DCC", { dcc: [50], "gcc-i": [20] }, { dcc: [51], "gcc-i": [20] }],
  ["DCC", { dcc: [30], "gcc-i": [20] }, { dcc: [29], "gcc-i": [20] }],
  ["For intervals", { mis: [11] }, { mis: [12] }],
])("the claim %s holds for %j and fails for %j", (start, good, bad) => {
  expect(verdict(summarise({ 100: good }, 1), start)).toMatch(/^holds at n = 100/);
  expect(verdict(summarise({ 100: bad }, 1), start)).toMatch(/^fails from n = 100/);
});

test("Θ < Φ is strict", () => {
  const steps = (theta) => summarise({ 100: { "gcc-i": [10 + theta] } }, 2, { phi: 10, theta });
  expect(verdict(steps(9), "Θ")).toMatch(/^holds/);
  expect(verdict(steps(10), "Θ")).toMatch(/^fails/);
});

test("the claim on dimensions is judged only outside the plane", () => {
  expect(verdict(covers([20], [58], [310], 3), "Much")).toMatch(/^fails from n = 10,000 \(1.550\)/);
  expect(verdict(covers([20], [58], [310], 2), "Much")).toMatch(/^not tested/);
});

test("the table gives mean, spread, the paper's figure and the deviation, the last two only in the plane", () => {
  const sizes = { 500: { mis: [45, 48, 51] }, 600: { mis: [50] } };
  expect(sizeTables(summarise(sizes))[0].body).toEqual([
    ["500", "3", "48.0 ± 3.0"],
    ["", "paper", "46"],
    ["", "deviation", "+4.3%"],
    ["600", "1", "50.0"],
  ]);
  expect(sizeTables(summarise(sizes, 3))[0].body).toHaveLength(2);
});

test("the growth of a power law is its exponent", () => {
  expect(growthTables(covers([200], [800], [20000]))[0].body).toEqual([["1.000"]]);
  expect(growthTables(covers([30], [60], [300]))[0].body).toEqual([["0.500"]]);
});
