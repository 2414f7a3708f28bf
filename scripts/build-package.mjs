// Bundles src/ and the built core into dist/. Each entry becomes dist/NAME.js.
import { chmodSync, copyFileSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { writeCommonJs } from "./commonjs.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { bundledPackages, writeLicences } from "./licences.mjs";
import { shortenBundled, shortenCore, shortenLibrary } from "./shorten.mjs";

/** What programs import. These share chunks, so they have one HellyError and one loaded core. */
const LIBRARY = {
  index: "src/index.ts",
  exact: "src/exact/index.ts",
  labels: "src/labels/index.ts",
  "labels-light": "src/labels/light.ts",
  live: "src/live/index.ts",
  plot: "src/plot/index.ts",
  chartjs: "src/chartjs/index.ts",
  worker: "src/worker/index.ts",
};

/** In files of their own, these are left out of a bundle that does not use them, and so are their modules of the core. */
const APART = {
  "labels-most": "src/labels/most.ts",
  "labels-run": "src/labels/run.ts",
  "labels-zoom": "src/labels/run-zoom.ts",
};

/** The command line and its threads, which find each other with `new URL("./NAME.js", import.meta.url)`. */
const COMMAND = {
  cli: "src/cli/main.ts",
  "cli-worker": "src/cli/worker.ts",
  "study-worker": "src/cli/study/worker.ts",
};

const COMMON = { bundle: true, format: "esm", target: "es2022" };

/** Each module of the core stays in a file of its own, which a bundler can then drop whole. */
const MODULES = ["solver", "labels", "most", "zoom"];
const sharedCore = {
  name: "shared-core",
  setup: (build) =>
    build.onResolve({ filter: /^#core/ }, ({ path }) => ({
      path: `./core-${basename(path)}.js`,
      external: true,
    })),
};

/** Makes each module of the core its WASM alone, without the JavaScript back end. */
const wasmOnlyCore = {
  name: "wasm-only-core",
  setup: (build) =>
    build.onLoad({ filter: /[/\\]build[/\\]core-\w+\.js$/ }, ({ path }) => ({
      contents: /^export const wasm = .*/m.exec(readFileSync(path, "utf8"))[0],
    })),
};

const threadScriptIn = (folder) => ({
  name: "thread-script",
  setup(build) {
    build.onResolve({ filter: /^#thread-script$/ }, () => ({ path: "worker-script", namespace: "text" }));
    build.onLoad({ filter: /./, namespace: "text" }, () => ({
      contents: readFileSync(`${folder}/worker-thread.js`),
      loader: "text",
    }));
  },
});

const splitInto = (outdir) => ({
  ...COMMON,
  outdir,
  splitting: true,
  packages: "external",
  plugins: [sharedCore, threadScriptIn(outdir)],
});

/** Writes the core, the worker's script and every entry of the library into one folder. */
async function buildLibrary(outdir, plugins) {
  const whole = { ...COMMON, outdir, plugins, minify: true };
  await build({ ...whole, entryPoints: MODULES.map((name) => `build/core-${name}.js`) });
  await build({ ...whole, entryPoints: { "worker-thread": "src/worker/thread.ts" }, format: "iife" });
  const { metafile } = await build({
    metafile: true,
    ...splitInto(outdir),
    entryPoints: { ...LIBRARY, "worker-node": "src/worker/node.ts", ...APART },
    external: ["node:*"],
    platform: "neutral",
    chunkNames: "[name]-[hash]",
    minifySyntax: true,
    minifyWhitespace: true,
  });
  await shortenLibrary(metafile.outputs);
}

rmSync("dist", { recursive: true, force: true });
await buildLibrary("dist", []);
for (const name of MODULES) await shortenCore(`dist/core-${name}.js`);
writeDeclarations(LIBRARY, "dist");
await writeCommonJs("dist", "dist/cjs");
// The export condition helly-wasm leads here. The files of dist/ cannot choose their core by a condition themselves,
// since a page may load them with no bundler.
await buildLibrary("dist/wasm", [wasmOnlyCore]);

// The command line takes in every package that is not among `dependencies`, so that an install stays small. Each
// lands in the chunk of the command that needs it: only the study loads Plot. linkedom does without `canvas`.
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const command = await build({
  metafile: true,
  ...splitInto("dist"),
  entryPoints: COMMAND,
  packages: "bundle",
  external: [...Object.keys(dependencies), "canvas"],
  platform: "node",
  chunkNames: "cli-[name]-[hash]",
  // For the CommonJS packages among them, which `require` Node's own modules.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module";\nconst require = __createRequire(import.meta.url);',
  },
});
await shortenBundled(command.metafile.outputs);
// The WebAssembly core holds some of AssemblyScript's standard library.
writeLicences(
  [...bundledPackages(command.metafile), "node_modules/assemblyscript"],
  "dist/THIRD-PARTY-LICENSES.txt",
);
chmodSync("dist/cli.js", 0o755);
copyFileSync("build/core.wasm", "dist/helly.wasm");
