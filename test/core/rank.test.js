import { deepStrictEqual as same } from "node:assert";
import { expect, test } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { contains, nextUp, overlap, pierces, range, split } from "../support/brute.js";
import { forAll, instances } from "../support/cases.js";
import { CLOSED, onEveryBuild, OPEN, OPEN_DOUBLES, putCoordinates, ranked } from "./builds.js";
import { holds } from "./plain.js";

const VALUES = {
  uniform: (u) => u,
  equal: () => 7,
  "few and tied": (u) => Math.floor(5 * u) - 2,
  ascending: (_, i) => i,
  descending: (_, i) => -i,
  "zeros of both signs": (u) => (u < 0.5 ? 0 : -0),
  "clustered beside an outlier": (u, i) => (i === 3 ? 1e300 : (i % 3) + u * 1e-12),
  "of every magnitude": (u, i) => (-1) ** i * 2 ** (2097 * u - 1074),
  "spanning more than the largest double": (u) => (2 * u - 1) * Number.MAX_VALUE,
  subnormal: (u) => Math.floor(200 * u - 100) * Number.MIN_VALUE,
  adjacent: (u) => 1 + Math.floor(40 * u) * Number.EPSILON,
};

const stableOrder = (values) =>
  range(values.length).sort((i, j) => Number(values[i] > values[j]) - Number(values[i] < values[j]));

test.each(Object.keys(VALUES))("the sort is stable on values that are %s", (name) => {
  const next = uniform(1);
  for (const count of [0, 1, 24, 25, 300, name === "uniform" ? 70_000 : 5000]) {
    const values = range(count).map((i) => VALUES[name](next(), i));
    const order = onEveryBuild((core, build) => build.takeInts(core.sortedOrder(build.putDoubles(values))));
    same([...order], stableOrder(values));
  }
});

test("a stretch of integers is sorted alone", () => {
  const values = range(900).map((i) => (i * 7919) % 101);
  const order = onEveryBuild((core, build) =>
    build.takeInts(core.sortedIntOrder(build.putInts(values), 300, 400)),
  );
  same([...order], stableOrder(values.slice(300, 700)));
});

const relation = (boxes, related) => boxes.map((a) => boxes.map((b) => Number(related(a, b))).join(""));

test("ranks keep overlap and containment", () =>
  forAll(instances(14), 150, ({ boxes, closed, dimensions }) => {
    const slots = ranked(boxes, dimensions, closed ? CLOSED : OPEN);
    for (const rule of [overlap, contains])
      same(
        relation(slots, (a, b) => rule(a, b, true)),
        relation(boxes, (a, b) => rule(a, b, closed)),
      );
  }));

test("ranks for piercing have a slot for every double that matters, and a double for every slot", () =>
  forAll(instances(14, [1]), 200, ({ boxes, closed }) => {
    const geometry = closed ? CLOSED : OPEN_DOUBLES;
    const slots = ranked(boxes, 1, geometry);
    const used = [...new Set(slots.flatMap(([lo, hi]) => range(hi - lo + 1).map((i) => lo + i)))];
    const located = onEveryBuild((core, build) =>
      build.takeDoubles(
        core.locate(core.rank(putCoordinates(build, boxes, 1), geometry, true), build.putInts(used)),
      ),
    );
    const piercedBy = (point) => boxes.map((box) => Number(pierces(point, box, closed))).join("");
    const stabs = used.map((slot) => slots.map((box) => Number(holds(box, [slot]))).join(""));
    expect(split(located, 1).map(piercedBy)).toEqual(stabs);
    for (const p of boxes.flat().flatMap((end) => [end, nextUp(end)]))
      expect([...stabs, "0".repeat(boxes.length)]).toContain(piercedBy([p]));
  }));
