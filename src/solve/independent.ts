import type { Core } from "../backend/engine";
import { type Session, withSession } from "../backend/session";
import type { IndependentOptions, IndependentResult } from "../types";
import { runAuto, searchStats, type Task } from "./auto";
import { upperCertificate } from "./certificates";
import { Candidates } from "./constraints";
import { index, mapBack, rank, type Ranked } from "./prepare";
import { pickWeights, ScaledWeights, totalWeight } from "./weights";

/** Weights that scale to less than this are too coarsely rounded for the core to tell apart. */
const FAINT = 2 ** 12;

export class IndependentTask implements Task<IndependentResult> {
  readonly search: ReturnType<Core["startIndependent"]>;
  readonly scaled: ScaledWeights;
  private readonly candidates: Candidates;
  private readonly ranked: Ranked;

  constructor(
    private readonly session: Session,
    private readonly flat: Float64Array,
    private readonly options: Omit<IndependentOptions, "algorithm">,
  ) {
    const { certificate = false } = options;
    const candidates = (this.candidates = new Candidates(session, flat, options));
    const { kept } = candidates;
    this.ranked = rank(session, kept.coordinates, "overlap", certificate);
    const indexed = index(session, this.ranked);
    session.phase("greedy");
    this.scaled = new ScaledWeights(pickWeights(candidates.weights, kept.indices), candidates.whole);
    const weights = session.putDoubles(this.scaled.values);
    const groups = session.putInts(candidates.groupsAmong(kept.indices));
    this.search = session.core.startIndependent(indexed, weights, groups, this.scaled.unit, certificate);
  }

  result(algorithm: "auto" | "exact"): IndependentResult {
    const { session, search } = this;
    const { core, backend, dimensions } = session;
    const { weights, fixed, kept } = this.candidates;
    const chosen = mapBack(session, core.searchSelected(search), kept.indices);
    const indices = this.refine(fixed.length > 0 ? Uint32Array.from([...fixed, ...chosen]).sort() : chosen);
    const weight = totalWeight(weights, indices);
    const optimal = core.searchValue(search) === core.searchBound(search);
    const upperBound = Math.max(weight, this.withFixed(this.scaled.restore(core.searchBound(search))));
    const proof = this.options.certificate
      ? { certificate: upperCertificate(session, search, this.ranked, kept.indices, this.scaled) }
      : {};
    const stats = searchStats(session, search, this.flat.length / (2 * dimensions), kept.indices.length);
    return {
      indices,
      size: indices.length,
      weight,
      upperBound,
      optimal,
      algorithm,
      backend,
      stats,
      ...proof,
    };
  }

  /** A bound plus the weight of the fixed boxes, rounded up unless the sum is exact. */
  private withFixed(bound: number): number {
    const { weights, fixed } = this.candidates;
    const terms = pickWeights(weights, fixed);
    const total = terms.reduce((sum, term) => sum + term, 0) + bound;
    const magnitude = terms.reduce((sum, term) => sum + Math.abs(term), bound);
    const exact = Number.isInteger(bound) && terms.every(Number.isInteger) && magnitude < 2 ** 53;
    if (magnitude === Infinity) return Infinity;
    return exact ? total : total + magnitude * Number.EPSILON * terms.length;
  }

  /** Where weights span many orders of magnitude, chooses again among the faint ones, at their own scale. */
  private refine(indices: Uint32Array): Uint32Array {
    const { session, flat, options, scaled } = this;
    const { weights, fixed } = this.candidates;
    if (!weights || !scaled.rounded || session.remainingMs === 0) return indices;
    const limit = scaled.restore(FAINT);
    const faint = weights.map((weight) => (weight < limit ? weight : 0));
    for (const box of fixed) faint[box] = 0;
    if (!indices.some((box) => faint[box] > 0)) return indices;
    const again = {
      ...options,
      weights: faint,
      fixed: indices.filter((box) => !(faint[box] > 0)),
      certificate: false,
      onProgress: undefined,
      timeLimitMs: options.timeLimitMs === undefined ? undefined : session.remainingMs,
    };
    const refined = withSession(again, (inner) =>
      runAuto(inner, new IndependentTask(inner, flat, again), again).result("auto"),
    );
    session.engine.attach(session);
    return refined.weight > totalWeight(faint, indices) ? refined.indices : indices;
  }
}
