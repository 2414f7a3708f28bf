import { copyInts, Ints, ints, rawInts } from "../platform/arrays";
import { clearBit, hasBit, listBits } from "../support/bits";
import { cloneInts, filled, List, NONE } from "../support/list";
import { sortedIntOrder } from "../support/sort";
import { Budget } from "./budget";
import { Partition } from "../support/partition";
import { Problem } from "./problem";
import { Reduction } from "./reductions";

/** The reductions get this much work, this much more for each box, and more again for each box that they remove. */
const BASE_WORK: f64 = 1e8;
const WORK_PER_BOX: f64 = 150;
const WORK_PER_REMOVAL: f64 = 20000;
/** They get at most this share of the time that is left. */
const TIME_SHARE: f64 = 0.15;
/** If the reductions leave one component with this share of all boxes, they are undone, which saves indexing it again. */
const NEARLY_ALL: f64 = 0.97;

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
    if (components.size(index) == this.problem.count) return this.problem;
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
  const meter = problem.meter;
  const given = cloneInts(selected);
  let reduction = new Reduction(problem, selected);
  const allowance = BASE_WORK + WORK_PER_BOX * problem.count;
  reduction.run(allowance, WORK_PER_REMOVAL, new Budget(meter, Infinity, TIME_SHARE * (1 - meter.time)));
  let components = new Partition(labelComponents(problem, reduction.live));
  if (components.count > 0 && components.size(components.count - 1) >= NEARLY_ALL * problem.count) {
    copyInts(given, selected, given.length);
    reduction = new Reduction(problem, selected);
    components = new Partition(ints(problem.count));
  }
  return new Kernel(problem, reduction, components, listBits(selected).length);
}

/** The component of each live box, numbered by ascending size. */
function labelComponents(problem: Problem, live: Ints): Ints {
  const labels = filled(problem.count, NONE);
  const unseen = cloneInts(live);
  const groups = problem.largeGroups;
  const seenGroups = ints(groups.count);
  const found = problem.members;
  const queue = rawInts(problem.count);
  const sizes = new List(16);
  for (let root = 0; root < problem.count; root++) {
    if (!hasBit(unseen, root)) continue;
    let size = 0;
    queue[size++] = root;
    clearBit(unseen, root);
    for (let at = 0; at < size; at++) {
      const box = queue[at];
      labels[box] = sizes.length;
      // A large group is walked only from the first of its boxes.
      const walks = groups.label[box] != NONE && seenGroups[groups.label[box]] == 0;
      if (walks) seenGroups[groups.label[box]] = 1;
      const count = walks ? problem.list(box, unseen, found) : problem.rows.list(box, unseen, found);
      for (let i = 0; i < count; i++) {
        clearBit(unseen, found[i]);
        queue[size++] = found[i];
      }
    }
    sizes.push(size);
  }
  const order = sortedIntOrder(sizes.items, 0, sizes.length);
  const places = rawInts(order.length);
  for (let i = 0; i < order.length; i++) places[order[i]] = i;
  for (let box = 0; box < problem.count; box++) if (labels[box] != NONE) labels[box] = places[labels[box]];
  return labels;
}
