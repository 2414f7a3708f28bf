import { readFileSync, writeFileSync } from "node:fs";
import { minify } from "terser";

/** Shortens the names in a module, and rewrites no code. Unlike esbuild, terser can spare chosen names. */
async function shorten(file, mangle) {
  writeFileSync(
    file,
    (await minify(readFileSync(file, "utf8"), { module: true, compress: false, mangle })).code,
  );
}

/** Takes esbuild's `metafile.outputs`. Exported names stay, since they show in errors and stack traces. */
export async function shortenLibrary(outputs) {
  const reserved = Object.values(outputs).flatMap(({ entryPoint, exports }) => (entryPoint ? exports : []));
  for (const file of Object.keys(outputs)) await shorten(file, { reserved });
}

/** The core's objects are only handles to its caller, so their fields are shortened too; the host's are not. */
export function shortenCore(file) {
  const reserved = readFileSync("assembly/platform/host.ts", "utf8").match(/(?<=declare function )\w+/g);
  return shorten(file, { properties: { reserved } });
}
