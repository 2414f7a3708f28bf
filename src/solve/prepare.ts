// The steps from the caller's doubles to the core's ranked boxes.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import { HellyError } from "../errors";
import { allocate, checkBoxes } from "../api/input";

export type Coordinates = ReturnType<Core["newCoordinates"]>;
export type Ranked = ReturnType<Core["rank"]>;
export type Indexed = ReturnType<Core["index"]>;

/** What boxes are ranked for. Open boxes can overlap where no double lies, so the two can differ. */
export type Purpose = "overlap" | "pierce" | "either";

/** The geometry codes of assembly/geometry/rank.ts and sieve.ts. */
const OPEN_GEOMETRY = { overlap: 0, pierce: 1, either: 3 };
const CLOSED_GEOMETRY = 2;
/** The most boxes that the core's sieve takes at once. */
const CHUNK = 1024;
/** With the whole input in memory already, the exact stage can wait for this many boxes. */
const EXACT_FROM = 2 ** 20;

/** Indices are 32-bit. */
export const MAX_BOXES = 2 ** 32 - 1;
/** Slots, four to a box, stay below 2^30, and their positions within one array. */
const MAX_RANKED_SIDES = 32_000_000;

export function geometryOf(session: Session, purpose: Purpose): number {
  return session.options.closed ? CLOSED_GEOMETRY : OPEN_GEOMETRY[purpose];
}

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
      session.fraction = first / count;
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

/** Checks the boxes and drops the dominated ones. */
export function sieve(
  session: Session,
  flat: Float64Array,
  purpose: Purpose,
  dimensions = session.dimensions,
  indices: number | Uint32Array = 0,
): Kept {
  session.phase("sieve");
  const count = flat.length / (2 * dimensions);
  const feed = new SieveFeed(session, purpose, dimensions, EXACT_FROM, Math.min(CHUNK, count + 1));
  feed.add(flat, indices);
  return feed.finish();
}

/** Copies checked boxes into the core as they are. */
export function load(session: Session, flat: Float64Array): Coordinates {
  const width = 2 * session.dimensions;
  checkRankable(session, flat.length / width);
  return session.core.newCoordinates(
    session.putDoubles(flat),
    flat.length / width,
    session.dimensions,
    width,
  );
}

function checkRankable(session: Session, count: number): void {
  const limit = Math.floor(MAX_RANKED_SIDES / session.dimensions);
  if (count > limit)
    throw new HellyError("TOO_LARGE", `${count} boxes remain to be ranked; the limit is ${limit}`);
}

/** Only with `locate` can the answer hold points. */
export function rank(session: Session, coordinates: Coordinates, purpose: Purpose, locate: boolean): Ranked {
  session.phase("rank");
  checkRankable(session, session.core.coordinateCount(coordinates));
  return session.core.rank(coordinates, geometryOf(session, purpose), locate);
}

export function index(session: Session, ranked: Ranked): Indexed {
  session.phase("index");
  return session.core.index(ranked, session.meter);
}

/** The chosen boxes of a flat array. */
export function pickBoxes(
  flat: Float64Array,
  width: number,
  chosen: ArrayLike<number>,
  stride = width,
): Float64Array {
  const picked = allocate(Float64Array, chosen.length * width);
  for (let i = 0, at = 0; i < chosen.length; i++) {
    for (let from = chosen[i] * stride, end = from + width; from < end; from++) picked[at++] = flat[from];
  }
  return picked;
}

/** The indices below `count` that pass a test, ascending. */
export function indicesWhere(count: number, test: (index: number) => boolean): Uint32Array {
  const indices = allocate(Uint32Array, count);
  let length = 0;
  for (let i = 0; i < count; i++) if (test(i)) indices[length++] = i;
  return indices.slice(0, length);
}

/** The caller's indices, ascending, of boxes that the core numbers by their place among `indices`. */
export function mapBack(session: Session, handle: Int32Array, indices: Uint32Array): Uint32Array {
  return new Uint32Array(session.engine.ints(handle)).map((box) => indices[box]).sort();
}
