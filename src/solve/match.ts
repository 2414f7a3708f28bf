import { allocate } from "../support/arrays";
import type { Session } from "../backend/session";
import { geometryOf, load, type Purpose } from "./prepare";
import { Subset } from "./subset";

/** Boxes go to the core with the targets in batches of at least this many, to bound the memory. */
const BATCH = 2 ** 16;

function match(
  session: Session,
  flat: Float64Array,
  purpose: Purpose,
  targets: number,
  mutual: boolean,
): Int32Array {
  return session.scoped(() => {
    const boxes = load(session, new Subset(flat, session.dimensions));
    return session.takeInts(
      session.core.match(boxes, geometryOf(session, purpose), targets, mutual, session.meter),
    );
  });
}

/** For each box, the number of a target that it overlaps, or -1. Both are checked, flat boxes. */
export function matchTargets(
  session: Session,
  targets: Float64Array,
  boxes: Float64Array,
  purpose: Purpose,
): Int32Array {
  const width = 2 * session.dimensions;
  const count = targets.length / width;
  const matches = allocate(Int32Array, boxes.length / width);
  const batch = Math.max(BATCH, count);
  for (let first = 0; first < matches.length; first += batch) {
    const part = boxes.subarray(first * width, (first + batch) * width);
    const both = allocate(Float64Array, targets.length + part.length);
    both.set(targets);
    both.set(part, targets.length);
    session.within(first / matches.length, 0);
    matches.set(match(session, both, purpose, count, false).subarray(count), first);
  }
  return matches;
}

/** For each box, the number of an earlier one that it overlaps, or -1. */
export function matchEarlier(session: Session, boxes: Float64Array): Int32Array {
  return match(session, boxes, "overlap", boxes.length / (2 * session.dimensions), true);
}
