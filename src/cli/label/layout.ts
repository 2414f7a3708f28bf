// What `helly label` asks of the library: the labels of one zoom, or a first zoom for each place.
import { placeLabels, zoomLabels } from "../../labels/index";
import type { Label, Place, PlaceResult } from "../../labels/types";
import { DEEPEST_ZOOM, type LabelFlags, NEVER, type Rectangle } from "./flags";
import type { Places } from "./places";
import { extentOf, project, projectBox, seamOf, WORLD, wrapped } from "./projection";

/** The room that a map is fitted to when no zoom is given. */
const PAGE = { width: 1200, height: 900 };
/** One place would fit at any zoom. This one shows a few streets. */
const DEEPEST_FIT = 16;
const FAR = Number.MAX_SAFE_INTEGER;

/** The map at one zoom, in its pixels. */
export interface Scene extends Pick<PlaceResult, "labels" | "weight" | "upperBound" | "optimal"> {
  zoom: number;
  bounds?: Rectangle;
  /** The places within the bounds, by index. */
  places: Map<number, Place>;
}

/** A label whose box is relative to its place. */
export interface ZoomedLabel extends Label {
  minzoom: number;
}

/** The places at zoom 0. */
function projected({ places, coordinates }: Places, { goal }: LabelFlags): Place[] {
  const ranked = places.some(({ priority }) => priority !== undefined);
  const last = !ranked ? 1 : goal === "most" ? 0 : -Number.MAX_VALUE;
  return places.map((place) => {
    const { width, height, priority = last, required } = place;
    const [x, y] = project(place.x, place.y, coordinates);
    return { x, y, width, height, priority, required };
  });
}

const extentOfPlaces = (places: Place[]): Rectangle => extentOf(places.map(({ x, y }) => [x, y, x, y]));

function zoomToFit([minX, minY, maxX, maxY]: Rectangle, width: number, height: number): number {
  return Math.log2(Math.min(width / (maxX - minX), height / (maxY - minY)));
}

export function labelOneZoom(input: Places, obstacles: Rectangle[], flags: LabelFlags): Scene {
  const { coordinates } = input;
  const { positions, marker, markers, padding, goal, effort, seed, timeLimit, backend } = flags;
  const all = projected(input, flags);
  const view = flags.bounds && projectBox(flags.bounds, coordinates);
  let walls = obstacles.map((box) => projectBox(box, coordinates));
  const west = coordinates === "lonlat" ? (view?.[0] ?? seamOf(all.map(({ x }) => x))) : undefined;
  if (west !== undefined) {
    for (const place of all) place.x = wrapped(place.x, west);
    walls = walls.flatMap(([minX, minY, maxX, maxY]) =>
      [0, WORLD].map((back): Rectangle => {
        const shift = wrapped(minX, west) - back - minX;
        return [minX + shift, minY, maxX + shift, maxY];
      }),
    );
  }

  const fit = Math.floor(10 * zoomToFit(view ?? extentOfPlaces(all), PAGE.width, PAGE.height)) / 10;
  const zoom = flags.zoom ?? Math.min(fit, coordinates === "lonlat" ? DEEPEST_FIT : DEEPEST_ZOOM);
  const scaled = (box: Rectangle): Rectangle => box.map((value) => value * 2 ** zoom) as Rectangle;
  const places = new Map<number, Place>();
  all.forEach((place, index) => {
    const { x, y } = place;
    if (!view || (view[0] <= x && x <= view[2] && view[1] <= y && y <= view[3]))
      places.set(index, { ...place, x: x * 2 ** zoom, y: y * 2 ** zoom });
  });
  // Text that stays clear of the seam cannot meet text on its other side.
  const inset = Math.min(padding, WORLD) / 2;
  const strip =
    west === undefined
      ? undefined
      : [west * 2 ** zoom + inset, -FAR, (west + WORLD) * 2 ** zoom - inset, FAR];
  const { labels, weight, upperBound, optimal } = placeLabels([...places.values()], {
    ...{ positions, marker, markers, padding, goal, effort, seed, backend },
    bounds: view ? scaled(view) : strip,
    obstacles: walls.map(scaled),
    timeLimitMs: timeLimit === undefined ? undefined : 1000 * timeLimit,
  });
  const indices = [...places.keys()];
  for (const label of labels) label.index = indices[label.index];
  return { zoom, bounds: view && scaled(view), places, labels, weight, upperBound, optimal };
}

/** Zooms are whole, since tiles are made and a style's filters are evaluated at no others. */
export function labelEveryZoom(input: Places, flags: LabelFlags): ZoomedLabel[] {
  const { positions, marker, padding, backend } = flags;
  const places = projected(input, flags);
  const wrap = input.coordinates === "lonlat" ? WORLD : undefined;
  // A plane starts at the zoom at which one tile holds it.
  const least = wrap
    ? 0
    : Math.max(-DEEPEST_ZOOM, Math.min(0, Math.floor(zoomToFit(extentOfPlaces(places), WORLD, WORLD))));
  const scales = Array.from({ length: DEEPEST_ZOOM - least + 1 }, (_, i) => 2 ** (least + i));
  const { labels } = zoomLabels(places, { positions, marker, padding, backend, wrap, scales });
  return labels.map(({ index, position, minX, minY, maxX, maxY, minScale }) => {
    const minzoom = Math.min(NEVER, Math.round(Math.log2(minScale)));
    return { index, position, minX, minY, maxX, maxY, minzoom };
  });
}
