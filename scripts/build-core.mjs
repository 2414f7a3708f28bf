// Builds both back ends into build/: core.wasm, its bytes as a module, and core.js.
import { readFileSync, writeFileSync } from "node:fs";
import { compileJs, compileWasm } from "./compile.mjs";

const target = process.argv[2] ?? "release";
await compileWasm("assembly/index.ts", target, "build/core.wasm");
await compileJs("assembly/index.ts", "build/core.js");
writeFileSync(
  "build/core-bytes.js",
  `export default "${readFileSync("build/core.wasm").toString("base64")}";\n`,
);
