// Builds the whole core as build/core.wasm, and each module as build/core-NAME.js, with its WASM inlined.
import { appendFileSync, readFileSync } from "node:fs";
import { compileJs, compileWasm, withoutColdCopies } from "./compile.mjs";

const target = process.argv[2] ?? "release";
await compileWasm("assembly/index.ts", target, "build/core.wasm");
for (const name of ["solver", "labels", "most", "zoom"]) {
  const [entry, output] = [`assembly/entries/${name}.ts`, `build/core-${name}`];
  await compileWasm(entry, target, `${output}.wasm`, [], [withoutColdCopies]);
  await compileJs(entry, `${output}.js`);
  appendFileSync(
    `${output}.js`,
    `export const wasm = ${JSON.stringify(encodeBytes(readFileSync(`${output}.wasm`)))};\n`,
  );
}

/**
 * The bytes as text that gzips to little more than they do, and a fifth less than base64. It starts with all 256
 * values in hexadecimal, from the most frequent on. Each byte is then its rank in that list: one character for the
 * rank modulo 86, after a `!` for 86 more or a `#` for 172. src/backend/wasm.ts decodes it.
 */
function encodeBytes(bytes) {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte]++;
  const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const codes = [];
  ranked.forEach((byte, rank) => {
    // The backslash is left out, since it would need an escape.
    const code = 40 + (rank % 86);
    codes[byte] = ["", "!", "#"][Math.floor(rank / 86)] + String.fromCharCode(code < 92 ? code : code + 1);
  });
  return Buffer.from(ranked).toString("hex") + Array.from(bytes, (byte) => codes[byte]).join("");
}
