// A map of dots and names. Its pixels are those in which the labels were placed.
import { createHash } from "node:crypto";
import type { Label } from "../../labels/types";
import { escapeText } from "../support/svg";
import { warn } from "../support/progress";
import { figure } from "../support/text";
import type { LabelFlags, Rectangle } from "./flags";
import type { Scene } from "./layout";
import type { Places } from "./places";
import { extentOf, latitudeAt, longitudeAt, WORLD, xOfLongitude, yOfLatitude } from "./projection";
import { GAP } from "./text";

const COLOURS = {
  paper: "#fcfaf4",
  line: "#e4dfd0",
  faint: "#d6cdb6",
  note: "#7c7668",
};
/** The most important places stand out by their ink and their dots, which leaves their names' widths alone. */
const MAJOR = { ink: "#16181d", thickening: 0.4, dot: "#b3402a", radius: 0.5 };
const PLAIN = { ink: "#22252b", thickening: 0, dot: "#b3402a", radius: 0.42 };
const MINOR = { ink: "#4a4d54", thickening: 0, dot: "#6b655a", radius: 0.33 };
const MAJOR_SHARE = 1 / 6;
type Style = typeof PLAIN;

/** Between the frame and the edge of the page. */
const MARGIN = 24;
/** Between the labels and the frame, where no bounds are given. */
const AIR = 24;
const LEAST_SIDE = 240;
const CAPTION = 6;
/** Viewers refuse a picture much larger than this. */
const MOST_SIDE = 30_000;
/** The least distance between lines of the graticule. */
const GRID = 140;
const MOST_LINES = 500;
const EQUATOR_KM = 40075;
/** How far a line's baseline lies below its middle, in ems. */
const BASELINE = 0.33;

const rounded = (value: number): number => Math.round(value * 10) / 10;

/** The least of 1, 2, 5, 10 and so on that reaches `value`. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * [1, 2, 5, 10].find((digit) => digit * power >= value)!).toPrecision(1));
}

function frameOf({ bounds, places, labels }: Scene, marker: number): Rectangle {
  if (bounds) return bounds.map((value, side) => value + (side < 2 ? -1 : 1) * (marker / 2 + 2)) as Rectangle;
  const [minX, minY, maxX, maxY] = extentOf([
    ...labels.map(({ minX, minY, maxX, maxY }): Rectangle => [minX, minY, maxX, maxY]),
    ...[...places.values()].map(({ x, y }): Rectangle => [x, y, x, y]),
  ]);
  const [across, down] = [maxX - minX, maxY - minY].map((side) => Math.max(AIR, (LEAST_SIDE - side) / 2));
  return [minX - across, minY - down, maxX + across, maxY + down];
}

function degreesText(value: number, negative: string, positive: string): string {
  const size = Number(Math.abs(value).toFixed(8));
  return `${size}°${size === 0 || size === 180 ? "" : value < 0 ? negative : positive}`;
}

/** Meridians and parallels, named in the margin. */
function* graticule([minX, minY, maxX, maxY]: Rectangle, scale: number): Generator<string> {
  const [width, height] = [maxX - minX, maxY - minY];
  const least = (360 * Math.max(GRID, width / MOST_LINES, height / MOST_LINES)) / (WORLD * scale);
  const step = least > 10 ? 30 : roundUp(least);
  const multiples = (from: number, to: number): number[] =>
    Array.from(
      { length: Math.floor(to / step) - Math.ceil(from / step) + 1 },
      (_, i) => (Math.ceil(from / step) + i) * step,
    );
  const line = (path: string, at: string, text: string): string =>
    `<path d="${path}" stroke="${COLOURS.line}" stroke-width="0.6"/><text ${at}>${text}</text>\n`;
  if (least > 120) return;
  for (const longitude of multiples(longitudeAt(minX / scale), longitudeAt(maxX / scale))) {
    const x = rounded(xOfLongitude(longitude) * scale - minX);
    yield line(
      `M${x} 0V${rounded(height)}`,
      `x="${x}" y="-7"`,
      degreesText(longitude - 360 * Math.round(longitude / 360), "W", "E"),
    );
  }
  for (const latitude of multiples(
    Math.max(-85, latitudeAt(maxY / scale)),
    Math.min(85, latitudeAt(minY / scale)),
  )) {
    const y = rounded(yOfLatitude(latitude) * scale - minY);
    yield line(
      `M0 ${y}H${rounded(width)}`,
      `transform="translate(-7 ${y}) rotate(-90)"`,
      degreesText(latitude, "S", "N"),
    );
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
    `<path d="M${right - 0.5} ${y - 5}v5h-${length}v-5" fill="none" stroke="${COLOURS.note}"/>` +
    `<text x="${rounded(right - length - 6)}" y="${y}" text-anchor="end">${text}</text>\n`
  );
}

/** The labels by style. Places of equal priority look alike. */
function tiersOf({ labels, places }: Scene): [Style, Label[]][] {
  const priorityOf = ({ index }: Label): number => places.get(index)!.priority!;
  const descending = Float64Array.from(labels, priorityOf).sort().reverse();
  const line = descending[Math.ceil(MAJOR_SHARE * labels.length)];
  const major = labels.filter((label) => priorityOf(label) > line);
  if (major.length === 0) return [[PLAIN, labels]];
  return [
    [MINOR, labels.filter((label) => priorityOf(label) <= line)],
    [MAJOR, major],
  ];
}

/** A path with a round speck on each of these pixels. Short steps from one to the next keep it small. */
function specks(points: number[][]): string {
  let [lastX, lastY] = [0, 0];
  const steps = points
    .map((point) => point.map(Math.round))
    .sort((a, b) => a[1] - b[1] || a[0] - b[0])
    .map(([x, y], i) => {
      const step = i > 0 && x === lastX && y === lastY ? "" : `m${x - lastX} ${y - lastY}h0`;
      [lastX, lastY] = [x, y];
      return step;
    });
  return `<path class="hidden" d="${steps.join("")}" stroke="${COLOURS.faint}" stroke-width="2" stroke-linecap="round"/>\n`;
}

export function* drawMap(scene: Scene, input: Places, flags: LabelFlags): Generator<string> {
  const { places, labels } = scene;
  const { marker, markers, caption } = flags;
  const frame = frameOf(scene, marker);
  const [left, top] = frame;
  const [width, height] = [frame[2] - left, frame[3] - top].map(rounded);
  const [pageWidth, pageHeight] = [width, height + (caption ? CAPTION : 0)].map(
    (side) => Math.ceil(side) + 2 * MARGIN,
  );
  if (Math.max(width, height) > MOST_SIDE)
    warn(
      `the map is ${figure(pageWidth)} by ${figure(pageHeight)} pixels; pass --bounds or a lower --zoom to make it smaller`,
    );
  const at = (index: number): number[] =>
    [places.get(index)!.x - left, places.get(index)!.y - top].map(rounded);

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${pageWidth}" height="${pageHeight}" viewBox="${-MARGIN} ${-MARGIN} ${pageWidth} ${pageHeight}" font-family="Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif" role="img">\n`;
  yield `<title>${escapeText(caption ?? `A map of ${input.name}`)}</title>\n`;
  yield `<path d="M${-MARGIN} ${-MARGIN}h${pageWidth}v${pageHeight}h-${pageWidth}z" fill="#fff"/>\n`;
  yield `<path d="M0 0H${width}V${height}H0z" fill="${COLOURS.paper}"/>\n`;
  yield `<g class="notes" font-size="10" fill="${COLOURS.note}" text-anchor="middle">\n`;
  if (input.coordinates === "lonlat")
    yield* [...graticule(frame, 2 ** scene.zoom), scaleBar(frame, 2 ** scene.zoom)];
  if (caption) yield `<text y="${rounded(height + 17)}" text-anchor="start">${escapeText(caption)}</text>\n`;
  yield `</g>\n<path d="M0 0H${width}V${height}H0z" fill="none" stroke="${COLOURS.note}" stroke-width="0.8"/>\n`;

  const name = ({ index, position, minX, minY, maxX, maxY }: Label): string => {
    const { text, fontSize } = input.places[index];
    const gap = position === "left" || position === "right" ? GAP * fontSize : 0;
    // The text starts from its dot, so that room measured in excess lies on the far side.
    const [anchor, x] = position.endsWith("right")
      ? ["", minX + gap]
      : position.endsWith("left")
        ? ["end", maxX - gap]
        : ["middle", (minX + maxX) / 2];
    const y = (minY + maxY) / 2 + BASELINE * fontSize;
    const size = Math.floor(10 * fontSize) / 10;
    return (
      text &&
      `<text x="${rounded(x - left)}" y="${rounded(y - top)}" font-size="${size}"${anchor && ` text-anchor="${anchor}"`}>${escapeText(text)}</text>\n`
    );
  };
  const dot = (index: number, { radius }: Style): string => {
    const [x, y] = at(index);
    return marker > 0 ? `<circle cx="${x}" cy="${y}" r="${rounded(radius * marker)}"/>\n` : "";
  };
  // Places with no name on the map give it the shape of the land.
  const shown = new Set(labels.map(({ index }) => index));
  const hidden = [...places.keys()].filter((index) => !shown.has(index));
  yield markers === "always"
    ? `<g class="dots" fill="${MINOR.dot}">\n${hidden.map((index) => dot(index, MINOR)).join("")}</g>\n`
    : specks(hidden.map(at));
  for (const [style, tier] of tiersOf(scene)) {
    const names = tier.map(name);
    // The halo is a copy beneath, since not every program that prints knows `paint-order`. Its id must differ from
    // those of other maps in the same page.
    const id = `names-${names
      .reduce((hash, text) => hash.update(text), createHash("sha256"))
      .digest("hex")
      .slice(0, 8)}`;
    yield `<use href="#${id}" stroke="${COLOURS.paper}" stroke-width="2.5" stroke-linejoin="round"/>\n`;
    yield `<g class="dots" fill="${style.dot}">\n`;
    for (const { index, position } of tier) if (position !== "center") yield dot(index, style);
    yield `</g>\n<g class="names" fill="${style.ink}" stroke="${style.ink}" stroke-width="${style.thickening}"><g id="${id}">\n`;
    yield* names;
    yield "</g></g>\n";
  }
  yield "</svg>\n";
}
