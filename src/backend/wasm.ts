// The one file that knows how WASM is loaded.
import inlined from "#core-bytes";
import { HellyError } from "../errors";
import type { Core, Engine, Host } from "./engine";

/** WASM memory never shrinks, so an instance that has grown past this is left to the garbage collector. */
const KEEP_BYTES = 96 * 2 ** 20;

let compiled: WebAssembly.Module | undefined;
/** Why compiling failed. It is not tried again: under a Content-Security-Policy each try is reported. */
let failure: HellyError | undefined;
let idle: Engine | undefined;

export class WasmEngine implements Engine {
  readonly backend = "wasm";
  core!: Core;
  private memory!: WebAssembly.Memory;
  private host?: Host;
  private start = 0;

  constructor(private readonly module: WebAssembly.Module) {}

  readonly imports = {
    host: {
      poll: (fraction: number): number => this.host?.poll(fraction) ?? 0,
      outOfMemory: (): void => this.host?.outOfMemory(),
    },
    // Only the bounds-checked build imports this.
    env: {
      abort: (_message: number, _file: number, line: number): never => {
        throw new RangeError(`a check in the core failed on line ${line}`);
      },
    },
  };

  adopt(instance = new WebAssembly.Instance(this.module, this.imports)): this {
    this.core = instance.exports as unknown as Core;
    this.memory = instance.exports.memory as WebAssembly.Memory;
    this.start = this.core.mark();
    return this;
  }

  attach(host: Host): void {
    this.host = host;
  }

  ints(handle: Int32Array): Int32Array {
    return this.view(Int32Array, handle);
  }

  doubles(handle: Float64Array): Float64Array {
    return this.view(Float64Array, handle);
  }

  /** A handle is the address of an array, whose size in bytes is in the word before it. */
  private view<T>(
    type: { new (buffer: ArrayBuffer, offset: number, length: number): T; BYTES_PER_ELEMENT: number },
    handle: unknown,
  ): T {
    const { buffer } = this.memory;
    const address = (handle as number) >>> 0;
    return new type(buffer, address, new Uint32Array(buffer, address - 4, 1)[0] / type.BYTES_PER_ELEMENT);
  }

  recycle(): void {
    this.host = undefined;
    if (this.module !== compiled || this.memory.buffer.byteLength > KEEP_BYTES) return;
    this.core.release(this.start);
    this.start = this.core.mark();
    park(this);
  }
}

function park(engine: Engine): void {
  idle = engine;
}

function unavailable(cause: unknown): HellyError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  const advice = 'use backend "auto" or "js", or await init() with helly/helly.wasm';
  return new HellyError(
    "BACKEND_UNAVAILABLE",
    `WebAssembly with SIMD cannot run here (${reason}); ${advice}`,
    { cause },
  );
}

function inlinedBytes(): Uint8Array<ArrayBuffer> {
  const text = atob(inlined);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** An engine for the caller alone, until it recycles it; or the reason why there can be none. */
export function takeWasmEngine(): Engine | HellyError {
  const waiting = idle;
  idle = undefined;
  if (waiting) return waiting;
  if (failure) return failure;
  try {
    compiled ??= new WebAssembly.Module(inlinedBytes());
    return new WasmEngine(compiled).adopt();
  } catch (cause) {
    // An instance can fail for want of memory, and succeed later.
    if (!compiled) failure = unavailable(cause);
    return failure ?? unavailable(cause);
  }
}

/** A compiled module, the bytes of one, a response that carries them, or where to fetch them. */
export type WasmSource = WebAssembly.Module | ArrayBuffer | ArrayBufferView | Response | URL | string;

async function compile(source: WasmSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source === "string" || source instanceof URL) {
    // Node's fetch does not read files.
    const fs = String(source).startsWith("file:") && globalThis.process?.getBuiltinModule?.("node:fs");
    source = fs ? fs.readFileSync(new URL(source)) : await fetch(source);
  }
  if (typeof Response === "function" && source instanceof Response) {
    if (!source.ok) throw new Error(`${source.url} answered ${source.status}`);
    source = await source.arrayBuffer();
  }
  return WebAssembly.compile(source as BufferSource);
}

/**
 * Compiles the WebAssembly core ahead of time, or takes it from `source`. No call needs this first. It is for
 * hosts that limit synchronous compiling, or that forbid compiling bytes: give those `helly/helly.wasm`.
 * When it rejects, calls go on as before.
 */
export async function init(source?: WasmSource): Promise<void> {
  if (source === undefined && compiled) return;
  try {
    const module = await compile(source ?? inlinedBytes());
    const engine = new WasmEngine(module);
    const instance = await WebAssembly.instantiate(module, engine.imports);
    if (!("newSieve" in instance.exports)) throw new Error("the module is not helly's core");
    idle = engine.adopt(instance);
    compiled = module;
    failure = undefined;
  } catch (cause) {
    if (source === undefined) throw unavailable(cause);
    throw new HellyError("BACKEND_UNAVAILABLE", `init cannot use its source: ${(cause as Error).message}`, {
      cause,
    });
  }
}
