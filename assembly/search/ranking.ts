import { Ints } from "../platform/arrays";
import { filledDoubles } from "../support/list";
import { descendingOrder } from "../support/sort";
import { Problem } from "./problem";

/** Where boxes overlap so densely that counting costs more than this, the rest go uncounted and last. */
const DEGREE_WORK: f64 = 2e8;

/** The boxes by ascending degree. With groups, a greedy pass in this order selects about 0.3% more. */
export function byDegree(problem: Problem): Ints {
  const meter = problem.meter;
  const priorities = filledDoubles(problem.count, -problem.count);
  const limit = meter.work + DEGREE_WORK + 200.0 * problem.count;
  for (let box = 0; box < problem.count && meter.work < limit; box++)
    priorities[box] = -problem.rows.degree(box, problem.all);
  return descendingOrder(priorities);
}
