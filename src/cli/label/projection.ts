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

/** The x and the y of some points. */
export function project(x: Float64Array, y: Float64Array, coordinates: Coordinates): Float64Array[] {
  if (coordinates !== "lonlat") return [x, coordinates === "y-up" ? y.map((value) => -value) : y];
  return [x.map((longitude) => wrapped(xOfLongitude(longitude), 0)), y.map(yOfLatitude)];
}

/** In degrees, a box whose east is less than its west crosses the antimeridian. */
export function projectBox([minX, minY, maxX, maxY]: Rectangle, coordinates: Coordinates): Rectangle {
  const [[left], [first, second]] = project(Float64Array.of(minX), Float64Array.of(minY, maxY), coordinates);
  const degrees = Math.min(360, maxX - minX + (maxX < minX ? 360 : 0));
  const right = coordinates === "lonlat" ? left + (WORLD * degrees) / 360 : maxX;
  return [left, Math.min(first, second), right, Math.max(first, second)];
}

/** The box around some points. */
export function extentOf([x, y]: Float64Array[]): Rectangle {
  const side = (values: Float64Array, pick: typeof Math.min): number =>
    values.reduce((most, value) => pick(most, value), values[0] ?? 0);
  return [side(x, Math.min), side(y, Math.min), side(x, Math.max), side(y, Math.max)];
}

/** Where to cut the world open for a flat map: in the middle of the widest stretch that has no place. */
export function seamOf(xs: Float64Array): number {
  const sorted = xs.slice().sort();
  let [seam, widest] = [0, 0];
  sorted.forEach((x, i) => {
    const gap = x - (i > 0 ? sorted[i - 1] : sorted.at(-1)! - WORLD);
    if (gap > widest) [seam, widest] = [x - gap / 2, gap];
  });
  return seam;
}
