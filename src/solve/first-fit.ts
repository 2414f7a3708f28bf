// First fit takes boxes in some order, each unless it conflicts with one taken. It needs no index of all boxes.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import { checkBoxes } from "../input/boxes";
import type { Constraints, IndependentResult } from "../types";
import { readConstraints } from "./constraints";
import type { Instance } from "./instance";
import { load } from "./prepare";
import { merged, type Subset } from "./subset";
import { totalWeight } from "./weights";

/** Copies checked boxes into the core as they are. `groups` is in the core already, and may be empty. */
export function loadConflicts(
  session: Session,
  boxes: Subset,
  groups = session.putInts([]),
): ReturnType<Core["newConflicts"]> {
  const closed = Boolean(session.options.closed);
  return session.core.newConflicts(load(session, boxes), closed, groups, boxes.total);
}

/** What first fit takes by descending weight, with the boxes of `first` before all others. Both lists ascend. */
export function heaviestFirst(session: Session, instance: Instance, first?: Uint32Array): Uint32Array {
  const { core, engine, meter } = session;
  const { boxes, weights, groups } = instance;
  session.phase("greedy");
  return session.scoped(() => {
    let order = core.weightOrder(session.putDoubles(weights ? boxes.pick(weights) : []), boxes.count);
    if (first) order = core.chosenFirst(order, session.putInts(boxes.placesOf(first)));
    const conflicts = loadConflicts(session, boxes, groups && session.putInts(boxes.pick(groups)));
    return boxes.indicesAt(engine.ints(core.fitInOrder(conflicts, order, meter)));
  });
}

export function priority(session: Session, flat: Float64Array, constraints: Constraints): IndependentResult {
  checkBoxes(flat, session.dimensions);
  const { instance, fixed } = readConstraints(session, flat, constraints, false);
  const indices = merged(heaviestFirst(session, instance), fixed);
  return {
    indices,
    size: indices.length,
    weight: totalWeight(instance.weights, indices),
    upperBound: null,
    optimal: false,
    algorithm: "priority",
    backend: session.backend,
    stats: session.stats(instance.boxes.total, instance.boxes.count),
  };
}
