import { HellyError } from "../errors";
import type { Backend, Options, Phase, Stats, StopOptions } from "../types";
import type { Core, Engine, Host } from "./engine";
import type { CoreModule } from "./module";

const PROGRESS_INTERVAL_MS = 100;
/** A call may run over its time limit by a tenth. This share of the limit is left to the steps that end it. */
const OVERRUN = 0.04;
/** Work is judged by its pace only with this much of it counted as done in advance, since it starts slowly. */
const HEAD_START = 0.06;
const PHASES = ["sieve", "rank", "index", "sweep", "greedy", "reduce", "search", "exact"] as const;
/** Thrown through the core to end an attempt. */
const LATE = Symbol("late");

/** One call's use of the core: its engine, its clock and its progress reports. */
export class Session implements Host {
  readonly engine: Engine;
  readonly core: Core;
  readonly meter: ReturnType<Core["newMeter"]>;
  /** The share of the time limit that the core may use. */
  share = 1;
  private readonly started = performance.now();
  private readonly timeMs = Object.fromEntries(PHASES.map((phase) => [phase, 0])) as Record<Phase, number>;
  private current?: Phase;
  private phaseStarted = 0;
  private reported = 0;
  private stopped = false;
  private held = false;
  /** The stretch of the phase that the core is working on: where it starts and how much it is, as shares. */
  private stretch = [0, 1];
  /** For the attempt under way: whether it is too slow to go on, given the time and the share of it that is done. */
  private isBehind?: (now: number, done: number) => boolean;
  /** The milliseconds kept back from the limit: for the step under way to end in, and for a step after all others. */
  private keptForStep = 0;
  private keptForEnd = 0;

  constructor(
    readonly options: Options & StopOptions,
    module: CoreModule,
  ) {
    this.engine = module(options.backend);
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

  /** When the core is told that time is up, counted from the start of the call. */
  private get deadlineMs(): number {
    const { timeLimitMs } = this.options;
    if (timeLimitMs === undefined) return Infinity;
    return this.share * timeLimitMs - Math.max(0, this.keptForStep + this.keptForEnd - OVERRUN * timeLimitMs);
  }

  /** The milliseconds left: Infinity with no limit, and 0 once the caller has asked to stop. */
  get remainingMs(): number {
    if ((this.stopped ||= Boolean(this.options.shouldStop?.()))) return 0;
    return Math.max(0, this.deadlineMs - (performance.now() - this.started));
  }

  /** How long the current phase has run. */
  get phaseMs(): number {
    return performance.now() - this.phaseStarted;
  }

  /** Stops the following steps this long before the limit, since they cannot end at once. */
  keepBack(ms: number): void {
    this.keptForStep = ms;
  }

  /** Keeps this long before the limit for a last step. With 0, that step has come, and gets all the time left. */
  keepBackToEnd(ms: number): void {
    this.keptForEnd = ms;
    this.keptForStep = 0;
  }

  /** Says that the core's progress is now that of a stretch of the phase, which starts at `from` and is `size` of it. */
  within(from: number, size: number): void {
    this.stretch = [from, size];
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
    this.within(0, 1);
    this.reported = -Infinity;
    this.engine.attach(this);
    this.core.restart(this.meter);
  }

  private endPhase(): void {
    const now = performance.now();
    if (this.current) this.timeMs[this.current] += now - this.phaseStarted;
    this.phaseStarted = now;
  }

  poll(fraction: number): number {
    const { onProgress, shouldStop, timeLimitMs } = this.options;
    if (!onProgress && !shouldStop && timeLimitMs === undefined) return 0;
    const now = performance.now();
    const done = Math.min(1, this.stretch[0] + this.stretch[1] * fraction);
    if (onProgress && this.current && now - this.reported >= PROGRESS_INTERVAL_MS) {
      this.reported = now;
      onProgress({ phase: this.current, fraction: done });
    }
    this.stopped ||= Boolean(shouldStop?.());
    const { deadlineMs } = this;
    const used = this.stopped || deadlineMs <= 0 ? 1 : Math.min(1, (now - this.started) / deadlineMs);
    if (this.isBehind && (used === 1 || this.isBehind(now, done))) throw LATE;
    return used;
  }

  /**
   * Runs, as a phase, work that cannot end early by itself, and breaks it off where time runs out first. With `share`,
   * it does so as soon as the work's pace shows that it would take more than that share of the time that was left.
   */
  attempt<T>(phase: Phase, work: () => T, share = (): number => Infinity): T | undefined {
    const { remainingMs } = this;
    if (remainingMs === 0) return undefined;
    const begun = performance.now();
    this.isBehind = (now, done) => now - begun > share() * remainingMs * (done + HEAD_START);
    try {
      this.phase(phase);
      return work();
    } catch (error) {
      if (error !== LATE) throw error;
      return undefined;
    } finally {
      this.isBehind = undefined;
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
