// The boxes of a LiveSet, in the order of their ids. A new box takes the next slot, and a removed one leaves a gap.
import { HellyError } from "../errors";
import { allocate } from "../support/arrays";
import { copyRow, GROUP, NO_GROUP, ROW } from "./rows";
import type { BoxFields } from "./types";

/** The box has not been removed. */
export const HELD = 1;
/** The box is in the last settled answer. */
export const SELECTED = 2;
/** The box has been added, changed or removed since then. */
export const EDITED = 4;

/** Ids are returned in a Uint32Array. */
const MAX_IDS = 2 ** 32 - 1;
/** A Map holds no more entries than this. */
const MAX_GROUPS = 2 ** 24;
/** This many unused slots are never worth freeing. */
const SPARE = 64;

export class Table {
  rows = new Float64Array(0);
  ids = new Uint32Array(0);
  /** For each slot, the sum of those of HELD, SELECTED and EDITED that are true of it. */
  flags = new Uint8Array(0);
  /** The number of slots in use, gaps included. */
  length = 0;
  /** The number of boxes held. */
  count = 0;
  nextId = 0;
  /** The number that stands for each group in the rows. They count from 0. */
  private groups = new Map<number | string, number>();

  constructor(count: number) {
    this.makeRoom(count);
  }

  get groupCount(): number {
    return this.groups.size;
  }

  groupNumber(group: BoxFields["group"]): number {
    if (group === undefined || group === null) return NO_GROUP;
    const { groups } = this;
    const known = groups.get(group);
    if (known !== undefined) return known;
    if (groups.size === MAX_GROUPS)
      throw new HellyError("TOO_LARGE", `a LiveSet holds at most ${MAX_GROUPS} groups`);
    return groups.set(group, groups.size).size - 1;
  }

  /** Gives the next id a slot, and returns the slot. The caller fills its row. */
  append(): number {
    if (this.nextId === MAX_IDS)
      throw new HellyError("TOO_LARGE", `this LiveSet has given out all of its ${MAX_IDS} ids`);
    if (this.length === this.ids.length) this.makeRoom(this.length);
    this.ids[this.length] = this.nextId++;
    this.flags[this.length] = HELD;
    this.count++;
    return this.length++;
  }

  remove(slot: number): void {
    this.flags[slot] &= ~HELD;
    this.count--;
  }

  hasRow(slot: number, row: Float64Array): boolean {
    for (let column = 0; column < ROW; column++)
      if (this.rows[ROW * slot + column] !== row[column]) return false;
    return true;
  }

  /** The slot of an id that has been given out, or -1 if `compact` has freed it. */
  find(id: number): number {
    const { ids, length } = this;
    // The slot is below the id by at most the number of slots that have been freed.
    let low = Math.max(0, id - (this.nextId - length));
    // For a box that is newer than all of those, it is below by just that number.
    if (low < length && ids[low] === id) return low;
    let high = Math.min(id, length - 1);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return low === high && ids[low] === id ? low : -1;
  }

  /** The slots whose flags, of those in `mask`, are the `wanted` ones. */
  slotsWith(wanted: number, mask = wanted): Int32Array {
    const { flags, length } = this;
    const slots = allocate(Int32Array, length + 1);
    let count = 0;
    for (let slot = 0; slot < length; slot++) {
      slots[count] = slot;
      count += +((flags[slot] & mask) === wanted);
    }
    return slots.subarray(0, count);
  }

  /** Whether it has more slots, or more groups, than so many boxes need. */
  exceeds(boxes: number): boolean {
    return Math.max(this.length, this.groups.size) > boxes + SPARE;
  }

  /**
   * Closes the gaps, and forgets the groups that have no box. This changes slots and the numbers of groups.
   * It returns the new number of each group, which is NO_GROUP for a forgotten one.
   */
  compact(): Int32Array {
    const { rows, ids, flags } = this;
    const labels = [...this.groups.keys()];
    const numbers = allocate(Int32Array, labels.length).fill(NO_GROUP);
    this.groups = new Map();
    let kept = 0;
    for (let slot = 0; slot < this.length; slot++) {
      // A removed box stays for as long as it is in the last settled answer.
      if (!(flags[slot] & (HELD | SELECTED))) continue;
      copyRow(rows, ROW * slot, rows, ROW * kept);
      const group = rows[ROW * kept + GROUP];
      if (group !== NO_GROUP) {
        if (numbers[group] === NO_GROUP) numbers[group] = this.groupNumber(labels[group]);
        rows[ROW * kept + GROUP] = numbers[group];
      }
      ids[kept] = ids[slot];
      flags[kept++] = flags[slot];
    }
    this.length = kept;
    if (ids.length > 4 * (kept + SPARE)) this.makeRoom(kept);
    return numbers;
  }

  /** Moves to arrays with room for twice `count` boxes. The system gives no memory to the part that is not yet used. */
  private makeRoom(count: number): void {
    const capacity = 2 * (count + SPARE);
    const rows = allocate(Float64Array, ROW * capacity);
    const ids = allocate(Uint32Array, capacity);
    const flags = allocate(Uint8Array, capacity);
    rows.set(this.rows.subarray(0, ROW * this.length));
    ids.set(this.ids.subarray(0, this.length));
    flags.set(this.flags.subarray(0, this.length));
    Object.assign(this, { rows, ids, flags });
  }
}
