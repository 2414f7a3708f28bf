// The one file that knows how WASM is loaded.
import { HellyError } from "../errors";
import { WasmEngine } from "./instance";
import { readSource, unusable, type WasmSource } from "./source";

export type { WasmSource };

/** Enough for a call, and for a few sieves and nested calls in the same turn of the event loop. */
const RESERVE = 8;

/** A loader for each module of the core that the program has imported. */
const loaders: Loader[] = [];
/** The loader of the whole core, once `init` has been given it. */
let supplied: Loader | undefined;

/** @internal */
export const LEFT_OUT = "the export condition helly-wasm has left out the JavaScript back end";

function unavailable(cause: unknown): HellyError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  const hasFallback = loaders.every((loader) => loader.hasFallback);
  const advice = `${hasFallback ? 'use backend "auto" or "js", or' : `${LEFT_OUT}, so drop it or`} await init() with helly/helly.wasm`;
  return new HellyError(
    "BACKEND_UNAVAILABLE",
    `WebAssembly with SIMD cannot run here (${reason}); ${advice}`,
    { cause },
  );
}

/** The inverse of `encodeBytes` in scripts/build-core.mjs. */
function decode(inlined: string): Uint8Array<ArrayBuffer> {
  const ranked = new Uint8Array(256).map((_, rank) => parseInt(inlined.slice(2 * rank, 2 * rank + 2), 16));
  const bytes = new Uint8Array(inlined.length);
  let length = 0;
  for (let i = 512, more = 0; i < inlined.length; i++) {
    const code = inlined.charCodeAt(i);
    if (code >= 40) bytes[length++] = ranked[more + code - (code < 92 ? 40 : 41)];
    more = code < 40 ? 43 * (code - 31) : 0;
  }
  return bytes.subarray(0, length);
}

/** @internal */
export class Loader {
  private compiled?: WebAssembly.Module;
  /** Why compiling failed. It is not tried again: under a Content-Security-Policy each try is reported. */
  private failure?: HellyError;
  /** Engines that no call is using. */
  private idle: WasmEngine[] = [];
  /** How many engines to keep ready: none, unless this host makes instances only asynchronously. */
  private reserve = 0;
  private refilling?: Promise<void>;

  /** `hasFallback` says whether the same module is here in JavaScript. */
  constructor(
    private readonly inlined?: string,
    readonly hasFallback = true,
  ) {
    if (inlined) loaders.push(this);
  }

  /** An engine for the caller alone, until it recycles it; or the reason why there can be none. */
  take(): WasmEngine | HellyError {
    if (supplied && supplied !== this) return supplied.take();
    const waiting = this.idle.pop();
    this.refill();
    if (waiting) return waiting;
    if (this.failure) return this.failure;
    try {
      this.compiled ??= new WebAssembly.Module(decode(this.inlined!));
      return new WasmEngine(this.compiled, this.keep).adopt();
    } catch (cause) {
      // An instance can fail for want of memory, and succeed later.
      if (!this.compiled) this.failure = unavailable(cause);
      return this.failure ?? unavailable(cause);
    }
  }

  private readonly keep = (engine: WasmEngine): void => {
    // Where instances are slow to come, even an oversized one serves until `refill` replaces it.
    if (this.reserve === 0 && (engine.oversized || this.idle.length > 0)) return;
    engine.reset();
    this.idle.push(engine);
    this.refill();
  };

  private async instantiate(module: WebAssembly.Module): Promise<WasmEngine> {
    const engine = new WasmEngine(module, this.keep);
    const instance = await WebAssembly.instantiate(module, engine.imports);
    if (!this.inlined && !("newSieve" in instance.exports && "newPlaces" in instance.exports))
      throw new Error("the module is not helly's core");
    return engine.adopt(instance);
  }

  /** Brings the reserve back to strength in the background, in place of engines that were kept or outgrown. */
  private refill(): Promise<void> | undefined {
    if (this.reserve === 0) return;
    const sound = (): WasmEngine[] => this.idle.filter((engine) => !engine.oversized);
    return (this.refilling ??= Promise.resolve()
      .then(async () => {
        while (sound().length < this.reserve) {
          const engine = await this.instantiate(this.compiled!);
          this.idle.unshift(engine);
        }
        this.idle = sound();
      })
      // With no memory for more, the engines at hand go on serving.
      .catch(() => {})
      .finally(() => (this.refilling = undefined)));
  }

  /** Makes engines ready, of `given` or else of its own module. */
  async prepare(given?: WebAssembly.Module): Promise<void> {
    if (this.idle.length === 0) {
      const module = given ?? this.compiled ?? (await WebAssembly.compile(decode(this.inlined!)));
      this.idle = [await this.instantiate(module)];
      this.compiled = module;
      this.failure = undefined;
      this.reserve = refusesInstances(module) ? RESERVE : 0;
    }
    await this.refill();
  }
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
  try {
    if (source === undefined) {
      for (const loader of supplied ? [supplied] : loaders) await loader.prepare();
      return;
    }
    const given = await readSource(source);
    const loader = new Loader();
    await loader.prepare(given instanceof WebAssembly.Module ? given : await WebAssembly.compile(given));
    supplied = loader;
  } catch (cause) {
    throw source === undefined ? unavailable(cause) : unusable(cause);
  }
}
