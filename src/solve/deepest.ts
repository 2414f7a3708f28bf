import type { Session } from "../backend/session";
import { sideHolds } from "../support/geometry";
import { rank } from "./prepare";
import { type Strip, stripsFor, visitStrips } from "./strips";
import { Subset } from "./subset";
import { ScaledWeights, totalWeight } from "./weights";

/** Fewer strips than this do not repay the cutting. */
const MIN_STRIPS = 5;

export interface Deepest {
  point: number[];
  /** The boxes that it pierces, ascending. */
  indices: Uint32Array;
  proved: boolean;
}

/** The deepest point of one or more boxes of positive weight. Every point lies in one strip, with all its boxes. */
export function findDeepest(session: Session, boxes: Subset, weights: Float64Array | undefined): Deepest {
  if (stripsFor(boxes.count) < MIN_STRIPS) return search(session, boxes, weights);
  const { core } = session;
  let deepest: Deepest = { point: [], indices: new Uint32Array(), proved: true };
  let depth = 0;
  const visit = (dealt: Strip): boolean => {
    const strip = new Subset(session.takeDoubles(core.dealtBoxes(dealt)), boxes.dimensions);
    const own = weights && session.takeDoubles(core.dealtWeights(dealt));
    const found = search(session, strip, own);
    if (totalWeight(own, found.indices) > depth) [deepest, depth] = [found, totalWeight(own, found.indices)];
    return (deepest.proved = found.proved);
  };
  const finished = session.during("sweep", () =>
    visitStrips(session, { boxes, weights }, stripsFor(boxes.count), visit),
  );
  if (!finished && deepest.proved) return search(session, boxes, weights);
  // The point may lie past the edge of the strip that found it, in more boxes.
  return { ...deepest, indices: piercedBy(boxes, deepest.point, session.options.closed) };
}

function piercedBy(boxes: Subset, point: number[], closed = false): Uint32Array {
  const { flat, dimensions } = boxes;
  const holds = (at: number, axis: number): boolean =>
    sideHolds(flat[at + axis], flat[at + dimensions + axis], point[axis], closed);
  const indices = [];
  for (let place = 0; place < boxes.count; place++) {
    const at = 2 * dimensions * boxes.indexAt(place);
    if (
      +(flat[at] <= point[0]) & +(point[0] <= flat[at + dimensions]) &&
      point.every((_, axis) => holds(at, axis))
    )
      indices.push(boxes.indexAt(place));
  }
  return Uint32Array.from(indices);
}

function search(session: Session, boxes: Subset, weights: Float64Array | undefined): Deepest {
  const { core, engine } = session;
  const ranked = rank(session, boxes, "pierce", true);
  session.phase("sweep");
  const under = (scaled: Float64Array): Deepest => {
    const found = core.findDeepest(ranked, session.putDoubles(scaled), session.meter);
    return {
      point: Array.from(engine.doubles(core.locate(ranked, core.deepestPoint(found)))),
      indices: boxes.indicesAt(engine.ints(core.deepestMembers(found))),
      proved: Boolean(core.deepestProved(found)),
    };
  };
  if (!weights) return under(new Float64Array(boxes.count).fill(1));
  const given = boxes.pick(weights);
  const scaled = new ScaledWeights(session, given);
  const rough = under(scaled.values);
  if (!scaled.rounded || !rough.proved) return rough;
  // Only sums up to the greatest depth need be exact, and knowing it allows a finer scale.
  const depth = totalWeight(weights, rough.indices);
  const peak = depth + scaled.rounding(rough.indices.length);
  const finer = peak < Infinity && under(new ScaledWeights(session, given, { peak }).values);
  return finer && totalWeight(weights, finer.indices) > depth ? finer : rough;
}
