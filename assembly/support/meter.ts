import { poll } from "../platform/host";

/** About a tenth of a millisecond. */
const POLL_INTERVAL: f64 = 100000;

/** Counts work, in units of about a nanosecond of WASM, and keeps in touch with the caller. */
export class Meter {
  work: f64 = 0;
  /** The share of the current phase that is done. */
  fraction: f64 = 0;
  /** The share of the allowed time that was used at the last poll. */
  time: f64 = 0;
  private nextPoll: f64 = POLL_INTERVAL;

  spend(work: f64): void {
    this.work += work;
    if (this.work >= this.nextPoll) this.poll();
  }

  poll(): void {
    this.nextPoll = this.work + POLL_INTERVAL;
    this.time = poll(this.fraction);
  }

  advance(done: f64, total: f64): void {
    this.fraction = done / total;
  }

  /** The caller wants the best answer so far. */
  get stopped(): bool {
    return this.time >= 1;
  }

  /** The caller cannot wait even for the greedy answer. */
  get overdue(): bool {
    return this.time >= 2;
  }
}
