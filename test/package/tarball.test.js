import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import semver from "semver";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { install, newProject, pack, run } from "./project.js";

const CONSUMER = "test/package/consumer";
const REPORT = {
  indices: [0, 2],
  backend: "wasm",
  worker: 2,
  exact: 3,
  live: 2,
  hiddenBy: [1, -1],
  minScales: ["Infinity", "0"],
  errors: [true, true, true],
  names: ["HellyError", "independentSet", "Sieve"],
};
const NO_REQUIRE_ESM = "--no-experimental-require-module";

const tool = (name) => resolve("node_modules/.bin", name);
const node = async (project, ...args) => JSON.parse(await run(project, process.execPath, ...args));

async function expectWorkingCommand(project) {
  const printed = await run(project, "npx", "--no", "helly", "solve", "--random", "300", "--json");
  const { independent, piercing } = JSON.parse(printed);
  expect(independent.size).toBeGreaterThan(20);
  expect(piercing.size).toBeGreaterThanOrEqual(independent.size);
}

describe("the packed tarball", () => {
  let project, tarball;
  beforeAll(async () => {
    project = newProject(CONSUMER);
    tarball = await pack(project);
    await install(project, tarball);
  });
  afterAll(() => rmSync(project, { recursive: true, force: true }));

  const bundle = (contents, options) =>
    build({
      stdin: { contents, resolveDir: project },
      bundle: true,
      format: "esm",
      write: false,
      ...options,
    });

  it.each(["import.mjs", "require.cjs"])("works through %s", async (file) => {
    expect(await node(project, file)).toEqual(REPORT);
  });

  it.runIf(process.features.require_module)("works where ES modules cannot be required", async () => {
    expect(await node(project, NO_REQUIRE_ESM, "require.cjs")).toEqual(REPORT);
  });

  it("works bundled for Node, with the package's files left behind", async () => {
    const options = { platform: "node", format: "cjs", external: ["highs"], logLevel: "error" };
    await bundle('import "./import.mjs"', { ...options, write: true, outfile: join(project, "bundle.cjs") });
    expect(await node(project, "bundle.cjs")).toEqual(REPORT);
  });

  it("has no dependency that needs a later Node than it does", async () => {
    const installed = JSON.parse(await run(project, "npm", "query", "*"));
    const oldest = semver.minVersion(installed.find(({ name }) => name === "helly").engines.node);
    const stricter = installed.filter(({ engines }) => !semver.satisfies(oldest, engines?.node ?? "*"));
    expect(stricter.map(({ name }) => name)).toEqual([]);
  });

  it("runs as npx helly", () => expectWorkingCommand(project));

  it("takes under 10 MB of disk, with HiGHS as its one dependency", () => {
    const modules = join(project, "node_modules");
    expect(readdirSync(modules).filter((name) => !name.startsWith("."))).toEqual(["helly", "highs"]);
    const files = readdirSync(modules, { recursive: true }).map((name) => statSync(join(modules, name)));
    expect(files.reduce((sum, { size }) => sum + 4096 * Math.ceil(size / 4096), 0)).toBeLessThan(10e6);
  });

  it("draws the study's plots", async () => {
    await run(project, "node_modules/.bin/helly", "study", "--sizes", "50,100", "--instances", "1");
    expect(readFileSync(join(project, "helly-study/covers.svg"), "utf8")).toMatch(/aria-label="line".*<path/);
  });

  it("ships the licence of every package that is built into it", () => {
    const dist = join(project, "node_modules/helly/dist");
    const code = readdirSync(dist)
      .filter((name) => name.endsWith(".js"))
      .map((name) => readFileSync(join(dist, name), "utf8"));
    // esbuild names each source file in a comment.
    const bundled = new Set(
      code.join("").match(/(?<=^\/\/ .*node_modules\/)(@[^/]+\/)?[^/]+(?!.*node_modules)(?=\/)/gm),
    );
    expect([...bundled]).toEqual(expect.arrayContaining(["@observablehq/plot", "linkedom", "commander"]));
    const licences = readFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), "utf8");
    expect([...bundled].filter((name) => !licences.includes(`== ${name} `))).toEqual([]);
  });

  it("exports the .wasm file, and init with it holds for helly/exact too", async () => {
    const script = `
      const module = new WebAssembly.Module(fs.readFileSync(require.resolve("helly/helly.wasm")));
      WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new Error("forbidden"); } });
      const backend = async () => (await require("helly/exact").independentSet([0, 0, 1, 1])).backend;
      backend().then(async (before) => {
        await require("helly").init(module);
        console.log(JSON.stringify([before, await backend()]));
      });`;
    expect(await node(project, "-e", script)).toEqual(["js", "wasm"]);
  });

  it("has types that need neither the DOM's nor Node's", async () => {
    const files = ["types.mts", "types.cts"];
    for (const file of files) copyFileSync(join(project, "types.ts"), join(project, file));
    const flags = ["--noEmit", "--strict", "--lib", "es2020", "--module", "node16"];
    expect(await run(project, tool("tsc"), ...flags, ...files)).toBe("");
  });

  it("has types that fit those of Plot and Chart.js", async () => {
    const beside = newProject();
    onTestFinished(() => rmSync(beside, { recursive: true, force: true }));
    cpSync(join(project, "node_modules/helly"), join(beside, "node_modules/helly"), { recursive: true });
    for (const host of ["@observablehq", "chart.js"])
      symlinkSync(resolve("node_modules", host), join(beside, "node_modules", host));
    copyFileSync(join(project, "charts.ts"), join(beside, "charts.ts"));
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "node16"];
    expect(await run(beside, tool("tsc"), ...flags, "charts.ts")).toBe("");
  });

  it("passes publint", async () => {
    expect(await run(project, tool("publint"), "run", tarball, "--strict")).not.toMatch(/Errors|Warnings/);
  });

  it("passes are-the-types-wrong", async () => {
    const printed = await run(project, tool("attw"), tarball, "--exclude-entrypoints", "helly.wasm");
    expect(printed).toContain("No problems found");
  });

  it("has a main entry that imports nothing from outside, in under 128 kB gzipped", async () => {
    const { metafile } = await bundle('export * from "helly"', { platform: "browser", metafile: true });
    const files = Object.keys(metafile.inputs).filter((file) => !file.endsWith("<stdin>"));
    expect(files.filter((file) => !file.includes("node_modules/helly/dist/"))).toEqual([]);
    expect(files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0)).toBeLessThan(128_000);
  });

  it("leaves the core out of a bundle that does not solve", async () => {
    const { outputFiles } = await bundle('export { randomBoxes } from "helly"', { minify: true });
    expect(outputFiles[0].text.length).toBeLessThan(6000);
  });
});

// This installs the whole toolchain and builds from nothing, which is too slow for every run.
it.runIf(process.env.TEST_GIT_INSTALL)(
  "builds when installed from a git URL",
  { timeout: 600_000 },
  async () => {
    const [repository, project] = [newProject(), newProject(CONSUMER)];
    onTestFinished(() =>
      [repository, project].forEach((path) => rmSync(path, { recursive: true, force: true })),
    );
    const filter = (path) => !["node_modules", "build", "dist", ".git"].includes(basename(path));
    cpSync(".", repository, { recursive: true, filter });
    const settings = [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@localhost",
      "-c",
      "commit.gpgsign=false",
    ];
    for (const args of [["init"], ["add", "."], ["commit", "-m", "test"]])
      await run(repository, "git", ...settings, ...args);
    await install(project, `git+file://${repository}`);
    expect(await node(project, "import.mjs")).toEqual(REPORT);
    expect(await node(project, "require.cjs")).toEqual(REPORT);
    await expectWorkingCommand(project);
  },
);
