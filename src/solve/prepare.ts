// The steps from the caller's doubles to the core's ranked boxes.
import { CLOSED, EITHER_OPEN, OPEN, OPEN_DOUBLES } from "../../assembly/support/codes";
import { allocate } from "../support/arrays";
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import { HellyError } from "../errors";
import type { Subset } from "./subset";

export type Coordinates = ReturnType<Core["newCoordinates"]>;
export type Ranked = ReturnType<Core["newRanked"]>;
export type Indexed = ReturnType<Core["index"]>;

/** What boxes are ranked for. Open boxes can overlap where no double lies, so the two can differ. */
export type Purpose = "overlap" | "pierce" | "either";

const OPEN_GEOMETRY = { overlap: OPEN, pierce: OPEN_DOUBLES, either: EITHER_OPEN };

/** Indices are 32-bit. */
export const MAX_BOXES = 2 ** 32 - 1;
/** Slots, four to a box, stay below 2^30, and their positions within one array. */
const MAX_RANKED_SIDES = 32_000_000;

export function geometryOf(session: Session, purpose: Purpose): number {
  return session.options.closed ? CLOSED : OPEN_GEOMETRY[purpose];
}

export function rankLimit(dimensions: number): number {
  return Math.floor(MAX_RANKED_SIDES / dimensions);
}

function checkRankable(session: Session, count: number): void {
  const limit = rankLimit(session.dimensions);
  if (count > limit)
    throw new HellyError("TOO_LARGE", `${count} boxes remain to be ranked; the limit is ${limit}`);
}

/** Copies checked boxes into the core as they are. */
export function load(session: Session, boxes: Subset): Coordinates {
  const { flat, indices, count, dimensions } = boxes;
  checkRankable(session, count);
  const values = session.core.rawDoubles(2 * dimensions * count);
  if (indices) copyBoxes(flat, 2 * dimensions, indices, session.engine.doubles(values));
  else session.engine.doubles(values).set(flat);
  return session.core.newCoordinates(values, count, dimensions, 2 * dimensions);
}

/** Ranks checked boxes, of which the core sees one axis at a time. Only with `locate` can the answer hold points. */
export function rank(session: Session, boxes: Subset, purpose: Purpose, locate: boolean): Ranked {
  const { core, engine } = session;
  const { count, dimensions } = boxes;
  session.phase("rank");
  checkRankable(session, count);
  const ranked = core.newRanked(count, dimensions, geometryOf(session, purpose), locate);
  session.scoped(() => {
    const ends = core.rawDoubles(2 * count);
    for (let axis = 0; axis < dimensions; axis++) {
      session.poll(axis / dimensions);
      boxes.copyEnds(axis, engine.doubles(ends));
      core.rankAxis(ranked, axis, ends);
    }
  });
  return ranked;
}

/** Boxes with their ranks and their index. */
export interface Prepared {
  boxes: Subset;
  ranked: Ranked;
  indexed: Indexed;
}

/** Ranks and indexes checked boxes. */
export function prepare(session: Session, boxes: Subset, purpose: Purpose, locate: boolean): Prepared {
  const ranked = rank(session, boxes, purpose, locate);
  session.phase("index");
  return { boxes, ranked, indexed: session.core.index(ranked, session.meter) };
}

/** The chosen boxes of a flat array. */
export function pickBoxes(flat: Float64Array, width: number, chosen: ArrayLike<number>): Float64Array {
  const picked = allocate(Float64Array, chosen.length * width);
  copyBoxes(flat, width, chosen, picked);
  return picked;
}

/** The same, into `to`. */
export function copyBoxes(
  flat: Float64Array,
  width: number,
  chosen: ArrayLike<number>,
  to: Float64Array,
): void {
  for (let i = 0, at = 0; i < chosen.length; i++) {
    for (let from = chosen[i] * width, end = from + width; from < end; from++) to[at++] = flat[from];
  }
}

/** The indices below `count` that pass a test, ascending. */
export function indicesWhere(count: number, test: (index: number) => boolean): Uint32Array {
  const indices = allocate(Uint32Array, count);
  let length = 0;
  for (let i = 0; i < count; i++) if (test(i)) indices[length++] = i;
  return indices.slice(0, length);
}
