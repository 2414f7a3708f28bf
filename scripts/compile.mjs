// Compiles an AssemblyScript entry file both ways.
import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { build } from "esbuild";

/** To WASM, for one of the targets in asconfig.json. */
export async function compileWasm(entry, target, outFile, flags = []) {
  const { error, stderr } = await asc.main([entry, "--target", target, "--outFile", outFile, ...flags]);
  if (error) throw new Error(`${error.message}\n${stderr}`);
}

/** `@inline` speaks to asc alone. V8 decides for itself. */
const withoutInline = {
  name: "without-inline",
  setup: (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/@inline\s/g, ""),
      loader: "ts",
    })),
};

/** To JavaScript: the same files, except that each file of platform/ gives way to its scalar twin. */
export async function compileJs(entry, outfile) {
  await build({
    stdin: {
      contents: `export * from "./${entry}"; export { setHost } from "./assembly/platform/host";`,
      resolveDir: ".",
    },
    outfile,
    bundle: true,
    format: "esm",
    target: "es2022",
    resolveExtensions: [".scalar.ts", ".ts"],
    // Fields that start as undefined would keep the engine from storing them unboxed.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    minifySyntax: true,
    plugins: [withoutInline],
  });
}
