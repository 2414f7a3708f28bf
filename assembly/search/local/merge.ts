// Two answers often beat each other in different places. The best answer within their union is a bipartite problem.
import { copyInts, Ints, mark, rawInts, release } from "../../platform/arrays";
import { clearBit, listBits, setBit } from "../../support/bits";
import { pickDoubles } from "../../support/list";
import { Cut } from "./minimum-cut";
import { Graph } from "../graph";

/** Long boxes that cross can make two answers overlap in n² pairs. Past this many for each box, the better is taken whole. */
const PAIRS_PER_BOX: f64 = 64;

/** Replaces `best` with the heaviest independent set within it and `other`. Ties go to `other`. */
export function mergeSelections(graph: Graph, best: Ints, other: Ints): void {
  const position = mark();
  const found = graph.members;
  const rivalBits = without(other, best);
  const olds = listBits(without(best, other));
  const rivals = listBits(rivalBits);
  const places = rawInts(graph.count);
  for (let rival = 0; rival < rivals.length; rival++) places[rivals[rival]] = rival;
  const cut = new Cut(pickDoubles(graph.weights, olds), pickDoubles(graph.weights, rivals), graph.meter);
  let allowance = PAIRS_PER_BOX * graph.count;
  for (let old = 0; old < olds.length && allowance >= 0; old++) {
    const box = olds[old];
    const count = graph.list(box, rivalBits, found);
    allowance -= count;
    for (let i = count - 1; i >= 0; i--) cut.connect(old, places[found[i]]);
  }
  if (allowance >= 0) {
    cut.solve();
    for (let old = 0; old < olds.length; old++) if (!cut.oldStays(old)) clearBit(best, olds[old]);
    for (let rival = 0; rival < rivals.length; rival++) if (cut.rivalWins(rival)) setBit(best, rivals[rival]);
  } else if (graph.weigh(other) >= graph.weigh(best)) copyInts(other, best, best.length);
  release(position);
}

function without(bits: Ints, removed: Ints): Ints {
  const rest = rawInts(bits.length);
  for (let word = 0; word < bits.length; word++) rest[word] = bits[word] & ~removed[word];
  return rest;
}
