// The one file that knows how WASM is loaded.
import inlined from "#core-bytes";
import { HellyError } from "../errors";
import type { Core, Engine, Host } from "./engine";
import { readSource, unusable, type WasmSource } from "./source";

export type { WasmSource };

/** WASM memory never shrinks, so an instance that has grown past this is left to the garbage collector. */
const KEEP_BYTES = 96 * 2 ** 20;
/** Enough for a call, and for a few sieves and nested calls in the same turn of the event loop. */
const RESERVE = 8;

let compiled: WebAssembly.Module | undefined;
/** Why compiling failed. It is not tried again: under a Content-Security-Policy each try is reported. */
let failure: HellyError | undefined;
/** Engines that no call is using. */
let idle: WasmEngine[] = [];
/** How many engines to keep ready: none, unless this host makes instances only asynchronously. */
let reserve = 0;
let refilling: Promise<void> | undefined;

/** @internal */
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

  get oversized(): boolean {
    return this.memory.buffer.byteLength > KEEP_BYTES;
  }

  recycle(): void {
    this.host = undefined;
    // Where instances are slow to come, even an oversized one serves until `refill` replaces it.
    if (this.module !== compiled || (reserve === 0 && (this.oversized || idle.length > 0))) return;
    this.core.release(this.start);
    this.start = this.core.mark();
    idle.push(this);
    refill();
  }
}

async function instantiate(module: WebAssembly.Module): Promise<WasmEngine> {
  const engine = new WasmEngine(module);
  const instance = await WebAssembly.instantiate(module, engine.imports);
  if (!("newSieve" in instance.exports)) throw new Error("the module is not helly's core");
  return engine.adopt(instance);
}

/** Brings the reserve back to strength in the background, in place of engines that were kept or outgrown. */
function refill(): Promise<void> | undefined {
  if (reserve === 0) return;
  const sound = (): WasmEngine[] => idle.filter((engine) => !engine.oversized);
  return (refilling ??= Promise.resolve()
    .then(async () => {
      while (sound().length < reserve) {
        const module = compiled!;
        const engine = await instantiate(module);
        if (module === compiled) idle.unshift(engine);
      }
      idle = sound();
    })
    // With no memory for more, the engines at hand go on serving.
    .catch(() => {})
    .finally(() => (refilling = undefined)));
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

/** The inverse of `encodeBytes` in scripts/build-core.mjs. */
function inlinedBytes(): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(inlined.length);
  let length = 0;
  for (let i = 0; i < inlined.length; i++) {
    const code = inlined.charCodeAt(i);
    if (code < 63) bytes[length] = (code - 48) << 6;
    else bytes[length++] |= code - 63;
  }
  return bytes.subarray(0, length);
}

/**
 * An engine for the caller alone, until it recycles it; or the reason why there can be none.
 * @internal
 */
export function takeWasmEngine(): Engine | HellyError {
  const waiting = idle.pop();
  refill();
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

async function compile(pending: WasmSource): Promise<WebAssembly.Module> {
  const source = await readSource(pending);
  return source instanceof WebAssembly.Module ? source : WebAssembly.compile(source);
}

/** Some hosts limit `new WebAssembly.Instance` as they limit compiling. Returns whether this one does. */
function refusesInstances(module: WebAssembly.Module): boolean {
  try {
    new WasmEngine(module).adopt();
    return false;
  } catch {
    return true;
  }
}

/**
 * Compiles the WebAssembly core ahead of time, or takes it from `source`. No call needs this first. It is for
 * hosts that limit synchronous compiling, or that forbid compiling bytes: give those `helly/helly.wasm`.
 * When it rejects, calls go on as before.
 */
export async function init(source?: WasmSource): Promise<void> {
  if (source !== undefined || idle.length === 0) {
    try {
      const module = source === undefined && compiled ? compiled : await compile(source ?? inlinedBytes());
      idle = [await instantiate(module)];
      compiled = module;
      failure = undefined;
      reserve = refusesInstances(module) ? RESERVE : 0;
    } catch (cause) {
      throw source === undefined ? unavailable(cause) : unusable(cause);
    }
  }
  await refill();
}
