// Large sparse input is settled for the most part strip by strip, in memory that is used again and stays in the
// cache. Only what that leaves is ranked and indexed as a whole.
import { allocate } from "../api/input";
import type { Session } from "../backend/session";
import type { Thinned } from "./minimal";
import { pickBoxes, prepare, type Purpose } from "./prepare";
import { cutIntoStrips } from "./strips";
import { Subset } from "./subset";

/** Fewer boxes than this fit the cache well enough. */
const MIN_BOXES = 2 ** 18;
/** Peeling is given up if it leaves more than this share of the first strip. */
const MAX_LEFT = 0.5;
/** The flags of assembly/greedy/peel.ts. */
const CROSSING = 1;
const DOMINATED = 4;
const SELECTED = 8;

export interface Peeled extends Thinned {
  /** The simplicial boxes that were taken and, for piercing, a point for each. */
  indices: Uint32Array;
  points: Float64Array;
  /** How many undominated boxes went with them. */
  removed: number;
}

export const unpeeled = (thinned: Thinned): Peeled => ({
  ...thinned,
  indices: new Uint32Array(),
  points: new Float64Array(),
  removed: 0,
});

/** Takes simplicial boxes, and drops dominated ones, where that pays. For equal weights and no groups. */
export function peel(session: Session, thinned: Thinned, purpose: Purpose): Peeled {
  const { boxes } = thinned;
  const strips = boxes.count >= MIN_BOXES && cutIntoStrips(boxes);
  if (!strips) return unpeeled(thinned);
  const flags = strips.crossing;
  const room = new Float64Array(2 * boxes.dimensions * strips.longest);
  const points: Float64Array[] = [];
  const finished = session.during("greedy", () => {
    for (let strip = 0; strip < strips.count; strip++) {
      const members = strips.members(strip);
      session.fraction = strip / strips.count;
      const copied = new Subset(pickBoxes(boxes.flat, 2 * boxes.dimensions, members, room), boxes.dimensions);
      points.push(session.scoped(() => peelStrip(session, copied, members, flags, purpose)));
      const left = strip === 0 ? members.filter((box) => flags[box] <= CROSSING).length : 0;
      if (left > MAX_LEFT * members.length || session.remainingMs === 0) return false;
    }
    return true;
  });
  return finished
    ? { ...sortOut(boxes, flags), points: concatenate(points), minimal: true }
    : unpeeled(thinned);
}

/** Brings the flags of a strip's members up to date, and returns the points placed. */
function peelStrip(
  session: Session,
  strip: Subset,
  members: Uint32Array,
  flags: Uint8Array,
  purpose: Purpose,
): Float64Array {
  const { core, engine } = session;
  const pierce = purpose === "pierce";
  const { ranked, indexed } = prepare(session, strip, purpose, pierce);
  const handle = core.rawInts(members.length);
  const before = engine.ints(handle);
  for (let i = 0; i < members.length; i++) before[i] = flags[members[i]];
  const run = core.runPeel(indexed, handle, pierce);
  const after = engine.ints(handle);
  for (let i = 0; i < members.length; i++) flags[members[i]] = after[i];
  return session.takeDoubles(core.locate(ranked, core.runPoints(run)));
}

function sortOut(boxes: Subset, flags: Uint8Array): Omit<Peeled, "points" | "minimal"> {
  const sizes = new Int32Array(2 * SELECTED);
  for (let place = 0; place < boxes.count; place++) sizes[flags[boxes.indexAt(place)]]++;
  const having = (flag: number): number =>
    sizes.reduce((sum, size, bits) => (bits & flag ? sum + size : sum), 0);
  const left = sizes[0] + sizes[CROSSING];
  // Each is written one ahead, which saves a branch.
  const rest = allocate(Uint32Array, left + 1);
  const indices = allocate(Uint32Array, having(SELECTED) + 1);
  for (let place = 0, kept = 0, taken = 0; place < boxes.count; place++) {
    const index = (rest[kept] = indices[taken] = boxes.indexAt(place));
    kept += (flags[index] - CROSSING - 1) >>> 31;
    taken += flags[index] >> 3;
  }
  return {
    boxes: new Subset(boxes.flat, boxes.dimensions, rest.subarray(0, -1)),
    indices: indices.subarray(0, -1),
    removed: boxes.count - left - having(DOMINATED),
  };
}

export function concatenate(parts: Float64Array[]): Float64Array {
  const whole = allocate(
    Float64Array,
    parts.reduce((length, part) => length + part.length, 0),
  );
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
