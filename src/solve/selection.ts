// The independent set, as the steps of `auto` see it. An answer is a list of indices, ascending.
import type { Session } from "../backend/session";
import type { UpperCertificate } from "../types";
import type { Best, Problem, Searcher } from "./auto";
import { firstUpperCertificate, upperCertificate } from "./certificates";
import { loadConflicts } from "./first-fit";
import { groupsAmong, hasEqualWeights, type Instance, sumWeights } from "./instance";
import type { Peeled } from "./peel";
import { geometryOf, type Prepared } from "./prepare";
import type { Route } from "./route";
import { ScaledWeights, sumAbove, totalWeight } from "./weights";

export type Selection = Best<Uint32Array, UpperCertificate>;

export class SelectionProblem implements Problem<Uint32Array, UpperCertificate> {
  readonly purpose = "overlap";
  readonly sign = 1;
  /** The weights as the search has them, once it has begun. */
  scaled?: ScaledWeights;

  /** `known` is an independent set of `given` that is at hand already. */
  constructor(
    private readonly session: Session,
    private readonly given: Instance,
    private readonly certify: boolean,
    private readonly known?: Uint32Array,
  ) {}

  /** Heaviest first or, with equal weights, packed from a corner. */
  firstPass(
    instance: Instance,
    route: Route,
  ): ReturnType<Problem<Uint32Array, UpperCertificate>["firstPass"]> {
    const { session } = this;
    const { core, engine, meter } = session;
    const { boxes, groups } = instance;
    // The known answer serves only if all its boxes are still here. Peeling numbers them anew, and the sieve drops some.
    const known = this.known && boxes.flat === this.given.boxes.flat ? boxes.placesOf(this.known) : undefined;
    session.phase("greedy");
    let byWeight: Int32Array | undefined;
    const best = session.scoped((): Selection => {
      const weights = session.putDoubles(instance.weights ? boxes.pick(instance.weights) : []);
      const order = core.weightOrder(weights, boxes.count);
      // A box that is alone in its group counts as having none. The bound then pays it at a point inside it, and
      // so pays the sieved boxes that contain it too.
      const conflicts = loadConflicts(session, boxes, groups && groupsAmong(session, groups, boxes));
      const pass = core.newFirstPass(conflicts, geometryOf(session, "overlap"), meter);
      if (known && known.length === this.known?.length) core.passAdopt(pass, session.putInts(known));
      if (hasEqualWeights(instance)) core.passSweep(pass, route.thorough);
      else core.passFollow(pass, order);
      const bound = core.passBound(pass, weights, order);
      if (instance.weights && route.index) byWeight = session.takeInts(order);
      const answer = boxes.indicesAt(engine.ints(core.passSelected(pass)));
      return {
        answer,
        value: totalWeight(instance.weights, answer),
        bound: core.boundTotal(bound),
        proved: Boolean(core.boundMet(bound)),
        certificate: this.certify ? firstUpperCertificate(session, pass, bound, boxes) : undefined,
      };
    });
    return {
      best,
      open: (prepared) =>
        this.open(instance, prepared, best.answer, prepared.boxes === boxes ? byWeight : undefined),
    };
  }

  private open(
    instance: Instance,
    prepared: Prepared,
    first: Uint32Array,
    order?: Int32Array,
  ): Searcher<Uint32Array, UpperCertificate> {
    const { session, certify } = this;
    const { core, engine } = session;
    const { boxes, indexed } = prepared;
    const { weights } = instance;
    const given = weights ? boxes.pick(weights) : new Float64Array(boxes.count).fill(1);
    const scaled = new ScaledWeights(session, given, { whole: sumWeights(instance).whole, order });
    const chosen = boxes.placesOf(first);
    const search = core.startIndependent(
      indexed,
      session.putDoubles(scaled.values),
      groupsAmong(session, instance.groups, boxes),
      scaled.unit,
      certify,
      session.putInts(chosen),
      chosen.length < first.length,
    );
    this.scaled = scaled;
    const read = (): Selection => {
      const answer = boxes.indicesAt(engine.ints(core.searchSelected(search, indexed)));
      return {
        answer,
        value: totalWeight(weights, answer),
        bound: scaled.restore(core.searchBound(search)),
        proved: core.searchValue(search) === core.searchBound(search),
        certificate: certify ? upperCertificate(session, search, prepared, scaled) : undefined,
      };
    };
    return { search, read };
  }

  unpeel(best: Selection, peeled: Peeled): Selection {
    const answer = peeled.lift(best.answer);
    const bound = sumAbove(best.bound, peeled.won) + peeled.rounding;
    return { ...best, answer, value: totalWeight(this.given.weights, answer), bound };
  }
}
