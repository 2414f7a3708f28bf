// Builds the whole core as build/core.wasm, and each part as build/core-NAME.js, with its WASM inlined.
import { appendFileSync, readFileSync } from "node:fs";
import { compileJs, compileWasm } from "./compile.mjs";

const target = process.argv[2] ?? "release";
await compileWasm("assembly/index.ts", target, "build/core.wasm");
for (const part of ["solver", "labels"]) {
  const [entry, output] = [`assembly/entries/${part}.ts`, `build/core-${part}`];
  await compileWasm(entry, target, `${output}.wasm`);
  await compileJs(entry, `${output}.js`);
  appendFileSync(
    `${output}.js`,
    `export const wasm = ${JSON.stringify(encodeBytes(readFileSync(`${output}.wasm`)))};\n`,
  );
}

/**
 * Each byte as a character for its low six bits, after a digit for its top two unless they are 0. Equal bytes
 * give equal text, so this gzips a fifth smaller than base64. src/backend/wasm.ts decodes it.
 */
function encodeBytes(bytes) {
  return Array.from(bytes, (byte) => (byte >> 6 || "") + String.fromCharCode(63 + (byte & 63))).join("");
}
