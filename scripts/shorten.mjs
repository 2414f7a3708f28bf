import { readFileSync, writeFileSync } from "node:fs";
import { minify } from "terser";

/** Shortens the names in a module. Unlike esbuild, terser can spare chosen names. */
async function shorten(file, options) {
  const { code } = await minify(readFileSync(file, "utf8"), { module: true, compress: false, ...options });
  writeFileSync(file, code);
}

/** Takes esbuild's `metafile.outputs`. Exported names stay, since they show in errors and stack traces. */
export async function shortenLibrary(outputs) {
  const reserved = Object.values(outputs).flatMap(({ entryPoint, exports }) => (entryPoint ? exports : []));
  // Node prints the line that an uncaught error came from, so lines stay short.
  const options = { mangle: { reserved }, format: { max_line_len: 240 } };
  for (const file of Object.keys(outputs)) await shorten(file, options);
}

/** The same for the files of the command line that hold other packages. The comments that name those packages stay. */
export async function shortenBundled(outputs) {
  const options = { keep_classnames: true, format: { comments: /node_modules\//, max_line_len: 240 } };
  for (const [file, { inputs }] of Object.entries(outputs))
    if (Object.keys(inputs).some((input) => input.includes("node_modules/"))) await shorten(file, options);
}

/** All that the core uses of JavaScript itself. */
const BUILT_IN = [Math, Array.prototype, Object.getPrototypeOf(Int32Array.prototype)];

/** The core's objects are only handles to its caller, so their fields are shortened too; the host's are not. */
export function shortenCore(file) {
  const host = readFileSync("assembly/platform/host.ts", "utf8").match(/(?<=declare function )\w+/g);
  const reserved = [...host, ...BUILT_IN.flatMap(Object.getOwnPropertyNames)];
  // Functions stay as they are, since V8 optimises one at a time.
  const compress = { inline: 0, reduce_funcs: false, passes: 2 };
  return shorten(file, { compress, mangle: { properties: { builtins: true, reserved } } });
}
