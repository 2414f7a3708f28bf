// The library against published figures.
import { expect, test } from "vitest";
import { independentSet, piercingSet, randomBoxes } from "../../dist/index.js";

const SEEDS = Array.from({ length: 20 }, (_, i) => i + 1);

const TABLE_1 = [
  [5000, { dcc: 367, gcc: 195, "gcc-i": 180, mis: 155, "mis-i": 124 }],
  [50000, { dcc: 1456, gcc: 677, "gcc-i": 628, mis: 504, "mis-i": 375 }],
];

test.each(TABLE_1.flatMap(([n, line]) => Object.entries(line).map((cell) => [n, ...cell])))(
  "at n = %i the mean of %s matches Table 1's %i within 4 percent",
  (n, algorithm, published) => {
    const solve = algorithm.startsWith("mis") ? independentSet : piercingSet;
    const total = SEEDS.reduce((sum, seed) => sum + solve(randomBoxes(n, { seed }), { algorithm }).size, 0);
    expect(Math.abs(total / SEEDS.length / published - 1)).toBeLessThanOrEqual(0.04);
  },
);
