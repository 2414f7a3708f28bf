// Reads and checks what is given to a LiveSet.
import { boxError, renumber } from "../errors";
import { readBoxes } from "../input/boxes";
import { checkByRules, isList, type Rule, RULES, show, STOP } from "../input/options";
import { putBox } from "./rows";
import type { Box, BoxFields } from "./types";

const OPTIONS = {
  LiveSet: ["weights", "groups", "obstacles", "closed", "dimensions", "effort", "seed", "backend"],
  settle: ["timeLimitMs"],
  solve: [...STOP, "effort", "seed", "onProgress"],
};

const LIVE_RULES: Record<string, Rule> = {
  ...RULES,
  dimensions: ["1 or 2 in a LiveSet", (value) => value === 1 || value === 2],
};

export function checkLiveOptions(caller: keyof typeof OPTIONS, options: object): void {
  checkByRules(caller, options, OPTIONS[caller], LIVE_RULES);
}

/** Throws unless `fields` has at most a sound weight and a sound group for the box with this id. */
export function checkFields(fields: BoxFields, id: number): void {
  if (typeof fields !== "object" || fields === null || isList(fields))
    refuseField(id, `expected { weight, group } after the box, not ${show(fields)}`);
  for (const name in fields) {
    if (name !== "weight" && name !== "group")
      refuseField(id, `there is no option ${show(name)}; a box takes weight, group`);
  }
  const { weight, group } = fields;
  if (weight !== undefined && !Number.isFinite(weight))
    refuseField(id, `weight is ${show(weight)}, not a finite number`);
  if (group !== undefined && group !== null && typeof group !== "string" && !Number.isFinite(group))
    refuseField(id, `group is ${show(group)}, not a string or a finite number`);
}

function refuseField(id: number, fault: string): never {
  throw boxError("INVALID_OPTION", [id], (box) => `box ${box}: ${fault}`);
}

/** Writes the box with this id to the start of `row`, or throws as the main entry would. */
export function readBox(box: Box, id: number, dimensions: number | undefined, row: Float64Array): void {
  // The reader of the main entry is made for long lists. On a single box it takes several times as long as an edit.
  if (typeof box !== "object" || box === null)
    throw boxError(
      "INVALID_INPUT",
      [id],
      (number) => `box ${number} is ${show(box)}, not a list or an object`,
    );
  if (readPlainBox(box, dimensions === 1, row)) return;
  try {
    putBox(readBoxes([box], dimensions), 0, dimensions ?? 2, row, 0);
  } catch (error) {
    throw renumber(error, [id]);
  }
}

/** Reads a box that is plainly sound. It returns false for any other, which may still be sound. */
function readPlainBox(box: Box, interval: boolean, row: Float64Array): boolean {
  if (isList(box)) {
    if (interval) return box.length === 2 && putSide(row, 0, box[0], box[1]) && putSide(row, 1, 0, 0);
    return box.length === 4 && putSide(row, 0, box[0], box[2]) && putSide(row, 1, box[1], box[3]);
  }
  const { minX, minY, maxX, maxY, minZ, x, y, width, height, depth } = box as Record<string, unknown>;
  if (minZ !== undefined || depth !== undefined) return false;
  if (minX !== undefined)
    return putSide(row, 0, minX, maxX) && (interval ? putSide(row, 1, 0, 0) : putSide(row, 1, minY, maxY));
  return putLength(row, 0, x, width) && (interval ? putSide(row, 1, 0, 0) : putLength(row, 1, y, height));
}

function putSide(row: Float64Array, axis: number, min: unknown, max: unknown): boolean {
  if (typeof min !== "number" || typeof max !== "number") return false;
  row[axis] = min;
  row[axis + 2] = max;
  return min <= max && max - min < Infinity;
}

function putLength(row: Float64Array, axis: number, min: unknown, length: unknown): boolean {
  return (
    typeof min === "number" &&
    typeof length === "number" &&
    length >= 0 &&
    putSide(row, axis, min, min + length)
  );
}
