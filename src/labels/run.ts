// The calls into the core.
import * as built from "#core/labels";
import { independentSet } from "../api/independent";
import type { Core } from "../backend/engine";
import { partOf } from "../backend/part";
import { Session } from "../backend/session";
import type { Options } from "../types";
import type { PlaceJob, Scene, ZoomJob } from "./input";
import { SIDES } from "./options";
import type { Placed, Zoomed } from "./result";

type Placement = ReturnType<Core["newPlacement"]>;

const LABELS = /* @__PURE__ */ partOf(built);

function withLabels<T>(backend: Options["backend"], work: (session: Session) => T): T {
  return new Session({ backend }, LABELS).run(work);
}

function load(session: Session, scene: Scene): ReturnType<Core["newScene"]> {
  return session.core.newScene(
    session.putDoubles(scene.places),
    session.putDoubles(scene.priorities),
    session.putInts(scene.required),
    session.putInts(scene.positions.flatMap((position) => SIDES[position])),
    scene.marker,
    scene.padding,
    session.meter,
  );
}

/** Lays out the candidates, has `place` give each place a position among them, and reads the outcome. */
function withPlacement(job: PlaceJob, place: (session: Session, placement: Placement) => Int32Array): Placed {
  return withLabels(job.backend, (session) => {
    const { core, backend } = session;
    const scene = load(session, job);
    const bounds = session.putDoubles(job.bounds);
    const placement = core.newPlacement(scene, job.linked, bounds, session.putDoubles(job.obstacles));
    const chosen = place(session, placement);
    const positions = session.takeInts(chosen);
    const boxes = session.takeDoubles(core.sceneTexts(scene, chosen, false));
    const hiddenBy = session.takeInts(core.placementHiddenBy(placement));
    let weight = 0;
    for (let index = 0; index < positions.length; index++)
      if (positions[index] >= 0) weight += job.priorities[index];
    return { positions, boxes, hiddenBy, weight, upperBound: null, optimal: false, backend };
  });
}

function settle(job: PlaceJob, session: Session, placement: Placement, start: Int32Array): Int32Array {
  return session.core.placeMost(placement, session.putInts(job.previous), session.putInts(start));
}

/** Settles what was showing, searches on from there, and settles what the search found. */
function placeMost(job: PlaceJob, search: NonNullable<PlaceJob["search"]>): Placed {
  const started = performance.now();
  let boxes!: Float64Array, groups!: Int32Array, positions!: Int32Array;
  let placed = withPlacement(job, (session, placement) => {
    const { core } = session;
    const chosen = settle(job, session, placement, job.previous);
    const choices = core.newChoices(placement);
    groups = session.takeInts(core.choiceIndices(choices));
    positions = session.takeInts(core.choicePositions(choices));
    boxes = session.engine.doubles(core.choiceBoxes(choices)).slice(0, 4 * groups.length);
    return chosen;
  });
  const weights = new Float64Array(groups.length);
  const start: number[] = [];
  for (let box = 0; box < groups.length; box++) {
    weights[box] = job.priorities[groups[box]];
    if (placed.positions[groups[box]] === positions[box]) start.push(box);
  }
  // Settling again takes about as long as it just did.
  const timeLimitMs =
    search.timeLimitMs && Math.max(0, search.timeLimitMs - 2 * (performance.now() - started));
  // A greedy pass depends on the order of the places, so between frames it serves only for its bound.
  const steady = search.effort === 0 && job.previous.some((position) => position >= 0);
  const options = { ...search, timeLimitMs, weights, groups, backend: job.backend };
  const found = independentSet(boxes, steady ? options : { ...options, start });
  const gains = found.weight > start.reduce((sum, box) => sum + weights[box], 0);
  if (gains && !steady) {
    const next = placed.positions.map((position, index) => (job.required[index] ? position : -1));
    for (const box of found.indices) next[groups[box]] = positions[box];
    placed = withPlacement(job, (session, placement) => settle(job, session, placement, next));
  }
  const optimal = found.optimal && !(gains && steady);
  const bound = optimal ? placed.weight : withRequired(job, found.upperBound!);
  return { ...placed, upperBound: Math.max(bound, placed.weight), optimal };
}

/** A bound on the other places, plus the priority of the required ones and what summing in another order may add. */
function withRequired({ priorities, required }: PlaceJob, bound: number): number {
  const terms = priorities.filter((_, index) => required[index]);
  const total = terms.reduce((sum, term) => sum + term, bound);
  const magnitude = terms.reduce((sum, term) => sum + Math.abs(term), bound);
  if (magnitude < 2 ** 53 && priorities.every(Number.isInteger)) return total;
  return magnitude < Infinity ? total + magnitude * Number.EPSILON * priorities.length : Infinity;
}

export function runPlace(job: PlaceJob): Placed {
  if (job.search) return placeMost(job, job.search);
  return withPlacement(job, (session, placement) =>
    session.core.placeByPriority(placement, session.putInts(job.previous)),
  );
}

export function runZoom(job: ZoomJob): Zoomed {
  return withLabels(job.backend, (session) => {
    const { core, backend } = session;
    const scene = load(session, job);
    const zoom = core.newZoom(scene, job.wrap, session.putDoubles(job.scales));
    const chosen = core.zoomPositions(zoom);
    return {
      positions: session.takeInts(chosen),
      boxes: session.takeDoubles(core.sceneTexts(scene, chosen, true)),
      minScales: session.takeDoubles(core.zoomScales(zoom)),
      backend,
    };
  });
}
