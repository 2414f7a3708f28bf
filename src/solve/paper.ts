// The paper's five algorithms.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { IndependentResult, PiercingResult, Stats } from "../types";
import { minimalOf, prepareMinimal, thin } from "./minimal";
import { concatenate, peel, type Peeled, unpeeled } from "./peel";
import { rank } from "./prepare";
import { joined, type Subset } from "./subset";

type Run = ReturnType<Core["runMis"]>;

/** The stats of a run on `boxes`, which are what peeling left. */
export function runStats(session: Session, peeled: Peeled, boxes: Subset, run?: Run): Stats {
  const [phi, theta] = run ? [session.core.runPhi(run), session.core.runTheta(run)] : [0, 0];
  return session.stats(boxes.total, boxes.count + peeled.removed, phi + peeled.indices.length, theta);
}

export function paperIndependent(
  session: Session,
  flat: Float64Array,
  algorithm: "mis" | "mis-i",
): IndependentResult {
  const { core, engine, backend } = session;
  const peeled = peel(session, thin(session, flat, "overlap"), "overlap");
  const { boxes, indexed } = prepareMinimal(session, peeled, "overlap", false);
  session.phase("greedy");
  const run = algorithm === "mis" ? core.runMis(indexed) : core.runGccImproved(indexed);
  const indices = joined(boxes.indicesAt(engine.ints(core.runSelected(run, indexed))), peeled.indices);
  const size = indices.length;
  const stats = runStats(session, peeled, boxes, run);
  return { indices, size, weight: size, upperBound: null, optimal: false, algorithm, backend, stats };
}

export function paperPiercing(
  session: Session,
  flat: Float64Array,
  algorithm: "gcc" | "gcc-i" | "dcc",
): PiercingResult {
  const { core, backend, dimensions } = session;
  const thinned = thin(session, flat, "pierce");
  const peeled = algorithm === "gcc-i" ? peel(session, thinned, "pierce") : unpeeled(thinned);
  const prepared = algorithm === "dcc" ? undefined : prepareMinimal(session, peeled, "pierce", true);
  const boxes = prepared?.boxes ?? minimalOf(session, peeled, "pierce");
  const ranked = prepared?.ranked ?? rank(session, boxes, "pierce", true);
  session.phase("greedy");
  const greedy = algorithm === "gcc" ? core.runGcc : core.runGccImproved;
  const run = prepared ? greedy(prepared.indexed) : core.runDcc(ranked, session.meter);
  const points = concatenate([
    peeled.points,
    session.engine.doubles(core.locate(ranked, core.runPoints(run))),
  ]);
  const size = points.length / dimensions;
  const stats = runStats(session, peeled, boxes, run);
  return { points, size, lowerBound: null, optimal: false, algorithm, backend, stats };
}
