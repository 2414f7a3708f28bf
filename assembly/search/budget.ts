import { Meter } from "../support/meter";

/** An allowance of work and of time, from now on. Either may be infinite. */
export class Budget {
  protected meter: Meter;
  protected workFrom: f64;
  protected timeFrom: f64;
  private work: f64;
  private time: f64;

  /** `time` is a share of the caller's time limit. */
  constructor(meter: Meter, work: f64, time: f64) {
    this.meter = meter;
    this.workFrom = meter.work;
    this.timeFrom = meter.time;
    this.work = work;
    this.time = time;
  }

  /** The share that is used; 1 or more when it has run out. */
  get used(): f64 {
    const meter = this.meter;
    if (meter.stopped || !(this.work > 0 && this.time > 0)) return 1;
    return Math.max((meter.work - this.workFrom) / this.work, (meter.time - this.timeFrom) / this.time);
  }

  get spent(): bool {
    return this.used >= 1;
  }

  get workLeft(): f64 {
    return this.work - (this.meter.work - this.workFrom);
  }

  /** About how much work is left in it. Time is turned into work at the pace of the call so far. */
  get expected(): f64 {
    const meter = this.meter;
    const rest = this.part(1, Infinity);
    return meter.time > 0 ? Math.min(rest.work, (rest.time * meter.work) / meter.time) : rest.work;
  }

  /** Makes it end this share of the time limit sooner. */
  shorten(time: f64): void {
    this.time -= time;
  }

  /** A budget of some share of what is left, and of at most `work`. */
  part(share: f64, work: f64): Budget {
    const meter = this.meter;
    const timeLeft = this.time - (meter.time - this.timeFrom);
    return new Budget(meter, Math.min(share * this.workLeft, work), share * timeLeft);
  }
}
