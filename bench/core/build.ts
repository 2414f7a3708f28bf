// Compiles and loads an entry into the core other than the shipped one. The tests use it too.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Core, Engine, Host } from "../../src/backend/engine";
import { WasmEngine } from "../../src/backend/instance";

const FOLDER = "build/entries";

/** A target of asconfig.json, or JavaScript. */
export type Target = "release" | "checked" | "js";
/** What every entry must export. */
type Memory = Pick<Core, "mark" | "release" | "rawInts" | "rawDoubles">;

export const HOST: Host = {
  poll: () => 0,
  outOfMemory() {
    throw new Error("the core is out of memory");
  },
};

function fingerprint(files: string[]): string {
  const core = readdirSync("assembly", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `assembly/${name}`);
  const hash = createHash("sha256");
  for (const file of [...files, ...core.sort(), "asconfig.json", "scripts/compile.mjs", "package-lock.json"])
    hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}

/** The path of a compiled entry, which is kept until a source changes. `flags` go to the WASM compiler. */
export async function compile(entry: string, target: Target, flags: string[] = []): Promise<string> {
  const prefix = `${[basename(entry, ".ts"), target, ...flags].join("-").replace(/\W+/g, "-")}.`;
  const name = `${prefix}${fingerprint([entry, ...flags.filter(existsSync)])}.${target === "js" ? "mjs" : "wasm"}`;
  const path = resolve(FOLDER, name);
  if (existsSync(path)) return path;
  const { compileJs, compileWasm } = await import("../../scripts/compile.mjs");
  // Another process may be compiling the same entry.
  const temporary = `${FOLDER}/${process.pid}-${name}`;
  mkdirSync(FOLDER, { recursive: true });
  await (target === "js" ? compileJs(entry, temporary) : compileWasm(entry, target, temporary, flags));
  renameSync(temporary, path);
  for (const old of readdirSync(FOLDER))
    if (old.startsWith(prefix) && old !== name) rmSync(`${FOLDER}/${old}`, { force: true });
  return path;
}

/** A running entry. Arrays cross by direct memory, as they do in the library. */
export class Build<Exports extends Memory> {
  constructor(
    readonly core: Exports,
    readonly views: Pick<Engine, "ints" | "doubles">,
  ) {}

  putInts(values: ArrayLike<number>): Int32Array {
    const handle = this.core.rawInts(values.length);
    this.views.ints(handle).set(values);
    return handle;
  }

  putDoubles(values: ArrayLike<number>): Float64Array {
    const handle = this.core.rawDoubles(values.length);
    this.views.doubles(handle).set(values);
    return handle;
  }

  takeInts(handle: Int32Array): Int32Array {
    return this.views.ints(handle).slice();
  }

  takeDoubles(handle: Float64Array): Float64Array {
    return this.views.doubles(handle).slice();
  }
}

/** Runs `work`, then frees what it allocated in the core. */
export function scoped<T>(core: Pick<Memory, "mark" | "release">, work: () => T): T {
  const position = core.mark();
  try {
    return work();
  } finally {
    core.release(position);
  }
}

export async function load<Exports extends Memory>(
  entry: string,
  target: Target,
  flags?: string[],
): Promise<Build<Exports>> {
  const path = await compile(entry, target, flags);
  if (target === "js") {
    const core = await import(pathToFileURL(path).href);
    core.setHost(HOST);
    return new Build(core, { ints: (handle) => handle, doubles: (handle) => handle });
  }
  const engine = new WasmEngine(new WebAssembly.Module(readFileSync(path))).adopt();
  engine.attach(HOST);
  return new Build(engine.core as unknown as Exports, engine);
}
