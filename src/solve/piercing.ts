import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { PiercingOptions, PiercingResult } from "../types";
import { searchStats, type Task } from "./auto";
import { lowerCertificate } from "./certificates";
import { index, rank, type Ranked, sieve } from "./prepare";

export class PiercingTask implements Task<PiercingResult> {
  readonly search: ReturnType<Core["startPiercing"]>;
  private readonly kept: Uint32Array;
  private readonly ranked: Ranked;

  constructor(
    private readonly session: Session,
    private readonly flat: Float64Array,
    private readonly options: Omit<PiercingOptions, "algorithm">,
  ) {
    const kept = sieve(session, flat, "pierce");
    this.kept = kept.indices;
    this.ranked = rank(session, kept.coordinates, "pierce", true);
    const indexed = index(session, this.ranked);
    session.phase("greedy");
    this.search = session.core.startPiercing(indexed, options.effort !== 0);
  }

  result(algorithm: "auto" | "exact"): PiercingResult {
    const { session, search } = this;
    const { core, backend, dimensions } = session;
    const points = session.takeDoubles(core.locate(this.ranked, core.searchPoints(search)));
    const size = points.length / dimensions;
    const lowerBound = core.searchBound(search);
    const proof = this.options.certificate
      ? { certificate: lowerCertificate(session, search, this.kept) }
      : {};
    const stats = searchStats(session, search, this.flat.length / (2 * dimensions), this.kept.length);
    return { points, size, lowerBound, optimal: size === lowerBound, algorithm, backend, stats, ...proof };
  }
}
