import { HellyError } from "../errors";
import type { Backend, Options, StopOptions } from "../types";
import type { Core, Engine, Host } from "./engine";
import type { CoreModule } from "./module";

/** A call may run over its time limit by a tenth. This share of the limit is left to the steps that end it. */
const OVERRUN = 0.04;

/** One call's use of the core: its engine, and its time limit. */
export class Call implements Host {
  readonly engine: Engine;
  readonly core: Core;
  readonly meter: ReturnType<Core["newMeter"]>;
  /** The share of the time limit that the core may use. */
  share = 1;
  protected readonly started = performance.now();
  private stopped = false;
  /** The milliseconds before the limit at which the core is told that time is up. */
  protected keptBack = 0;

  constructor(
    readonly options: Options & StopOptions,
    module: CoreModule,
  ) {
    this.engine = module(options.backend);
    this.core = this.engine.core;
    this.engine.attach(this);
    this.meter = this.core.newMeter();
  }

  /** Runs `work`, and ends the call. The core keeps nothing between calls, so one that throws leaves the next sound. */
  run<T>(work: (call: this) => T): T {
    try {
      return work(this);
    } finally {
      this.engine.recycle();
    }
  }

  get backend(): Backend {
    return this.engine.backend;
  }

  /** When the core is told that time is up, counted from the start of the call. */
  private get deadlineMs(): number {
    const { timeLimitMs } = this.options;
    if (timeLimitMs === undefined) return Infinity;
    return this.share * timeLimitMs - Math.max(0, this.keptBack - OVERRUN * timeLimitMs);
  }

  /** The milliseconds left: Infinity with no limit, and 0 once the caller has asked to stop. */
  get remainingMs(): number {
    if ((this.stopped ||= Boolean(this.options.shouldStop?.()))) return 0;
    return Math.max(0, this.deadlineMs - (performance.now() - this.started));
  }

  /** Stops the following steps this long before the limit, since they cannot end at once. */
  keepBack(ms: number): void {
    this.keptBack = ms;
  }

  poll(_fraction: number): number {
    const { remainingMs } = this;
    return remainingMs === Infinity ? 0 : remainingMs === 0 ? 1 : 1 - remainingMs / this.deadlineMs;
  }

  outOfMemory(where = ""): never {
    const limit = this.backend === "wasm" ? "; WebAssembly holds at most 4 GB, and 1 GB in one array" : "";
    throw new HellyError("TOO_LARGE", `out of memory${where}${limit}`);
  }

  putInts(values: ArrayLike<number>): Int32Array {
    const handle = this.core.rawInts(values.length);
    this.engine.ints(handle).set(values);
    return handle;
  }

  putDoubles(values: ArrayLike<number>): Float64Array {
    if (values.length >= 2 ** 31) this.outOfMemory();
    const handle = this.core.rawDoubles(values.length);
    this.engine.doubles(handle).set(values);
    return handle;
  }

  takeInts(handle: Int32Array): Int32Array {
    return this.engine.ints(handle).slice();
  }

  takeDoubles(handle: Float64Array): Float64Array {
    return this.engine.doubles(handle).slice();
  }
}
