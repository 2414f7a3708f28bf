// What every call needs.
import { Meter } from "../support/meter";

export { mark, rawDoubles, rawInts, release } from "../platform/arrays";

export function newMeter(): Meter {
  return new Meter();
}

/** Starts a phase: progress returns to nothing, and the caller is asked about time. */
export function restart(meter: Meter): void {
  meter.start(0);
}
