// Bundles the benchmark, which is TypeScript, and runs it. It measures the built package in dist/.
import { build } from "esbuild";

await build({
  entryPoints: [
    "bench/main.ts",
    "bench/alone.ts",
    "bench/live/memory.ts",
    "bench/peak.ts",
    "bench/sieved.ts",
  ],
  outdir: "build/bench",
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  external: ["helly"],
});
await import("../build/bench/main.js");
