import { copyInts, ints, rawInts } from "../../platform/arrays";
import { clearBit, hasBit, setBit } from "../../support/bits";
import { Cliques } from "../bounds/cliques";
import { PlainGraph } from "../plain-graph";

/**
 * Adds maximal cliques to a pool, until each two boxes that overlap are together in one. Returns false if the pool
 * or the caller's time runs out first.
 */
export function coverEdges(graph: PlainGraph, cliques: Cliques): bool {
  const neighbours = rawInts(graph.count);
  const members = graph.members;
  const uncovered = ints(graph.all.length);
  for (let box = 0; box < graph.count; box++) {
    const degree = graph.list(box, graph.all, neighbours);
    for (let i = 0; i < degree; i++) setBit(uncovered, neighbours[i]);
    for (let seed = 0; seed < degree; seed++) {
      if (!hasBit(uncovered, neighbours[seed])) continue;
      if (cliques.full || graph.meter.stopped) return false;
      copyInts(neighbours, members, degree);
      let size = degree;
      // The uncovered ones get the first say in what else may stay.
      for (let i = seed; i < seed + 2 * degree; i++) {
        const other = neighbours[i % degree];
        if (i >= degree || hasBit(uncovered, other)) size = narrow(graph, size, other);
      }
      for (let i = 0; i < size; i++) clearBit(uncovered, members[i]);
      cliques.add(members, 0, size);
    }
  }
  return true;
}

/** If a box is among the first `size` of the graph's `members`, keeps only those that it overlaps. */
function narrow(graph: PlainGraph, size: i32, box: i32): i32 {
  const members = graph.members;
  let at = 0;
  while (at < size && members[at] != box) at++;
  graph.meter.spend(at < size ? 8 * size : size);
  if (at == size) return size;
  let kept = 0;
  for (let i = 0; i < size; i++) if (graph.overlap(box, members[i])) members[kept++] = members[i];
  return kept;
}
