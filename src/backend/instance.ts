import type { Core, Engine, Host } from "./engine";

/** WASM memory never shrinks, so an instance that has grown past this is left to the garbage collector. */
const KEEP_BYTES = 96 * 2 ** 20;

/** One instance of a WASM module. */
export class WasmEngine implements Engine {
  readonly backend = "wasm";
  core!: Core;
  private memory!: WebAssembly.Memory;
  private host?: Host;
  private start = 0;

  constructor(
    readonly module: WebAssembly.Module,
    private readonly onIdle?: (engine: WasmEngine) => void,
  ) {}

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
    this.onIdle?.(this);
  }

  /** Frees everything. */
  reset(): void {
    this.core.release(this.start);
    this.start = this.core.mark();
  }
}
