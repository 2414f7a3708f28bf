// `auto` for piercing. An answer is a flat list of points.
import type { Session } from "../backend/session";
import { joinArrays } from "../support/arrays";
import type { LowerCertificate, PiercingResult, SearchOptions } from "../types";
import { type Best, type Problem, runAuto, type Searcher } from "./auto";
import { lowerCertificate } from "./certificates";
import { loadConflicts } from "./first-fit";
import type { AutoRun } from "./independent";
import type { Instance } from "./instance";
import type { Peeled } from "./peel";
import { geometryOf, type Prepared } from "./prepare";
import type { Route } from "./route";
import { Subset } from "./subset";

type Cover = Best<Float64Array, LowerCertificate>;

class PiercingProblem implements Problem<Float64Array, LowerCertificate> {
  readonly purpose = "pierce";
  readonly sign = -1;

  constructor(
    private readonly session: Session,
    private readonly certify: boolean,
  ) {}

  /** Points on the fewest lines that cross every box. Boxes of which no point pierces two are the bound. */
  firstPass(
    { boxes }: Instance,
    route: Route,
  ): ReturnType<Problem<Float64Array, LowerCertificate>["firstPass"]> {
    const { session } = this;
    const { core, engine, meter, dimensions } = session;
    session.phase("greedy");
    return session.scoped(() => {
      const pass = core.newFirstPass(loadConflicts(session, boxes), geometryOf(session, "pierce"), meter);
      core.passSweep(pass, route.thorough);
      const apart = boxes.indicesAt(engine.ints(core.passSelected(pass)));
      const answer = session.takeDoubles(core.passPoints(pass));
      const cliques = session.takeInts(core.passCliques(pass));
      const [value, bound] = [answer.length / dimensions, apart.length];
      const certificate = this.certify
        ? { indices: apart, values: new Float64Array(bound).fill(1) }
        : undefined;
      return {
        best: { answer, value, bound, certificate, proved: value === bound },
        open: (prepared) => this.open(prepared, prepared.boxes.within(boxes).pick(cliques), apart),
      };
    });
  }

  /** `cliques` has the first pass's clique for each of the prepared boxes. */
  private open(
    prepared: Prepared,
    cliques: Int32Array,
    apart: Uint32Array,
  ): Searcher<Float64Array, LowerCertificate> {
    const { session } = this;
    const { core } = session;
    const { boxes, ranked, indexed } = prepared;
    const search = core.startPiercing(
      indexed,
      session.putInts(cliques),
      session.putInts(boxes.placesOf(apart)),
    );
    const read = (): Cover => ({
      answer: session.takeDoubles(core.locate(ranked, core.searchPoints(search))),
      value: core.searchValue(search),
      bound: core.searchBound(search),
      certificate: this.certify ? lowerCertificate(session, search, prepared) : undefined,
      proved: core.searchValue(search) === core.searchBound(search),
    });
    return { search, read };
  }

  unpeel(best: Cover, { points, steps }: Peeled): Cover {
    const answer = steps > 0 ? joinArrays(Float64Array, [points, best.answer]) : best.answer;
    return { ...best, answer, value: best.value + steps, bound: best.bound + steps };
  }
}

export function autoPiercing(
  session: Session,
  flat: Float64Array,
  options: SearchOptions,
  exact = false,
): AutoRun<PiercingResult> {
  const problem = new PiercingProblem(session, Boolean(options.certificate));
  const instance = { boxes: new Subset(flat, session.dimensions) };
  const { search, finish } = runAuto(session, problem, instance, options, exact);
  function result(): PiercingResult {
    const { answer, value, bound, certificate, stats } = finish();
    return {
      points: answer,
      size: value,
      lowerBound: bound,
      optimal: value === bound,
      algorithm: exact ? "exact" : "auto",
      backend: session.backend,
      stats: stats(),
      ...(certificate && { certificate }),
    };
  }
  return { search, result };
}
