// A call's arguments as flat arrays of its own, which can be sent to a worker as they are.
import { readBoxes } from "../input/boxes";
import { allocate } from "../support/arrays";
import { demand, isList, show } from "../input/options";
import { HellyError } from "../errors";
import { AROUND, CORNERS, LARGEST, MARKER, POSITIONS, readOptions, SHIFT } from "./options";
import type { Label, LabelOptions, Place, PlaceOptions, PlaceResult, Position, ZoomOptions } from "./types";

export type Ids = Place["id"][] | undefined;

/** The places, with the options that both functions have. */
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

/** The previous result, matched to the places. Without one, the arrays are empty. */
interface Previous {
  /** For each place, the index of the position that it had, or -1. */
  positions: Int32Array;
  /** With leaders, the dx and the dy of the `shift` of each place. */
  shifts: Float64Array;
  /** The number of places that it had. */
  count: number;
}

export interface PlaceJob extends PlaceArrays {
  linked: boolean;
  /** Each of these three may be empty. `lines` has x1, y1, x2 and y2 of each straight stretch. */
  bounds: Float64Array;
  obstacles: Float64Array;
  lines: Float64Array;
  leaders: number;
  previous: Previous;
  most: boolean;
  search: Pick<PlaceOptions, "effort" | "timeLimitMs" | "shouldStop" | "seed">;
}

export interface ZoomJob extends PlaceArrays {
  /** 0 for a world that does not wrap. */
  wrap: number;
  /** In one that does, the places are moved into its first copy. This is the greatest |x| that they had. */
  furthest: number;
  scales: Float64Array;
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

const within = (value: unknown, least: number): boolean =>
  typeof value === "number" && value >= least && value <= LARGEST;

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

function readPlaces<P extends Place>(
  list: readonly P[],
  options: LabelOptions<P>,
  usual = CORNERS,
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
  const positions = readPositions(list, options, usual);
  return [{ numbers, priorities, required, ...positions, markers, gap, padding, backend }, ids];
}

function readLines(lines: readonly ArrayLike<number>[]): Float64Array {
  const stretches: number[] = [];
  for (const [index, line] of lines.entries()) {
    const refuse = (fault: string): never => {
      throw new HellyError("INVALID_INPUT", `line ${index} ${fault}; a line is [x, y, x, y, …]`);
    };
    if (!isList(line)) refuse(`is ${show(line)}`);
    for (let i = 0; i < line.length; i++) {
      if (!within(line[i], -LARGEST)) refuse(`has ${show(line[i])} at index ${i}`);
      if (i >= 3 && i % 2) stretches.push(line[i - 3], line[i - 2], line[i - 1], line[i]);
    }
    if (line.length % 2) refuse(`has ${line.length} numbers`);
  }
  return Float64Array.from(stretches);
}

/** Matches labels to places by id, else by index. Places that share an id share out its labels in order. */
function readPrevious(
  result: PlaceOptions["previous"],
  places: PlaceArrays,
  ids: Ids,
  shifting: boolean,
): Previous {
  const labels: readonly Partial<Label>[] = result?.labels ?? [];
  const count = result ? places.priorities.length : 0;
  const positions = new Int32Array(count).fill(-1);
  const shifts = new Float64Array(shifting ? 2 * count : 0);
  const match = (index: number, { position, shift }: Partial<Label>): void => {
    if (index >= count) return;
    positions[index] = positionsOf(places, index).indexOf(position!);
    // No text ever stood so far away, and sums with such a shift would not be finite.
    if (shifting)
      shifts.set(
        Array.from(shift || [0, 0], (length) => (within(length, -LARGEST) ? length : 0)),
        2 * index,
      );
  };
  const moved = new Map<Place["id"], Partial<Label>[]>();
  for (let i = labels.length - 1; i >= 0; i--) {
    const { index = -1, id, position, shift } = labels[i] ?? {};
    if (typeof position !== "string" || !Number.isInteger(index) || index < 0)
      throw new HellyError("INVALID_OPTION", `previous: label ${i} needs an index and a position`);
    if (shifting && shift) demand(`previous: the shift of label ${i}`, shift, SHIFT);
    if (id === ids?.[index]) match(index, labels[i]);
    else if (id !== undefined && !moved.get(id)?.push(labels[i])) moved.set(id, [labels[i]]);
  }
  for (let index = 0; moved.size > 0 && index < count; index++) {
    const label = positions[index] < 0 && moved.get(ids?.[index])?.pop();
    if (label) match(index, label);
  }
  const hiddenBy = (result as Partial<PlaceResult>)?.hiddenBy;
  return { positions, shifts, count: isList(hiddenBy) ? Math.min(count, hiddenBy.length) : count };
}

export function readPlaceJob<P extends Place>(list: readonly P[], given: PlaceOptions<P>): [PlaceJob, Ids] {
  const options = readOptions("placeLabels", given);
  const { markers, bounds = [], obstacles = [], lines = [], leaders = 0, goal, previous } = options;
  const { effort, timeLimitMs, shouldStop, seed } = options;
  const [places, ids] = readPlaces(list, options, leaders > 0 ? AROUND : CORNERS);
  const job = {
    ...places,
    linked: markers !== "always",
    bounds: Float64Array.from(bounds),
    obstacles: new Float64Array(readBoxes(obstacles, 2, "obstacle")),
    lines: readLines(lines),
    leaders,
    previous: readPrevious(previous, places, ids, leaders > 0),
    most: goal === "most",
    search: { effort, timeLimitMs, shouldStop, seed },
  };
  return [job, ids];
}

export function readZoomJob<P extends Place>(list: readonly P[], given: ZoomOptions<P>): [ZoomJob, Ids] {
  const options = readOptions("zoomLabels", given);
  const { wrap = 0, scales = [] } = options;
  const [places, ids] = readPlaces(list, options);
  const { numbers } = places;
  let furthest = 0;
  for (let at = 0; wrap > 0 && at < numbers.length; at += 4) {
    const x = numbers[at] % wrap;
    furthest = Math.max(furthest, Math.abs(numbers[at]));
    numbers[at] = x < 0 ? x + wrap : x;
  }
  return [{ ...places, wrap, furthest, scales: Float64Array.from(scales) }, ids];
}
