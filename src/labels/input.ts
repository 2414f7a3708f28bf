// A call's arguments as flat arrays of its own, which can be sent to a worker as they are.
import { readBoxes } from "../input/boxes";
import { allocate } from "../support/arrays";
import { show } from "../input/options";
import { HellyError } from "../errors";
import { CORNERS, LARGEST, readOptions } from "./options";
import type { Label, LabelOptions, Place, PlaceOptions, Position, ZoomOptions } from "./types";

export type Ids = Place["id"][] | undefined;

export interface Scene extends Pick<LabelOptions, "backend"> {
  /** x, y, width and height of each place. */
  places: Float64Array;
  priorities: Float64Array;
  required: Uint8Array;
  positions: Position[];
  marker: number;
  padding: number;
}

export interface PlaceJob extends Scene {
  linked: boolean;
  /** Each of these three may be empty. */
  bounds: Float64Array;
  obstacles: Float64Array;
  /** For each place, the index of the position that it had, or -1. */
  previous: Int32Array;
  /** Set for `goal: "most"`. */
  search?: Pick<PlaceOptions, "effort" | "timeLimitMs" | "shouldStop" | "seed">;
}

export interface ZoomJob extends Scene {
  /** 0 for a world that does not wrap. */
  wrap: number;
  scales: Float64Array;
}

function refusePlace(place: Place, index: number): never {
  const id = place?.id ?? undefined;
  const refuse = (fault: string): never => {
    throw new HellyError(
      "INVALID_INPUT",
      `place ${index}${id === undefined ? "" : ` (id ${show(id)})`}${fault}`,
    );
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

function readScene(list: readonly Place[], options: LabelOptions): [Scene, Ids] {
  if (!Array.isArray(list))
    throw new HellyError("INVALID_INPUT", `places must be an array, not ${show(list)}`);
  const places = allocate(Float64Array, 4 * list.length);
  const priorities = allocate(Float64Array, list.length);
  const required = allocate(Uint8Array, list.length);
  let ids: Ids;
  for (let index = 0; index < list.length; index++) {
    const place: Place = list[index];
    if (!place) refusePlace(place, index);
    const { x, y, width, height, priority = 1, id, required: must } = place;
    const boxed = within(x, -LARGEST) && within(y, -LARGEST) && within(width, 0) && within(height, 0);
    if (!boxed || !Number.isFinite(priority) || (must && must !== true)) refusePlace(place, index);
    places[4 * index] = x;
    places[4 * index + 1] = y;
    places[4 * index + 2] = width;
    places[4 * index + 3] = height;
    priorities[index] = priority;
    if (must) required[index] = 1;
    if (id !== undefined && id !== null) (ids ??= new Array(list.length))[index] = id;
  }
  const { positions = CORNERS, marker = 0, padding = 0, backend } = options;
  return [
    { places, priorities, required, positions: [...new Set(positions)], marker, padding, backend },
    ids,
  ];
}

/** Matches labels to places by id, else by index. Places that share an id share out its labels in order. */
function readPrevious(labels: readonly Partial<Label>[], scene: Scene, ids: Ids): Int32Array {
  const previous = new Int32Array(scene.priorities.length).fill(-1);
  const moved = new Map<Place["id"], number[]>();
  for (let i = labels.length - 1; i >= 0; i--) {
    const { index = -1, id, position } = labels[i] ?? {};
    if (typeof position !== "string" || !Number.isInteger(index) || index < 0)
      throw new HellyError("INVALID_OPTION", `previous: label ${i} needs an index and a position`);
    const at = scene.positions.indexOf(position);
    if (id === ids?.[index]) previous[index] = at;
    else if (id !== undefined && !moved.get(id)?.push(at)) moved.set(id, [at]);
  }
  for (let index = 0; moved.size > 0 && index < previous.length; index++)
    if (previous[index] < 0) previous[index] = moved.get(ids?.[index])?.pop() ?? -1;
  return previous;
}

export function readPlaceJob(places: readonly Place[], given: PlaceOptions): [PlaceJob, Ids] {
  const options = readOptions("placeLabels", given);
  const {
    markers,
    bounds = [],
    obstacles = [],
    goal,
    previous,
    effort,
    timeLimitMs,
    shouldStop,
    seed,
  } = options;
  const [scene, ids] = readScene(places, options);
  const job = {
    ...scene,
    linked: markers !== "always",
    bounds: Float64Array.from(bounds),
    obstacles: new Float64Array(readBoxes(obstacles, 2, "obstacle")),
    previous: previous ? readPrevious(previous.labels, scene, ids) : new Int32Array(),
    search: goal === "most" ? { effort, timeLimitMs, shouldStop, seed } : undefined,
  };
  return [job, ids];
}

export function readZoomJob(places: readonly Place[], given: ZoomOptions): [ZoomJob, Ids] {
  const options = readOptions("zoomLabels", given);
  const { wrap = 0, scales = [] } = options;
  const [scene, ids] = readScene(places, options);
  return [{ ...scene, wrap, scales: Float64Array.from(scales) }, ids];
}
