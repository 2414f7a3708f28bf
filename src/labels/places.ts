// The caller's places as flat arrays, with the options that both functions have.
import { HellyError } from "../errors";
import { demand, isList, show } from "../input/options";
import { allocate } from "../support/arrays";
import { AROUND, CORNERS, LARGE_MARKER, LARGEST, MARKER, POSITIONS, SIDES_FIRST, within } from "./options";
import type { LabelOptions, Place, Position } from "./types";

export type Ids = Place["id"][] | undefined;

export interface PlaceArrays extends Pick<LabelOptions, "backend"> {
  /** x, y, width and height of each place. */
  numbers: Float64Array;
  priorities: Float64Array;
  required: Uint8Array;
  /** The different lists of positions that the places have. */
  positionLists: Position[][];
  /** For each place, the index of its list, and the width and height of its marker. A single entry stands for all places. */
  lists: Int32Array;
  markers: Float64Array;
  gap: number;
  padding: number;
}

export function positionsOf({ positionLists, lists }: PlaceArrays, index: number): Position[] {
  return positionLists[lists[lists.length > 1 ? index : 0]];
}

function nameOf(place: Place, index: number): string {
  const id = place?.id ?? undefined;
  return `place ${index}${id === undefined ? "" : ` (id ${show(id)})`}`;
}

function refusePlace(place: Place, index: number): never {
  const refuse = (fault: string): never => {
    throw new HellyError("INVALID_INPUT", nameOf(place, index) + fault);
  };
  if (show(place) !== "an object") refuse(` is ${show(place)}, not an object with x, y, width and height`);
  for (const field of ["x", "y", "width", "height", "priority"] as const) {
    const value = place[field];
    if (value === undefined && field === "priority") continue;
    if (value === undefined) return refuse(`: ${field} is missing`);
    if (!Number.isFinite(value)) refuse(`: ${field} is ${show(value)}, not a finite number`);
    if (field === "priority") continue;
    if (Math.abs(value) > LARGEST) refuse(`: ${field} (${value}) is beyond ${LARGEST}`);
    if (value < 0 && field !== "x" && field !== "y") refuse(`: ${field} is negative (${value})`);
  }
  return refuse(`: required is ${show(place.required)}, not true or false`);
}

function readMarkers<P extends Place>(list: readonly P[], { marker = 0 }: LabelOptions<P>): Float64Array {
  const each = typeof marker === "function";
  const sizes = allocate(Float64Array, each ? 2 * list.length : 2);
  for (let index = 0; 2 * index < sizes.length; index++) {
    const size = each ? marker(list[index], index) : marker;
    if (!MARKER[1](size)) demand(`the marker of ${nameOf(list[index], index)}`, size, MARKER);
    sizes[2 * index] = typeof size === "number" ? size : size[0];
    sizes[2 * index + 1] = typeof size === "number" ? size : size[1];
  }
  return sizes;
}

function readPositions<P extends Place>(
  list: readonly P[],
  { positions }: LabelOptions<P>,
  usual: readonly Position[],
): Pick<PlaceArrays, "positionLists" | "lists"> {
  if (typeof positions !== "function")
    return { positionLists: [[...new Set(positions ?? usual)]], lists: Int32Array.of(0) };
  const positionLists: Position[][] = [];
  const known = new Map<string, number>();
  const lists = allocate(Int32Array, list.length).map((_, index) => {
    const own = positions(list[index], index) ?? usual;
    if (!POSITIONS[1](own)) demand(`the positions of ${nameOf(list[index], index)}`, own, POSITIONS);
    const key = own.join();
    if (!known.has(key)) known.set(key, positionLists.push([...new Set(own)]) - 1);
    return known.get(key)!;
  });
  return { positionLists, lists };
}

export function readPlaces<P extends Place>(
  list: readonly P[],
  options: LabelOptions<P>,
  leaders = 0,
): [PlaceArrays, Ids] {
  if (!Array.isArray(list)) {
    const found = isList(list) ? "a typed array" : show(list);
    throw new HellyError(
      "INVALID_INPUT",
      `places must be an array of objects with x, y, width and height, not ${found}`,
    );
  }
  const numbers = allocate(Float64Array, 4 * list.length);
  const priorities = allocate(Float64Array, list.length);
  const required = allocate(Uint8Array, list.length);
  let ids: Ids;
  for (let index = 0; index < list.length; index++) {
    const place: Place = list[index];
    if (!place) refusePlace(place, index);
    const { x, y, width, height, priority = 1, id, required: must } = place;
    const boxed = within(x, -LARGEST) && within(y, -LARGEST) && within(width, 0) && within(height, 0);
    if (!boxed || !Number.isFinite(priority) || (must && must !== true)) refusePlace(place, index);
    numbers[4 * index] = x;
    numbers[4 * index + 1] = y;
    numbers[4 * index + 2] = width;
    numbers[4 * index + 3] = height;
    priorities[index] = priority;
    if (must) required[index] = 1;
    if (id !== undefined && id !== null) (ids ??= new Array(list.length))[index] = id;
  }
  const { gap = 0, padding = 0, backend } = options;
  const markers = readMarkers(list, options);
  const usual = leaders === 0 ? CORNERS : markers.some((size) => size > LARGE_MARKER) ? SIDES_FIRST : AROUND;
  const positions = readPositions(list, options, usual);
  return [{ numbers, priorities, required, ...positions, markers, gap, padding, backend }, ids];
}
