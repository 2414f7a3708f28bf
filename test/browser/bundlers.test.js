// The set-ups for helly/exact that docs/embedding.md gives.
import { copyFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import webpack from "webpack";
import { newProject, run } from "../package/project.js";
import { describeInChromium, serve } from "./chromium.js";

const PROVED = { size: 3, optimal: true };
let root, out;

beforeAll(() => {
  root = newProject("test/browser/bundled");
  out = join(root, "out");
  for (const path of ["dist", "package.json"])
    cpSync(path, join(root, "node_modules/helly", path), { recursive: true });
  cpSync("node_modules/highs", join(root, "node_modules/highs"), { recursive: true });
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

async function byEsbuild(options) {
  rmSync(out, { recursive: true, force: true });
  await build({ entryPoints: [join(root, "main.js")], outdir: out, bundle: true, format: "esm", ...options });
}

async function byWebpack(options) {
  const output = { path: out, clean: true, ...options.output };
  const config = { context: root, entry: "./main.js", mode: "production", optimization: { minimize: false } };
  const stats = await promisify(webpack)({ ...config, ...options, output });
  expect(stats.compilation.errors).toEqual([]);
}

describeInChromium("helly/exact in a page", (open) => {
  async function shown() {
    const { origin, close } = await serve({ "/": root });
    onTestFinished(close);
    const page = await open(origin);
    return JSON.parse(await page.locator("output:not(:empty)").textContent());
  }

  it("runs when bundled by esbuild", async () => {
    await byEsbuild({ external: ["node:*"] });
    copyFileSync(join(root, "node_modules/highs/build/highs.wasm"), join(out, "highs.wasm"));
    expect(await shown()).toEqual(PROVED);
  });

  it("says what is missing without highs.wasm", async () => {
    await byEsbuild({ external: ["node:*"] });
    expect((await shown()).error).toMatch(/^HellyError: HiGHS cannot be loaded.*highs\.wasm/);
  });

  it("runs when bundled by webpack", async () => {
    await byWebpack({ plugins: [new webpack.IgnorePlugin({ resourceRegExp: /^node:/ })] });
    expect(await shown()).toEqual(PROVED);
  });
});

it.each([
  [
    "esbuild",
    () =>
      byEsbuild({ platform: "node", format: "cjs", external: ["highs"], outExtension: { ".js": ".cjs" } }),
  ],
  [
    "webpack",
    () =>
      byWebpack({
        target: "node",
        externals: { highs: "commonjs highs" },
        output: { filename: "[name].cjs" },
      }),
  ],
])("helly/exact runs in Node when bundled by %s", async (_, bundle) => {
  await bundle();
  expect(JSON.parse(await run(root, process.execPath, "out/main.cjs"))).toEqual(PROVED);
});
