import { Ints, rawInts } from "../platform/arrays";
import { toDouble } from "../platform/math";
import { listBits } from "../support/bits";
import { cloneInts, filled, List, NONE } from "../support/list";
import { sortedIntOrder } from "../support/sort";
import { Budget } from "./budget";
import { Components } from "./components";
import { Partition } from "../support/partition";
import { Problem } from "./problem";
import { Reduction } from "./reductions";

/** The work of effort 1 grows fast with the boxes of the kernel up to about a second, and slowly from there. */
const WORK_PER_BOX: f64 = 200000;
const BASE_WORK: f64 = 1e9;
const WORK_PER_FURTHER_BOX: f64 = 8000;
/** It is more, up to a limit, where the kernel has over this many boxes for each of the greedy answer. */
const SPARSE_CROWDING: f64 = 4.5;
const MAX_CROWDING_FACTOR: f64 = 2.25;
/** The reductions get at most this much, and this much more for each box, whatever the effort. */
const REDUCTION_WORK: f64 = 5e8;
const REDUCTION_WORK_PER_BOX: f64 = 2000;

/** What the reductions leave, in connected components from the smallest to the largest. Of no use if stopped. */
export class Kernel {
  reduction: Reduction;
  components: Partition;
  private problem: Problem;
  private selected: Ints;

  /** See `Reduction` for what happens to `selected`. */
  constructor(problem: Problem, selected: Ints) {
    const reduction = new Reduction(problem, selected);
    reduction.run(new Budget(problem.meter, REDUCTION_WORK + REDUCTION_WORK_PER_BOX * problem.count, 0.5));
    this.reduction = reduction;
    this.components = new Partition(labelComponents(problem, reduction.live));
    this.problem = problem;
    this.selected = selected;
  }

  /** A component as a problem of its own. */
  component(index: i32): Problem {
    const components = this.components;
    const chosen = rawInts(components.size(index));
    for (let i = 0; i < chosen.length; i++) chosen[i] = components.members[components.starts[index] + i];
    return this.problem.subproblem(chosen, this.reduction.shapes, this.reduction.weights);
  }

  /** The budget of the whole search. `effort` is infinite when only the clock counts. */
  budget(effort: f64): Budget {
    const meter = this.problem.meter;
    const size = toDouble(this.components.members.length + 1);
    const crowding = size / toDouble(listBits(this.selected).length + 1);
    const factor = Math.min(Math.max(crowding / SPARSE_CROWDING, 1), MAX_CROWDING_FACTOR);
    const work = Math.min(WORK_PER_BOX * size, BASE_WORK + factor * WORK_PER_FURTHER_BOX * size);
    meter.start(effort * work);
    return new Budget(meter, effort * work, 1 - meter.time);
  }

  /** The boxes in the components from this one on. */
  left(index: i32): i32 {
    return this.components.members.length - this.components.starts[index];
  }
}

/**
 * The share of a budget for `size` of the `left` boxes that it still has to serve. That of a few boxes is capped,
 * since more work would not change their answer; what they leave goes to the others.
 */
export function shareOf(size: f64, left: f64, whole: Budget, effort: f64): Budget {
  const cap = size * size * Math.max(2000, 100 * size) * (effort < Infinity ? Math.max(effort, 1) : 4);
  return whole.part(size / left, cap);
}

/** The component of each live box, numbered by ascending size. */
function labelComponents(problem: Problem, live: Ints): Ints {
  const labels = filled(problem.count, NONE);
  const components = new Components(problem, cloneInts(live));
  const sizes = new List(16);
  for (let size = components.next(); size > 0 && !problem.meter.stopped; size = components.next()) {
    for (let i = 0; i < size; i++) labels[components.cluster[i]] = sizes.length;
    sizes.push(size);
  }
  const order = sortedIntOrder(sizes.items, 0, sizes.length);
  const places = rawInts(order.length);
  for (let i = 0; i < order.length; i++) places[order[i]] = i;
  for (let box = 0; box < problem.count; box++) if (labels[box] != NONE) labels[box] = places[labels[box]];
  return labels;
}
