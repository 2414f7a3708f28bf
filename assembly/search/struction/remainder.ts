import { Ints, ints, rawInts } from "../../platform/arrays";
import { pickBits, placeBits, wordsFor } from "../../support/bits";
import { filled, List, NONE, pickDoubles, sequence } from "../../support/list";
import { Random } from "../../support/random";
import { descendingOrder, sortedIntOrder } from "../../support/sort";
import { Budget } from "../budget";
import { shareOf } from "../effort";
import { selectGreedily } from "../first-fit";
import { Graph } from "../graph";
import { Part } from "../part";
import { PlainGraph } from "../plain-graph";
import { Selection } from "../selection";
import { Editable } from "./editable";

/** A component that is solved through what struction left of it. Each connected fragment of that is a part too. */
export class Remainder extends Selection {
  /** From the smallest to the largest. */
  private fragments: Selection[] = [];
  private left: Editable;
  private effort: f64;

  constructor(component: Graph, best: Ints, unit: f64, left: Editable, effort: f64) {
    super(component, best, unit);
    this.left = left;
    this.effort = effort;
    const graphs = fragmentsOf(left);
    for (let i = 0; i < graphs.length; i++) {
      const start = selectGreedily(graphs[i], ints(0), descendingOrder(graphs[i].weights));
      this.fragments.push(new Selection(graphs[i], start, unit));
    }
  }

  override search(budget: Budget, random: Random): void {
    for (let i = 0, left = this.left.size; i < this.fragments.length; i++) {
      const size = this.fragments[i].graph.count;
      this.fragments[i].search(shareOf(size, left, budget, this.effort), random);
      left -= size;
    }
    this.collect();
  }

  override collect(): void {
    const selected = ints(wordsFor(this.left.count));
    this.bound = this.left.offset;
    for (let i = 0; i < this.fragments.length; i++) {
      placeBits(this.fragments[i].best, this.fragments[i].graph.ids, selected);
      this.bound += this.fragments[i].bound;
    }
    this.left.lift(selected);
    this.merge(pickBits(selected, sequence(this.graph.count)));
  }

  override listUnproved(parts: Part[]): void {
    for (let i = 0; i < this.fragments.length; i++) this.fragments[i].listUnproved(parts);
  }
}

/** The connected pieces of a graph, from the smallest. Each is numbered breadth first, so that neighbours are close. */
function fragmentsOf(graph: Editable): Graph[] {
  const places = filled(graph.count, NONE);
  const order = new List(graph.size);
  const starts = new List(4);
  const sizes = new List(4);
  const lists = graph.lists.items;
  for (let root = 0; root < graph.count; root++) {
    if (!graph.has(root) || places[root] != NONE) continue;
    const start = order.length;
    places[root] = 0;
    order.push(root);
    for (let at = start; at < order.length; at++) {
      for (let i = graph.begin(order.items[at]), end = graph.end(order.items[at]); i < end; i++) {
        if (places[lists[i]] != NONE) continue;
        places[lists[i]] = order.length - start;
        order.push(lists[i]);
      }
    }
    starts.push(start);
    sizes.push(order.length - start);
  }
  const fragments: Graph[] = [];
  const bySize = sortedIntOrder(sizes.items, 0, sizes.length);
  for (let i = 0; i < bySize.length; i++) {
    const ids = rawInts(sizes.items[bySize[i]]);
    for (let k = 0; k < ids.length; k++) ids[k] = order.items[starts.items[bySize[i]] + k];
    fragments.push(plainGraphOf(graph, ids, places));
  }
  return fragments;
}

function plainGraphOf(source: Editable, ids: Ints, places: Ints): PlainGraph {
  let words = ids.length;
  for (let box = 0; box < ids.length; box++) words += source.degree(ids[box]);
  const graph = new PlainGraph(pickDoubles(source.weights, ids), ids, words, source.meter);
  const row = graph.members;
  for (let box = 0; box < ids.length; box++) {
    const first = source.begin(ids[box]);
    const degree = source.degree(ids[box]);
    for (let i = 0; i < degree; i++) row[i] = places[source.lists.items[first + i]];
    row[degree] = box;
    graph.addRow(box, row, degree + 1);
  }
  return graph;
}
