// Bundles src/ and the built core into dist/.
import { existsSync, rmSync } from "node:fs";
import { build } from "esbuild";

const entries = {
  index: "src/index.ts",
  exact: "src/exact/index.ts",
  cli: "src/cli/main.ts",
};

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "es2022",
  packages: "external",
});
