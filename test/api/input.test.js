import { deepStrictEqual as same } from "node:assert";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import * as helly from "../../dist/index.js";
import { range, split } from "../support/brute.js";
import { BACKENDS } from "../support/cases.js";
import { ALL_CALLS } from "./calls.js";

const gridded = (count, dimensions) =>
  helly.randomBoxes(count, { dimensions }).map((value) => Math.floor(100 * value));
const flat = gridded(60, 2);
const tuples = split(flat, 4);
const corners = tuples.map(([minX, minY, maxX, maxY]) => ({ minX, minY, maxX, maxY, name: "extra" }));
const sized = tuples.map(([x, y, maxX, maxY]) => ({ x, y, width: maxX - x, height: maxY - y }));
const frozen = (list) => Object.freeze(list.map(Object.freeze));

const FORMS = {
  "a plain array": frozen([...flat]),
  Float32Array: new Float32Array(flat),
  Int32Array: new Int32Array(flat),
  Uint8Array: new Uint8Array(flat),
  "a view into a larger array": Float64Array.of(NaN, ...flat, NaN).subarray(1, -1),
  "an array of another realm": runInNewContext("new Float64Array(flat)", { flat }),
  tuples: frozen(tuples),
  "typed tuples": tuples.map((tuple) => new Float32Array(tuple)),
  corners: frozen(corners),
  "positions and sizes": frozen(sized),
  "a mixture": range(60).map((i) => [tuples, corners, sized][i % 3][i]),
};

const arraysIn = (value) =>
  ArrayBuffer.isView(value)
    ? [value]
    : value && typeof value === "object"
      ? Object.values(value).flatMap(arraysIn)
      : [];

describe.each(Object.keys(ALL_CALLS))("%s", (name) => {
  const call = ALL_CALLS[name];

  test("gives one answer for every form of input", () => {
    const expected = call(flat);
    for (const [form, boxes] of Object.entries(FORMS)) expect(call(boxes), form).toEqual(expected);
  });

  test("takes objects in one and three dimensions", () => {
    const line = split(gridded(20, 1), 2);
    const intervals = line.map(([x, maxX], i) => (i % 2 ? { minX: x, maxX } : { x, width: maxX - x }));
    same(call(intervals, { dimensions: 1 }), call(line, { dimensions: 1 }));
    const space = split(gridded(20, 3), 6);
    const solids = space.map(([x, y, z, maxX, maxY, maxZ], i) =>
      i % 2
        ? { minX: x, minY: y, minZ: z, maxX, maxY, maxZ }
        : { x, y, z, width: maxX - x, height: maxY - y, depth: maxZ - z },
    );
    same(call(solids, { dimensions: 3 }), call(space, { dimensions: 3 }));
  });

  test.each(BACKENDS)("on %s leaves its input alone, and gives copies", (backend) => {
    const input = flat.slice();
    const result = call(input, Object.freeze({ backend }));
    const before = structuredClone(result);
    same(input, flat);
    for (const array of arraysIn(result)) expect(array.buffer.byteLength).toBe(array.byteLength);
    call(helly.randomBoxes(90, { seed: 2 }), { backend });
    same(result, before);
    for (const array of arraysIn(result)) array.fill(7);
    same(call(input, { backend }), before);
  });
});

describe.each(BACKENDS)("on %s", (backend) => {
  test("constraints are left alone", () => {
    const constraints = {
      weights: Float64Array.from(tuples, (_, i) => (i % 7) - 1),
      groups: Int32Array.from(tuples, (_, i) => i >> 2),
      fixed: Uint32Array.of(3),
      obstacles: Float64Array.of(200, 200, 201, 201),
    };
    const before = structuredClone(constraints);
    helly.independentSet(flat, { ...constraints, backend });
    helly.deepestPoint(flat, { weights: constraints.weights, backend });
    same(constraints, before);
  });

  test("a sieve keeps no hold on what goes in or comes out", () => {
    const chunk = flat.slice();
    const sieve = new helly.Sieve({ backend }).add(chunk);
    for (const array of [chunk, sieve.indices(), sieve.boxes()]) array.fill(0);
    same(sieve.indices(), helly.minimalBoxes(flat));
    same(
      split(sieve.boxes(), 4),
      Array.from(sieve.indices(), (box) => tuples[box]),
    );
  });

  test.each([1, 2, 3, 8])("no boxes in %i dimensions give an empty answer", (dimensions) => {
    const options = { backend, dimensions };
    for (const none of [[], new Float64Array()]) {
      for (const [name, call] of Object.entries(ALL_CALLS)) {
        const result = call(none, options);
        expect(
          arraysIn(result).map((array) => array.length),
          name,
        ).toEqual([0]);
        expect(result.size ?? result.depth ?? result.length, name).toBe(0);
      }
      expect(helly.deepestPoint(none, options).point).toBe(null);
      expect(helly.independentSet(none, options)).toMatchObject({ weight: 0, upperBound: 0, optimal: true });
      expect(helly.piercingSet(none, options)).toMatchObject({ lowerBound: 0, optimal: true });
    }
  });
});
