// What `helly label` asks of the library: the labels of one view, or a first zoom for each place.
import { getHeapStatistics } from "node:v8";
import { HellyError } from "../../errors";
import { pick } from "../../input/options";
import { MORE_MEMORY } from "../../io/limits";
import { positionsOf, readPlaceJob, readZoomJob } from "../../labels/input";
import { runEitherGoal } from "../../labels/most";
import { type Placed, placeResult } from "../../labels/result";
import { runZoom } from "../../labels/run-zoom";
import type { Label, Place, PlaceOptions, PlaceResult } from "../../labels/types";
import { counted } from "../support/text";
import { startThread, untilInterrupted } from "../support/thread";
import { DEEPEST_ZOOM, type LabelFlags, NEVER, type Rectangle } from "./flags";
import type { Places } from "./places";
import { extentOf, project, projectBox, seamOf, WORLD, wrapped } from "./projection";
import { type Axis, ticksOf, widthOfTicks } from "./ticks";

/** The room that a map is fitted to when neither a zoom nor a size is given. */
const PAGE = [1200, 900];
/** One place would fit at any zoom. This one shows a few streets. */
const DEEPEST_FIT = 16;
/** With --size, the outermost places keep this share of the frame between themselves and its edge. */
const INSET = 0.06;
/** Labels come in at this many steps from one whole zoom to the next. */
const ZOOM_STEPS = 10;
/** What a label of a view takes on the JavaScript heap, in bytes. A leader takes as much again. */
const LABEL_BYTES = 180;
/** The part of the heap that is for new objects and for the program itself. */
const RESERVED_BYTES = 2 ** 26;
/** With fewer places than this, the default search ends too soon for Ctrl-C to matter. */
const SMALL = 100;
/** What the left margin of a chart holds beside the numbers: the title of the axis, and some room. */
const TITLE_ROOM = 30;
const FAR = Number.MAX_SAFE_INTEGER;

/** One picture of the places, in its pixels. */
export interface View extends Pick<PlaceResult, "labels" | "weight" | "upperBound" | "optimal"> {
  /** A chart has none, since its axes have different scales. */
  zoom?: number;
  axes: Axis[];
  /** The room around the frame: left, top, right and bottom. A chart has its scales there. */
  margins: Rectangle;
  interrupted?: boolean;
  /** What the text stays inside. */
  bounds?: Rectangle;
  /** The pixel of every place, and the indices of those within the bounds. */
  x: Float64Array;
  y: Float64Array;
  inside: Uint32Array;
}

type Fit = Pick<View, "zoom" | "axes" | "margins" | "bounds">;

const mapMargins = ({ caption }: LabelFlags): Rectangle => [24, 24, 24, caption ? 30 : 24];

/** Between the frame and the bounds, so that a dot on the bounds is drawn whole. */
export const rimOf = ({ marker }: LabelFlags): number => marker / 2 + 2;

export const hasText = ({ width, height }: Places, index: number): boolean =>
  width[index] + height[index] > 0;

/** The priority that the library gets for each place. Places with no priority come late, and those with no text last. */
function rankingOf(places: Places, { goal }: LabelFlags): (index: number) => number {
  const { priority, columns } = places;
  const late = priority.every(Number.isNaN) ? 1 : goal === "most" ? 0 : -Number.MAX_VALUE / 2;
  const last = goal === "most" ? 0 : -Number.MAX_VALUE;
  // `most` adds priorities up and shows no negative one, so there the greatest rank is worth 1 and the others more.
  const ranks = goal === "most" && columns?.ascending;
  const lift = ranks ? 1 - priority.reduce((least, value) => (value < least ? value : least), Infinity) : 0;
  return (i) => (!hasText(places, i) ? last : Number.isNaN(priority[i]) ? late : priority[i] + lift);
}

/** Some places as the library takes them. Each is made only when it is read, since a million would fill a small heap. */
function listOf(places: Places, [x, y]: Float64Array[], flags: LabelFlags, indices?: Uint32Array): Place[] {
  const { count, width, height, required } = places;
  const priorityOf = rankingOf(places, flags);
  const placeAt = (i: number): Place => {
    const priority = priorityOf(i);
    return { x: x[i], y: y[i], width: width[i], height: height[i], priority, required: required[i] > 0 };
  };
  const length = indices?.length ?? count;
  const indexOf = (key: string | symbol): number => (typeof key === "string" ? Number(key) : NaN);
  return new Proxy([], {
    has: (list, key) => indexOf(key) < length || key in list,
    get(list, key) {
      const at = indexOf(key);
      return at < length ? placeAt(indices?.[at] ?? at) : key === "length" ? length : Reflect.get(list, key);
    },
  });
}

function zoomToFit([minX, minY, maxX, maxY]: Rectangle, [width, height]: number[]): number {
  return Math.log2(Math.min(width / (maxX - minX), height / (maxY - minY)));
}

/** One scale for both axes: that of --zoom, or the greatest at which `extent` fits a page. */
function fitToZoom(extent: Rectangle, places: Places, flags: LabelFlags): Fit {
  const fit = Math.floor(10 * zoomToFit(extent, PAGE)) / 10;
  const zoom = flags.zoom ?? Math.min(fit, places.coordinates === "lonlat" ? DEEPEST_FIT : DEEPEST_ZOOM);
  return { zoom, margins: mapMargins(flags), axes: [0, 1].map(() => ({ origin: 0, scale: 2 ** zoom })) };
}

/** Puts `extent` in the middle of a picture of --size. Each axis of a plane fills it, while a map keeps its shape. */
function fitToSize(extent: Rectangle, places: Places, flags: LabelFlags, margins = mapMargins(flags)): Fit {
  const [left, top, right, bottom] = margins.map((margin) => margin + rimOf(flags));
  const bounds: Rectangle = [left, top, flags.size![0] - right, flags.size![1] - bottom];
  const room = [0, 1].map(
    (axis) => Math.max(1, bounds[axis + 2] - bounds[axis]) * (flags.bounds ? 1 : 1 - 2 * INSET),
  );
  const zoom = places.coordinates === "lonlat" ? Math.min(zoomToFit(extent, room), DEEPEST_FIT) : undefined;
  const axes = [0, 1].map((axis) => {
    const [min, max] = [extent[axis], extent[axis + 2]];
    const scale = zoom === undefined ? room[axis] / (max - min || Math.abs(min) || 1) : 2 ** zoom;
    return { origin: (min + max) / 2 - (bounds[axis] + bounds[axis + 2]) / 2 / scale, scale };
  });
  return { zoom, axes, margins, bounds };
}

/** The margins at the sides of a chart grow until they hold the numbers along its axes. */
function fitChart(extent: Rectangle, places: Places, flags: LabelFlags): Fit {
  const [left, top, right, bottom] = [64, 12, 20, flags.caption ? 58 : 42];
  const { axes, bounds } = fitToSize(extent, places, flags, [left, top, right, bottom]);
  const [across, down] = axes.map((_, axis) => widthOfTicks(ticksOf(axes, axis, bounds!, places)));
  return fitToSize(extent, places, flags, [
    Math.max(left, down + TITLE_ROOM),
    top,
    Math.max(right, Math.ceil(across / 2 - rimOf(flags))),
    bottom,
  ]);
}

/** This does the work of `placeLabels`, but a search that may be long runs on a thread, where Ctrl-C can end it. */
async function place(list: Place[], options: PlaceOptions): Promise<PlaceResult & { interrupted?: boolean }> {
  const started = performance.now();
  const [job, ids] = readPlaceJob(list, options);
  const spentMs = performance.now() - started;
  const { timeLimitMs, effort = job.most || job.leaders > 0 ? 1 : 0 } = options;
  if (!timeLimitMs && effort * list.length < SMALL) return placeResult(job, ids, runEitherGoal(job, spentMs));
  const message = { ...job, kind: "labels", spentMs };
  // The largest arrays are handed over, since a copy would add to the memory that a large file takes.
  const transferList = [job.numbers, job.priorities, job.required].map(({ buffer }) => buffer as ArrayBuffer);
  const placed = await untilInterrupted(
    (stop) => startThread<Placed>(message, undefined, stop, { transferList }).result,
  );
  return { ...placeResult(job, ids, placed), interrupted: placed.interrupted };
}

/** A heap that runs out ends the process with no word of why, so this refuses what might not fit. */
function checkHeap(count: number, { leaders }: LabelFlags): void {
  const heap = getHeapStatistics().heap_size_limit;
  if (count * LABEL_BYTES * (leaders ? 2 : 1) <= Math.max(heap - RESERVED_BYTES, heap / 8)) return;
  const fault = `there is no memory for a picture of ${counted(count, "place")}`;
  throw new HellyError("TOO_LARGE", `${fault}; --bounds takes fewer, and ${MORE_MEMORY}`);
}

export async function labelOneView(places: Places, obstacles: Rectangle[], flags: LabelFlags): Promise<View> {
  const { coordinates } = places;
  const { padding, timeLimit } = flags;
  const points = project(places.x, places.y, coordinates);
  const part = flags.bounds && projectBox(flags.bounds, coordinates);
  let walls = obstacles.map((box) => projectBox(box, coordinates));
  // The world is cut open at `west`. An obstacle may lie across the cut, so it is put on both sides.
  const west = coordinates === "lonlat" ? (part?.[0] ?? seamOf(points[0])) : undefined;
  if (west !== undefined) {
    points[0] = points[0].map((x) => wrapped(x, west));
    walls = walls.flatMap(([minX, minY, maxX, maxY]) =>
      [0, WORLD].map((back): Rectangle => {
        const shift = wrapped(minX, west) - back - minX;
        return [minX + shift, minY, maxX + shift, maxY];
      }),
    );
  }
  const isInside = (i: number): boolean =>
    !part || points.every((values, axis) => part[axis] <= values[i] && values[i] <= part[axis + 2]);
  const inside = new Uint32Array(places.count).map((_, i) => i).filter(isInside);

  checkHeap(inside.length, flags);

  const fit = (!flags.size ? fitToZoom : coordinates === "lonlat" ? fitToSize : fitChart)(
    part ?? extentOf(points),
    places,
    flags,
  );
  const pixelOf = (value: number, side: number): number =>
    (value - fit.axes[side % 2].origin) * fit.axes[side % 2].scale;
  const [x, y] = points.map((values, axis) => values.map((value) => pixelOf(value, axis)));
  const bounds = fit.bounds ?? (part?.map(pixelOf) as Rectangle | undefined);
  // Text that stays clear of the cut cannot meet text on its other side.
  const inset = Math.min(padding, WORLD) / 2;
  const world =
    west === undefined ? undefined : [pixelOf(west, 0) + inset, -FAR, pixelOf(west + WORLD, 0) - inset, FAR];
  const result = await place(listOf(places, [x, y], flags, inside), {
    ...pick(flags, ["positions", "marker", "gap", "leaders", "padding", "goal", "effort", "seed", "backend"]),
    markers: markersOf(flags, places),
    bounds: bounds ?? world,
    obstacles: walls.map((box) => box.map(pixelOf)),
    timeLimitMs: timeLimit === undefined ? undefined : 1000 * timeLimit,
  });
  for (const label of result.labels) label.index = inside[label.index];
  // A place with no text is shown as a dot where there is room, but a leader would point at nothing.
  const labels = result.labels.filter(({ index, leader }) => hasText(places, index) || !leader);
  return { ...result, ...fit, labels, bounds, x, y, inside };
}

/** A chart shows all of its data, where a map drops a dot with its name. */
export function markersOf({ markers, size }: LabelFlags, { coordinates }: Places): LabelFlags["markers"] {
  return markers ?? (size && coordinates !== "lonlat" ? "always" : "linked");
}

/** A label for each place. Its box is relative to the place. */
export interface Zooms {
  /** The zoom from which each label shows. */
  from: Float64Array;
  labels: Iterable<Label>;
}

/** This does the work of `zoomLabels`, but makes each label only when it is read. */
export function labelEveryZoom(places: Places, flags: LabelFlags): Zooms {
  const points = project(places.x, places.y, places.coordinates);
  const wrap = places.coordinates === "lonlat" ? WORLD : undefined;
  // A plane starts at the zoom at which one tile holds it.
  const fit = wrap ? 0 : Math.floor(zoomToFit(extentOf(points), [WORLD, WORLD]));
  const least = Math.max(-DEEPEST_ZOOM, Math.min(0, fit));
  const length = ZOOM_STEPS * (DEEPEST_ZOOM - least) + 1;
  const scales = Array.from({ length }, (_, step) => 2 ** (least + step / ZOOM_STEPS));
  const options = { ...pick(flags, ["positions", "marker", "gap", "padding", "backend"]), wrap, scales };
  const [job] = readZoomJob(listOf(places, points, flags), options);
  const { positions: chosen, boxes, minScales } = runZoom(job);
  function* labels(): Generator<Label> {
    for (let index = 0, at = 0; index < places.count; index++) {
      const position = positionsOf(job, index)[chosen[index]];
      yield { index, position, minX: boxes[at++], minY: boxes[at++], maxX: boxes[at++], maxY: boxes[at++] };
    }
  }
  const from = minScales.map((scale) =>
    Math.min(NEVER, Math.round(ZOOM_STEPS * Math.log2(scale)) / ZOOM_STEPS),
  );
  return { from, labels: { [Symbol.iterator]: labels } };
}
