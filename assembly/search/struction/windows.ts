// A search by struction. With the answer held fixed outside a window, what is free inside has a loose fringe. From
// there the reductions can often eat their way through it, which finds the best that the window allows.
import { Ints, ints, mark, rawInts, release } from "../../platform/arrays";
import { clearBit, listBits, pickBits, placeBits, setBit, wordsFor } from "../../support/bits";
import { cloneInts } from "../../support/list";
import { Random } from "../../support/random";
import { Budget } from "../budget";
import { Graph } from "../graph";
import { Editable } from "./editable";
import { Neighbourhood } from "./neighbourhood";
import { Reducer } from "./reducer";

/** Windows grow while they are solved, and shrink when they are not, so that about four in five are. */
const FIRST_SIZE: f64 = 200;
const GROWTH: f64 = 1.05;
const SHRINKAGE: f64 = 0.83;
const ENTRIES_PER_BOX: i32 = 16;

/** Improves the independent set `best` in place, until it weighs `goal`. For a graph without groups. */
export function solveWindows(graph: Graph, best: Ints, goal: f64, budget: Budget, random: Random): void {
  const around = new Neighbourhood();
  let size = FIRST_SIZE;
  let weight = graph.weigh(best);
  while (!budget.spent && weight < goal) {
    const position = mark();
    const window = graph.subgraph(freeBoxes(graph, best, random.below(graph.count), size));
    const editable = new Editable(window, ENTRIES_PER_BOX * window.count);
    new Reducer(editable, around).reduce(budget);
    if (editable.size == 0) {
      const selected = ints(wordsFor(editable.count));
      editable.lift(selected);
      weight += editable.offset - window.weigh(pickBits(best, window.ids));
      placeBits(selected, window.ids, best);
      if (window.count == graph.count) goal = weight;
    }
    size = editable.size == 0 ? Math.min(size * GROWTH, graph.count) : size * SHRINKAGE;
    release(position);
  }
}

/** Of about `size` boxes around a seed, those that overlap no selected box beyond them. */
function freeBoxes(graph: Graph, best: Ints, seed: i32, size: f64): Ints {
  const outside = cloneInts(graph.all);
  const members = graph.members;
  const queue = rawInts(graph.count);
  let count = 0;
  queue[count++] = seed;
  clearBit(outside, seed);
  for (let at = 0; at < count && count < size; at++) {
    for (let i = graph.list(queue[at], outside, members) - 1; i >= 0; i--) {
      queue[count++] = members[i];
      clearBit(outside, members[i]);
    }
  }
  for (let word = 0; word < outside.length; word++) outside[word] &= best[word];
  const free = ints(outside.length);
  for (let i = 0; i < count; i++) if (graph.list(queue[i], outside, members) == 0) setBit(free, queue[i]);
  graph.meter.spend(2000 + 6 * outside.length);
  return listBits(free);
}
