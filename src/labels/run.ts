// The calls into the core that need no solver.
import * as built from "#core/labels";
import type { Core } from "../backend/engine";
import { type CoreModule, moduleOf } from "../backend/module";
import { Call } from "../backend/call";
import type { PlaceJob } from "./input";
import { loadPlaces, type Places } from "./load";
import type { Placed } from "./result";

type Scenery = ReturnType<Core["newScenery"]>;
type Placement = ReturnType<Core["newPlacement"]>;
/** Under the goal `most`, `spots` is not negative for each place that only other labels could hide. */
type Arranged = Placed & { spots?: Int32Array };

/** Labels that can move take about this many times as long to place as those that cannot, before any search. */
const ARRANGING = 12;

const LABELS = /* @__PURE__ */ moduleOf(built);

/** Runs `work` in a call that holds the job's places and scenery. The call began `spentMs` ago. */
export function withPlaces<T>(
  job: PlaceJob,
  spentMs: number,
  module: CoreModule,
  work: (call: Call, places: Places, scenery: Scenery) => T,
): T {
  const { timeLimitMs, shouldStop } = job.search;
  // Making the result's objects takes about as long as reading the places did.
  const left = timeLimitMs && Math.max(0, timeLimitMs - 2 * spentMs);
  return new Call({ backend: job.backend, timeLimitMs: left, shouldStop }, module).run((call) => {
    const [bounds, obstacles, lines] = [job.bounds, job.obstacles, job.lines].map((list) =>
      call.putDoubles(list),
    );
    return work(call, loadPlaces(call, job), call.core.newScenery(job.linked, bounds, obstacles, lines));
  });
}

/** The total priority of the places whose entry in `marks` is not negative. */
export function totalPriority({ priorities }: PlaceJob, marks: Int32Array): number {
  let total = 0;
  for (let index = 0; index < marks.length; index++) if (marks[index] >= 0) total += priorities[index];
  return total;
}

export function readPlacement(job: PlaceJob, call: Call, places: Places, placement: Placement): Placed {
  const { core, backend } = call;
  const chosen = core.placementPositions(placement);
  const positions = call.takeInts(chosen);
  const boxes = call.takeDoubles(core.placeTexts(places, chosen, false));
  const hiddenBy = call.takeInts(core.placementHiddenBy(placement));
  const weight = totalPriority(job, positions);
  return { positions, boxes, hiddenBy, weight, upperBound: null, optimal: false, backend };
}

/** Each place in turn takes the first of its positions that is free. */
function placeInTurn(job: PlaceJob): Placed {
  return withPlaces(job, 0, LABELS, (call, places, scenery) => {
    const placement = call.core.newPlacement(places, scenery);
    call.core.placeByPriority(placement, call.putInts(job.previous.positions));
    return readPlacement(job, call, places, placement);
  });
}

/**
 * The length that counts as a pixel. Texts that are mostly under 8 units high must be in a larger unit, such as
 * millimetres, and are taken to be 12 pixels high.
 */
function pixelOf({ numbers }: PlaceJob): number {
  const heights = numbers.filter((value, at) => at % 4 === 3 && value > 0).sort();
  const median = heights[heights.length >> 1];
  const pixel = median < 8 ? Math.max(median / 12, 1e-100) : 1;
  // With ten binary digits, its multiples add up exactly, so a pan does not round texts that touch into each other.
  return pixel - (pixel % 2 ** (Math.floor(Math.log2(pixel)) - 9));
}

/** Labels move out on leaders, or from one position to another, to make room. */
function arrange(job: PlaceJob, effort: number, spentMs: number): Arranged {
  const { leaders, most, previous } = job;
  const { seed = 0 } = job.search;
  const pixel = leaders > 0 ? pixelOf(job) : 1;
  return withPlaces(job, spentMs, LABELS, (call, places, scenery) => {
    const { core, backend } = call;
    const [before, shifts] = [call.putInts(previous.positions), call.putDoubles(previous.shifts)];
    const arrangement = core.newArrangement(places, scenery, leaders, pixel, most, before, shifts);
    const positions = call.takeInts(
      core.arrange(arrangement, effort, seed ^ (seed / 2 ** 32), previous.count, previous.upset),
    );
    const boxes = call.takeDoubles(core.arrangementTexts(arrangement));
    const hiddenBy = call.takeInts(core.arrangementHiddenBy(arrangement));
    const weight = totalPriority(job, positions);
    const spots = most ? call.takeInts(core.arrangementOpenSpots(arrangement)) : undefined;
    return {
      positions,
      boxes,
      moved: true,
      hiddenBy,
      weight,
      upperBound: null,
      optimal: false,
      backend,
      spots,
    };
  });
}

/** Runs any job but one that has the goal `most` and no leaders. The call began `spentMs` ago. */
export function runPlace(job: PlaceJob, spentMs: number): Arranged {
  const { leaders, search } = job;
  const { effort = search.timeLimitMs !== undefined ? Infinity : leaders > 0 ? 1 : 0 } = search;
  if (leaders > 0) return arrange(job, effort, spentMs);
  if (effort > 0 && search.timeLimitMs === undefined) return arrange(job, effort, spentMs);
  const started = performance.now();
  const placed = placeInTurn(job);
  const tookMs = performance.now() - started;
  const hasTime = effort > 0 && search.timeLimitMs! - spentMs > ARRANGING * tookMs;
  return hasTime ? arrange(job, effort, spentMs + tookMs / 2) : placed;
}
