// The towns, as places for helly/labels.
import type { Place } from "helly/labels";
import { fetchPlaces } from "../places";

export interface Style {
  /** The least population that is set in it. */
  from: number;
  font: string;
  height: number;
  /** The radius of the dot. */
  radius: number;
}

export const STYLES: Style[] = [
  { from: 1e6, font: "bold 14px Arial, sans-serif", height: 16, radius: 3 },
  { from: 1e5, font: "13px Arial, sans-serif", height: 15, radius: 2.4 },
  { from: 0, font: "11px Arial, sans-serif", height: 13, radius: 1.8 },
];

export interface Town extends Place {
  name: string;
  style: Style;
}

/** Web Mercator, in pixels at zoom 0. */
export function project(longitude: number, latitude: number): [x: number, y: number] {
  const north = Math.asinh(Math.tan((latitude * Math.PI) / 180)) / (2 * Math.PI);
  return [256 * (longitude / 360 + 0.5), 256 * (0.5 - north)];
}

/** Adds up the widths of letters, which is far quicker than measuring each name. So names are drawn unkerned. */
function ruler({ font }: Style): (text: string) => number {
  const context = Object.assign(new OffscreenCanvas(1, 1).getContext("2d")!, { font });
  const widths: Record<string, number> = {};
  return (text) => {
    let width = 0;
    for (const letter of text) width += widths[letter] ??= context.measureText(letter).width;
    return width;
  };
}

export async function loadTowns(): Promise<Town[]> {
  const rulers = STYLES.map(ruler);
  return (await fetchPlaces("towns.tsv")).map(({ name, longitude, latitude, population: priority }) => {
    const [x, y] = project(longitude, latitude);
    const rank = STYLES.findIndex(({ from }) => priority >= from);
    const style = STYLES[rank];
    return { name, x, y, width: rulers[rank](name), height: style.height, priority, style };
  });
}
