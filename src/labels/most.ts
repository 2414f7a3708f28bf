// The goal `most`. This is the only file of helly/labels that needs the solver.
import { independentSet } from "../api/independent";
import type { PlaceJob } from "./input";
import type { Placed } from "./result";
import { readPlacement, runPlace, withPlaces } from "./run";

/** The steps after the search take up to about this many times as long as those that prepare it. */
const FINISHING = 2;

/** Settles what was showing, searches on from there, and settles what the search found. */
function placeMost(job: PlaceJob, spentMs: number): Placed {
  const started = performance.now();
  return withPlaces(job, spentMs, (session, places, scenery) => {
    const { core, engine } = session;
    const { search, previous, backend } = job;
    const placement = core.newPlacement(places, scenery);
    const settling = core.startSettling(placement, session.putInts(previous.positions));
    const reserveMs = FINISHING * (performance.now() - started);
    const resumed = previous.positions.some((position) => position >= 0);
    if (resumed) core.settle(settling);

    const choices = core.newChoices(placement);
    const groups = session.takeInts(core.choiceGroups(choices));
    const boxes = engine.doubles(core.choiceBoxes(choices)).slice(0, 4 * groups.length);
    const weights = engine.doubles(core.choiceWeights(choices)).slice(0, groups.length);
    const start = session.takeInts(core.choicesShown(choices));
    // A greedy pass depends on the order of the places, so between frames it serves only for its bound.
    const steady = resumed && search.effort === 0;
    const timeLimitMs = search.timeLimitMs && Math.max(0, session.remainingMs - reserveMs);
    const options = { ...search, timeLimitMs, weights, groups, backend };
    const found = independentSet(boxes, resumed && !steady ? { ...options, start } : options);
    engine.attach(session);

    const gains = found.weight > start.reduce((sum, box) => sum + weights[box], 0);
    if (gains && !steady) core.adoptChoices(settling, choices, session.putInts(found.indices));
    if ((gains && !steady) || !resumed) core.settle(settling);
    core.finishSettling(settling);
    const placed = readPlacement(job, session, places, placement);
    const optimal = found.optimal && !(gains && steady);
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
  return job.most && job.leaders === 0 ? placeMost(job, spentMs) : runPlace(job, spentMs);
}
