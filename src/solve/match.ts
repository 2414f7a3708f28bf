import type { Session } from "../backend/session";
import { allocate } from "../api/input";
import { geometryOf, load, type Purpose } from "./prepare";

/** Boxes are ranked with the targets in batches of at least this many, to bound the memory. */
const BATCH = 2 ** 16;

/** For each box, the number of a target that it overlaps, or -1. Both are checked, flat boxes. */
export function matchTargets(
  session: Session,
  targets: Float64Array,
  boxes: Float64Array,
  purpose: Purpose,
): Int32Array {
  const { core, engine } = session;
  const width = 2 * session.dimensions;
  const matches = allocate(Int32Array, boxes.length / width);
  const batch = Math.max(BATCH, targets.length / width);
  for (let first = 0; first < matches.length; first += batch) {
    const part = boxes.subarray(first * width, (first + batch) * width);
    const both = allocate(Float64Array, targets.length + part.length);
    both.set(targets);
    both.set(part, targets.length);
    session.fraction = first / matches.length;
    const position = core.mark();
    const ranked = core.rank(load(session, both), geometryOf(session, purpose), false);
    matches.set(engine.ints(core.match(ranked, targets.length / width, session.meter)), first);
    core.release(position);
  }
  return matches;
}
