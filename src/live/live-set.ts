import { independentSet } from "../api/independent";
import { HellyError } from "../errors";
import { flattenBoxes, readBoxes } from "../input/boxes";
import { pick, show } from "../input/options";
import type { Boxes } from "../types";
import { checkFields, checkLiveOptions, readBox } from "./input";
import { copyRow, GROUP, putBox, ROW, WEIGHT } from "./rows";
import { State } from "./state";
import { HELD, SELECTED, Table } from "./table";
import type {
  Box,
  BoxFields,
  Changes,
  LiveOptions,
  LiveSolveOptions,
  LiveSolveResult,
  SettleOptions,
} from "./types";

/** A function that gives what is left of a time limit that starts now. */
function countDown(timeLimitMs: number | undefined): () => number | undefined {
  if (timeLimitMs === undefined) return () => undefined;
  const end = performance.now() + timeLimitMs;
  return () => Math.max(0, end - performance.now());
}

/**
 * An independent set that is kept up to date while boxes are added, changed and removed.
 *
 * @example
 * const live = new LiveSet(labels, { weights });
 * live.update(7, [10, 10, 80, 24]);
 * const { entered, left } = live.settle();
 */
export class LiveSet {
  readonly #state: State;
  readonly #effort: number;
  /** An edit is put together here, and reaches the table only once all of it has been checked. */
  readonly #row = new Float64Array(ROW);
  #solving = false;

  /** Solves the boxes as `independentSet` does. They get the ids 0, 1, 2, … */
  constructor(boxes: Boxes = [], options: LiveOptions = {}) {
    checkLiveOptions("LiveSet", options);
    const { weights, groups, effort = 1, dimensions = 2 } = options;
    const settings = pick(options, ["backend", "closed", "dimensions", "seed"]);
    const flat = flattenBoxes(boxes, options.dimensions);
    const obstacles = new Float64Array(readBoxes(options.obstacles ?? [], options.dimensions, "obstacle"));
    const first = independentSet(flat, { ...settings, weights, groups, obstacles, effort });
    const table = new Table(first.stats.boxes);
    for (let box = 0; box < first.stats.boxes; box++) {
      const at = ROW * table.append();
      putBox(flat, box, dimensions, table.rows, at);
      table.rows[at + WEIGHT] = weights ? weights[box] : 1;
      table.rows[at + GROUP] = table.groupNumber(groups?.[box]);
    }
    this.#state = new State(table, settings, obstacles, first);
    this.#effort = effort;
  }

  /** The number of boxes in the last settled answer. */
  get size(): number {
    return this.#state.size;
  }

  /** Their total weight, as it was then. */
  get weight(): number {
    return this.#state.weight;
  }

  /** Their ids, ascending. This takes a pass over all the boxes; `settle` gives just the changes. */
  indices(): Uint32Array {
    const { table } = this.#state;
    return new Uint32Array(table.slotsWith(SELECTED)).map((slot) => table.ids[slot]);
  }

  /** Whether a box is in the last settled answer. It may have been removed, but its id must have been given out. */
  isSelected(id: number): boolean {
    const slot = this.#find(id);
    return slot >= 0 && (this.#state.table.flags[slot] & SELECTED) !== 0;
  }

  /** Adds a box, and returns its id. No id is used twice. */
  add(box: Box, fields: BoxFields = {}): number {
    this.#refuseWhileSolving();
    const { table, settings } = this.#state;
    const row = this.#row;
    const id = table.nextId;
    readBox(box, id, settings.dimensions, row);
    checkFields(fields, id);
    row[WEIGHT] = fields.weight ?? 1;
    row[GROUP] = table.groupNumber(fields.group);
    this.#state.add(row);
    return id;
  }

  /** Changes a box. What is left out, or is `undefined`, stays as it was. */
  update(id: number, box?: Box, fields: BoxFields = {}): void {
    this.#refuseWhileSolving();
    const { table, settings } = this.#state;
    const row = this.#row;
    const slot = this.#slotOf(id);
    copyRow(table.rows, ROW * slot, row, 0);
    if (box !== undefined) readBox(box, id, settings.dimensions, row);
    checkFields(fields, id);
    if (fields.weight !== undefined) row[WEIGHT] = fields.weight;
    if (fields.group !== undefined) row[GROUP] = table.groupNumber(fields.group);
    if (!table.hasRow(slot, row)) this.#state.update(slot, row);
  }

  remove(id: number): void {
    this.#refuseWhileSolving();
    this.#state.remove(this.#slotOf(id));
  }

  /** Repairs the answer around the edits since the last call, and returns how it has changed. */
  settle(options: SettleOptions = {}): Changes {
    this.#refuseWhileSolving();
    checkLiveOptions("settle", options);
    return this.#state.settle(this.#effort, countDown(options.timeLimitMs));
  }

  /** Like `settle`, but searches the whole set, and proves a bound. */
  solve(options: LiveSolveOptions = {}): LiveSolveResult {
    this.#refuseWhileSolving();
    checkLiveOptions("solve", options);
    const { timeLimitMs, effort = timeLimitMs === undefined ? this.#effort : undefined } = options;
    this.#solving = true;
    try {
      const search = { ...pick(options, ["seed", "shouldStop", "onProgress"]), effort };
      return this.#state.solve(search, countDown(timeLimitMs));
    } finally {
      this.#solving = false;
    }
  }

  #refuseWhileSolving(): void {
    if (this.#solving)
      throw new HellyError("INVALID_INPUT", "a LiveSet cannot be changed from a callback of its own solve");
  }

  #find(id: number): number {
    const { table } = this.#state;
    if (Number.isInteger(id) && id >= 0 && id < table.nextId) return table.find(id);
    throw new HellyError("INVALID_INPUT", `no box has the id ${show(id)}`);
  }

  #slotOf(id: number): number {
    const slot = this.#find(id);
    if (slot >= 0 && this.#state.table.flags[slot] & HELD) return slot;
    throw new HellyError("INVALID_INPUT", `box ${id} has been removed`, { indices: [id] });
  }
}
