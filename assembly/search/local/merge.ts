// Two answers often beat each other in different places. The best answer within their union is a bipartite problem.
import { copyInts, Ints, ints, mark, rawInts, release } from "../../platform/arrays";
import { clearBit, hasBit, listBits, setBit } from "../../support/bits";
import { filledDoubles, List, pickDoubles } from "../../support/list";
import { Cliques } from "../bounds/cliques";
import { Cut } from "./minimum-cut";
import { Graph } from "../graph";

/** Long boxes that cross can make two answers overlap in n² pairs. Past this many for each box, the better is taken whole. */
const PAIRS_PER_BOX: f64 = 64;

/** Replaces `best` with the heaviest independent set within it and `other`. Ties go to `other`. */
export function mergeSelections(graph: Graph, best: Ints, other: Ints): void {
  const position = mark();
  const groups = graph.groups;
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
    for (let i = groups.begin(box), end = groups.end(box); i < end; i++) {
      if (hasBit(rivalBits, groups.members[i])) cut.connect(old, places[groups.members[i]]);
    }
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

/**
 * Replaces the cover `best` with one no larger, from its cliques and those of the cover `other`. Each box is an
 * edge between a clique of each, and what an independent set of that graph leaves out touches every edge.
 */
export function mergeCovers(graph: Graph, cliques: Cliques, best: List, other: List): void {
  const position = mark();
  const rivals = best.toInts();
  const oldOf = rawInts(graph.count);
  const rivalOf = rawInts(graph.count);
  const held = ints(cliques.count);
  for (let i = 0; i < best.length; i++) held[rivals[i]] |= 1;
  for (let i = 0; i < other.length; i++) held[other.items[i]] |= 2;
  // Cliques that both have come last, so that their boxes tie nothing else together.
  for (let shared = 0; shared < 2; shared++) {
    for (let i = 0; i < other.length; i++)
      if ((held[other.items[i]] & 1) == shared) label(cliques, other.items[i], oldOf, i);
    for (let i = 0; i < best.length; i++)
      if (held[rivals[i]] >> 1 == shared) label(cliques, rivals[i], rivalOf, i);
  }
  const cut = new Cut(filledDoubles(other.length, 1), filledDoubles(best.length, 1), graph.meter);
  for (let box = 0; box < graph.count; box++) cut.connect(oldOf[box], rivalOf[box]);
  graph.meter.spend(10.0 * graph.count);
  cut.solve();
  best.length = 0;
  for (let old = 0; old < other.length; old++) if (!cut.oldStays(old)) best.push(other.items[old]);
  for (let rival = 0; rival < rivals.length; rival++) if (!cut.rivalWins(rival)) best.push(rivals[rival]);
  release(position);
}

function label(cliques: Cliques, clique: i32, labels: Ints, value: i32): void {
  const members = cliques.members.items;
  for (let i = cliques.starts.items[clique], end = cliques.starts.items[clique + 1]; i < end; i++)
    labels[members[i]] = value;
}
