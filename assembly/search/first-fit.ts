import { Doubles, Ints, ints, rawDoubles } from "../platform/arrays";
import { clearBit, fullBits, hasBit, setBit, wordsFor } from "../support/bits";
import { sortedOrder } from "../support/sort";
import { Graph } from "./graph";

export function descending(priorities: Doubles): Ints {
  const negated = rawDoubles(priorities.length);
  for (let box = 0; box < negated.length; box++) negated[box] = -priorities[box];
  return sortedOrder(negated);
}

/** Selects in turn each box of `first`, then of `order`, that conflicts with none so far. */
export function selectGreedily(graph: Graph, first: Ints, order: Ints): Ints {
  const groups = graph.groups;
  const selected = ints(wordsFor(graph.count));
  const free = fullBits(graph.count);
  for (let i = 0; i < first.length + order.length; i++) {
    const box = i < first.length ? first[i] : order[i - first.length];
    if (!hasBit(free, box)) continue;
    setBit(selected, box);
    graph.clear(box, free);
    for (let k = groups.begin(box), end = groups.end(box); k < end; k++) clearBit(free, groups.members[k]);
  }
  return selected;
}
