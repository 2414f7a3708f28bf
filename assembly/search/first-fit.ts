import { Ints, ints } from "../platform/arrays";
import { clearBit, fullBits, hasBit, setBit, wordsFor } from "../support/bits";
import { Graph } from "./graph";

/** Selects in turn each box of `first`, then of `order`, that conflicts with none so far. */
export function selectGreedily(graph: Graph, first: Ints, order: Ints): Ints {
  const members = graph.members;
  const selected = ints(wordsFor(graph.count));
  const free = fullBits(graph.count);
  for (let i = 0; i < first.length + order.length; i++) {
    const box = i < first.length ? first[i] : order[i - first.length];
    if (!hasBit(free, box)) continue;
    setBit(selected, box);
    for (let k = graph.list(box, free, members) - 1; k >= 0; k--) clearBit(free, members[k]);
  }
  return selected;
}
