// Answers from the caller's doubles, with no index of all boxes: `priority`, and the first pass of `auto`.
import { checkBoxes } from "../input/boxes";
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { Constraints, IndependentResult, UpperCertificate } from "../types";
import { Candidates } from "./constraints";
import { geometryOf, load } from "./prepare";
import { joined, type Subset } from "./subset";
import { totalWeight } from "./weights";

type Conflicts = ReturnType<Core["newConflicts"]>;

/** Copies boxes into the core as they are. `groups` is in the core already, and may be empty. */
function loadConflicts(session: Session, boxes: Subset, groups = session.putInts([])): Conflicts {
  return session.core.newConflicts(
    load(session, boxes),
    Boolean(session.options.closed),
    groups,
    boxes.total,
  );
}

export function priority(session: Session, flat: Float64Array, constraints: Constraints): IndependentResult {
  const { core, engine, backend, meter } = session;
  checkBoxes(flat, session.dimensions);
  const candidates = new Candidates(session, flat, constraints, false);
  const { boxes, weights, groups } = candidates;
  session.phase("greedy");
  const order = core.weightOrder(session.putDoubles(weights ? boxes.pick(weights) : []), boxes.count);
  const taken = core.fitInOrder(
    loadConflicts(session, boxes, groups && session.putInts(boxes.pick(groups))),
    order,
    meter,
  );
  const indices = joined(boxes.indicesAt(engine.ints(taken)), candidates.fixed);
  const weight = totalWeight(weights, indices);
  const stats = session.stats(boxes.total, boxes.count);
  const algorithm = "priority";
  return {
    indices,
    size: indices.length,
    weight,
    upperBound: null,
    optimal: false,
    algorithm,
    backend,
    stats,
  };
}

const SAMPLES = 64;

/**
 * Whether the first pass can wait until it is needed, which is only if the call is stopped. Where sides are of every
 * length, as the paper's are, greedy is far ahead of it.
 */
export function firstCanWait({ options }: Session, boxes: Subset): boolean {
  const { flat, dimensions, count } = boxes;
  if (options.timeLimitMs !== undefined || count < 2 * SAMPLES) return false;
  const sample = boxes.sample(SAMPLES);
  const sides = new Float64Array(SAMPLES);
  for (let axis = 0; axis < dimensions; axis++) {
    for (let i = 0; i < SAMPLES; i++) {
      const at = 2 * dimensions * sample[i] + axis;
      sides[i] = flat[at + dimensions] - flat[at];
    }
    const median = sides.sort()[SAMPLES / 2];
    if (!(2 * sides[SAMPLES / 8] < median && 2 * median < sides[(7 * SAMPLES) / 8])) return false;
  }
  return true;
}

/** An independent set among candidates, with a bound on their weight. Neither counts the fixed boxes. */
export interface Selection {
  indices: Uint32Array;
  bound: number;
  proved: boolean;
  certificate?: UpperCertificate;
}

export interface FirstSelection extends Selection {
  /** What first fit takes when the boxes of `start` come first. */
  steady?: Uint32Array;
}

export const NO_SELECTION: Selection = { indices: new Uint32Array(), bound: Infinity, proved: false };

/** Heaviest first or, with equal weights, packed from a corner. `start` must be among `boxes`. */
export function firstSelection(
  session: Session,
  candidates: Candidates,
  boxes: Subset,
  start: Uint32Array,
  certify: boolean,
): FirstSelection {
  const { core, engine, meter } = session;
  session.phase("greedy");
  return session.scoped(() => {
    const weights = session.putDoubles(candidates.weights ? boxes.pick(candidates.weights) : []);
    const order = core.weightOrder(weights, boxes.count);
    // A box alone in its group is paid by a cell, which pays the boxes that it dominates too.
    const conflicts = loadConflicts(session, boxes, candidates.groups && candidates.groupsAmong(boxes));
    const pass = core.newFirstPass(conflicts, geometryOf(session, "overlap"), meter);
    if (candidates.equal(boxes)) core.passSweep(pass);
    else core.passFollow(pass, order);
    const bound = core.passBound(pass, weights, order);
    const first: FirstSelection = {
      indices: boxes.indicesAt(engine.ints(core.passSelected(pass))),
      bound: core.boundTotal(bound),
      proved: Boolean(core.boundMet(bound)),
    };
    if (start.length > 0) {
      const moved = core.chosenFirst(order, session.putInts(boxes.placesOf(start)));
      first.steady = boxes.indicesAt(engine.ints(core.fitInOrder(conflicts, moved, meter)));
    }
    if (!certify) return first;
    const values = session.takeDoubles(core.boundAmounts(bound));
    first.certificate = {
      cells: session.takeDoubles(core.passCells(pass)),
      groups: Uint32Array.from(engine.ints(core.boundHolders(bound)), (place) => boxes.indexAt(place)),
      mixed: { sizes: new Uint32Array(), cells: new Float64Array(), groups: new Int32Array() },
      values,
      parts: new Uint32Array(values.length).fill(1),
    };
    return first;
  });
}

export interface FirstCover {
  /** The number of each box's clique. */
  cliques: Int32Array;
  /** Boxes of which no point pierces two. */
  apart: Uint32Array;
  proved: boolean;
  /** Placed only where the call may end with them. */
  points?: Float64Array;
}

export function firstCover(session: Session, boxes: Subset): FirstCover {
  const { core, engine, meter, options } = session;
  session.phase("greedy");
  return session.scoped(() => {
    const pass = core.newFirstPass(loadConflicts(session, boxes), geometryOf(session, "pierce"), meter);
    core.passSweep(pass);
    const apart = boxes.indicesAt(engine.ints(core.passSelected(pass)));
    const proved = core.passCliqueCount(pass) === apart.length;
    const mayEnd = proved || options.timeLimitMs !== undefined || options.shouldStop;
    const points = mayEnd ? session.takeDoubles(core.passPoints(pass)) : undefined;
    return { cliques: session.takeInts(core.passCliques(pass)), apart, proved, points };
  });
}
