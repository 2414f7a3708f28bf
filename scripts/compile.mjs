// Compiles an AssemblyScript entry file both ways.
import asc from "assemblyscript/asc";
import { build } from "esbuild";

/** To WASM, for one of the targets in asconfig.json. */
export async function compileWasm(entry, target, outFile, flags = []) {
  const { error, stderr } = await asc.main([entry, "--target", target, "--outFile", outFile, ...flags]);
  if (error) throw new Error(`${error.message}\n${stderr}`);
}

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
  });
}
