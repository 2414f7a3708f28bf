import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";

/**
 * Copies the modules and declarations of `from` as CommonJS, for hosts that cannot `require` an ES module.
 * It goes file by file, since esbuild shares chunks only between ES modules.
 */
export async function writeCommonJs(from, to) {
  const names = readdirSync(from).filter((name) => name !== "worker-thread.js");
  mkdirSync(to);
  writeFileSync(join(to, "package.json"), JSON.stringify({ type: "commonjs" }));
  for (const name of names) {
    if (!name.endsWith(".js")) {
      cpSync(join(from, name), join(to, name), { recursive: true });
      continue;
    }
    const { code } = await transform(readFileSync(join(from, name), "utf8"), {
      format: "cjs",
      platform: "node",
      minifyWhitespace: true,
      supported: { "dynamic-import": false },
      logOverride: { "empty-import-meta": "silent" },
    });
    writeFileSync(join(to, name), code);
  }
}
