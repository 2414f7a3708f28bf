// An entry into the core that lays the graph reductions open to the tests.
import { Doubles, Ints } from "../../assembly/platform/arrays";
import { Budget } from "../../assembly/search/budget";
import { Cliques } from "../../assembly/search/bounds/cliques";
import { PlainGraph } from "../../assembly/search/plain-graph";
import { coverEdges } from "../../assembly/search/struction/cover-edges";
import { Editable } from "../../assembly/search/struction/editable";
import { Neighbourhood } from "../../assembly/search/struction/neighbourhood";
import { Reducer } from "../../assembly/search/struction/reducer";
import { List, sequence } from "../../assembly/support/list";
import { Meter } from "../../assembly/support/meter";

export { mark, rawDoubles, rawInts, release } from "../../assembly/platform/arrays";

export function newGraph(weights: Doubles): PlainGraph {
  return new PlainGraph(weights, sequence(weights.length), weights.length * weights.length, new Meter());
}

export function addRow(graph: PlainGraph, box: i32, row: Ints): void {
  graph.addRow(box, row, row.length);
}

/** Reduces, then makes trials, each with so much work. */
export function reduce(source: PlainGraph, work: f64, trials: f64): Editable {
  const graph = new Editable(source, 0);
  const reducer = new Reducer(graph, new Neighbourhood());
  reducer.reduce(new Budget(source.meter, work, Infinity));
  reducer.expand(new Budget(source.meter, trials, Infinity), 2 * source.count);
  return graph;
}

export function numbersUsed(graph: Editable): i32 {
  return graph.count;
}

export function offset(graph: Editable): f64 {
  return graph.offset;
}

/** 0 for a vertex that is gone. */
export function weight(graph: Editable, vertex: i32): f64 {
  return graph.has(vertex) ? graph.weights[vertex] : 0;
}

export function neighbours(graph: Editable, vertex: i32): Ints {
  const list = new List(0);
  list.append(graph.lists.items, graph.begin(vertex), graph.end(vertex));
  return list.toInts();
}

export function lift(graph: Editable, selected: Ints): void {
  graph.lift(selected);
}

/** The members of each clique, and after them -1. */
export function edgeCover(graph: PlainGraph): Ints {
  const cliques = new Cliques(graph);
  const list = new List(0);
  coverEdges(graph, cliques);
  for (let clique = 0; clique < cliques.count; clique++) {
    list.append(cliques.members.items, cliques.starts.items[clique], cliques.starts.items[clique + 1]);
    list.push(-1);
  }
  return list.toInts();
}
