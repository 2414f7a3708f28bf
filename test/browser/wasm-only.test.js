// The export condition helly-wasm, set as docs/embedding.md says for each bundler.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import webpack from "webpack";
import manifest from "../../package.json";
import { newProject, run, unpack } from "../package/project.js";
import { describeInChromium, serve } from "./chromium.js";

const EXPECTED = Object.fromEntries(
  ["main", "most", "light", "live", "worker"].map((name) => [name, [1, "BACKEND_UNAVAILABLE"]]),
);
let root, main, out;

beforeAll(async () => {
  root = newProject("test/browser/wasm-only");
  [main, out] = [join(root, "main.js"), join(root, "out")];
  await unpack(root);
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

const BUNDLERS = {
  esbuild: () =>
    esbuild.build({
      entryPoints: [main],
      outdir: out,
      bundle: true,
      format: "esm",
      conditions: ["helly-wasm", "module"],
    }),
  Vite: () =>
    vite.build({
      root,
      base: "./",
      logLevel: "error",
      resolve: { conditions: ["helly-wasm", ...vite.defaultClientConditions] },
      build: {
        outDir: out,
        minify: false,
        rolldownOptions: { input: main, output: { entryFileNames: "main.js" } },
      },
    }),
  async webpack() {
    const stats = await promisify(webpack)({
      entry: main,
      mode: "production",
      optimization: { minimize: false },
      output: { path: out },
      resolve: { conditionNames: ["helly-wasm", "..."] },
    });
    expect(stats.compilation.errors).toEqual([]);
  },
};

describeInChromium("a page bundled with helly-wasm", (open) => {
  it.each(Object.keys(BUNDLERS))("by %s runs on WebAssembly alone, in its worker too", async (name) => {
    rmSync(out, { recursive: true, force: true });
    await BUNDLERS[name]();
    const { origin, close } = await serve({ "/": root });
    onTestFinished(close);
    const page = await open(origin);
    expect(JSON.parse(await page.locator("output:not(:empty)").textContent())).toEqual(EXPECTED);
    // The JavaScript back end exports the core's functions by name. The rest of the library only calls them.
    const scripts = readdirSync(out, { recursive: true }).filter((file) => file.endsWith(".js"));
    const code = scripts.map((file) => readFileSync(join(out, file), "utf8")).join("");
    expect(code.match(/\bnewMeter\b(?!\()/)?.[0]).toBeUndefined();
  });
});

it("holds in Node, and says why a call fails where there is no WebAssembly", async () => {
  const node = (...args) => run(root, process.execPath, "--conditions=helly-wasm", ...args);
  expect(JSON.parse(await node("main.js"))).toEqual(EXPECTED);
  const script =
    'delete globalThis.WebAssembly; import("helly").then((helly) => helly.independentSet([0, 0, 1, 1]))';
  await expect(node("-e", script)).rejects.toThrow(/SIMD cannot run here.*helly-wasm has left out/);
});

it("leads every entry to its copy without the JavaScript back end", () => {
  const entries = Object.values(manifest.exports).filter((entry) => entry.import);
  for (const entry of entries) {
    const { node, default: plain } = entry.import;
    const expected = JSON.stringify(node ? { node, default: plain } : plain).replaceAll(
      "dist/",
      "dist/wasm/",
    );
    expect(Object.entries(entry)[0]).toEqual(["helly-wasm", JSON.parse(expected)]);
  }
});
