// Builds both back ends into build/: core.wasm, its bytes as a module, and core.js.
import { readFileSync, writeFileSync } from "node:fs";
import { compileJs, compileWasm } from "./compile.mjs";

const target = process.argv[2] ?? "release";
await compileWasm("assembly/index.ts", target, "build/core.wasm");
await compileJs("assembly/index.ts", "build/core.js");
writeFileSync(
  "build/core-bytes.js",
  `export default ${JSON.stringify(encodeBytes(readFileSync("build/core.wasm")))};\n`,
);

/**
 * Each byte as a character for its low six bits, after a digit for its top two unless they are 0. Equal bytes
 * give equal text, so this gzips a fifth smaller than base64. src/backend/wasm.ts decodes it.
 */
function encodeBytes(bytes) {
  return Array.from(bytes, (byte) => (byte >> 6 || "") + String.fromCharCode(63 + (byte & 63))).join("");
}
