// The goal `most`. This is the only file of helly/labels that needs the solver.
import * as built from "#core/most";
import { independentSet } from "../api/independent";
import { moduleOf } from "../backend/module";
import type { PlaceJob } from "./input";
import type { Placed } from "./result";
import { readPlacement, runPlace, totalPriority, withPlaces } from "./run";

const MOST = /* @__PURE__ */ moduleOf(built);

/**
 * The time of the steps after the search, as multiples of the time that preparing it took: those that must be done,
 * and settling, which can be cut short.
 */
const FINISHING = 6;
const SETTLING = 8;
/** The search gains more than settling does, so it gives up at most this share of the time for it. */
const SETTLING_SHARE = 0.15;

/** Puts back what was showing, searches on from there, and settles what the search found. */
function placeMost(job: PlaceJob, spentMs: number): Placed {
  const { search, previous, backend } = job;
  const started = performance.now();
  return withPlaces(job, spentMs, MOST, (call, places, scenery) => {
    const { core, engine } = call;
    const placement = core.newPlacement(places, scenery);
    const settling = core.newSettling(placement, call.putInts(previous.positions));
    const preparingMs = performance.now() - started;
    call.keepBack(FINISHING * preparingMs);
    core.restoreLabels(settling);

    const choices = core.newChoices(placement);
    const shown = (): Int32Array => call.takeInts(core.choicesShown(choices, placement));
    const start = shown();
    // These are views, which hold while the solver runs in an engine of its own.
    const groups = engine.ints(core.choiceGroups(choices));
    const boxes = engine.doubles(core.choiceBoxes(choices)).subarray(0, 4 * groups.length);
    const weights = engine.doubles(core.choiceWeights(choices)).slice(0, groups.length);
    const weigh = (chosen: Int32Array): number => chosen.reduce((sum, choice) => sum + weights[choice], 0);
    // A greedy pass depends on the order of the places, so between frames it serves only for its bound.
    const steady = search.effort === 0 && previous.positions.some((position) => position >= 0);
    const leftMs = call.remainingMs;
    const timeLimitMs =
      search.timeLimitMs && leftMs - Math.min(SETTLING * preparingMs, SETTLING_SHARE * leftMs);
    const options = { ...search, timeLimitMs, weights, groups, backend };
    const found = independentSet(boxes, steady || start.length === 0 ? options : { ...options, start });
    engine.attach(call);

    if (!steady && found.weight > weigh(start))
      core.adoptChoices(settling, choices, call.putInts(found.indices));
    core.settle(settling);
    core.finishSettling(settling);
    const placed = readPlacement(job, call, places, placement);
    const optimal = found.optimal && (!steady || weigh(shown()) >= found.weight);
    const bound = optimal ? placed.weight : withRequired(job, found.upperBound!);
    return { ...placed, upperBound: Math.max(bound, placed.weight), optimal };
  });
}

/** A bound on the other places, plus the priority of the required ones and what summing in another order may add. */
function withRequired({ priorities, required }: PlaceJob, bound: number): number {
  const terms = priorities.filter((_, index) => required[index]);
  const total = terms.reduce((sum, term) => sum + term, bound);
  const magnitude = terms.reduce((sum, term) => sum + Math.abs(term), bound);
  if (magnitude < 2 ** 53 && priorities.every(Number.isInteger)) return total;
  return magnitude < Infinity ? total + magnitude * Number.EPSILON * priorities.length : Infinity;
}

/** Runs any job. The call began `spentMs` ago. */
export function runEitherGoal(job: PlaceJob, spentMs = 0): Placed {
  if (job.most && job.leaders === 0) return placeMost(job, spentMs);
  const { spots, ...placed } = runPlace(job, spentMs);
  if (!spots) return placed;
  // With leaders, the bound supposes that every place with a spot can be shown.
  const optimal = job.priorities.every(
    (priority, index) => placed.positions[index] >= 0 || spots[index] < 0 || !priority,
  );
  return { ...placed, upperBound: totalPriority(job, spots), optimal };
}
