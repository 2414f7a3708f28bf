// Repairs the answer after a few edits, by solving a window around them.
import { choose, type Task } from "./choose";
import type { Conflicts } from "./conflicts";
import { ROW } from "./rows";
import { HELD, SELECTED, type Table } from "./table";
import { type Opening, Window } from "./window";

/** A window may hold this many boxes, and this share of all boxes more. Past that, a pass over all of them is quicker. */
const LARGEST_WINDOW = 2048;
const LARGEST_SHARE = 1 / 16;
/** When more boxes than this have room after the first window, those that it selected are chosen again with them. */
const FEW = 32;

/** For each slot whose state may have changed, whether it is selected now. */
export type Outcome = Map<number, boolean>;

/**
 * Brings `conflicts.selected` up to date with the edits. It returns undefined if they reach too many boxes, and
 * `conflicts` is then of no further use.
 */
export function repair(
  conflicts: Conflicts,
  edited: number[],
  vacated: Float64Array,
  task: Task,
): Outcome | undefined {
  const { table } = conflicts;
  const { flags } = table;
  const limit = LARGEST_WINDOW + LARGEST_SHARE * table.count;
  const outcome: Outcome = new Map(edited.map((slot) => [slot, false]));

  /** Chooses among the members of a window. A selected box that was edited is offered as part of the start too. */
  function solve({ members, released }: Window): void {
    if (members.size === released.size) return;
    const slots = [...members].sort((a, b) => a - b);
    const start: number[] = [];
    for (let i = 0; i < slots.length; i++)
      if (released.has(slots[i]) || flags[slots[i]] & SELECTED) start.push(i);
    const chosen = slots.length === 1 ? [0] : chooseFrom(table, slots, task, start);
    let next = 0;
    slots.forEach((slot, i) => {
      const selected = chosen[next] === i;
      if (selected) next++;
      if (selected === released.has(slot)) return;
      conflicts.selected.change(slot, selected);
      outcome.set(slot, selected);
    });
  }

  // 1. Solve a window whose size is bounded. That nearly always ends the repair.
  const places: Opening[] = [];
  for (let at = 0; at < vacated.length; at += ROW) places.push({ rows: vacated, at, slot: -1 });
  const first = new Window(conflicts, limit);
  first.grow(
    edited.filter((slot) => flags[slot] & HELD),
    places,
    () => task.remainingMs() !== 0,
  );
  if (first.isTooLarge) return undefined;
  solve(first);

  // 2. Where a selected box has gone, any box that the window did not look at may have room.
  const gone = first.unfinished.filter(({ slot }) => slot < 0 || outcome.get(slot) === false);
  if (gone.length === 0) return outcome;
  const second = new Window(conflicts, limit);
  second.fill(gone);

  // 3. If many have room, a large box has gone. The first window saw only some of the boxes under it, so its
  //    choices are released again.
  if (second.members.size > FEW && !second.isTooLarge) {
    const entered = [...first.members].filter((slot) => outcome.get(slot));
    second.fill(entered.map((slot) => second.release(slot)));
  }
  if (second.isTooLarge) return undefined;
  solve(second);
  return outcome;
}

/** Even where time runs out, a box comes in if it outweighs those in its way. In a window that takes little time. */
function chooseFrom(table: Table, slots: number[], task: Task, start: number[]): ArrayLike<number> {
  const found = task.remainingMs() === 0 ? start : choose(table, slots, task, { start }).indices;
  if (task.remainingMs() !== 0) return found;
  return choose(table, slots, task, { start: found, effort: 0, timeLimitMs: undefined }).indices;
}
