// The paper's five algorithms.
import type { Session } from "../backend/session";
import type { IndependentResult, PiercingResult } from "../types";
import { minimalOf, prepareMinimal, thin } from "./minimal";
import { type Prepared, rank } from "./prepare";

export function paperIndependent(
  session: Session,
  flat: Float64Array,
  algorithm: "mis" | "mis-i",
): IndependentResult {
  const { core, engine, backend } = session;
  const { boxes, indexed } = prepareMinimal(session, thin(session, flat, "overlap"), "overlap", false);
  session.phase("greedy");
  const run = algorithm === "mis" ? core.runMis(indexed) : core.runGccImproved(indexed);
  const indices = boxes.indicesAt(engine.ints(core.runSelected(run, indexed)));
  const size = indices.length;
  const stats = session.stats(boxes.total, boxes.count, core.runPhi(run), core.runTheta(run));
  return { indices, size, weight: size, upperBound: null, optimal: false, algorithm, backend, stats };
}

export function paperPiercing(
  session: Session,
  flat: Float64Array,
  algorithm: "gcc" | "gcc-i" | "dcc",
): PiercingResult {
  const { core, backend, dimensions } = session;
  const thinned = thin(session, flat, "pierce");
  const unindexed = (boxes = minimalOf(session, thinned, "pierce")): Omit<Prepared, "indexed"> => ({
    boxes,
    ranked: rank(session, boxes, "pierce", true),
  });
  const prepared = algorithm === "dcc" ? undefined : prepareMinimal(session, thinned, "pierce", true);
  const { boxes, ranked } = prepared ?? unindexed();
  session.phase("greedy");
  const greedy = algorithm === "gcc" ? core.runGcc : core.runGccImproved;
  const run = prepared ? greedy(prepared.indexed) : core.runDcc(ranked, session.meter);
  const points = session.takeDoubles(core.locate(ranked, core.runPoints(run)));
  const size = points.length / dimensions;
  const stats = session.stats(boxes.total, boxes.count, core.runPhi(run), core.runTheta(run));
  return { points, size, lowerBound: null, optimal: false, algorithm, backend, stats };
}
