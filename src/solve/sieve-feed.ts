// Feeding the core's sieve, which drops dominated boxes as they stream in.
import { checkBoxes } from "../input/boxes";
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import { HellyError } from "../errors";
import { type Coordinates, geometryOf, MAX_BOXES, type Purpose } from "./prepare";

/** The most boxes that the core's sieve takes at once. */
const CHUNK = 1024;
/** With the whole input in memory already, the exact stage can wait for this many boxes. */
const EXACT_FROM = 2 ** 20;

/** The boxes that a sieve kept, with the index that each came with. */
export interface Kept {
  coordinates: Coordinates;
  indices: Uint32Array;
}

/** The core's sieve, fed from flat arrays. */
export class SieveFeed {
  private readonly sieve: ReturnType<Core["newSieve"]>;

  constructor(
    private readonly session: Session,
    purpose: Purpose,
    private readonly dimensions: number,
    exactFrom: number,
    private readonly chunkSize = CHUNK,
  ) {
    this.sieve = session.core.newSieve(
      dimensions,
      geometryOf(session, purpose),
      exactFrom,
      chunkSize,
      session.meter,
    );
  }

  /** `indices` is the index of the first box, or of each. Throws at an invalid box, with part of `flat` taken. */
  add(flat: Float64Array, indices: number | Uint32Array): void {
    const { session, sieve, dimensions, chunkSize } = this;
    const { core, engine } = session;
    const width = 2 * dimensions;
    const count = flat.length / width;
    const numbered = typeof indices === "number";
    if (numbered && indices + count > MAX_BOXES) {
      throw new HellyError("TOO_LARGE", `more than ${MAX_BOXES} boxes: indices are 32-bit`);
    }
    let view = engine.doubles(core.sieveChunk(sieve));
    for (let first = 0; first < count; first += chunkSize) {
      const length = Math.min(chunkSize, count - first);
      const chunk = flat.subarray(first * width, (first + length) * width);
      // Growing WASM memory empties the views of it.
      if (view.length === 0) view = engine.doubles(core.sieveChunk(sieve));
      view.set(chunk);
      if (!numbered)
        engine.doubles(core.sieveChunkIndices(sieve)).set(indices.subarray(first, first + length));
      session.within(first / count, 0);
      if (!core.sieveAdd(sieve, length, numbered ? indices + first : -1)) {
        checkBoxes(chunk, dimensions, "box", numbered ? indices + first : first);
      }
    }
  }

  finish(): Kept {
    const { core, engine } = this.session;
    const coordinates = core.sieveFinish(this.sieve);
    const indices = new Uint32Array(core.coordinateCount(coordinates));
    const values = engine.doubles(core.coordinateValues(coordinates));
    const stride = 2 * this.dimensions + 1;
    for (let i = 0; i < indices.length; i++) indices[i] = values[(i + 1) * stride - 1];
    return { coordinates, indices };
  }
}

/** Checks the boxes, and returns the places of the undominated ones. */
export function sieveFlat(
  session: Session,
  flat: Float64Array,
  purpose: Purpose,
  dimensions: number,
): Uint32Array {
  session.phase("sieve");
  return session.scoped(() => {
    const count = flat.length / (2 * dimensions);
    const feed = new SieveFeed(session, purpose, dimensions, EXACT_FROM, Math.min(CHUNK, count + 1));
    feed.add(flat, 0);
    return feed.finish().indices;
  });
}
