import { HellyError } from "../errors";
import type { Backend, Options, Phase, Stats, StopOptions } from "../types";
import type { Core, Engine, Host } from "./engine";
import type { Part } from "./part";

const PROGRESS_INTERVAL_MS = 100;
/** Ending a search and mapping its answer back takes up to this share of the time that preparing it took. */
const WRAP_UP = 0.5;
/** The share of a time limit by which that may run over. */
const OVERRUN = 0.04;
/** Thrown through the core to end an attempt. */
const LATE = Symbol("late");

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
  private stopped = false;
  private held = false;
  private attempting = false;
  /** The milliseconds before the limit at which the core is told that time is up. */
  private margin = 0;

  constructor(
    readonly options: Options & StopOptions,
    part: Part,
  ) {
    this.engine = part(options.backend);
    this.core = this.engine.core;
    this.engine.attach(this);
    this.meter = this.core.newMeter();
  }

  /** Runs `work`, and ends the session. The core keeps nothing between calls, so one that throws leaves the next sound. */
  run<T>(work: (session: Session) => T): T {
    try {
      return work(this);
    } finally {
      this.engine.recycle();
    }
  }

  get backend(): Backend {
    return this.engine.backend;
  }

  get dimensions(): number {
    return this.options.dimensions ?? 2;
  }

  /** The milliseconds left: Infinity with no limit, and 0 once the caller has asked to stop. */
  get remainingMs(): number {
    if ((this.stopped ||= Boolean(this.options.shouldStop?.()))) return 0;
    return Math.max(0, (this.options.timeLimitMs ?? Infinity) - (performance.now() - this.started));
  }

  /** Runs `work` as one phase, whatever phases it is made of. */
  during<T>(phase: Phase, work: () => T): T {
    this.phase(phase);
    this.held = true;
    const done = work();
    this.held = false;
    return done;
  }

  phase(next: Phase): void {
    if (this.held) return;
    this.endPhase();
    this.current = next;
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
    this.stopped ||= Boolean(shouldStop?.());
    const allowed = this.share * (timeLimitMs ?? Infinity) - this.margin;
    const used = this.stopped || allowed <= 0 ? 1 : Math.min(1, (now - this.started) / allowed);
    if (used === 1 && this.attempting) throw LATE;
    return used;
  }

  /**
   * Runs work that is of no use unless it is finished, and takes longer than the phase before it did. Gives it up,
   * or does not begin it, where time runs out first.
   */
  attempt<T>(work: () => T): T | undefined {
    const { timeLimitMs = Infinity } = this.options;
    const earlier = this.phaseStarted;
    this.endPhase();
    const begun = this.phaseStarted;
    // Some of its steps cannot look at the clock, and those take up to about as long as that phase did.
    this.margin = Math.max(0, begun - earlier - OVERRUN * timeLimitMs);
    if (this.remainingMs <= begun - earlier + this.margin) return undefined;
    this.attempting = true;
    try {
      const done = work();
      this.margin = Math.max(0, WRAP_UP * (performance.now() - begun) - OVERRUN * timeLimitMs);
      return done;
    } catch (error) {
      if (error !== LATE) throw error;
      return undefined;
    } finally {
      this.attempting = false;
    }
  }

  /** Frees what `work` allocates in the core. */
  scoped<T>(work: () => T): T {
    const position = this.core.mark();
    const done = work();
    this.core.release(position);
    return done;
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
