// What a page pays for each entry, under the bundlers that most pages use.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { afterAll, expect, it } from "vitest";

const root = mkdtempSync(join(tmpdir(), "helly-size-"));
for (const path of ["dist", "package.json"])
  cpSync(path, join(root, "node_modules/helly", path), { recursive: true });
afterAll(() => rmSync(root, { recursive: true, force: true }));

const HOSTS = ["@observablehq/plot", "chart.js", "chart.js/helpers"];

const BUNDLERS = {
  async esbuild(entry, conditions) {
    const options = { bundle: true, minify: true, format: "esm", write: false, logLevel: "error" };
    const { outputFiles } = await esbuild.build({
      ...options,
      entryPoints: [entry],
      conditions,
      external: HOSTS,
    });
    return outputFiles[0].text;
  },
  async vite(input, conditions) {
    const build = { write: false, rolldownOptions: { input, external: HOSTS } };
    const { output } = await vite.build({
      root,
      configFile: false,
      logLevel: "error",
      build,
      resolve: { conditions },
    });
    return output.map(({ code }) => code).join("");
  },
};

/** The gzipped kilobytes of a program that imports `names`. Set SIZES to see them. */
async function sizeOf(bundler, names, from, conditions) {
  const entry = join(root, "main.js");
  const used = names.replace("default as ", "");
  writeFileSync(entry, `import { ${names} } from "${from}";\nglobalThis.used = [${used}];\n`);
  const size = gzipSync(await BUNDLERS[bundler](entry, conditions)).length / 1000;
  if (process.env.SIZES) console.log(`${bundler} ${conditions}: { ${names} } from ${from}: ${size} kB`);
  return size;
}

// The last two numbers are the most kilobytes with both back ends, and with the condition helly-wasm.
it.each([
  ["esbuild", "independentSet", "helly", 105, 66],
  ["esbuild", "LiveSet", "helly/live", 113, 73],
  ["esbuild", "placeLabels", "helly/labels", 175, 105],
  ["esbuild", "placeLabels", "helly/labels/light", 54, 33],
  ["esbuild", "zoomLabels", "helly/labels/light", 15, 11],
  ["esbuild", "zoomLabels", "helly/labels", 15, 11],
  ["esbuild", "labels", "helly/plot", 58, 37],
  ["esbuild", "default as labels", "helly/chartjs", 60, 39],
  ["vite", "placeLabels, zoomLabels", "helly/labels/light", 62, 39],
  ["vite", "zoomLabels", "helly/labels", 15, 11],
])(
  "under %s, { %s } from %s is at most %d kB gzipped, or %d",
  async (bundler, names, from, most, mostOfWasm) => {
    const both = await sizeOf(bundler, names, from, []);
    const wasm = await sizeOf(bundler, names, from, ["helly-wasm"]);
    expect(both).toBeLessThanOrEqual(most);
    expect(wasm).toBeLessThanOrEqual(mostOfWasm);
    expect(wasm).toBeGreaterThan(10);
  },
);
