import { ints, rawInts } from "../../platform/arrays";
import { clearBit, hasBit, setBit } from "../../support/bits";
import { Cliques } from "../bounds/cliques";
import { GrowingClique } from "../bounds/growing-clique";
import { Graph } from "../graph";

/**
 * Adds maximal cliques to a pool, until each two boxes that conflict are together in one. Returns false if the pool
 * or the caller's time runs out first.
 */
export function coverEdges(graph: Graph, cliques: Cliques): bool {
  const neighbours = rawInts(graph.count);
  const uncovered = ints(graph.all.length);
  const clique = new GrowingClique(graph);
  for (let box = 0; box < graph.count; box++) {
    const degree = graph.list(box, graph.all, neighbours);
    for (let i = 0; i < degree; i++) setBit(uncovered, neighbours[i]);
    for (let seed = 0; seed < degree; seed++) {
      if (!hasBit(uncovered, neighbours[seed])) continue;
      if (cliques.full || graph.meter.stopped) return false;
      clique.start(box, graph.all);
      for (let i = seed; i < degree; i++) if (hasBit(uncovered, neighbours[i])) clique.offer(neighbours[i]);
      const size = clique.finish();
      for (let i = 0; i < size; i++) clearBit(uncovered, graph.members[i]);
      cliques.add(graph.members, 0, size);
    }
  }
  return true;
}
