// Peeling settles most of a sparse input by exact local steps, strip by strip; see assembly/peel/rules.ts. Only the
// boxes that it leaves need an index.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import { joinArrays } from "../support/arrays";
import { groupsAmong, type Instance, sumWeights } from "./instance";
import { geometryOf, pickBoxes, type Purpose } from "./prepare";
import { type Strip, stripsFor, visitStrips } from "./strips";
import { Subset } from "./subset";
import { pickWeights, sumAbove } from "./weights";

/** Peeling ends once less than this share of the boxes that it has seen are gone. */
const MIN_GONE = 0.05;
/** It does not begin if more than this share of the boxes are in groups too large for it. */
const MAX_BARRED = 0.5;
/** Boxes near the edge of a strip stay. So what is left is peeled again, for as long as this share of it goes. */
const MIN_GONE_TO_REPEAT = 0.5;
/** Peeling is judged by its pace only with this much of it counted as done in advance, since it starts slowly. */
const HEAD_START = 0.15;
/** Only a finished strip counts. So with less time left than this many first passes, there are at least so many strips. */
const TIGHT = 3;
const TIGHT_STRIPS = 8;
/** Weights whose sum is past this, or below its inverse, are too near the limits of a double to be added safely. */
const MAX_TOTAL = 1e250;
/** The share by which a sum of the weights of a box's neighbours may be wrong, unless it is exact. */
const DOUBT = 2 ** -44;

export interface Peeled {
  /** The boxes that are left, numbered anew, with what is left of their weights. */
  rest: Instance;
  /** How much more the best answer of the whole is worth than that of the rest. */
  won: number;
  /** The most that `won` may be too low by, as sums of weights were rounded. */
  rounding: number;
  /** The simplicial steps that were taken and, for piercing, a point for each. */
  steps: number;
  points: Float64Array;
  /** How many boxes went, less those that went for containing another. */
  settled: number;
  /** Extends an independent set of the rest to one of the whole. It may be called once. */
  lift(chosen: Uint32Array): Uint32Array;
}

function unpeeled(rest: Instance): Peeled {
  return {
    rest,
    won: 0,
    rounding: 0,
    steps: 0,
    points: new Float64Array(),
    settled: 0,
    lift: (chosen) => chosen,
  };
}

export interface PeelPlan {
  purpose: Purpose;
  /** For the paper's algorithms, it takes only their simplicial steps, and no limit stops it. */
  paper?: boolean;
  /** The share of the time left that peeling may take. */
  share: number;
  /** About how long the first pass takes for each box. Peeling ends while there is still time for it. */
  firstMsPerBox?: number;
}

/** What it allocates in the core must stay until `lift`. If time is short it ends early, with what it has settled. */
export function peel(session: Session, instance: Instance, plan: PeelPlan): Peeled {
  if (plan.share === 0) return unpeeled(instance);
  const { count } = instance.boxes;
  const firstMs = count * (plan.firstMsPerBox ?? 0);
  if (session.remainingMs < firstMs) return unpeeled(instance);
  const tight = session.remainingMs < TIGHT * firstMs;
  const strips = Math.max(stripsFor(count), tight ? TIGHT_STRIPS : 1);
  const outer = peelOnce(session, instance, strips, plan);
  if (strips === 1 || outer.rest.boxes.count > (1 - MIN_GONE_TO_REPEAT) * count) return outer;
  const inner = peel(session, outer.rest, plan);
  return {
    rest: inner.rest,
    won: sumAbove(outer.won, inner.won),
    rounding: outer.rounding + inner.rounding,
    steps: outer.steps + inner.steps,
    points: joinArrays(Float64Array, [outer.points, inner.points]),
    settled: outer.settled + inner.settled,
    lift: (chosen) => outer.lift(inner.lift(chosen)),
  };
}

/** What one strip hands back; see assembly/peel/strip.ts. */
interface StripReport {
  undecided: Int32Array;
  lightened: Int32Array;
  lighterWeights: Float64Array;
  points: Float64Array;
}

function peelOnce(session: Session, instance: Instance, stripCount: number, plan: PeelPlan): Peeled {
  const { purpose, paper, share, firstMsPerBox = 0 } = plan;
  const { core, engine, meter } = session;
  const { boxes, weights } = instance;
  if (paper) session.phase("greedy");
  const { total, whole } = sumWeights(instance);
  if (total > MAX_TOTAL || total < 1 / MAX_TOTAL) return unpeeled(instance);
  const exact = whole && total < 2 ** 53;
  const groups = instance.groups && boxes.pick(instance.groups);
  const peeling = core.newPeeling(
    boxes.count,
    session.putInts(groups ?? []),
    geometryOf(session, purpose),
    !weights && !groups,
    purpose === "overlap" && !paper,
    exact ? 0 : DOUBT,
    meter,
  );
  if (core.peelingBarred(peeling) > MAX_BARRED * boxes.count) return unpeeled(instance);
  const strips: StripReport[] = [];
  let [seen, gone] = [0, 0];
  const visit = (dealt: Strip, size: number): boolean => {
    const strip = core.peelStrip(peeling, dealt, purpose === "pierce");
    strips.push(reportOf(session, strip));
    seen += size;
    gone += core.stripGone(strip);
    return gone >= MIN_GONE * seen;
  };
  const work = (): boolean => visitStrips(session, instance, stripCount, visit);
  const [begun, leftMs] = [performance.now(), session.remainingMs];
  const isBehind = (done: number): boolean => {
    const spentMs = performance.now() - begun;
    return (
      spentMs > share * leftMs * (done + HEAD_START) ||
      leftMs - spentMs < firstMsPerBox * (boxes.count - gone)
    );
  };
  session.scoped(() => (paper ? work() : session.attempt("reduce", work, isBehind)));
  if (gone === 0) return unpeeled(instance);

  const left = session.scoped(() => new Uint32Array(engine.ints(core.peelingLeft(peeling, boxes.count))));
  const places = new Subset(boxes.flat, boxes.dimensions, left);
  const indices = boxes.indicesAt(left);
  const rest: Instance = {
    boxes: new Subset(pickBoxes(boxes.flat, 2 * boxes.dimensions, indices), boxes.dimensions),
    weights: weights && lighter(pickWeights(weights, indices), left, strips),
    groups: groups && session.scoped(() => session.takeInts(groupsAmong(session, groups, places))),
  };
  const ofStrips = <K extends "undecided" | "points">(key: K): StripReport[K][] => strips.map((s) => s[key]);
  const steps = core.peelingTransfers(peeling);
  return {
    rest,
    won: core.peelingWon(peeling),
    // Each step rounds the sum of what is won, and the weights of its neighbours.
    rounding: exact ? 0 : steps * Number.EPSILON * total,
    steps,
    points: joinArrays(Float64Array, ofStrips("points")),
    settled: boxes.count - left.length - core.peelingDominated(peeling),
    lift(chosen) {
      const undecided = session.putInts(joinArrays(Int32Array, ofStrips("undecided")));
      const selected = core.peelingSelected(peeling, session.putInts(places.indicesAt(chosen)), undecided);
      return boxes.indicesAt(engine.ints(selected));
    },
  };
}

function reportOf(session: Session, strip: ReturnType<Core["peelStrip"]>): StripReport {
  const { core } = session;
  return {
    undecided: session.takeInts(core.stripUndecided(strip)),
    lightened: session.takeInts(core.stripLightened(strip)),
    lighterWeights: session.takeDoubles(core.stripLighterWeights(strip)),
    points: session.takeDoubles(core.stripPoints(strip)),
  };
}

/** Writes into the weights of the boxes that are `left` those that the strips made lighter. */
function lighter(weights: Float64Array, left: Uint32Array, strips: StripReport[]): Float64Array {
  for (const { lightened, lighterWeights } of strips) {
    for (let i = 0; i < lightened.length; i++) {
      let place = 0;
      for (let step = 2 ** (31 - Math.clz32(left.length)); step >= 1; step /= 2)
        if (place + step < left.length && left[place + step] <= lightened[i]) place += step;
      weights[place] = lighterWeights[i];
    }
  }
  return weights;
}
