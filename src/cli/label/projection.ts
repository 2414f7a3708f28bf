// From a file's coordinates to pixels at zoom 0, with y downward.
import type { Coordinates, Rectangle } from "./flags";

/** The width of the world at zoom 0, as MapLibre counts zooms. */
export const WORLD = 512;
const DEGREE = Math.PI / 180;
/** Where Web Mercator's square world ends. The poles themselves lie infinitely far. */
export const LATITUDE_LIMIT = Math.atan(Math.sinh(Math.PI)) / DEGREE;

export const xOfLongitude = (longitude: number): number => WORLD * (longitude / 360 + 0.5);
export const longitudeAt = (x: number): number => 360 * (x / WORLD - 0.5);

export function yOfLatitude(latitude: number): number {
  const held = Math.max(-LATITUDE_LIMIT, Math.min(LATITUDE_LIMIT, latitude));
  return WORLD * (0.5 - Math.asinh(Math.tan(held * DEGREE)) / (2 * Math.PI));
}

export const latitudeAt = (y: number): number =>
  Math.atan(Math.sinh(2 * Math.PI * (0.5 - y / WORLD))) / DEGREE;

/** The copy of x in the world that starts at `west`. */
export const wrapped = (x: number, west: number): number => x - WORLD * Math.floor((x - west) / WORLD);

export function project(x: number, y: number, coordinates: Coordinates): [x: number, y: number] {
  if (coordinates === "lonlat") return [wrapped(xOfLongitude(x), 0), yOfLatitude(y)];
  return [x, coordinates === "y-up" ? -y : y];
}

/** In degrees, a box whose east is less than its west crosses the antimeridian. */
export function projectBox([minX, minY, maxX, maxY]: Rectangle, coordinates: Coordinates): Rectangle {
  const [[left, first], [, second]] = [project(minX, minY, coordinates), project(maxX, maxY, coordinates)];
  const degrees = Math.min(360, maxX - minX + (maxX < minX ? 360 : 0));
  const right = coordinates === "lonlat" ? left + (WORLD * degrees) / 360 : maxX;
  return [left, Math.min(first, second), right, Math.max(first, second)];
}

/** The box around some boxes. */
export function extentOf(boxes: Rectangle[]): Rectangle {
  if (boxes.length === 0) return [0, 0, 0, 0];
  const side = (at: number, pick: typeof Math.min): number =>
    boxes.reduce((most, box) => pick(most, box[at]), boxes[0][at]);
  return [side(0, Math.min), side(1, Math.min), side(2, Math.max), side(3, Math.max)];
}

/** Where to cut the world open for a flat map: in the middle of the widest stretch that has no place. */
export function seamOf(xs: number[]): number {
  const sorted = Float64Array.from(xs).sort();
  let [seam, widest] = [0, 0];
  sorted.forEach((x, i) => {
    const gap = x - (i > 0 ? sorted[i - 1] : sorted.at(-1)! - WORLD);
    if (gap > widest) [seam, widest] = [x - gap / 2, gap];
  });
  return seam;
}
