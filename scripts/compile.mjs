// Compiles an AssemblyScript entry file both ways.
import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { build } from "esbuild";

/** To WASM, for one of the targets in asconfig.json. */
export async function compileWasm(entry, target, outFile, flags = [], transforms = []) {
  const { error, stderr } = await asc.main([entry, "--target", target, "--outFile", outFile, ...flags], {
    transforms,
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
}

/** Functions of the label modules that are no faster for being inlined. */
const COLD = [
  "*/platform/arrays/*",
  "*/stub/__new",
  "*/stub/__alloc",
  "*#constructor",
  "*/list/fill*",
  "*/list/sequence",
  "*/list/pick*",
  "*/list/clone*",
  "*List#reserve",
  "*Meter#poll",
  "*#inCallerOrder",
  "*Layout#tryAt",
  "*Layout#set",
  "*Settler#move",
  "*Settler#noteMove",
  "*Settler#get:late",
  "*Annealer#lacksRoom",
  "*Annealer#hasNewLeader",
  "*Annealer#countWhere",
  "*Places#marker",
  "*Spots#text",
  "*Texts#select",
  "*Spots#admits",
  "*List#push",
  "*List#toInts",
  "*Worklist#*",
  "*Budget#*",
  "*Spots#named",
  "*Spots#shift",
  "*Spots#offset",
  "*Prices#select",
  "*Prices#paid",
  "*RoomTree#hold",
  "*RoomTree#drop",
  "*RoomTree#refit",
  "*RoomTree#fit",
  "*Random#*low",
  "*TakenBoxes#review",
  "*TakenBoxes#take",
  "*Chains#set",
  "*Sketch#offset",
  "*Sketch#origin",
  "*Layout#leaderLength",
  "*/columns/*",
  "*/clarity/*",
  "*/startBefore",
  "*/spots/rounded",
  "*/spots/costOf",
  "*/shape/exitOf",
  "*/list/grown",
  "*Lane#*Of",
  "*Lane#textAt",
  "*Stack#after",
  "*Stack#*Of",
  "*Stacker#fill",
  "*Layout#isFree",
  "*Layout#nextConflict",
  "*Layout#leadersMeet",
  "*Layout#markersMeet",
  "*Layout#blocksMarker",
  "*Prices#at",
  "*Prices#of",
  "*Prices#misleads",
  "*Prices#surcharge",
  "*Spots#past",
  "*Spots#half",
  "*Finder#isUnwanted",
  "*Finder#toll",
  "*Chains#lift",
  "*Chains#begin",
  "*Chains#takeBack",
  "*Chains#pushCost",
];

/** A transform for `compileWasm` that saves bytes: the cold functions are called, not copied into their callers. */
export const withoutColdCopies = {
  afterCompile(module) {
    for (const pattern of COLD) {
      binaryen.setPassArgument("no-inline", pattern);
      module.runPasses(["no-inline"]);
    }
  },
};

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
