import { execFile } from "node:child_process";
import { getEventListeners } from "node:events";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import * as helly from "../../dist/index.js";
import * as labels from "../../dist/labels.js";
import * as worker from "../../dist/worker-node.js";

const boxes = helly.randomBoxes(2000, { seed: 3 });
const many = helly.randomBoxes(400_000);
/** Long enough to be stopped in the middle. */
const SLOW = { algorithm: "gcc", backend: "js" };

const untimed = (result) => ({ ...result, stats: { ...result.stats, timeMs: null } });
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe("calls", () => {
  it("are all those of the main entry and of helly/labels", () => {
    expect(Object.keys(worker).sort()).toEqual(Object.keys({ ...helly, ...labels }).sort());
  });

  it("give the main entry's answers, however many run at once", async () => {
    const weights = Array.from({ length: 2000 }, (_, i) => 1 + (i % 7));
    const solvers = [
      ["independentSet", { algorithm: "mis" }],
      ["independentSet", { effort: 0.1, weights, obstacles: [{ x: 0, y: 0, width: 0.2, height: 0.2 }] }],
      ["piercingSet", { algorithm: "dcc", backend: "js" }],
      ["deepestPoint", { weights, closed: true }],
      ["independentSet", { algorithm: "priority", weights }],
      ["independentSet", { effort: 0, start: helly.independentSet(boxes, { algorithm: "mis" }).indices }],
    ];
    const results = await Promise.all(solvers.map(([name, options]) => worker[name](boxes, options)));
    expect(results.map(untimed)).toEqual(
      solvers.map(([name, options]) => untimed(helly[name](boxes, options))),
    );

    const { points } = results[2];
    expect(await worker.cliqueCover(boxes, points)).toEqual(helly.cliqueCover(boxes, points));
    expect(await worker.minimalBoxes(boxes)).toEqual(helly.minimalBoxes(boxes));
    expect(await worker.verify(boxes, results[0])).toEqual({ valid: true, problems: [] });
    expect((await worker.verify(boxes, { points: points.subarray(2, 20) })).valid).toBe(false);
    const few = boxes.subarray(0, 400);
    expect(await worker.overlappingPairs(few)).toEqual(helly.overlappingPairs(few));
    expect(await worker.randomBoxes(2000, { seed: 3 })).toEqual(boxes);
  });

  it("solve both problems", async () => {
    const [there, here] = await Promise.all(
      [worker, helly].map(({ solve }) => solve(boxes, { effort: 0.1 })),
    );
    for (const name of ["independent", "piercing"]) expect(untimed(there[name])).toEqual(untimed(here[name]));
    expect(there.gap).toBe(here.gap);
  });

  it.each([
    [[0, 0, 1, 1, 0, 0, NaN, 1], {}, [1]],
    [[[0, 0, 1, 1], null], {}, [1]],
    [[0, 0, 1, 1, 2, 2, 3, 3], { weights: [1, NaN] }, [1]],
    [[0, 0, 2, 2, 5, 5, 6, 6, 1, 1, 3, 3], { fixed: [0, 2] }, [0, 2]],
    [[0, 0, 1, 1, 2, 2, 3, 3], { fixed: [0, 1], groups: ["a", "a"] }, [0, 1]],
    [[0, 0, 1, 1, 2, 2, 3, 3], { fixed: [1], obstacles: [2, 2, 4, 4] }, [1]],
    [[0, 0, 1, 1], { obstacles: [0, 0, NaN, 1] }, []],
    [[0, 0, 1, 1], { effort: -1 }, []],
  ])(
    "fail with the indices of the boxes at fault, as the main entry does: %j %j",
    async (given, options, indices) => {
      for (const { solve } of [helly, worker])
        expect((await failure((async () => solve(given, options))())).indices).toEqual(indices);
    },
  );

  it("read their input when called, and leave it alone", async () => {
    const input = boxes.slice();
    const weights = new Float64Array(2000).fill(2);
    const pending = worker.deepestPoint(input, { weights });
    expect(input).toEqual(boxes);
    input.fill(0);
    weights.fill(5);
    expect((await pending).depth).toBe(2 * helly.deepestPoint(boxes).depth);
  });

  it("copy arrays on a SharedArrayBuffer too", async () => {
    const shared = new Float64Array(new SharedArrayBuffer(80));
    shared.set([0, 0, 1, 1, 0, 0, 1, 1, 2, 3]);
    const pending = worker.deepestPoint(shared.subarray(0, 8), { weights: shared.subarray(8) });
    shared.fill(7);
    expect((await pending).depth).toBe(5);
  });

  it("send a small view without the buffer behind it", async () => {
    const before = process.memoryUsage().arrayBuffers;
    const large = new Float64Array(2 ** 23).fill(3, 0, 1);
    const pending = worker.deepestPoint([0, 0, 1, 1], { weights: large.subarray(0, 1) });
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1.5 * large.byteLength);
    expect((await pending).depth).toBe(3);
    expect(large[0]).toBe(3);
  });

  it("honour inherited options, and pass over unknown ones, as the main entry does", async () => {
    class Settings {
      #closed = true;
      get closed() {
        return this.#closed;
      }
    }
    const touching = [0, 0, 1, 1, 1, 1, 2, 2];
    expect((await worker.deepestPoint(touching, new Settings())).depth).toBe(2);
    const defaults = Object.create({ dimensions: 1, weights: [1, 2, 3, 4], colour() {} });
    expect(untimed(await worker.deepestPoint(touching, defaults))).toEqual(
      untimed(helly.deepestPoint(touching, defaults)),
    );
    const phases = [];
    const reporting = Object.create({ onProgress: ({ phase }) => phases.push(phase) });
    expect(await worker.randomBoxes(3, reporting)).toEqual(helly.randomBoxes(3, reporting));
    await worker.minimalBoxes(boxes, reporting);
    expect(phases).toContain("sieve");
    const sieve = new worker.Sieve(Object.create({ dimensions: 1 }));
    await sieve.add(touching);
    expect(sieve.count).toBe(4);
    sieve.close();
  });

  it("label places as helly/labels does", async () => {
    const places = Array.from({ length: 500 }, (_, id) => {
      const [x, y, priority] = boxes.subarray(4 * id);
      return { id, x: 900 * x, y: 600 * y, width: 50, height: 12, priority };
    });
    const previous = labels.placeLabels(places.slice(100));
    const obstacles = Float64Array.of(0, 0, 200, 200);
    for (const options of [
      { previous, obstacles },
      { goal: "most", effort: 0.1 },
      Object.create({ marker: 6 }),
      { leaders: 30, effort: 0.05, gap: 2, lines: [[0, 0, 900, 600]], previous },
      { marker: ({ id }) => id % 9, positions: (_, index) => (index % 2 ? ["left"] : undefined) },
    ])
      expect(await worker.placeLabels(places, options)).toEqual(labels.placeLabels(places, options));
    expect(await worker.zoomLabels(places, { wrap: 900 })).toEqual(labels.zoomLabels(places, { wrap: 900 }));
    expect((await failure(worker.placeLabels([{ x: NaN }]))).message).toMatch("place 0: x is NaN");
    expect((await failure(worker.zoomLabels(places, { signal: AbortSignal.abort() }))).code).toBe("ABORTED");
  });

  it("take proxies and getters, which cannot be cloned", async () => {
    const box = Object.create({ x: 0, y: 0, width: 1, height: 1 });
    const result = await worker.deepestPoint(new Proxy([box, box], {}), { weights: new Proxy([2, 3], {}) });
    expect(result.depth).toBe(5);
  });

  it.each([
    [[[0, 0, NaN, 1]], {}, "INVALID_INPUT", /box 0: maxX is NaN/],
    [[0, 0, 1], {}, "INVALID_INPUT", /ragged/],
    [[], { colour: 1 }, "INVALID_OPTION", /no option "colour"/],
    [[], { onprogress() {} }, "INVALID_OPTION", /onprogress/],
    [[], { dimensions: 0 }, "INVALID_OPTION", /dimensions/],
    [[], { signal: true }, "INVALID_OPTION", /AbortSignal/],
    [[], { shouldStop: () => true }, "INVALID_OPTION", /use signal/],
    [[], null, "INVALID_OPTION", /must be an object/],
  ])("reject %j with %j as a HellyError", async (input, options, code, message) => {
    const error = await failure(worker.independentSet(input, options));
    expect(error).toBeInstanceOf(helly.HellyError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  it("leave the main thread free, and report progress", async () => {
    const phases = new Set();
    await worker.piercingSet(many, { algorithm: "gcc", onProgress: ({ phase }) => phases.add(phase) });
    expect([...phases]).toEqual(["sieve", "rank", "index", "greedy"]);
  });

  it("end with what onProgress throws", async () => {
    const thrown = new Error("enough");
    const onProgress = () => {
      throw thrown;
    };
    expect(await failure(worker.piercingSet(many, { ...SLOW, onProgress }))).toBe(thrown);
    expect((await worker.deepestPoint([0, 0, 1, 1])).depth).toBe(1);
  });
});

describe("a signal", () => {
  it("stops a running call, and the calls behind it go on", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const running = worker.piercingSet(many, { ...SLOW, signal, onProgress: () => controller.abort("why") });
    const behind = worker.minimalBoxes(boxes);
    expect(await failure(running)).toMatchObject({ code: "ABORTED", cause: "why" });
    expect(await behind).toEqual(helly.minimalBoxes(boxes));
  });

  it("withdraws a waiting call without harming the running one", async () => {
    const controller = new AbortController();
    const running = worker.minimalBoxes(many);
    const waiting = worker.minimalBoxes(boxes, { signal: controller.signal });
    controller.abort();
    expect((await failure(waiting)).code).toBe("ABORTED");
    expect(await running).toEqual(helly.minimalBoxes(many));
  });

  it("that has aborted refuses the call, and one that has not is let go", async () => {
    expect((await failure(worker.minimalBoxes(boxes, { signal: AbortSignal.abort() }))).code).toBe("ABORTED");
    const { signal } = new AbortController();
    await worker.minimalBoxes(boxes, { signal });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

describe("Sieve", () => {
  it("matches minimalBoxes, past a bad chunk and another call's abort", async () => {
    const sieve = new worker.Sieve();
    sieve.add(boxes.subarray(0, 4000));
    expect((await failure(sieve.add([1, 1, 0, 0]))).message).toMatch(/box 1000/);
    const controller = new AbortController();
    await failure(
      worker.piercingSet(many, { signal: controller.signal, onProgress: () => controller.abort() }),
    );
    await sieve.add(boxes.subarray(4000));
    expect(sieve.count).toBe(2000);
    expect(await sieve.indices()).toEqual(helly.minimalBoxes(boxes));
    expect(await sieve.boxes()).toEqual(new helly.Sieve().add(boxes).boxes());
    sieve.close();
    expect((await failure(sieve.indices())).code).toBe("ABORTED");
  });

  it("checks its options at once, and closes on its signal", async () => {
    expect(() => new worker.Sieve({ closed: 1 })).toThrow(/closed/);
    const controller = new AbortController();
    const adding = new worker.Sieve({ signal: controller.signal }).add(boxes);
    controller.abort();
    expect((await failure(adding)).code).toBe("ABORTED");
  });
});

describe("init", () => {
  it("takes a module or bytes, and a bad source changes nothing", async () => {
    const bytes = readFileSync("dist/helly.wasm");
    await worker.init(bytes);
    await worker.init(new WebAssembly.Module(bytes));
    expect((await failure(worker.init(new Uint8Array(8)))).code).toBe("BACKEND_UNAVAILABLE");
    expect((await worker.deepestPoint(boxes)).backend).toBe("wasm");
  });
});

it("keeps Node alive for a call, and no longer", async () => {
  const script = `
    import { deepestPoint, Sieve } from "helly/worker";
    const controller = new AbortController();
    deepestPoint([0, 0, 1, 1], { signal: controller.signal }).catch((error) => console.log(error.code));
    controller.abort();
    await new Sieve().add([0, 0, 1, 1]);
    await deepestPoint([]);
    setTimeout(() => deepestPoint([0, 0, 1, 1]).then(({ depth }) => console.log(depth)), 20);`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], {
    timeout: 30_000,
  });
  expect(stdout).toBe("ABORTED\n1\n");
});
