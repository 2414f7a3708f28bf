// The boxes that contain no other, by the sieve where that drops many, and otherwise from their index.
import { checkBoxes } from "../input/boxes";
import type { Session } from "../backend/session";
import { prepare, type Prepared, type Purpose } from "./prepare";
import { sieve, sievePays } from "./sieve";
import { Subset } from "./subset";

/** Checked boxes, and whether all that can be dropped as dominated are gone. */
export interface Thinned {
  boxes: Subset;
  minimal: boolean;
}

/** Checks the boxes and, if `wanted` or if they are too many to rank, sieves them where that pays. */
export function thin(session: Session, flat: Float64Array, purpose: Purpose, wanted = true): Thinned {
  const boxes = new Subset(flat, session.dimensions);
  if (sievePays(session, boxes, wanted ? () => true : undefined))
    return { boxes: boxes.only(sieve(session, flat, purpose)), minimal: true };
  checkBoxes(flat, session.dimensions);
  return { boxes, minimal: false };
}

function undominated(session: Session, { boxes, indexed }: Prepared): Subset {
  session.phase("sieve");
  return session.scoped(() => boxes.only(session.engine.ints(session.core.undominated(indexed))));
}

export function minimalOf(session: Session, { boxes, minimal }: Thinned, purpose: Purpose): Subset {
  return minimal
    ? boxes
    : session.scoped(() => undominated(session, prepare(session, boxes, purpose, false)));
}

/** Prepares the undominated boxes. Their ranks, and so every answer, are the same whichever way they were found. */
export function prepareMinimal(
  session: Session,
  { boxes, minimal }: Thinned,
  purpose: Purpose,
  locate: boolean,
): Prepared {
  const position = session.core.mark();
  const prepared = prepare(session, boxes, purpose, locate);
  const kept = minimal ? boxes : undominated(session, prepared);
  if (kept === boxes) return prepared;
  session.core.release(position);
  return prepare(session, kept, purpose, locate);
}
