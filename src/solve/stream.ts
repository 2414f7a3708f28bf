import { Session } from "../backend/session";
import { SOLVER } from "../backend/solver";
import { checkBoxes } from "../input/boxes";
import { allocate } from "../support/arrays";
import type { Options } from "../types";
import type { Purpose } from "./prepare";
import { SieveFeed } from "./sieve-feed";

/** While streaming, the exact stage runs once this many boxes wait. */
const EXACT_FROM = 2 ** 17;

/** Undominated boxes, flat, with the index that each had in the input. */
export interface Survivors {
  boxes: Float64Array;
  indices: Uint32Array;
}

/**
 * A sieve that lives across calls, in an engine of its own. With the purpose `either`, every solver gives the
 * same answer on its survivors as on the whole input. The sieve of merged sieves is the sieve of the whole: add
 * their survivors, in ascending order of index.
 */
export class SieveStream {
  private readonly session: Session;
  private readonly feed: SieveFeed;
  private survivors?: Survivors;

  constructor(options: Options, purpose: Purpose) {
    const { backend, closed, dimensions } = options;
    this.session = new Session({ backend, closed, dimensions }, SOLVER);
    this.feed = new SieveFeed(this.session, purpose, this.session.dimensions, EXACT_FROM);
  }

  /** `indices` is the index of the first box, or of each. If a box is invalid, none is taken. */
  add(flat: Float64Array, indices: number | Uint32Array): void {
    checkBoxes(flat, this.session.dimensions, "box", typeof indices === "number" ? indices : 0);
    this.addChecked(flat, indices);
  }

  /** The same, a little faster, for boxes that are known to be valid. */
  addChecked(flat: Float64Array, indices: number | Uint32Array): void {
    this.session.engine.attach(this.session);
    this.survivors = undefined;
    this.feed.add(flat, indices);
  }

  /** The survivors so far. More boxes may be added afterwards. */
  finish(): Survivors {
    if (this.survivors) return this.survivors;
    const { core, engine, dimensions } = this.session;
    engine.attach(this.session);
    const { coordinates, indices } = this.feed.finish();
    const values = engine.doubles(core.coordinateValues(coordinates));
    const width = 2 * dimensions;
    // In the core each box is followed by its index.
    const boxes = allocate(Float64Array, width * indices.length);
    for (let at = 0, from = 0; at < boxes.length; from++) {
      for (const end = at + width; at < end;) boxes[at++] = values[from++];
    }
    return (this.survivors = { boxes, indices });
  }
}
