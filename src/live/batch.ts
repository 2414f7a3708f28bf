// After many edits, all boxes go to the solver in one call, in which the selected boxes far from every edit stay.
import type { IndependentResult } from "../types";
import { choose, type Task } from "./choose";
import { GROUP, NO_GROUP, ROW, WEIGHT } from "./rows";
import { EDITED, HELD, SELECTED, type Table } from "./table";
import { Vicinity } from "./vicinity";

/** The factors by which `solveFavouring` raises the weights of the selected boxes, near the edits and far from them. */
const NEAR_FAVOUR = 1 + 2 ** -20;
const FAR_FAVOUR = 2 ** 10;
/** If weights differ, but all by less than this share, as timestamps do, even the near factor could hide their differences. */
const NEARLY_EQUAL = 2 ** -6;

/** Searches all the boxes held, which are in `slots`, from the last answer. The positions in `fixed` stay selected. */
export function solveFromLast(
  table: Table,
  slots: Int32Array,
  task: Task,
  fixed: number[] = [],
): IndependentResult {
  const start: number[] = [];
  for (let i = 0, next = 0; i < slots.length; i++) {
    if (next < fixed.length && fixed[next] === i) next++;
    else if (table.flags[slots[i]] & SELECTED) start.push(i);
  }
  return choose(table, slots, task, { start, fixed });
}

/**
 * A quicker way to do what `solveFromLast` does, for boxes so sparse that the solver proves its answer. On those,
 * `start` and `fixed` take longer than the solving itself, so this makes the selected boxes heavier instead. A proved
 * answer then differs from the last one only where it gains weight. Any other answer is of no use, and is not returned.
 */
export function solveFavouring(
  table: Table,
  slots: Int32Array,
  task: Task,
  fixed: number[],
): Uint32Array | undefined {
  const { rows, flags } = table;
  const weights = new Float64Array(slots.length);
  let [min, max] = [Infinity, 0];
  for (let i = 0, next = 0; i < slots.length; i++) {
    weights[i] = rows[ROW * slots[i] + WEIGHT];
    if (weights[i] > 0) min = Math.min(min, weights[i]);
    max = Math.max(max, weights[i]);
    if (!(flags[slots[i]] & SELECTED)) continue;
    const far = next < fixed.length && fixed[next] === i;
    if (far) next++;
    const raised = weights[i] * (far ? FAR_FAVOUR : NEAR_FAVOUR);
    // The factor is lost on a weight near either end of the range of doubles.
    if (!Number.isFinite(raised) || (raised > 0 && raised === weights[i])) return undefined;
    weights[i] = raised;
  }
  if (min < max && max - min < NEARLY_EQUAL * max) return undefined;
  const { indices, optimal } = choose(table, slots, task, { weights });
  let kept = 0;
  for (let i = 0; i < indices.length && kept < fixed.length; i++) if (indices[i] === fixed[kept]) kept++;
  return optimal && kept === fixed.length ? indices : undefined;
}

/**
 * The positions in `slots` of the selected boxes that are far from the edits. They share no group with an edited box,
 * and are near neither an edit nor a box whose group has lost its selected one.
 */
export function farFromEdits(
  table: Table,
  slots: Int32Array,
  vacated: Float64Array,
  dimensions: number,
): number[] {
  const { rows, flags } = table;
  const isResting = (slot: number): boolean => flags[slot] === (HELD | SELECTED);
  if (!slots.some(isResting)) return [];

  const vicinity = new Vicinity(rows, slots, dimensions);
  const editedGroups = new Uint8Array(table.groupCount);
  const freedGroups = new Uint8Array(table.groupCount);
  for (let at = 0; at < vacated.length; at += ROW) {
    vicinity.mark(vacated, at);
    if (vacated[at + GROUP] !== NO_GROUP) freedGroups[vacated[at + GROUP]] = 1;
  }
  for (let i = 0; i < slots.length; i++) {
    const at = ROW * slots[i];
    const group = rows[at + GROUP];
    const edited = flags[slots[i]] & EDITED;
    if (edited || (group !== NO_GROUP && freedGroups[group])) vicinity.mark(rows, at);
    if (edited && group !== NO_GROUP) editedGroups[group] = 1;
  }
  vicinity.finish();

  const far: number[] = [];
  for (let i = 0; i < slots.length; i++) {
    if (!isResting(slots[i])) continue;
    const at = ROW * slots[i];
    const linked = rows[at + GROUP] !== NO_GROUP && editedGroups[rows[at + GROUP]];
    if (!linked && !vicinity.reaches(rows, at)) far.push(i);
  }
  return far;
}
