// Exact reductions of a weighted graph, all at one vertex and its heavy sets (see neighbourhood.ts).
//
// Exclusion: a neighbour that is in no heavy set goes. With equal weights, this is domination.
//
// Struction (Gellner, Lamm, Schulz, Strash and Zaválnij): the centre and its neighbours give way to a clique with
// one vertex for each heavy set, which weighs what that set gains and is joined to its other neighbours. The optimum
// falls by the weight of the centre. In the end a new vertex stands for its set, and none for the centre.
import { Ints, rawInts } from "../../platform/arrays";
import { least } from "../../platform/math";
import { filled, List, NONE } from "../../support/list";
import { Budget } from "../budget";
import { Editable } from "./editable";
import { MAX_DEGREE, Neighbourhood } from "./neighbourhood";

/** Most heavy sets turn out needless, so several are listed for each that a struction can afford: more as trials grow. */
const MIN_ROOM: i32 = 4;
const MAX_ROOM: i32 = 12;
/** A trial is judged by the entries of the lists, and this many more for each vertex. */
const VERTEX_COST: i32 = 64;
/** The most vertices that a trial may add. */
const MAX_GROWTH: i32 = 127;
/** The share of the budget that trials get, times the share of the vertices that is gone. */
const TRIAL_SHARE: f64 = 0.5;

/** In place of a link: the vertex is not queued. */
const IDLE: i32 = -2;

export class Reducer {
  private graph: Editable;
  private around: Neighbourhood;
  private room: i32 = MIN_ROOM;
  /** The vertices to examine, in a linked list for each degree. Those of low degree cost least and help most. */
  private first: Ints = filled(MAX_DEGREE + 1, NONE);
  private next: List;
  private lowest: i32 = 0;
  /** For each vertex, the least growth at which a trial could do something new. */
  private growths: List;
  /** The vertices that the trial under way has examined. */
  private examined: List = new List(64);
  private doomed: List = new List(MAX_DEGREE);
  private members: Ints = rawInts(MAX_DEGREE);

  constructor(graph: Editable, around: Neighbourhood) {
    this.graph = graph;
    this.around = around;
    this.next = new List(graph.weights.length);
    this.growths = new List(graph.weights.length);
    around.forget();
    for (let vertex = 0; vertex < graph.count; vertex++) this.wake(vertex);
  }

  /** Applies the reductions that leave fewer vertices, until there is none. False if the budget is spent first. */
  reduce(budget: Budget): bool {
    const graph = this.graph;
    for (let vertex = this.pop(); vertex != NONE; vertex = this.pop()) {
      if (!graph.has(vertex) || graph.degree(vertex) > MAX_DEGREE) continue;
      if (graph.trying) this.examined.push(vertex);
      this.examine(vertex);
      if (budget.spent && graph.size > 0) return false;
    }
    return true;
  }

  /**
   * Tries structions that add ever more vertices, and keeps those that the reductions then pay back. On weighted labels
   * of middling density this finds the proof three times as soon.
   */
  expand(budget: Budget, original: i32): void {
    const graph = this.graph;
    for (let growth = 0; growth <= MAX_GROWTH && graph.size > 0;) {
      const size = graph.size;
      this.room = least(MIN_ROOM + (growth >> 1), MAX_ROOM);
      for (let vertex = 0; vertex < graph.count; vertex++) {
        if (!graph.has(vertex) || this.growths.items[vertex] > growth) continue;
        if (budget.used * original >= TRIAL_SHARE * (original - graph.size)) return;
        this.attempt(vertex, growth, budget);
      }
      graph.meter.spend(2 * graph.count);
      if (graph.size >= size - (size >> 6)) growth = 2 * growth + 1;
    }
  }

  private attempt(centre: i32, growth: i32, budget: Budget): void {
    const graph = this.graph;
    const around = this.around;
    this.growths.items[centre] = growth + 1;
    if (graph.degree(centre) > MAX_DEGREE) return;
    graph.tidy();
    around.load(graph, centre);
    if (!around.findHeavySets(graph, this.room * (around.degree + 1 + growth))) return;
    const added = around.count - around.degree - 1;
    this.growths.items[centre] = added > growth ? added : MAX_GROWTH + 1;
    if (added > growth) return;
    const size = graph.size;
    const entries = graph.entries;
    this.examined.length = 0;
    graph.startTrial();
    this.struct();
    // Nothing of a trial may stay queued.
    if (!this.reduce(budget)) while (this.pop() != NONE) continue;
    if (VERTEX_COST * (size - graph.size) > graph.entries - entries) {
      graph.keepTrial();
      for (let i = 0; i < this.examined.length; i++) this.growths.items[this.examined.items[i]] = 0;
    } else graph.undoTrial();
  }

  private examine(centre: i32): void {
    const graph = this.graph;
    const around = this.around;
    const doomed = this.doomed;
    graph.tidy();
    around.load(graph, centre);
    doomed.length = 0;
    for (let i = 0; i < around.degree; i++) if (around.isLight(i)) doomed.push(around.inner[i]);
    if (doomed.length == 0 && around.findHeavySets(graph, this.room * (around.degree + 1))) {
      if (around.count <= around.degree) this.struct();
      else for (let i = 0; i < around.degree; i++) if (!around.isUsed(i)) doomed.push(around.inner[i]);
    }
    this.removeDoomed();
  }

  private removeDoomed(): void {
    const graph = this.graph;
    const doomed = this.doomed;
    const count = doomed.length;
    // Their neighbours are listed after them.
    for (let i = 0; i < count; i++) {
      const vertex = doomed.items[i];
      doomed.append(graph.lists.items, graph.begin(vertex), graph.end(vertex));
      graph.remove(vertex);
    }
    const renewedFrom = graph.lists.length;
    for (let i = count; i < doomed.length; i++) {
      const vertex = doomed.items[i];
      if (!graph.has(vertex) || graph.begin(vertex) >= renewedFrom) continue;
      graph.renew(vertex);
      this.wake(vertex);
    }
  }

  /** The struction at the neighbourhood that is loaded. */
  private struct(): void {
    const graph = this.graph;
    const around = this.around;
    const outer = around.outer;
    const first = graph.count;
    graph.remove(around.centre);
    for (let i = 0; i < around.degree; i++) graph.remove(around.inner[i]);
    for (let set = 0; set < around.count; set++) {
      const vertex = graph.add(around.gains[set]);
      for (let i = 0; i < outer.length; i++) if (around.reaches(set, i)) graph.link(vertex, outer.items[i]);
      for (let other = 0; other < around.count; other++) if (other != set) graph.link(vertex, first + other);
      graph.recordSet(this.members, around.listSet(set, this.members));
      this.wake(vertex);
    }
    graph.recordStruction(around.centre, first);
    for (let i = 0; i < outer.length; i++) {
      const vertex = outer.items[i];
      graph.renew(vertex);
      for (let set = 0; set < around.count; set++)
        if (around.reaches(set, i)) graph.link(vertex, first + set);
      this.wake(vertex);
    }
    graph.meter.spend(50 + 6 * around.count * (outer.length + around.count));
  }

  /** Queues a vertex. Each is woken when it is made, so in order. */
  private wake(vertex: i32): void {
    if (vertex == this.next.length) {
      this.next.push(IDLE);
      this.growths.push(0);
    }
    const degree = this.graph.degree(vertex);
    if (this.next.items[vertex] != IDLE || degree > MAX_DEGREE) return;
    this.next.items[vertex] = this.first[degree];
    this.first[degree] = vertex;
    this.lowest = least(this.lowest, degree);
  }

  private pop(): i32 {
    while (this.lowest < MAX_DEGREE && this.first[this.lowest] == NONE) this.lowest++;
    const vertex = this.first[this.lowest];
    if (vertex == NONE) return NONE;
    this.first[this.lowest] = this.next.items[vertex];
    this.next.items[vertex] = IDLE;
    return vertex;
  }
}
