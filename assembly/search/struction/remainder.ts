import { Ints, ints, rawInts } from "../../platform/arrays";
import { pickBits, placeBits, wordsFor } from "../../support/bits";
import { filled, List, NONE, pickDoubles, sequence } from "../../support/list";
import { sortedIntOrder } from "../../support/sort";
import { Random } from "../../support/random";
import { Budget } from "../budget";
import { Graph } from "../graph";
import { shareOf } from "../effort";
import { PlainGraph } from "../plain-graph";
import { Editable } from "./editable";
import { Fragment } from "./fragment";

/** What struction left of `source`, in fragments from the smallest to the largest. */
export class Remainder {
  fragments: Fragment[] = [];
  source: Graph;
  /** The number of that among the components, where it is kept. */
  index: i32 = NONE;
  private graph: Editable;

  constructor(graph: Editable, source: Graph) {
    this.source = source;
    this.graph = graph;
    // Breadth first, which gives neighbours places close together.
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
    const bySize = sortedIntOrder(sizes.items, 0, sizes.length);
    for (let i = 0; i < bySize.length; i++) {
      const ids = rawInts(sizes.items[bySize[i]]);
      for (let k = 0; k < ids.length; k++) ids[k] = order.items[starts.items[bySize[i]] + k];
      this.fragments.push(new Fragment(plainGraphOf(graph, ids, places)));
    }
  }

  /** The number of vertices left. */
  get size(): i32 {
    return this.graph.size;
  }

  get bound(): f64 {
    let bound = this.graph.offset;
    for (let i = 0; i < this.fragments.length; i++) bound += this.fragments[i].bound;
    return bound;
  }

  search(unit: f64, budget: Budget, effort: f64, random: Random): void {
    for (let i = 0, left = this.graph.size; i < this.fragments.length; i++) {
      const size = this.fragments[i].graph.count;
      this.fragments[i].search(unit, shareOf(size, left, budget, effort), random);
      left -= size;
    }
  }

  /** The answers of the fragments, as an independent set of `source`. */
  lift(): Ints {
    const selected = ints(wordsFor(this.graph.count));
    for (let i = 0; i < this.fragments.length; i++)
      placeBits(this.fragments[i].best, this.fragments[i].graph.ids, selected);
    this.graph.lift(selected);
    return pickBits(selected, sequence(this.source.count));
  }
}

function plainGraphOf(source: Editable, ids: Ints, places: Ints): PlainGraph {
  const graph = new PlainGraph(pickDoubles(source.weights, ids), ids, source.meter);
  const row = graph.members;
  for (let box = 0; box < ids.length; box++) {
    const first = source.begin(ids[box]);
    const degree = source.degree(ids[box]);
    for (let i = 0; i < degree; i++) row[i] = places[source.lists.items[first + i]];
    row[degree] = box;
    graph.addRow(row, degree + 1);
  }
  return graph;
}
