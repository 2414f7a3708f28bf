// Hands some boxes of a table to the solver.
import { independentSet } from "../api/independent";
import { allocate } from "../support/arrays";
import type { IndependentOptions, IndependentResult } from "../types";
import { GROUP, NO_GROUP, ROW, WEIGHT } from "./rows";
import type { Table } from "./table";

/** The options that the calls of the solver in one `settle` or `solve` share. */
export interface Task {
  options: IndependentOptions;
  /** The time that is left, if there is a limit. */
  remainingMs(): number | undefined;
}

/** Solves the boxes in these slots. The indices in `more` and in the result are positions in `slots`. */
export function choose(
  table: Table,
  slots: ArrayLike<number>,
  task: Task,
  more: IndependentOptions,
): IndependentResult {
  const { rows } = table;
  const { dimensions = 2 } = task.options;
  const boxes = allocate(Float64Array, 2 * dimensions * slots.length);
  const weights = allocate(Float64Array, slots.length);
  const groups: (number | null)[] = [];
  let weighted = false;
  let grouped = false;
  for (let i = 0; i < slots.length; i++) {
    const at = ROW * slots[i];
    for (let axis = 0; axis < dimensions; axis++) {
      boxes[2 * dimensions * i + axis] = rows[at + axis];
      boxes[2 * dimensions * i + dimensions + axis] = rows[at + 2 + axis];
    }
    weights[i] = rows[at + WEIGHT];
    weighted ||= weights[i] !== 1;
    grouped ||= rows[at + GROUP] !== NO_GROUP;
  }
  for (let i = 0; grouped && i < slots.length; i++) {
    const group = rows[ROW * slots[i] + GROUP] | 0;
    groups.push(group === NO_GROUP ? null : group);
  }
  return independentSet(boxes, {
    ...task.options,
    timeLimitMs: task.remainingMs(),
    weights: weighted ? weights : undefined,
    groups: grouped ? groups : undefined,
    ...more,
  });
}
