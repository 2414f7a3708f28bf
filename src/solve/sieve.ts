// Dropping the dominated boxes: as they stream into the core where many will go, and otherwise from their index.
import type { Session } from "../backend/session";
import { checkBoxes } from "../input/boxes";
import { allocate } from "../support/arrays";
import { groupsAmong, hasEqualWeights, type Instance } from "./instance";
import { prepare, type Prepared, type Purpose } from "./prepare";
import { sieveFlat } from "./sieve-feed";
import type { Subset } from "./subset";

/** Whether the sieve can take the caller's array as it is. */
const isPlain = (instance: Instance): boolean =>
  !instance.boxes.indices && !instance.groups && hasEqualWeights(instance);

/** Checks the boxes and, if `wanted`, sieves them. The sieve of plain boxes checks them on the way. */
export function checkAndSieve(
  session: Session,
  instance: Instance,
  purpose: Purpose,
  wanted: boolean,
): Instance {
  if (!wanted || !isPlain(instance)) checkBoxes(instance.boxes.flat, session.dimensions);
  return wanted ? sieveInstance(session, instance, purpose) : instance;
}

export function sieveInstance(session: Session, instance: Instance, purpose: Purpose): Instance {
  const { boxes } = instance;
  const [flat, axes] = isPlain(instance) ? [boxes.flat, boxes.dimensions] : withMoreAxes(session, instance);
  return { ...instance, boxes: boxes.only(sieveFlat(session, flat, purpose, axes)), sieved: true };
}

/**
 * A box is dominated only by one inside it that is no lighter and of the same group. Each of those conditions is
 * containment on one more axis, so the plain sieve serves. Returns such boxes, and the number of their axes.
 */
function withMoreAxes(session: Session, instance: Instance): [Float64Array, number] {
  const { boxes } = instance;
  const { flat, dimensions } = boxes;
  const weights = hasEqualWeights(instance) ? undefined : instance.weights;
  const groups =
    instance.groups && session.scoped(() => session.takeInts(groupsAmong(session, instance.groups, boxes)));
  const axes = dimensions + Number(Boolean(groups)) + Number(Boolean(weights));
  const extended = allocate(Float64Array, 2 * axes * boxes.count);
  for (let i = 0; i < boxes.count; i++) {
    const box = boxes.indexAt(i);
    let at = 2 * axes * i;
    for (let from = 2 * dimensions * box, end = from + dimensions; from < end; from++, at++) {
      extended[at] = flat[from];
      extended[at + axes] = flat[from + dimensions];
    }
    if (groups) extended[at] = extended[at++ + axes] = groups[i];
    if (weights) {
      extended[at] = weights[box];
      extended[at + axes] = Number.MAX_VALUE;
    }
  }
  return [extended, axes];
}

function sieveByIndex(session: Session, { boxes, indexed }: Prepared): Subset {
  session.phase("sieve");
  return session.scoped(() => boxes.only(session.engine.ints(session.core.undominated(indexed))));
}

/** The undominated boxes of an instance that has no weights or groups. */
export function undominatedOf(session: Session, { boxes, sieved }: Instance, purpose: Purpose): Subset {
  return sieved
    ? boxes
    : session.scoped(() => sieveByIndex(session, prepare(session, boxes, purpose, false)));
}

/**
 * Ranks and indexes the boxes; with `sieves`, just the undominated ones. Their ranks, and so every answer, are the
 * same whichever way they were found.
 */
export function prepareUndominated(
  session: Session,
  boxes: Subset,
  purpose: Purpose,
  locate: boolean,
  sieves: boolean,
): Prepared {
  const position = session.core.mark();
  const prepared = prepare(session, boxes, purpose, locate);
  const kept = sieves ? sieveByIndex(session, prepared) : boxes;
  if (kept === boxes) return prepared;
  session.core.release(position);
  return prepare(session, kept, purpose, locate);
}
