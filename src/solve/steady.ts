// The option `start`: an earlier answer changes only where that gains weight.
import type { Session } from "../backend/session";
import { heaviestFirst } from "./first-fit";
import { groupsAmong, hasEqualWeights, type Instance } from "./instance";
import { prepare } from "./prepare";
import { Subset, merged, split } from "./subset";
import { heavier } from "./weights";

/** What a search found, which is maximal, and whether the search was too short to be sure of beating single swaps. */
export interface Rival {
  answer: Uint32Array;
  weak: boolean;
}

/**
 * `fitted` is what first fit takes with `start` first. The result is maximal, and each connected piece in which it
 * differs from the start's boxes in `fitted` is heavier than they are. It takes the gains of `rival`. With no rival, or
 * if that gains more than a weak one, it lets in single boxes that outweigh all they displace, while there is time.
 */
export function keepSteady(
  session: Session,
  instance: Instance,
  start: Uint32Array,
  fitted: Uint32Array,
  rival: Rival | undefined,
): Uint32Array {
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

  const climb = (): Uint32Array => {
    const climbs = !hasEqualWeights(instance) && session.remainingMs > 0;
    return (
      (climbs && session.attempt("rank", () => run(instance.boxes, core.climbSteadily, fitted))) || fitted
    );
  };
  const merge = (found: Uint32Array): Uint32Array => {
    // Only the boxes in which the two differ need an index.
    session.keepBackToEnd(0);
    const { both, onlyFirst, onlySecond } = split(kept, found);
    const differing = new Subset(flat, dimensions, merged(onlyFirst, onlySecond));
    const chosen = run(differing, core.mergeSteadily, found);
    if (chosen.length === onlySecond.length && chosen.every((box, i) => box === onlySecond[i])) return found;
    // Parts of two maximal sets can leave room between them.
    return heaviestFirst(session, instance, merged(both, chosen));
  };

  if (!rival) return climb();
  return heavier(instance.weights, merge(rival.answer), rival.weak ? climb() : fitted);
}
