import { readIndices } from "../input/boxes";
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import { withSession } from "../backend/solver";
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
  /** The candidates among the option `start`. */
  private readonly earlier: Uint32Array;
  private readonly first: FirstSelection;

  constructor(
    private readonly session: Session,
    private readonly flat: Float64Array,
    private readonly options: Omit<IndependentOptions, "algorithm">,
  ) {
    const candidates = (this.candidates = new Candidates(session, flat, options, true));
    const { boxes, groups } = candidates;
    const given = readIndices("start", options.start ?? [], boxes.total);
    const start = (this.earlier = boxes.indicesAt(boxes.placesOf(given)));
    const certify = Boolean(options.certificate);
    const equal = candidates.equal(boxes);
    const plain = equal && !groups && start.length === 0;
    const early = equal && sievesFirst(session);
    const sieved = candidates.thin(early);
    this.peeled = plain && !certify ? peel(session, sieved, "overlap") : unpeeled(sieved);
    this.boxes = this.peeled.boxes.and(start);

    const pass = (): FirstSelection => firstSelection(session, candidates, this.boxes, start, certify);
    const waits = plain && firstCanWait(session, this.boxes);
    this.first = waits ? NO_SELECTION : pass();
    if (this.firstIsEnough(equal)) return;
    const thinned = early || this.peeled.boxes !== boxes;
    this.started = session.attempt(() => this.start(thinned ? this.peeled : candidates.thin(true)));
    if (waits && !this.started) this.first = pass();
  }

  get search(): Started["search"] | undefined {
    return this.started?.search;
  }

  private weigh(indices: Uint32Array): number {
    return totalWeight(this.candidates.weights, indices);
  }

  private firstIsEnough(equalWeights: boolean): boolean {
    const { steady, proved, indices } = this.first;
    if (steady) return proved && this.weigh(steady) >= this.weigh(indices);
    // With weights, the index would only repeat the first pass; but it solves intervals.
    const intervals = this.session.dimensions === 1 && !this.candidates.groups;
    return proved || (this.options.effort === 0 && !equalWeights && !intervals);
  }

  private start(thinned: Thinned): Started {
    const { session, candidates } = this;
    const { steady } = this.first;
    const { core } = session;
    const { certificate = false } = this.options;
    // The boxes of the start stay, dominated or not.
    const kept = steady ? { boxes: thinned.boxes.and(steady), minimal: true } : thinned;
    const prepared = prepareMinimal(session, kept, "overlap", certificate);
    const { boxes, indexed } = prepared;
    session.phase("greedy");
    const given = candidates.weights ? boxes.pick(candidates.weights) : new Float64Array(boxes.count).fill(1);
    const scaled = new ScaledWeights(session, given, candidates.every(candidates.boxes, Number.isInteger));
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
    const weight = this.weigh(indices);
    const tighter = first.bound < best.bound ? first : best;
    const bound = boundWith(tighter.bound, weights, settled);
    const proof = tighter.certificate ? { certificate: tighter.certificate } : {};
    const reachesFirst = first.proved && this.weigh(best.indices) >= this.weigh(first.indices);
    return {
      indices,
      size: indices.length,
      weight,
      upperBound: Math.max(weight, bound),
      optimal: (Boolean(started) && best.proved) || reachesFirst || (weight >= bound && bound < Infinity),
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
    const found = boxes.indicesAt(engine.ints(core.searchSelected(search)));
    let indices = this.weigh(first.indices) > this.weigh(found) ? first.indices : found;
    let proved = core.searchValue(search) === core.searchBound(search);
    if (first.steady) {
      const [fitted, start] = [first.steady, this.earlier].map((list) =>
        session.putInts(boxes.placesOf(list)),
      );
      indices = boxes.indicesAt(
        engine.ints(core.steadySelection(search, fitted, start, options.effort !== 0)),
      );
      proved &&= options.effort !== 0 || this.weigh(indices) >= this.weigh(found);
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
