// --by makes one input into many problems. A part is the boxes that have the same values in those columns.
import { readFixed } from "../../input/boxes";
import { isObject } from "../../io/json/values";
import type { Parts } from "../../io/types";
import { pickBoxes } from "../../solve/prepare";
import { joinArrays } from "../../support/arrays";
import type { Constraints } from "../../types";

/** The fields of a result whose value for the whole input is the sum over the parts. */
export const SUMMED = ["size", "weight", "depth", "upperBound", "lowerBound"];

/** The values that a part has in the columns of --by. */
export type PartValues = (string | number | null)[];

/** Obstacles that stand only in the parts that have these values. A null is any value. */
export interface Obstacles {
  values: PartValues;
  boxes: Float64Array;
}

/** Plain data, so that a thread can be given it. */
export interface Partition {
  /** The boxes, part by part, and ascending within each. */
  order: Uint32Array;
  /** Where each part starts in `order`, and then the end. */
  starts: Uint32Array;
  /** For each part, the obstacles that stand in it. */
  obstacles?: Float64Array[][];
}

/** Constraints whose obstacles have been read into a flat array. */
export type FlatConstraints = Omit<Constraints, "obstacles"> & { obstacles?: Float64Array };

export interface Problem {
  boxes: Float64Array;
  constraints: FlatConstraints;
}

/** The mark of a part, by which results and tables name it: its value in each column of --by. */
export function markOf({ names, values }: Parts, part: number): Record<string, string | number> {
  return Object.fromEntries(names.map((name, i) => [name, values[part][i]]));
}

/** Returns a function that finds the part of a mark. The mark comes from a stored result, so it may be anything. */
export function partFinder({ names, values }: Parts): (mark: unknown) => number | undefined {
  const keyOf = (own: unknown[]): string =>
    own
      .map((value) => (typeof value === "object" ? "" : String(value)))
      .join("\0")
      .normalize();
  const numbers = new Map(values.map((own, part) => [keyOf(own), part]));
  return (mark) => (isObject(mark) ? numbers.get(keyOf(names.map((name) => mark[name]))) : undefined);
}

/** `parts` has the part of each box. */
export function partition(parts: Uint32Array, count: number): Partition {
  const starts = new Uint32Array(count + 1);
  for (const part of parts) starts[part + 1]++;
  for (let part = 0; part < count; part++) starts[part + 1] += starts[part];
  const next = starts.slice();
  const order = new Uint32Array(parts.length);
  parts.forEach((part, box) => (order[next[part]++] = box));
  return { order, starts };
}

export const membersOf = ({ order, starts }: Partition, part: number): Uint32Array =>
  order.subarray(starts[part], starts[part + 1]);

/** For each part, the obstacles that stand in it. */
export function placeObstacles(all: Obstacles[], parts: PartValues[]): Float64Array[][] {
  const masks = new Map(all.map(({ values }) => [values.map((value) => value === null).join(), values]));
  const keyUnder = (mask: PartValues, values: PartValues): string =>
    JSON.stringify(mask.map((value, i) => (value === null ? null : String(values[i]).normalize())));
  const byKey = new Map<string, Float64Array[]>();
  for (const { values, boxes } of all) {
    const key = keyUnder(values, values);
    byKey.set(key, [...(byKey.get(key) ?? []), boxes]);
  }
  return parts.map((values) =>
    [...masks.values()].flatMap((mask) => byKey.get(keyUnder(mask, values)) ?? []),
  );
}

/** Returns a function that gives each part as a problem of its own, whose boxes are numbered from 0. */
export function splitter(
  { boxes, constraints }: Problem,
  dimensions: number,
  parts: Partition,
): (part: number) => Problem {
  const { weights, groups, fixed } = constraints;
  const isFixed = new Uint8Array(fixed ? parts.order.length : 0);
  for (const box of readFixed(fixed ?? [], isFixed.length)) isFixed[box] = 1;
  return (part) => {
    const members = membersOf(parts, part);
    const own = <T>(list?: ArrayLike<T>): T[] | undefined => list && Array.from(members, (box) => list[box]);
    const obstacles = parts.obstacles?.[part];
    return {
      boxes: pickBoxes(boxes, 2 * dimensions, members),
      constraints: {
        weights: own(weights),
        groups: own(groups),
        fixed: fixed && [...members.keys()].filter((place) => isFixed[members[place]]),
        obstacles: obstacles && (obstacles.length === 1 ? obstacles[0] : joinArrays(Float64Array, obstacles)),
      },
    };
  };
}
