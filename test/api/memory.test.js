import { deepStrictEqual as same } from "node:assert";
import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { generate } from "../../bench/inputs.ts";
import {
  independentSet,
  init,
  minimalBoxes,
  overlappingPairs,
  randomBoxes,
  Sieve,
} from "../../dist/index.js";
import { SieveStream } from "../../src/solve/stream.ts";
import { expectError } from "../support/errors.js";
import { CALLS } from "./calls.js";

const MB = 2 ** 20;
const shipped = readFileSync("dist/helly.wasm");
const small = randomBoxes(12);

/** The memory of each WASM instance made from now on. */
function watchMemories() {
  const memories = [];
  const { Instance, instantiate } = WebAssembly;
  const note = (instance) => (memories.push(instance.exports.memory), instance);
  vi.spyOn(WebAssembly, "instantiate").mockImplementation((...values) => instantiate(...values).then(note));
  vi.spyOn(WebAssembly, "Instance").mockImplementation(function (...values) {
    return note(new Instance(...values));
  });
  return memories;
}

const sizesOf = (memories) => memories.map(({ buffer }) => buffer.byteLength);

/** The shipped module, with a maximum written into its memory section: a machine with little memory. */
function limitedTo(pages) {
  let at = 8;
  const readNumber = () => {
    let value = 0;
    for (let shift = 0, more = true; more; shift += 7, more = shipped[at++] > 127)
      value |= (shipped[at] & 127) << shift;
    return value;
  };
  while (shipped[at++] !== 5) {
    const length = readNumber();
    at += length;
  }
  // The section is its length, one memory, no maximum, and the first size.
  same([...shipped.subarray(at, at + 3)], [3, 1, 0]);
  const section = [5, 1, 1, shipped[at + 3], 128 | (pages & 127), pages >> 7];
  return Uint8Array.from([...shipped.subarray(0, at), ...section, ...shipped.subarray(at + 4)]);
}

afterEach(async () => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  await init(shipped);
});

test("100,000 small calls, some failing, neither grow memory nor make instances", async () => {
  const memories = watchMemories();
  await init(shipped);
  const round = () => {
    for (const call of Object.values(CALLS)) call(small);
    expect(() => minimalBoxes([1, 0, 0, 1])).toThrow();
    for (let i = 0; i < 490; i++) minimalBoxes(small);
  };
  round();
  const before = sizesOf(memories);
  for (let i = 0; i < 200; i++) round();
  expect(sizesOf(memories)).toEqual(before);
  expect(Math.max(...before)).toBeLessThan(16 * MB);
});

test("the memory of a huge call is let go", async () => {
  const memories = watchMemories();
  await init(shipped);
  const count = 600_000;
  const apart = new Float64Array(16 * count).map((_, i) => i >> 4);
  expect(overlappingPairs(apart, { dimensions: 8 })).toHaveLength(0);
  expect(Math.max(...sizesOf(memories))).toBeGreaterThan(100 * MB);
  memories.length = 0;
  minimalBoxes(small);
  expect(memories).toHaveLength(1);
  expect(sizesOf(memories)[0]).toBeLessThan(16 * MB);
});

test("a sieve's memory follows the boxes kept", async () => {
  const memories = watchMemories();
  await init(shipped);
  const sieve = new Sieve();
  while (sieve.count < 3e6) sieve.add(randomBoxes(50_000, { start: sieve.count }));
  expect(sieve.indices().length).toBeLessThan(50_000);
  // The boxes themselves take 96 MB.
  expect(Math.max(...sizesOf(memories))).toBeLessThan(48 * MB);
});

test("wherever memory runs out, the error is clear and the next call sound", async () => {
  const { boxes } = generate("labels", 8000);
  const run = (name, input) =>
    CALLS[name](input, { backend: "wasm", ...(name.startsWith("auto") && { effort: 0.01 }) });
  const phases = new Set();
  for (const name of Object.keys(CALLS)) {
    await init(shipped);
    const [expected, next] = [run(name, boxes), minimalBoxes(small)];
    let result;
    for (let pages = 20; !result; pages = Math.ceil(1.15 * pages)) {
      await init(limitedTo(pages));
      try {
        result = run(name, boxes);
      } catch (error) {
        expect(error).toMatchObject({ code: "TOO_LARGE", message: expect.stringMatching(/^out of memory/) });
        phases.add(error.message);
        same(minimalBoxes(small, { backend: "wasm" }), next);
      }
    }
    same(result, expected);
  }
  expect(phases.size).toBeGreaterThan(3);
});

test("JavaScript that has no room for an array gives the same error", () => {
  const boxes = randomBoxes(3000);
  const construct = (type, values) => {
    if (values[0] > 2000) throw new RangeError("Array buffer allocation failed");
    return new type(...values);
  };
  vi.stubGlobal("Int32Array", new Proxy(Int32Array, { construct }));
  expectError(() => independentSet(boxes, { backend: "js" }), "TOO_LARGE", "out of memory");
});

test("past each size limit the error is clear", () => {
  expectError(() => randomBoxes(2 ** 40), "TOO_LARGE", "out of memory");
  expectError(
    () => overlappingPairs(new Float64Array(2 * 32_000), { dimensions: 1 }),
    "TOO_LARGE",
    "500000000 pairs",
  );
  expectError(
    () => overlappingPairs(new Float64Array(16 * 4_000_001), { dimensions: 8 }),
    "TOO_LARGE",
    "limit is 4000000",
  );

  const stream = new SieveStream({}, "overlap");
  stream.add(Float64Array.of(0, 0, 1, 1), 2 ** 32 - 2);
  expectError(() => stream.add(Float64Array.of(2, 2, 3, 3), 2 ** 32 - 1), "TOO_LARGE", "32-bit");
  expect([...stream.finish().indices]).toEqual([2 ** 32 - 2]);
});
