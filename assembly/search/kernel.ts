import { Ints, rawInts } from "../platform/arrays";
import { listBits } from "../support/bits";
import { cloneInts, filled, List, NONE } from "../support/list";
import { sortedIntOrder } from "../support/sort";
import { Budget } from "./budget";
import { Components } from "./components";
import { Partition } from "../support/partition";
import { Problem } from "./problem";
import { Reduction } from "./reductions";

/** The reductions get at most this much, and this much more for each box, whatever the effort. */
const REDUCTION_WORK: f64 = 5e8;
const REDUCTION_WORK_PER_BOX: f64 = 2000;

/** What the reductions leave, in connected components from the smallest to the largest. */
export class Kernel {
  /** `chosen` is how many of its boxes the best answer has. */
  constructor(
    public problem: Problem,
    public reduction: Reduction,
    public components: Partition,
    public chosen: i32,
  ) {}

  /** A component as a problem of its own. */
  component(index: i32): Problem {
    const components = this.components;
    const chosen = rawInts(components.size(index));
    for (let i = 0; i < chosen.length; i++) chosen[i] = components.members[components.starts[index] + i];
    return this.problem.subproblem(chosen, this.reduction.shapes, this.reduction.weights);
  }

  /** The boxes in the components from this one on. */
  left(index: i32): i32 {
    return this.components.members.length - this.components.starts[index];
  }
}

/** See `Reduction` for what happens to `selected`. */
export function kernelOf(problem: Problem, selected: Ints): Kernel {
  const reduction = new Reduction(problem, selected);
  reduction.run(new Budget(problem.meter, REDUCTION_WORK + REDUCTION_WORK_PER_BOX * problem.count, 0.5));
  const components = new Partition(labelComponents(problem, reduction.live));
  return new Kernel(problem, reduction, components, listBits(selected).length);
}

/** The component of each live box, numbered by ascending size. */
function labelComponents(problem: Problem, live: Ints): Ints {
  const labels = filled(problem.count, NONE);
  const components = new Components(problem, cloneInts(live));
  const sizes = new List(16);
  for (let size = components.next(); size > 0; size = components.next()) {
    for (let i = 0; i < size; i++) labels[components.cluster[i]] = sizes.length;
    sizes.push(size);
  }
  const order = sortedIntOrder(sizes.items, 0, sizes.length);
  const places = rawInts(order.length);
  for (let i = 0; i < order.length; i++) places[order[i]] = i;
  for (let box = 0; box < problem.count; box++) if (labels[box] != NONE) labels[box] = places[labels[box]];
  return labels;
}
