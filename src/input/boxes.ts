import { boxError, HellyError } from "../errors";
import { allocate } from "../support/arrays";
import type { Boxes, Points } from "../types";
import { isList, show } from "./options";

const AXES = ["X", "Y", "Z"];
const SIZES = ["width", "height", "depth"];

function invalid(message: string): never {
  throw new HellyError("INVALID_INPUT", message);
}

/** Throws for one box, obstacle, point or cell. `fault` is the text that follows its number. */
function refuse(noun: string, index: number, fault: string): never {
  const wording = (number: number): string => `${noun} ${number}${fault}`;
  if (noun === "box") throw boxError("INVALID_INPUT", [index], wording);
  return invalid(wording(index));
}

function coordinateName(position: number, dimensions: number): string {
  const axis = position % dimensions;
  return (position < dimensions ? "min" : "max") + (dimensions <= AXES.length ? AXES[axis] : axis + 1);
}

function readNumber(value: unknown, noun: string, index: number, field: string | number): number {
  if (typeof value === "number") return value;
  const name = typeof field === "number" ? `coordinate ${field}` : field;
  return refuse(
    noun,
    index,
    `: ${name} is ${value === undefined ? "missing" : `${show(value)}, not a number`}`,
  );
}

type ObjectReader = (item: Record<string, unknown>, flat: Float64Array, index: number) => void;

function flatten(list: unknown, width: number, noun: string, readObject?: ObjectReader): Float64Array {
  const plural = noun === "box" ? "boxes" : `${noun}s`;
  if (!isList(list)) invalid(`${plural} must be an array or a typed array, not ${show(list)}`);
  if (list.length === 0 || typeof list[0] !== "object") {
    const extra = list.length % width;
    if (extra > 0) {
      refuse(
        noun,
        (list.length - extra) / width,
        ` has ${extra} of its ${width} numbers: the array is ragged`,
      );
    }
    if (list instanceof Float64Array) return list;
    const flat = allocate(Float64Array, list.length);
    if (ArrayBuffer.isView(list) && typeof list[0] === "number") flat.set(list as ArrayLike<number>);
    else
      for (let i = 0; i < flat.length; i++) flat[i] = readNumber(list[i], noun, (i / width) | 0, i % width);
    return flat;
  }
  const flat = allocate(Float64Array, list.length * width);
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (isList(item)) {
      if (item.length !== width) {
        refuse(noun, index, ` has ${item.length} numbers, not ${width}; see the option dimensions`);
      }
      for (let i = 0; i < width; i++) flat[index * width + i] = readNumber(item[i], noun, index, i);
    } else if (readObject && item && typeof item === "object") {
      readObject(item as Record<string, unknown>, flat, index);
    } else refuse(noun, index, ` is ${show(item)}, not a list of ${width} numbers`);
  }
  return flat;
}

/** Boxes in any accepted form as one flat array, which may be the caller's own. Checks the shape, not the values. */
export function flattenBoxes(boxes: Boxes, declared: number | undefined, noun = "box"): Float64Array {
  const dimensions = declared ?? 2;
  const fields = AXES.map((axis, i) => [`min${axis}`, `max${axis}`, axis.toLowerCase(), SIZES[i]]);
  return flatten(boxes, 2 * dimensions, noun, (item, flat, index) => {
    if (dimensions > AXES.length) refuse(noun, index, ` is an object; above three dimensions use tuples`);
    if (!declared && (item.minZ !== undefined || (item.z !== undefined && item.depth !== undefined))) {
      const field = item.minZ === undefined ? "z and depth" : "minZ";
      refuse(noun, index, ` has ${field}: set the option dimensions to 3, or to 2 to ignore it`);
    }
    const corners = item.minX !== undefined || item.x === undefined;
    for (let axis = 0, at = 2 * dimensions * index; axis < dimensions; axis++, at++) {
      const first = fields[axis][corners ? 0 : 2];
      const second = fields[axis][corners ? 1 : 3];
      flat[at] = readNumber(item[first], noun, index, first);
      const end = readNumber(item[second], noun, index, second);
      if (!corners && end < 0) refuse(noun, index, `: ${second} is negative (${end})`);
      flat[at + dimensions] = corners ? end : flat[at] + end;
    }
  });
}

/** A quick test that sound rectangles pass, unless their sides add up past the largest double. */
function plainRectangles(flat: Float64Array): boolean {
  for (let at = 0; at < flat.length; at += 4) {
    const width = flat[at + 2] - flat[at];
    const height = flat[at + 3] - flat[at + 1];
    if (!(width >= 0 && height >= 0 && width + height < Infinity)) return false;
  }
  return true;
}

/** Throws for the first box with a coordinate that is not finite, or a minimum above its maximum. */
export function checkBoxes(flat: Float64Array, dimensions: number, noun = "box", firstIndex = 0): void {
  if (dimensions === 2 && plainRectangles(flat)) return;
  for (let at = 0, index = firstIndex; at < flat.length; at += 2 * dimensions, index++) {
    for (let axis = 0; axis < dimensions; axis++) {
      const min = flat[at + axis];
      const max = flat[at + dimensions + axis];
      if (min <= max && min > -Infinity && max < Infinity) continue;
      const [minName, maxName] = [axis, dimensions + axis].map((i) => coordinateName(i, dimensions));
      if (!Number.isFinite(min)) refuse(noun, index, `: ${minName} is ${min}`);
      if (!Number.isFinite(max)) refuse(noun, index, `: ${maxName} is ${max}`);
      refuse(noun, index, `: ${minName} (${min}) is above ${maxName} (${max})`);
    }
  }
}

/** Boxes as one flat array, with their values checked. */
export function readBoxes(boxes: Boxes, dimensions: number | undefined, noun = "box"): Float64Array {
  const flat = flattenBoxes(boxes, dimensions, noun);
  checkBoxes(flat, dimensions ?? 2, noun);
  return flat;
}

/** Points as one flat array of finite numbers. */
export function readPoints(points: Points, dimensions: number): Float64Array {
  const flat = flatten(points, dimensions, "point");
  const bad = flat.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0)
    invalid(`point ${Math.floor(bad / dimensions)}: coordinate ${bad % dimensions} is ${flat[bad]}`);
  return flat;
}

function checkLength(name: string, list: ArrayLike<unknown>, count: number): void {
  if (list.length !== count) {
    throw new HellyError("INVALID_OPTION", `${name} has ${list.length} entries for ${count} boxes`);
  }
}

/** It stands apart from the loops that call it, since a closure in a loop costs time on every turn. */
function refuseEntry(option: string, box: number, value: unknown, wanted: string): never {
  throw boxError(
    "INVALID_OPTION",
    [box],
    (number) => `${option}: box ${number} has ${show(value)}, not ${wanted}`,
  );
}

/** The weights, which may be the caller's own array. */
export function readWeights(weights: ArrayLike<number>, count: number): Float64Array {
  checkLength("weights", weights, count);
  for (let box = 0; box < count; box++)
    if (!Number.isFinite(weights[box])) refuseEntry("weights", box, weights[box], "a finite number");
  return weights instanceof Float64Array ? weights : new Float64Array(weights);
}

/** One Map holds at most 2^24 entries. */
const MAP_SIZE = 2 ** 23;

function allBelow(labels: Int32Array, limit: number): boolean {
  for (let i = 0; i < labels.length; i++) if (labels[i] >>> 0 >= limit) return false;
  return true;
}

/** For each box, a number below `count` for its group, or -1 if it has none. It may be the caller's own array. */
export function readGroups(groups: ArrayLike<unknown>, count: number): Int32Array {
  checkLength("groups", groups, count);
  if (groups instanceof Int32Array && allBelow(groups, count)) return groups;
  // A group gets the number of its first box.
  const leaders = allocate(Int32Array, count);
  // Labels that could be indices are the usual kind, and need no Map. This has the first box of each, plus one.
  const numbered = allocate(Int32Array, count);
  const named = [new Map<unknown, number>()];
  const leaderOf = (label: unknown, box: number): number => {
    if (label === null || label === undefined) return -1;
    if (typeof label !== "string" && !Number.isFinite(label))
      refuseEntry("groups", box, label, "a string or a finite number");
    for (const firsts of named) {
      const first = firsts.get(label);
      if (first !== undefined) return first;
    }
    if (named[0].size === MAP_SIZE) named.unshift(new Map());
    named[0].set(label, box);
    return box;
  };
  for (let box = 0; box < count; box++) {
    const label = groups[box];
    if (typeof label === "number" && label >>> 0 === label && label < count)
      leaders[box] = (numbered[label] ||= box + 1) - 1;
    else leaders[box] = box > 0 && label === groups[box - 1] ? leaders[box - 1] : leaderOf(label, box);
  }
  return leaders;
}

/** The indices that an option lists, ascending, each once. */
export function readIndices(name: string, listed: ArrayLike<number>, count: number): Uint32Array {
  for (let i = 0; i < listed.length; i++) {
    if (!Number.isInteger(listed[i]) || listed[i] < 0 || listed[i] >= count) {
      throw new HellyError(
        "INVALID_OPTION",
        `${name}: ${show(listed[i])} is not the index of one of the ${count} boxes`,
      );
    }
  }
  return new Uint32Array(listed).sort().filter((index, i, sorted) => i === 0 || index !== sorted[i - 1]);
}

export const readFixed = (fixed: ArrayLike<number>, count: number): Uint32Array =>
  readIndices("fixed", fixed, count);
