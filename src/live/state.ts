// The boxes of a LiveSet, their answer, and the edits since it was settled. All that is given to it has been checked.
import type { IndependentOptions, IndependentResult } from "../types";
import { farFromEdits, solveFavouring, solveFromLast } from "./batch";
import type { Task } from "./choose";
import { Conflicts, treeOfObstacles } from "./conflicts";
import { Journal } from "./journal";
import { type Outcome, repair } from "./repair";
import { copyRow, ROW, WEIGHT } from "./rows";
import { EDITED, HELD, SELECTED, type Table } from "./table";
import type { Tree } from "./tree";
import type { Changes, LiveSolveResult } from "./types";

/** Up to this many edits, and this share of all boxes more, are repaired in a window. */
const FEW_EDITS = 8;
const FEW_EDITS_SHARE = 1 / 400;
/** A repair in a window gets the set's effort times the share of the boxes that were edited, and at least this share of it. */
const LEAST_EFFORT = 0.04;

/** The options that are the same for every call of the solver. */
export type Settings = Pick<IndependentOptions, "backend" | "closed" | "dimensions" | "seed">;

export class State {
  /** The size and the weight of the last settled answer. */
  size: number;
  weight: number;
  private readonly obstacleTree: Tree;
  private journal = new Journal();
  /** Many edits at once drop this index, and so does compacting the table. The next repair in a window builds it again. */
  private conflicts: Conflicts | undefined;
  /** Whether the last call on all the boxes proved its answer. If so, the next one probably can too. */
  private provable: boolean;

  /** `first` is the answer for the boxes of the table. */
  constructor(
    readonly table: Table,
    readonly settings: Settings,
    private readonly obstacles: Float64Array,
    first: IndependentResult,
  ) {
    for (const slot of first.indices) table.flags[slot] |= SELECTED;
    this.size = first.size;
    this.weight = first.weight;
    this.provable = first.optimal;
    this.obstacleTree = treeOfObstacles(obstacles, settings.dimensions ?? 2);
    this.conflicts = this.newConflicts();
  }

  add(row: Float64Array): void {
    const slot = this.table.append();
    this.record(slot);
    this.write(slot, row);
  }

  update(slot: number, row: Float64Array): void {
    this.record(slot);
    this.conflicts?.held.change(slot, false);
    this.write(slot, row);
  }

  remove(slot: number): void {
    this.record(slot);
    this.conflicts?.held.change(slot, false);
    this.table.remove(slot);
  }

  settle(effort: number, remainingMs: Task["remainingMs"]): Changes {
    const { table, journal, settings } = this;
    if (journal.count === 0) return { entered: new Uint32Array(0), left: new Uint32Array(0) };
    const share = Math.min(1, Math.max(LEAST_EFFORT, journal.count / table.count));
    const task = { options: { ...settings, effort: effort * share }, remainingMs };

    // 1. A few edits are repaired in a window around them.
    if (journal.slots) {
      const conflicts = this.conflicts ?? this.newConflicts();
      // A repair that gives up or throws leaves the index half changed.
      this.conflicts = undefined;
      const outcome = repair(conflicts, journal.slots, journal.vacated, task);
      if (outcome) return this.adoptSome(outcome, conflicts);
    }

    // 2. Any others go to the solver with all the boxes.
    const slots = table.slotsWith(HELD);
    const fixed = farFromEdits(table, slots, journal.vacated, settings.dimensions ?? 2);
    const whole = { options: { ...settings, effort, obstacles: this.obstacles }, remainingMs };
    if (this.provable && effort > 0) {
      const indices = solveFavouring(table, slots, whole, fixed);
      if (indices) return this.adoptAll(slots, indices);
    }
    const { indices, optimal } = solveFromLast(table, slots, whole, fixed);
    this.provable = optimal;
    return this.adoptAll(slots, indices);
  }

  solve(options: IndependentOptions, remainingMs: Task["remainingMs"]): LiveSolveResult {
    const slots = this.table.slotsWith(HELD);
    const task = { options: { ...this.settings, ...options, obstacles: this.obstacles }, remainingMs };
    const { indices, upperBound, optimal } = solveFromLast(this.table, slots, task);
    this.provable = optimal;
    return { ...this.adoptAll(slots, indices), upperBound: upperBound!, optimal };
  }

  private newConflicts(): Conflicts {
    return new Conflicts(this.table, this.obstacleTree, Boolean(this.settings.closed));
  }

  /** Notes that a box is about to change. */
  private record(slot: number): void {
    const { table, journal } = this;
    const flags = table.flags[slot];
    if (flags & EDITED) return;
    if (flags & SELECTED) journal.vacate(table.rows, ROW * slot);
    table.flags[slot] |= EDITED;
    if (++journal.count > FEW_EDITS + FEW_EDITS_SHARE * table.count)
      journal.slots = this.conflicts = undefined;
    journal.slots?.push(slot);
    if (flags & SELECTED) this.conflicts?.selected.change(slot, false);
  }

  private write(slot: number, row: Float64Array): void {
    const { table } = this;
    copyRow(row, 0, table.rows, ROW * slot);
    this.conflicts?.held.change(slot, true);
    // `finish` compacts the table sooner. This is for a caller who goes on editing and does not settle.
    if (table.exceeds(4 * (table.count + this.size))) {
      this.journal.slots = this.conflicts = undefined;
      this.journal.renumberGroups(table.compact());
    }
  }

  /** Settles on the outcome of a repair. */
  private adoptSome(outcome: Outcome, conflicts: Conflicts): Changes {
    const changes = { entered: [], left: [] };
    for (const slot of [...outcome.keys()].sort((a, b) => a - b))
      this.adopt(slot, outcome.get(slot)!, changes);
    this.conflicts = conflicts;
    this.size = conflicts.selected.places.count;
    this.weight = conflicts.selected.places.weight;
    return this.finish(changes);
  }

  /** Settles on the boxes at the positions `indices` in `slots`. */
  private adoptAll(slots: Int32Array, indices: Uint32Array): Changes {
    const { rows, flags, length } = this.table;
    const changes = { entered: [], left: [] };
    this.size = indices.length;
    this.weight = 0;
    for (let slot = 0, next = 0; slot < length; slot++) {
      const selected = next < indices.length && slots[indices[next]] === slot;
      if (selected) {
        this.weight += rows[ROW * slot + WEIGHT];
        next++;
      }
      // The index has the selected boxes that have not been edited.
      if (selected !== (flags[slot] === (HELD | SELECTED))) this.conflicts?.selected.change(slot, selected);
      this.adopt(slot, selected, changes);
    }
    return this.finish(changes);
  }

  /** Slots must come in ascending order, so that the lists of changes ascend. */
  private adopt(slot: number, selected: boolean, changes: Record<keyof Changes, number[]>): void {
    const { flags, ids } = this.table;
    if (selected !== Boolean(flags[slot] & SELECTED))
      (selected ? changes.entered : changes.left).push(ids[slot]);
    flags[slot] = (flags[slot] & HELD) | (selected ? SELECTED : 0);
  }

  private finish({ entered, left }: Record<keyof Changes, number[]>): Changes {
    const { table } = this;
    this.journal = new Journal();
    if (table.exceeds(2 * table.count)) {
      this.conflicts = undefined;
      table.compact();
    }
    return { entered: new Uint32Array(entered), left: new Uint32Array(left) };
  }
}
