// Where struction is tried, and where its result is used. Elsewhere a component stays boxes, whose geometry serves
// the LP and the search. Struction proves most real maps optimal, which the LP alone does not.
import { mark, release } from "../../platform/arrays";
import { greatest, toDouble, toInt } from "../../platform/math";
import { Budget } from "../budget";
import { Graph } from "../graph";
import { Editable } from "./editable";
import { Neighbourhood } from "./neighbourhood";
import { Reducer } from "./reducer";

/** Struction starts from boxes with FEW_CONFLICTS. Unless a component is SMALL, MIN_SHARE of a sample must be such. */
const FEW_CONFLICTS: i32 = 24;
const MIN_SHARE: f64 = 0.15;
const SAMPLE: i32 = 64;
const SMALL: i32 = 256;
/** The most entries in all lists of neighbours. Each takes about 16 bytes. */
const MAX_ENTRIES: f64 = 16000000;
/** Beyond the first FREE_ENTRIES, the budget must have this much work for each, as writing them cannot be stopped. */
const WORK_PER_ENTRY: f64 = 60;
const FREE_ENTRIES: f64 = 500000;
/**
 * The reductions that need no trial get slices of work for as long as each removes enough. Once they have brought the
 * vertices down to MAX_LEFT_SLOWLY, they get FREE_SHARE of the budget in any case.
 */
const FREE_SHARE: f64 = 0.25;
const MAX_LEFT_SLOWLY: f64 = 0.92;
const SLICE: f64 = 2000000;
const REMOVALS_PER_SLICE: i32 = 150;
/**
 * What is left has no geometry and its search starts afresh, so it is used only if it has at most this share of the
 * vertices. Any gain will do for an exact solver, or in a component of up to SMALL_WEIGHTED boxes with weights or groups.
 */
const MAX_LEFT: f64 = 0.85;
const MAX_LEFT_FOR_ANY_GAIN: f64 = 0.98;
const SMALL_WEIGHTED: i32 = 1000;
/** The share is lower if the reductions ran out of work before they had finished. */
const MAX_LEFT_UNFINISHED: f64 = 0.7;
/** See `Graph.weights`. */
const MAX_TOTAL: f64 = 2251799813685248;

/** What struction leaves of a graph; null if that would not help. `around` is scratch. */
export function shrink(source: Graph, around: Neighbourhood, exact: bool, budget: Budget): Editable | null {
  const entries = estimateEntries(source);
  const affordable = exact ? Infinity : FREE_ENTRIES + budget.expected / WORK_PER_ENTRY;
  if (entries > Math.min(MAX_ENTRIES, affordable) || source.meter.stopped) return null;
  const position = mark();
  const graph = new Editable(source, toInt(entries));
  const reducer = new Reducer(graph, around);
  const limit = new Budget(source.meter, Infinity, (1 - source.meter.time) / 2);
  const free = budget.part(FREE_SHARE, Infinity);
  let finished = false;
  for (let goesOn = true; goesOn && !finished && !limit.spent;) {
    const size = graph.size;
    finished = reducer.reduce(limit.part(1, SLICE));
    // The vertices that go most easily come first, so a slow start will not improve.
    const promising = source.count <= SMALL || graph.size <= MAX_LEFT_SLOWLY * source.count;
    goesOn =
      size - graph.size >= REMOVALS_PER_SLICE ||
      (promising && !free.spent) ||
      graph.size <= MAX_LEFT_UNFINISHED * source.count;
  }
  if (finished) reducer.expand(budget, source.count);
  const anyGain = exact || (source.count <= SMALL_WEIGHTED && !source.plain);
  const most = !finished ? MAX_LEFT_UNFINISHED : anyGain ? MAX_LEFT_FOR_ANY_GAIN : MAX_LEFT;
  if (graph.size <= most * source.count && graph.weight < MAX_TOTAL) return graph;
  release(position);
  return null;
}

/** The sum of the degrees; infinite if too few of them are low. */
function estimateEntries(source: Graph): f64 {
  const step = greatest(1, toInt(source.count / SAMPLE));
  let sampled: f64 = 0;
  let few: f64 = 0;
  let total: f64 = 0;
  for (let box = 0; box < source.count; box += step) {
    const degree = source.rows.degree(box, source.all);
    const mates = source.groups.end(box) - source.groups.begin(box);
    if (mates <= FEW_CONFLICTS && degree - mates <= FEW_CONFLICTS) few++;
    total += degree;
    sampled++;
  }
  if (few < MIN_SHARE * sampled && source.count > SMALL) return Infinity;
  // The rows leave out the large groups.
  const groups = source.largeGroups;
  let entries = (total / sampled) * source.count;
  for (let group = 0; group < groups.count; group++)
    entries += toDouble(groups.size(group)) * (groups.size(group) - 1);
  return entries;
}
