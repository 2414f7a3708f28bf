// The option `start`: an earlier answer changes only where that gains weight.
import type { Session } from "../backend/session";
import { heaviestFirst } from "./first-fit";
import { groupsAmong, hasEqualWeights, type Instance } from "./instance";
import { prepare } from "./prepare";
import { Subset, merged, split } from "./subset";
import { totalWeight } from "./weights";

export interface Steady {
  answer: Uint32Array;
  /** Whether it is known to be as heavy as the rival, whatever rounding does to their sums. */
  asHeavy: boolean;
}

/**
 * `fitted` is what first fit takes with `start` first. The result is maximal, and each connected piece in which it
 * differs from the start's boxes in `fitted` is heavier than they are. It takes the gains of `rival`, which is
 * maximal too. With no rival it takes, if there is time, single boxes that outweigh all they displace.
 */
export function keepSteady(
  session: Session,
  instance: Instance,
  start: Uint32Array,
  fitted: Uint32Array,
  rival: Uint32Array | undefined,
): Steady {
  const { core, engine } = session;
  const { flat, dimensions } = instance.boxes;
  const kept = split(fitted, start).both;
  const run = (boxes: Subset, step: typeof core.mergeSteadily, offered: Uint32Array): Uint32Array =>
    session.scoped(() => {
      const { indexed } = prepare(session, boxes, "overlap", false);
      session.phase("greedy");
      const weights = session.putDoubles(instance.weights ? boxes.pick(instance.weights) : []);
      const groups = groupsAmong(session, instance.groups, boxes);
      const [old, other] = [kept, offered].map((list) => session.putInts(boxes.placesOf(list)));
      return boxes.indicesAt(engine.ints(step(indexed, weights, groups, old, other)));
    });

  if (!rival) {
    const climbs = !hasEqualWeights(instance) && session.remainingMs > 0;
    const climbed = climbs && session.attempt("rank", () => run(instance.boxes, core.climbSteadily, fitted));
    return { answer: climbed || fitted, asHeavy: false };
  }
  const weigh = (list: Uint32Array): number => totalWeight(instance.weights, list);
  const atLeastFitted = (answer: Uint32Array): Steady => ({
    answer: weigh(fitted) > weigh(answer) ? fitted : answer,
    asHeavy: true,
  });
  // Only the boxes in which the two differ need an index.
  session.keepBackToEnd(0);
  const { both, onlyFirst, onlySecond } = split(kept, rival);
  const differing = new Subset(flat, dimensions, merged(onlyFirst, onlySecond));
  const chosen = run(differing, core.mergeSteadily, rival);
  if (chosen.length === onlySecond.length && chosen.every((box, i) => box === onlySecond[i]))
    return atLeastFitted(rival);
  // Parts of two maximal sets can leave room between them.
  return atLeastFitted(heaviestFirst(session, instance, merged(both, chosen)));
}
