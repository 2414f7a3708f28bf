// What tells a reader where things are: a map's grid and scale bar, or a chart's axes. Pixels count from the frame's corner.
import { escapeText } from "../support/svg";
import type { Rectangle } from "./flags";
import type { View } from "./layout";
import type { Places } from "./places";
import { latitudeAt, longitudeAt, WORLD, xOfLongitude, yOfLatitude } from "./projection";
import { MOST_LINES, multiples, roundUp, ticksOf } from "./ticks";

export const NOTE_COLOUR = "#7c7668";
/** The least distance between the lines of a map's grid. */
const GRID = 140;
const EQUATOR_KM = 40075;

export const rounded = (value: number): number => Math.round(value * 10) / 10;

function gridLine(path: string, textAt: string, text: string): string {
  return `<path d="${path}" stroke="#e4dfd0" stroke-width="0.6"/><text ${textAt}>${text}</text>\n`;
}

function degreesText(value: number, negative: string, positive: string): string {
  const size = Number(Math.abs(value).toFixed(8));
  return `${size}°${size === 0 || size === 180 ? "" : value < 0 ? negative : positive}`;
}

/** Meridians and parallels, named in the margin. */
function* graticule([minX, minY, maxX, maxY]: Rectangle, scale: number): Generator<string> {
  const [width, height] = [maxX - minX, maxY - minY].map(rounded);
  const least = (360 * Math.max(GRID, width / MOST_LINES, height / MOST_LINES)) / (WORLD * scale);
  const step = least > 10 ? 30 : roundUp(least);
  if (least > 120) return;
  for (const longitude of multiples(step, longitudeAt(minX / scale), longitudeAt(maxX / scale))) {
    const x = rounded(xOfLongitude(longitude) * scale - minX);
    const text = degreesText(longitude - 360 * Math.round(longitude / 360), "W", "E");
    yield gridLine(`M${x} 0V${height}`, `x="${x}" y="-7"`, text);
  }
  const [south, north] = [Math.max(-85, latitudeAt(maxY / scale)), Math.min(85, latitudeAt(minY / scale))];
  for (const latitude of multiples(step, south, north)) {
    const y = rounded(yOfLatitude(latitude) * scale - minY);
    const at = `transform="translate(-7 ${y}) rotate(-90)"`;
    yield gridLine(`M0 ${y}H${width}`, at, degreesText(latitude, "S", "N"));
  }
}

/** Under the frame, on the right. There is none where Mercator's scale changes much from top to bottom. */
function scaleBar([minX, minY, maxX, maxY]: Rectangle, scale: number): string {
  const kmPerPixel = (y: number): number =>
    (EQUATOR_KM * Math.cos((latitudeAt(y / scale) * Math.PI) / 180)) / (WORLD * scale);
  const [top, middle, bottom] = [minY, (minY + maxY) / 2, maxY].map(kmPerPixel);
  if (Math.max(top, middle, bottom) > 1.25 * Math.min(top, bottom)) return "";
  const km = roundUp(40 * middle);
  const [right, y, length] = [maxX - minX, maxY - minY + 17, km / middle].map(rounded);
  const text = km < 1 ? `${Number((1000 * km).toPrecision(1))} m` : `${km} km`;
  return (
    `<path d="M${right - 0.5} ${y - 5}v5h-${length}v-5" fill="none" stroke="${NOTE_COLOUR}"/>` +
    `<text x="${rounded(right - length - 6)}" y="${y}" text-anchor="end">${text}</text>\n`
  );
}

/** Round values along each axis, with the name of its column. */
function* chartAxes(frame: Rectangle, { axes, margins }: View, places: Places): Generator<string> {
  const { header, columns } = places;
  const [width, height] = [frame[2] - frame[0], frame[3] - frame[1]].map(rounded);
  for (const [axis, { origin, scale }] of axes.entries()) {
    for (const [value, text] of ticksOf(axes, axis, frame, places)) {
      const at = rounded((value - origin) * scale - frame[axis]);
      yield axis === 0
        ? gridLine(`M${at} 0V${height}`, `x="${at}" y="${height + 15}"`, text)
        : gridLine(`M0 ${at}H${width}`, `x="-6" y="${at}" dy="3.5" text-anchor="end"`, text);
    }
  }
  if (!header || columns?.x === columns?.y) return;
  const [across, down] = [columns!.x, columns!.y].map((cell) => escapeText(header.names[cell]));
  yield `<text x="${width / 2}" y="${height + 32}" font-size="12">${across}</text>\n`;
  yield `<text transform="translate(${13 - margins[0]} ${height / 2}) rotate(-90)" font-size="12">${down}</text>\n`;
}

export function drawScales(frame: Rectangle, view: View, places: Places): string[] {
  if (view.zoom === undefined) return [...chartAxes(frame, view, places)];
  if (places.coordinates !== "lonlat") return [];
  const { scale } = view.axes[0];
  const inWorld = frame.map((pixel, side) => pixel + view.axes[side % 2].origin * scale) as Rectangle;
  return [...graticule(inWorld, scale), scaleBar(inWorld, scale)];
}
