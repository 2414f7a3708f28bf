import { expect, test } from "vitest";
import { Summary } from "../../src/cli/study/summary";
import { theoremTables } from "../../src/cli/study/theorems";

const rows = [
  { run: "gcc-i", size: 900 },
  { run: "auto-piercing", size: 600, bound: 400 },
  { run: "auto-independent", size: 300, bound: 500 },
].map((row) => ({ n: 10_000, seed: 1, ...row }));

const cells = (dimensions) =>
  theoremTables(new Summary({ settings: { dimensions }, rows })).map(({ body }) =>
    body[0].slice(2).join(" "),
  );

// √n is 100, log n is 9.2103 and log log n is 2.2203.
test.each([
  [1, []],
  [2, ["3.000 4.000 5.000 6.000", "1.200 1.500 0.676"]],
  [3, ["2.966", "0.989 1.318 1.648 1.977", "1.200 1.500 0.676"]],
  [4, ["0.977", "0.326 0.434 0.543 0.651", "1.200 1.500 0.676"]],
])("in %i dimensions, sizes and bounds are set on the theorems' scales", (dimensions, expected) => {
  expect(cells(dimensions)).toEqual(expected);
});
