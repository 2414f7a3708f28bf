import type { Phase, Stats } from "../types";
import { Call } from "./call";

const PROGRESS_INTERVAL_MS = 100;
const PHASES = ["sieve", "rank", "index", "sweep", "greedy", "reduce", "search", "exact"] as const;
/** Thrown through the core to end an attempt. */
const LATE = Symbol("late");

/** A call of the solver, which goes through phases: it times them, reports their progress, and can break them off. */
export class Session extends Call {
  private readonly timeMs = Object.fromEntries(PHASES.map((phase) => [phase, 0])) as Record<Phase, number>;
  private current?: Phase;
  private phaseStarted = 0;
  private reported = 0;
  private held = false;
  /** The stretch of the phase that the core is working on: where it starts and how much it is, as shares. */
  private stretch = [0, 1];
  /** For the attempt under way: whether it is too slow to go on, given the share of it that is done. */
  private isBehind?: (done: number) => boolean;
  /** The milliseconds that are kept back from the limit for a step after all others. */
  private keptForEnd = 0;

  get dimensions(): number {
    return this.options.dimensions ?? 2;
  }

  /** How long the current phase has run. */
  get phaseMs(): number {
    return performance.now() - this.phaseStarted;
  }

  override keepBack(ms: number): void {
    this.keptBack = ms + this.keptForEnd;
  }

  /** Keeps this long before the limit for a last step. With 0, that step has come, and gets all the time left. */
  keepBackToEnd(ms: number): void {
    this.keptBack = this.keptForEnd = ms;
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

  override poll(fraction: number): number {
    const { onProgress, shouldStop, timeLimitMs } = this.options;
    if (!onProgress && !shouldStop && timeLimitMs === undefined) return 0;
    const now = performance.now();
    const done = Math.min(1, this.stretch[0] + this.stretch[1] * fraction);
    if (onProgress && this.current && now - this.reported >= PROGRESS_INTERVAL_MS) {
      this.reported = now;
      onProgress({ phase: this.current, fraction: done });
    }
    const used = super.poll(fraction);
    if (this.isBehind && (used === 1 || this.isBehind(done))) throw LATE;
    return used;
  }

  /**
   * Runs, as a phase, work that cannot end early by itself. It breaks that off where time runs out first, or as soon
   * as `isBehind` says so, which is given the share of the work that is done.
   */
  attempt<T>(phase: Phase, work: () => T, isBehind = (_done: number): boolean => false): T | undefined {
    if (this.remainingMs === 0) return undefined;
    this.isBehind = isBehind;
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

  override outOfMemory(): never {
    return super.outOfMemory(this.current && ` in the ${this.current} phase`);
  }

  stats(boxes: number, kept: number, phi = 0, theta = 0): Stats {
    this.endPhase();
    return { boxes, kept, phi, theta, timeMs: { ...this.timeMs, total: performance.now() - this.started } };
  }
}
