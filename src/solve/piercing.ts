import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { LowerCertificate, PiercingOptions, PiercingResult } from "../types";
import { searchStats, sievesFirst, type Task } from "./auto";
import { lowerCertificate } from "./certificates";
import { firstCanWait, firstCover, type FirstCover } from "./first";
import { prepareMinimal, thin, type Thinned } from "./minimal";
import { concatenate, peel, type Peeled, unpeeled } from "./peel";
import type { Prepared } from "./prepare";

interface Started extends Prepared {
  search: ReturnType<Core["startPiercing"]>;
}

export class PiercingTask implements Task<PiercingResult> {
  private readonly peeled: Peeled;
  private readonly first?: FirstCover;
  private readonly started?: Started;

  constructor(
    private readonly session: Session,
    flat: Float64Array,
    private readonly options: Omit<PiercingOptions, "algorithm">,
  ) {
    const early = sievesFirst(session);
    const sieved = thin(session, flat, "pierce", early);
    const thinned = (this.peeled = options.certificate ? unpeeled(sieved) : peel(session, sieved, "pierce"));
    if (!firstCanWait(session, thinned.boxes)) this.first = firstCover(session, thinned.boxes);
    if (this.first?.proved) return;
    this.started = session.attempt(() =>
      this.start(early || thinned.minimal ? thinned : thin(session, flat, "pierce")),
    );
    if (!this.started) this.first ??= firstCover(session, thinned.boxes);
  }

  get search(): Started["search"] | undefined {
    return this.started?.search;
  }

  private start(thinned: Thinned): Started {
    const { session, first } = this;
    const { core } = session;
    const prepared = prepareMinimal(session, thinned, "pierce", true);
    const { boxes } = prepared;
    session.phase("greedy");
    // Above two dimensions the greedy pass is slow and the first pass poor, so a time limit may need something between.
    if (first?.points && session.dimensions > 2 && this.options.timeLimitMs !== undefined) {
      const quick = session.scoped(() =>
        session.takeDoubles(core.locate(prepared.ranked, core.quickPoints(prepared.indexed))),
      );
      if (quick.length < first.points.length) first.points = quick;
    }
    const search = core.startPiercing(prepared.indexed, this.options.effort !== 0);
    if (first) {
      const cliques = session.putInts(boxes.within(this.peeled.boxes).pick(first.cliques));
      core.offerCover(search, cliques, session.putInts(boxes.placesOf(first.apart)));
    }
    return { ...prepared, search };
  }

  result(algorithm: "auto" | "exact"): PiercingResult {
    const { session, started, first, peeled } = this;
    const { core, backend, dimensions } = session;
    const searched =
      started && session.takeDoubles(core.locate(started.ranked, core.searchPoints(started.search)));
    // A call that was never stopped must not depend on whether it could have been.
    const early =
      !searched || (first?.points && first.points.length < searched.length && session.remainingMs === 0);
    const points = concatenate([peeled.points, early ? first!.points! : searched]);
    const size = points.length / dimensions;
    const lowerBound =
      peeled.indices.length +
      Math.max(first?.apart.length ?? 0, started ? core.searchBound(started.search) : 0);
    const proof = this.options.certificate ? { certificate: this.certificate(lowerBound) } : {};
    const stats = searchStats(session, peeled, (started ?? peeled).boxes, this.search);
    return { points, size, lowerBound, optimal: size === lowerBound, algorithm, backend, stats, ...proof };
  }

  private certificate(bound: number): LowerCertificate {
    const { started, first } = this;
    if (first && bound === first.apart.length)
      return { indices: first.apart, values: new Float64Array(bound).fill(1) };
    return lowerCertificate(this.session, started!.search, started!.boxes.listed);
  }
}
