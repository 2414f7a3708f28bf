import { poll } from "../platform/host";

/** About a tenth of a millisecond. */
const POLL_INTERVAL: f64 = 100000;

/** Counts work, in units of about a nanosecond of WASM, and keeps in touch with the caller. */
export class Meter {
  work: f64 = 0;
  /** The share of the current phase that is done. */
  private fraction: f64 = 0;
  /** In a phase of known work: where it started, and how much it is. */
  private workFrom: f64 = 0;
  private workPlanned: f64 = 0;
  /** The share of the allowed time that was used at the last poll. */
  time: f64 = 0;
  private nextPoll: f64 = POLL_INTERVAL;

  /** Whole numbers add up exactly. So a budget ends at the same step in both builds, though the work before it differs. */
  @inline spend(work: f64): void {
    this.work += Math.ceil(work);
    if (this.work >= this.nextPoll) this.poll();
  }

  private poll(): void {
    this.nextPoll = this.work + POLL_INTERVAL;
    if (this.workPlanned > 0)
      this.fraction = Math.max((this.work - this.workFrom) / this.workPlanned, this.time);
    this.time = poll(this.fraction);
  }

  /** Starts a phase. Unless `work` is 0, its progress is the share of that work, or of the time, that is used. */
  start(work: f64): void {
    this.fraction = 0;
    this.workFrom = this.work;
    this.workPlanned = work;
    this.poll();
  }

  advance(done: f64, total: f64): void {
    this.fraction = done / total;
  }

  /** The caller wants the best answer so far. */
  get stopped(): bool {
    return this.time >= 1;
  }
}
