import type { Session } from "../backend/session";
import type { Subset } from "./subset";

/** Boxes to choose among. The lists have an entry for each box of `boxes.flat`, whether it is among them or not. */
export interface Instance {
  boxes: Subset;
  weights?: Float64Array;
  /** The number of each box's group, which is below the number of boxes, or -1. */
  groups?: Int32Array;
  /** Whether the sieve has been over them. */
  sieved?: boolean;
}

export function hasEqualWeights({ boxes, weights }: Instance): boolean {
  const first = weights?.[boxes.indexAt(0)];
  for (let place = 1; weights && place < boxes.count; place++)
    if (weights[boxes.indexAt(place)] !== first) return false;
  return true;
}

/** The sum of all weights, and whether each is an integer. */
export function sumWeights({ boxes, weights }: Instance): { total: number; whole: boolean } {
  if (!weights) return { total: boxes.count, whole: true };
  let total = 0;
  let whole = true;
  for (let place = 0; place < boxes.count; place++) {
    const weight = weights[boxes.indexAt(place)];
    total += weight;
    whole &&= Math.floor(weight) === weight;
  }
  return { total, whole };
}

/** The groups of some boxes in the core, numbered from 0. A box that is alone in its group among them has none. */
export function groupsAmong(session: Session, groups: Int32Array | undefined, boxes: Subset): Int32Array {
  if (groups) return session.core.groupsAmong(session.putInts(boxes.pick(groups)));
  const none = session.core.rawInts(boxes.count);
  session.engine.ints(none).fill(-1);
  return none;
}
