// What a page pays for labels, under the bundlers that most pages use.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { afterAll, describe, expect, it } from "vitest";

const root = mkdtempSync(join(tmpdir(), "helly-size-"));
for (const path of ["dist", "package.json"])
  cpSync(path, join(root, "node_modules/helly", path), { recursive: true });
afterAll(() => rmSync(root, { recursive: true, force: true }));

const BUNDLERS = {
  async esbuild(entry) {
    const options = { bundle: true, minify: true, format: "esm", write: false, logLevel: "error" };
    return (await esbuild.build({ ...options, entryPoints: [entry] })).outputFiles[0].text;
  },
  async vite(input) {
    const build = { write: false, rolldownOptions: { input } };
    const { output } = await vite.build({ root, configFile: false, logLevel: "error", build });
    return output.map(({ code }) => code).join("");
  },
};

/** The gzipped bytes of a program that imports `names`. Set SIZES to see them. */
async function sizeOf(bundler, names, from) {
  const entry = join(root, "main.js");
  writeFileSync(entry, `import { ${names} } from "${from}";\nglobalThis.used = [${names}];\n`);
  const size = gzipSync(await BUNDLERS[bundler](entry)).length;
  if (process.env.SIZES) console.log(`${bundler}: { ${names} } from ${from}: ${size} bytes`);
  return size;
}

it("the full entry adds the solver and less than 25 kB to the light one", async () => {
  const light = await sizeOf("esbuild", "placeLabels", "helly/labels/light");
  const solver = await sizeOf("esbuild", "independentSet", "helly");
  expect(await sizeOf("esbuild", "placeLabels", "helly/labels")).toBeLessThan(light + solver + 25_000);
});

describe.each(Object.keys(BUNDLERS))("under %s", (bundler) => {
  it.each([
    ["placeLabels, zoomLabels", "helly/labels/light"],
    ["zoomLabels", "helly/labels/light"],
    ["zoomLabels", "helly/labels"],
  ])("{ %s } from %s is at most 55 kB gzipped", async (names, from) => {
    const size = await sizeOf(bundler, names, from);
    expect(size).toBeGreaterThan(10_000);
    expect(size).toBeLessThanOrEqual(55_000);
  });
});
