// The paper's five algorithms.
import type { Session } from "../backend/session";
import { joinArrays } from "../support/arrays";
import type { IndependentResult, PiercingResult } from "../types";
import { statsOf } from "./auto";
import type { Instance } from "./instance";
import { peel, type Peeled } from "./peel";
import { rank } from "./prepare";
import { chooseRoute } from "./route";
import { checkAndSieve, prepareUndominated, undominatedOf } from "./sieve";
import { Subset } from "./subset";

/** Sieves the boxes and, for an algorithm that takes `simplicial` boxes first, peels them, each where that pays. */
function begin(
  session: Session,
  given: Instance,
  purpose: "overlap" | "pierce",
  simplicial: boolean,
): Peeled {
  const route = chooseRoute(given);
  const instance = checkAndSieve(session, given, purpose, route.sieve === "first");
  const { peelShare } = instance === given ? route : chooseRoute(instance);
  return peel(session, instance, { purpose, paper: true, share: simplicial ? peelShare : 0 });
}

export function paperIndependent(
  session: Session,
  flat: Float64Array,
  algorithm: "mis" | "mis-i",
): IndependentResult {
  const { core, engine, backend } = session;
  const given = { boxes: new Subset(flat, session.dimensions) };
  const peeled = begin(session, given, "overlap", true);
  const { rest } = peeled;
  const { boxes, indexed } = prepareUndominated(session, rest.boxes, "overlap", false, !rest.sieved);
  session.phase("greedy");
  const run = algorithm === "mis" ? core.runMis(indexed) : core.runGccImproved(indexed);
  const indices = peeled.lift(boxes.indicesAt(engine.ints(core.runSelected(run, indexed))));
  const size = indices.length;
  const stats = statsOf(session, given, peeled, { boxes }, run);
  return { indices, size, weight: size, upperBound: null, optimal: false, algorithm, backend, stats };
}

export function paperPiercing(
  session: Session,
  flat: Float64Array,
  algorithm: "gcc" | "gcc-i" | "dcc",
): PiercingResult {
  const { core, engine, backend, dimensions } = session;
  const given = { boxes: new Subset(flat, dimensions) };
  const peeled = begin(session, given, "pierce", algorithm === "gcc-i");
  const { rest } = peeled;
  const prepared =
    algorithm === "dcc" ? undefined : prepareUndominated(session, rest.boxes, "pierce", true, !rest.sieved);
  const boxes = prepared?.boxes ?? undominatedOf(session, rest, "pierce");
  const ranked = prepared?.ranked ?? rank(session, boxes, "pierce", true);
  session.phase("greedy");
  const greedy = algorithm === "gcc" ? core.runGcc : core.runGccImproved;
  const run = prepared ? greedy(prepared.indexed) : core.runDcc(ranked, session.meter);
  const located = engine.doubles(core.locate(ranked, core.runPoints(run)));
  const points = joinArrays(Float64Array, [peeled.points, located]);
  const size = points.length / dimensions;
  const stats = statsOf(session, given, peeled, { boxes }, run);
  return { points, size, lowerBound: null, optimal: false, algorithm, backend, stats };
}

/** The boxes that contain no other, which is where each of the five begins. */
export function minimalOf(session: Session, flat: Float64Array): Subset {
  const given = { boxes: new Subset(flat, session.dimensions) };
  return undominatedOf(session, begin(session, given, "overlap", false).rest, "overlap");
}
