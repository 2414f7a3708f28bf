import { HellyError } from "../errors";
import type { Backend, Options, Phase, Stats, StopOptions } from "../types";
import type { Core, Engine, Host } from "./engine";
import { jsEngine } from "./js";
import { takeWasmEngine } from "./wasm";

const PROGRESS_INTERVAL_MS = 100;
/** How long past the time limit the greedy answer may take before a cruder one is given instead. */
const GRACE_MS = 100;
/** On large input the greedy pass may also take this many times as long as the phases before it, which it seldom needs. */
const GREEDY_ALLOWANCE = 3;

function takeEngine(backend: Options["backend"]): Engine {
  if (backend === "js") return jsEngine;
  const engine = takeWasmEngine();
  if (!(engine instanceof HellyError)) return engine;
  if (backend === "wasm") throw engine;
  return jsEngine;
}

/** One call's use of the core: its engine, its clock and its progress reports. */
export class Session implements Host {
  readonly engine: Engine;
  readonly core: Core;
  readonly meter: ReturnType<Core["newMeter"]>;
  /** Progress that the wrapper knows better than the core does. */
  fraction?: number;
  /** The share of the time limit that the core may use. */
  share = 1;
  private readonly started = performance.now();
  private readonly timeMs: Partial<Record<Phase, number>> = {};
  private current?: Phase;
  private phaseStarted = 0;
  private reported = 0;
  private stoppedAt = Infinity;
  private greedyUntil = 0;

  constructor(readonly options: Options & StopOptions) {
    this.engine = takeEngine(options.backend);
    this.core = this.engine.core;
    this.engine.attach(this);
    this.meter = this.core.newMeter();
  }

  get backend(): Backend {
    return this.engine.backend;
  }

  get dimensions(): number {
    return this.options.dimensions ?? 2;
  }

  /** The milliseconds left: Infinity with no limit, and 0 once the caller has asked to stop. */
  get remainingMs(): number {
    if (this.stoppedAt < Infinity || this.options.shouldStop?.()) return 0;
    return Math.max(0, (this.options.timeLimitMs ?? Infinity) - (performance.now() - this.started));
  }

  phase(next: Phase): void {
    this.endPhase();
    this.current = next;
    this.greedyUntil =
      next === "greedy" ? this.phaseStarted + GREEDY_ALLOWANCE * (this.phaseStarted - this.started) : 0;
    this.fraction = undefined;
    this.reported = -Infinity;
    this.engine.attach(this);
    this.core.restart(this.meter);
  }

  private endPhase(): void {
    const now = performance.now();
    if (this.current) this.timeMs[this.current] = (this.timeMs[this.current] ?? 0) + now - this.phaseStarted;
    this.phaseStarted = now;
  }

  poll(fraction: number): number {
    const { onProgress, shouldStop, timeLimitMs } = this.options;
    if (!onProgress && !shouldStop && timeLimitMs === undefined) return 0;
    const now = performance.now();
    if (onProgress && this.current && now - this.reported >= PROGRESS_INTERVAL_MS) {
      this.reported = now;
      onProgress({ phase: this.current, fraction: Math.min(1, this.fraction ?? fraction) });
    }
    if (this.stoppedAt === Infinity && shouldStop?.()) this.stoppedAt = now;
    const limit = timeLimitMs ?? Infinity;
    if (now > Math.max(Math.min(this.stoppedAt, this.started + limit) + GRACE_MS, this.greedyUntil)) return 2;
    if (this.stoppedAt < Infinity || limit === 0) return 1;
    return Math.min(1, (now - this.started) / (this.share * limit));
  }

  outOfMemory(): never {
    const where = this.current ? ` in the ${this.current} phase` : "";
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

  stats(boxes: number, kept: number, phi = 0, theta = 0): Stats {
    this.endPhase();
    return { boxes, kept, phi, theta, timeMs: { ...this.timeMs, total: performance.now() - this.started } };
  }
}

/** Runs `work` in a session. The core keeps nothing between calls, so one that throws leaves the next sound. */
export function withSession<T>(options: Options & StopOptions, work: (session: Session) => T): T {
  const session = new Session(options);
  try {
    return work(session);
  } finally {
    session.engine.recycle();
  }
}
