// The whole API on a build of the core that checks every index.
import { deepStrictEqual as same } from "node:assert";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../bench/core/build.ts";
import { DISTRIBUTIONS, labels, SHAPES, uniform } from "../../bench/inputs.ts";
import { PAPER, SOLVERS } from "../../bench/solvers.ts";
import * as exact from "../../dist/exact.js";
import * as helly from "../../dist/index.js";
import { stripsFor } from "../../src/solve/strips.ts";
import { placeLabels } from "../../dist/labels.js";
import { testContract } from "../api/contract.js";
import { charts } from "../labels/scenes.js";
import { range } from "../support/brute.js";
import { answerOf, constrained, forAll } from "../support/cases.js";

const bytes = readFileSync(await compile("assembly/index.ts", "checked", ["--optimizeLevel", "0"]));
await helly.init(bytes);

/** The answer must be valid, and the one that the shipped JavaScript gives. */
function check(solve, boxes, options) {
  const result = solve(boxes, { ...options, backend: "wasm" });
  same(helly.verify(boxes, result, options).problems, []);
  same(answerOf(result), answerOf(solve(boxes, { ...options, backend: "js" })));
}

function checkAuto(boxes, { closed, dimensions, ...constraints }, effort) {
  const options = { closed, dimensions, effort, certificate: true };
  check(helly.independentSet, boxes, { ...options, ...constraints });
  check(helly.piercingSet, boxes, options);
}

const constraintsFor = (count) => ({
  weights: range(count).map((i) => ((i * 7919) % 23) / 3),
  groups: range(count).map((i) => (i % 11 ? i >> 2 : null)),
  fixed: [0],
});

test("the build does check", () => {
  expect(WebAssembly.Module.imports(new WebAssembly.Module(bytes)).map(({ name }) => name)).toContain(
    "abort",
  );
});

testContract(helly, "wasm", 40);

test("auto and exact stay in bounds on small grids, with constraints", () =>
  forAll(constrained(40), 60, async ({ boxes, pins, ...options }) => {
    const constraints = { ...options, fixed: options.obstacles.length > 0 ? [] : pins.slice(0, 1) };
    for (const effort of [0, 0.1]) checkAuto(boxes, constraints, effort);
    const { closed, dimensions } = options;
    expect((await exact.independentSet(boxes, { ...constraints, effort: 0 })).optimal).toBe(true);
    expect((await exact.piercingSet(boxes, { closed, dimensions, effort: 0 })).optimal).toBe(true);
  }));

test.each([
  ...Object.entries(DISTRIBUTIONS).map(([name, make]) => [name, make(1200), 2]),
  ...Object.entries(SHAPES).map(([name, shape]) => [name, shape.boxes(shape.excused ? 200 : 1100), 2]),
  ...[1, 3, 4, 8].map((dimensions) => [
    `${dimensions} dimensions`,
    helly.randomBoxes(150, { dimensions }),
    dimensions,
  ]),
])("every algorithm stays in bounds on %s", (_, boxes, dimensions) => {
  for (const solve of [...Object.values(PAPER), helly.deepestPoint]) check(solve, boxes, { dimensions });
  checkAuto(boxes, { dimensions }, 0.02);
  const { weights, ...others } = constraintsFor(boxes.length / (2 * dimensions));
  check(helly.independentSet, boxes, { dimensions, weights, effort: 0.02, certificate: true });
  check(helly.independentSet, boxes, { dimensions, weights, ...others, effort: 0.02, certificate: true });
});

test.each([0, 3, 30, 90])("a search stopped after %i polls stays in bounds", (polls) => {
  const boxes = helly.randomBoxes(5000);
  for (const solve of [helly.independentSet, helly.piercingSet]) {
    let asked = 0;
    const result = solve(boxes, { effort: 100, certificate: true, shouldStop: () => asked++ >= polls });
    same(helly.verify(boxes, result).problems, []);
  }
});

test.each([1, 2, 3, 4])("deepestPoint stays in bounds on decimal weights in %i dimensions", (dimensions) => {
  const weights = range(30).map((i) => 0.1 * (1 + (i % 7)));
  for (const seed of range(150)) {
    check(helly.deepestPoint, helly.randomBoxes(30, { dimensions, seed }), { dimensions, weights });
  }
});

test.each([1, 2, 3])("every algorithm stays in bounds on no boxes in %i dimensions", (dimensions) => {
  for (const solve of Object.values(SOLVERS)) expect(solve([], { dimensions, backend: "wasm" }).size).toBe(0);
});

/** Boxes of unlike sizes, each of which overlaps about three others. */
function sparseBoxes(count, dimensions) {
  const next = uniform(dimensions);
  const extent = 2 * (count / 3) ** (1 / dimensions);
  const boxes = range(count).flatMap(() => {
    const minima = range(dimensions).map(() => extent * next());
    return [...minima, ...minima.map((minimum) => minimum + 0.5 + next())];
  });
  return Float64Array.from(boxes);
}

// Input is peeled only if it is sparse and no certificate is asked for.
test.each([1, 2, 3])("peeling stays in bounds on sparse boxes in %i dimensions", (dimensions) => {
  const count = 3000;
  const boxes = sparseBoxes(count, dimensions);
  const options = { dimensions, effort: 0.01 };
  const { weights, groups } = constraintsFor(count);
  check(helly.piercingSet, boxes, options);
  for (const constraints of [{}, { weights }, { groups }, { weights, groups }]) {
    for (const start of [undefined, range(count / 3)])
      check(helly.independentSet, boxes, { ...options, ...constraints, start });
  }
});

test("peeling stays in bounds across two strips", () => {
  const count = 140_000;
  expect(stripsFor(count)).toBe(2);
  const boxes = labels(count, 4000);
  const { weights } = constraintsFor(count);
  // A few groups have a box in each strip.
  const groups = range(count).map((i) => (i < 2000 ? i >> 1 : null));
  check(helly.piercingSet, boxes, { effort: 0 });
  check(helly.independentSet, boxes, { weights, groups, effort: 0.001 });
});

test("placeLabels stays in bounds", () =>
  forAll(charts(), 40, ({ places, options }) => {
    const previous = placeLabels(places.slice(2), options);
    const [wasm, js] = ["wasm", "js"].map((backend) =>
      placeLabels(places, { ...options, previous, backend }),
    );
    same(wasm.labels, js.labels);
  }));
