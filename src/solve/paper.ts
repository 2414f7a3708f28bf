// The paper's five algorithms.
import type { Session } from "../backend/session";
import type { IndependentResult, PiercingResult } from "../types";
import { index, mapBack, rank, sieve } from "./prepare";

export function paperIndependent(
  session: Session,
  flat: Float64Array,
  algorithm: "mis" | "mis-i",
): IndependentResult {
  const { core, backend, dimensions } = session;
  const kept = sieve(session, flat, "overlap");
  const indexed = index(session, rank(session, kept.coordinates, "overlap", false));
  session.phase("greedy");
  const run = algorithm === "mis" ? core.runMis(indexed) : core.runGccImproved(indexed);
  const indices = mapBack(session, core.runSelected(run, indexed), kept.indices);
  const size = indices.length;
  const stats = session.stats(
    flat.length / (2 * dimensions),
    kept.indices.length,
    core.runPhi(run),
    core.runTheta(run),
  );
  return { indices, size, weight: size, upperBound: null, optimal: false, algorithm, backend, stats };
}

export function paperPiercing(
  session: Session,
  flat: Float64Array,
  algorithm: "gcc" | "gcc-i" | "dcc",
): PiercingResult {
  const { core, backend, dimensions } = session;
  const kept = sieve(session, flat, "pierce");
  const ranked = rank(session, kept.coordinates, "pierce", true);
  const indexed = algorithm === "dcc" ? undefined : index(session, ranked);
  session.phase("greedy");
  const greedy = algorithm === "gcc" ? core.runGcc : core.runGccImproved;
  const run = indexed ? greedy(indexed) : core.runDcc(ranked, session.meter);
  const points = session.takeDoubles(core.locate(ranked, core.runPoints(run)));
  const stats = session.stats(
    flat.length / (2 * dimensions),
    kept.indices.length,
    core.runPhi(run),
    core.runTheta(run),
  );
  return {
    points,
    size: points.length / dimensions,
    lowerBound: null,
    optimal: false,
    algorithm,
    backend,
    stats,
  };
}
