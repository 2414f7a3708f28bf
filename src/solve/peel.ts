// Large sparse input is settled for the most part strip by strip, in memory that is used again and stays in the
// cache. Only what that leaves is ranked and indexed as a whole.
import { allocate } from "../support/arrays";
import type { Session } from "../backend/session";
import type { Thinned } from "./minimal";
import { prepare, type Purpose } from "./prepare";
import { cutIntoStrips } from "./strips";
import { Subset } from "./subset";

/** Peeling is given up if it leaves more than this share of the first strip. */
const MAX_LEFT = 0.5;
/** Peeling takes at least this long for each box, and is given up where it would take more of the time left. */
const MS_PER_BOX = 3e-4;
const TIME_SHARE = 0.7;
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

const NO_INDICES = /* @__PURE__ */ new Uint32Array();
const NO_POINTS = /* @__PURE__ */ new Float64Array();

export function unpeeled({ boxes, minimal }: Thinned): Peeled {
  return { boxes, minimal, indices: NO_INDICES, points: NO_POINTS, removed: 0 };
}

/** Takes simplicial boxes, and drops dominated ones, where that pays. For equal weights, with no groups and no certificate. */
export function peel(session: Session, thinned: Thinned, purpose: Purpose): Peeled {
  const { boxes } = thinned;
  // Piercing would gain no time by giving up, as its first pass is no faster.
  const allowed = (): number => (purpose === "pierce" ? Infinity : TIME_SHARE * session.remainingMs);
  const strips = allowed() > MS_PER_BOX * boxes.count && cutIntoStrips(boxes);
  if (!strips) return unpeeled(thinned);
  const flags = strips.crossing;
  const points: Float64Array[] = [];
  const begun = performance.now();
  const finished = session.during("greedy", () => {
    for (const [copied, members] of strips) {
      session.fraction = points.length / strips.count;
      points.push(session.scoped(() => peelStrip(session, copied, members, flags, purpose)));
      const left = points.length === 1 ? members.filter((box) => flags[box] <= CROSSING).length : 0;
      const needed = ((performance.now() - begun) * (strips.count - points.length)) / points.length;
      if (left > MAX_LEFT * members.length || needed > allowed()) return false;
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
  const { indices, count } = boxes;
  // Room that is never written costs nothing. Writing each index to both lists saves two branches.
  const rest = allocate(Uint32Array, count + 1);
  const selected = allocate(Uint32Array, count + 1);
  let left = 0;
  let taken = 0;
  let dominated = 0;
  for (let place = 0; place < count; place++) {
    const index = (rest[left] = selected[taken] = indices ? indices[place] : place);
    const flag = flags[index];
    left += (flag - CROSSING - 1) >>> 31;
    taken += (flag & SELECTED) >> 3;
    dominated += (flag & DOMINATED) >> 2;
  }
  return {
    boxes: new Subset(boxes.flat, boxes.dimensions, rest.subarray(0, left)),
    indices: selected.subarray(0, taken),
    removed: count - left - dominated,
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
