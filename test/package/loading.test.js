// How the core is loaded, on hosts that limit WebAssembly.
import { readFileSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { afterEach, describe, expect, it, vi } from "vitest";

const bytes = readFileSync("dist/helly.wasm");
const boxes = [0, 0, 2, 2, 1, 1, 3, 3];

/** A copy of the library that has loaded nothing yet. */
function freshHelly() {
  vi.resetModules();
  return import("../../src/index.ts");
}

/** Makes the named members of WebAssembly throw. */
function refuse(...names) {
  for (const name of names) {
    vi.spyOn(WebAssembly, name).mockImplementation(function () {
      throw new RangeError(`${name} is refused`);
    });
  }
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

it("compiles nothing until it is asked, and then the part of the core that it carries", async () => {
  const compile = vi.spyOn(WebAssembly, "compile");
  const helly = await freshHelly();
  expect(compile).not.toHaveBeenCalled();
  await helly.init();
  expect(compile.mock.calls.map(([given]) => readFileSync("build/core-solver.wasm").equals(given))).toEqual([
    true,
  ]);
});

it.each([[undefined], [bytes]])("init serves helly/labels too (%#)", async (source) => {
  const helly = await freshHelly();
  const { placeLabels } = await import("../../src/labels/index.ts");
  refuse("Module", "Instance");
  await helly.init(source);
  expect(placeLabels([{ x: 0, y: 0, width: 9, height: 3 }], { backend: "wasm" }).labels).toHaveLength(1);
  expect(helly.deepestPoint(boxes).backend).toBe("wasm");
});

describe.each([
  ["no WebAssembly", () => vi.stubGlobal("WebAssembly", undefined)],
  ["compiling forbidden", () => refuse("Module", "compile")],
])("with %s", (_, restrict) => {
  it("auto falls back to JavaScript, and wasm is a clear error", async () => {
    const helly = await freshHelly();
    restrict();
    expect(helly.deepestPoint(boxes)).toMatchObject({ depth: 2, backend: "js" });
    expect(() => helly.deepestPoint(boxes, { backend: "wasm" })).toThrow(/WebAssembly with SIMD cannot run/);
    await expect(helly.init()).rejects.toMatchObject({ code: "BACKEND_UNAVAILABLE" });
    expect(helly.deepestPoint(boxes).backend).toBe("js");
  });
});

describe.each([[["Module", "Instance"]], [["Instance"]]])("with synchronous %j refused", (names) => {
  it("init moves every later call to WebAssembly", async () => {
    const helly = await freshHelly();
    refuse(...names);
    const backend = () => helly.deepestPoint(boxes).backend;
    expect(backend()).toBe("js");
    await helly.init();
    expect(backend()).toBe("wasm");
    for (let turn = 0; turn < 5; turn++) {
      for (let i = 0; i < 4; i++) new helly.Sieve({ backend: "wasm" }).add(boxes);
      expect(backend()).toBe("wasm");
      await helly.init();
    }
  });
});

it("replaces an outgrown instance without a gap, where instances are asynchronous", async () => {
  const helly = await freshHelly();
  refuse("Module", "Instance");
  const instantiate = vi.spyOn(WebAssembly, "instantiate");
  await helly.init();
  const made = instantiate.mock.settledResults.map(({ value }) => value);
  for (const { exports } of made) exports.memory.grow(2000);
  for (let i = 0; i < 20; i++) expect(helly.deepestPoint(boxes).backend).toBe("wasm");
  await vi.waitFor(() => expect(instantiate.mock.settledResults.length).toBe(2 * made.length));
  await nextTurn();
  expect(helly.deepestPoint(boxes).backend).toBe("wasm");
});

describe("init", () => {
  it("takes a compiled module where bytes may not be compiled", async () => {
    const helly = await freshHelly();
    const module = new WebAssembly.Module(bytes);
    refuse("compile");
    await helly.init(module);
    expect(helly.deepestPoint(boxes, { backend: "wasm" }).depth).toBe(2);
  });

  const files = process.getBuiltinModule ? ["dist/helly.wasm", pathToFileURL("dist/helly.wasm")] : [];
  it.each([bytes, Promise.resolve(new Response(bytes)), ...files].map((source, i) => [i, source]))(
    "takes bytes, a response, a path or a URL (%i)",
    async (_, source) => {
      const helly = await freshHelly();
      refuse("Module");
      await helly.init(source);
      expect(helly.deepestPoint(boxes).backend).toBe("wasm");
    },
  );

  it("refuses what is not the core, and calls go on", async () => {
    const helly = await freshHelly();
    await expect(helly.init(bytes.subarray(0, 8))).rejects.toThrow(/not helly's core/);
    await expect(helly.init(new Response("", { status: 404 }))).rejects.toThrow(/404/);
    await expect(helly.init(7)).rejects.toBeInstanceOf(helly.HellyError);
    expect(helly.deepestPoint(boxes).backend).toBe("wasm");
  });
});
