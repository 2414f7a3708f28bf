import { readIndices } from "../api/input";
import type { Core } from "../backend/engine";
import { type Session, withSession } from "../backend/session";
import type { IndependentOptions, IndependentResult } from "../types";
import { runAuto, searchStats, sievesFirst, type Task } from "./auto";
import { upperCertificate } from "./certificates";
import { Candidates } from "./constraints";
import { firstCanWait, firstSelection, type FirstSelection, NO_SELECTION, type Selection } from "./first";
import { prepareMinimal, type Thinned } from "./minimal";
import { peel, type Peeled, unpeeled } from "./peel";
import type { Prepared } from "./prepare";
import { joined, type Subset } from "./subset";
import { boundWith, ScaledWeights, totalWeight } from "./weights";

/** Weights that scale to less than this are too coarsely rounded for the core to tell apart. */
const FAINT = 2 ** 12;

interface Started extends Prepared {
  search: ReturnType<Core["startIndependent"]>;
  scaled: ScaledWeights;
}

export class IndependentTask implements Task<IndependentResult> {
  readonly started?: Started;
  private readonly candidates: Candidates;
  private readonly peeled: Peeled;
  private readonly boxes: Subset;
  private readonly first: FirstSelection;

  constructor(
    private readonly session: Session,
    private readonly flat: Float64Array,
    private readonly options: Omit<IndependentOptions, "algorithm">,
  ) {
    const candidates = (this.candidates = new Candidates(session, flat, options, true));
    const { boxes, weights, groups } = candidates;
    const start = boxes.indicesAt(boxes.placesOf(readIndices("start", options.start ?? [], boxes.total)));
    const equal = candidates.equal(boxes);
    const early = equal && sievesFirst(session);
    const sieved = candidates.thin(early);
    const plain = equal && !groups && start.length === 0 && !options.certificate;
    const thinned = (this.peeled = plain ? peel(session, sieved, "overlap") : unpeeled(sieved));
    this.boxes = thinned.boxes.and(start);
    const pass = (): FirstSelection =>
      firstSelection(session, candidates, this.boxes, start, Boolean(options.certificate));
    const waits = equal && !groups && start.length === 0 && firstCanWait(session, this.boxes);
    const first: FirstSelection = (this.first = waits ? NO_SELECTION : pass());
    const { steady } = first;
    if (first.proved && !(steady && totalWeight(weights, steady) < totalWeight(weights, first.indices)))
      return;
    // With weights, the index would only repeat the first pass; but it solves intervals.
    if (options.effort === 0 && !equal && !steady && (session.dimensions > 1 || groups)) return;
    this.started = session.attempt(() => {
      const kept = early || thinned.boxes !== boxes ? thinned : candidates.thin(true);
      return this.start(steady ? { boxes: kept.boxes.and(steady), minimal: true } : kept);
    });
    if (waits && !this.started) this.first = pass();
  }

  get search(): Started["search"] | undefined {
    return this.started?.search;
  }

  private start(thinned: Thinned): Started {
    const { session, candidates } = this;
    const { core } = session;
    const { certificate = false } = this.options;
    const prepared = prepareMinimal(session, thinned, "overlap", certificate);
    const { boxes, indexed } = prepared;
    session.phase("greedy");
    const given = candidates.weights ? boxes.pick(candidates.weights) : new Float64Array(boxes.count).fill(1);
    const scaled = new ScaledWeights(given, candidates.every(candidates.boxes, Number.isInteger));
    const weights = session.putDoubles(scaled.values);
    const search = core.startIndependent(
      indexed,
      weights,
      candidates.groupsAmong(boxes),
      scaled.unit,
      certificate,
    );
    if (this.first !== NO_SELECTION)
      core.offerSelection(search, session.putInts(boxes.placesOf(this.first.indices)));
    return { ...prepared, search, scaled };
  }

  result(algorithm: "auto" | "exact"): IndependentResult {
    const { session, started, first } = this;
    const { weights, fixed } = this.candidates;
    const best = started ? this.searched(started) : { ...first, indices: first.steady ?? first.indices };
    const settled = joined(this.peeled.indices, fixed);
    const indices = this.refine(joined(best.indices, settled));
    const weight = totalWeight(weights, indices);
    const tighter = first.bound < best.bound ? first : best;
    const bound = boundWith(tighter.bound, weights, settled);
    const proof = tighter.certificate ? { certificate: tighter.certificate } : {};
    const reaches = (rival: Selection): boolean =>
      rival.proved && totalWeight(weights, best.indices) >= totalWeight(weights, rival.indices);
    return {
      indices,
      size: indices.length,
      weight,
      upperBound: Math.max(weight, bound),
      optimal: (Boolean(started) && best.proved) || reaches(first) || (weight >= bound && bound < Infinity),
      algorithm,
      backend: session.backend,
      stats: searchStats(session, this.peeled, started?.boxes ?? this.boxes, this.search),
      ...proof,
    };
  }

  /** The search's answer, or the first pass's if that is heavier; given a start, that with what improves it. */
  private searched({ search, boxes, ranked, scaled }: Started): Selection {
    const { session, first, options } = this;
    const { core, engine } = session;
    const weigh = (indices: Uint32Array): number => totalWeight(this.candidates.weights, indices);
    const found = boxes.indicesAt(engine.ints(core.searchSelected(search)));
    let indices = weigh(first.indices) > weigh(found) ? first.indices : found;
    let proved = core.searchValue(search) === core.searchBound(search);
    if (first.steady) {
      const start = session.putInts(boxes.placesOf(first.steady));
      indices = boxes.indicesAt(engine.ints(core.steadySelection(search, start, options.effort !== 0)));
      proved &&= options.effort !== 0 || weigh(indices) >= weigh(found);
    }
    const certificate = options.certificate
      ? upperCertificate(session, search, ranked, boxes.listed, scaled)
      : undefined;
    return { indices, bound: scaled.restore(core.searchBound(search)), proved, certificate };
  }

  /** Where weights span many orders of magnitude, chooses again among the faint ones, at their own scale. */
  private refine(indices: Uint32Array): Uint32Array {
    const { session, flat, options } = this;
    const scaled = this.started?.scaled;
    const { weights, fixed } = this.candidates;
    if (!weights || !scaled?.rounded || session.remainingMs === 0) return indices;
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
