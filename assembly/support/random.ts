import { highestBit, toDouble } from "../platform/math";

/** Marsaglia's xorshift. It uses no multiplication, so WASM and JavaScript agree. */
export class Random {
  private state: i32;

  constructor(seed: i32) {
    const state = seed ^ 0x2545f491;
    this.state = state != 0 ? state : 1;
    for (let i = 0; i < 8; i++) this.bits();
  }

  /** 32 random bits, never all zero. */
  bits(): i32 {
    let state = this.state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state = state;
    return state;
  }

  below(limit: i32): i32 {
    return (this.bits() >>> 1) % limit;
  }

  /** Exceeds each whole number k with probability 2^-k, and is linear in between. */
  exponential(): f64 {
    return 31 - highestBit(this.bits()) + toDouble(this.bits() & 0xffff) / 65536;
  }
}
