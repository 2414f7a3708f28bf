// Runs the build steps whose files have changed, so that installing, starting and testing build only once.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const TOOLS = ["scripts", "package.json", "package-lock.json", "tsconfig.json"];
const CORE = [
  "build/core.wasm",
  "build/core-solver.js",
  "build/core-labels.js",
  "build/core-most.js",
  "build/core-zoom.js",
];

/** What each step reads and writes. With its output counted, a step also reruns after a build by hand. */
const STEPS = {
  "build-core": [...TOOLS, "asconfig.json", "assembly", ...CORE],
  "build-package": [...TOOLS, ...CORE, "src", "dist"],
};

function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesUnder).sort()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

for (const [step, paths] of Object.entries(STEPS)) {
  const stamp = `build/${step}.stamp`;
  const sources = paths.filter((path) => !/^(build|dist)\b/.test(path));
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(paths)) continue;
  const before = fingerprint(sources);
  try {
    execFileSync(process.execPath, [`scripts/${step}.mjs`], { stdio: "inherit" });
  } catch {
    // The step has printed its own error.
    process.exit(1);
  }
  // A file saved during the step may not be in its output.
  writeFileSync(stamp, fingerprint(sources) === before ? fingerprint(paths) : "");
}
