// A view as an SVG of dots and names. Its pixels are those in which the labels were placed.
import { createHash } from "node:crypto";
import type { Label } from "../../labels/types";
import { warn } from "../support/progress";
import { escapeText } from "../support/svg";
import { figure } from "../support/text";
import type { LabelFlags, Rectangle } from "./flags";
import { hasText, markersOf, rimOf, type View } from "./layout";
import type { Places } from "./places";
import { extentOf } from "./projection";
import { drawScales, NOTE_COLOUR, rounded } from "./scales";
import { SPARE } from "./text";

const PAPER = "#fcfaf4";
const FAINT = "#d6cdb6";
/** The most important places stand out by their ink and their dots, which leaves their names' widths alone. */
const MAJOR = { ink: "#16181d", thickening: 0.4, dot: "#b3402a", radius: 0.5 };
const PLAIN = { ink: "#22252b", thickening: 0, dot: "#b3402a", radius: 0.42 };
const MINOR = { ink: "#4a4d54", thickening: 0, dot: "#6b655a", radius: 0.33 };
const MAJOR_SHARE = 1 / 6;
type Style = typeof PLAIN;

/** Between the labels and the frame, where no bounds are given. */
const AIR = 24;
const LEAST_SIDE = 240;
/** Viewers refuse a picture much larger than this. */
const MOST_SIDE = 30_000;
/** Points that spread this many times as far one way as the other look like a line. */
const FLAT = 10;
/** How far a line's baseline lies below its middle, in ems. */
const BASELINE = 0.33;

function frameOf({ bounds, x, y, labels }: View, rim: number): Rectangle {
  if (bounds) return bounds.map((value, side) => value + (side < 2 ? -rim : rim)) as Rectangle;
  let [minX, minY, maxX, maxY] = extentOf([x, y]);
  for (const label of labels) {
    [minX, maxX] = [Math.min(minX, label.minX), Math.max(maxX, label.maxX)];
    [minY, maxY] = [Math.min(minY, label.minY), Math.max(maxY, label.maxY)];
  }
  const [across, down] = [maxX - minX, maxY - minY].map((side) => Math.max(AIR, (LEAST_SIDE - side) / 2));
  return [minX - across, minY - down, maxX + across, maxY + down];
}

function warnOfShape([width, height]: number[], { x, y }: View, places: Places, flags: LabelFlags): void {
  if (flags.size) return;
  const [minX, minY, maxX, maxY] = extentOf([x, y]);
  const [short, long] = [maxX - minX, maxY - minY].sort((a, b) => a - b);
  if (places.coordinates !== "lonlat" && short > 0 && long > FLAT * short)
    warn("x and y have one scale, so the points lie almost in a line; --size WxH gives each axis its own");
  if (Math.max(width, height) > MOST_SIDE)
    warn(
      `the map is ${figure(width)} by ${figure(height)} pixels; pass --bounds or a lower --zoom to make it smaller`,
    );
}

/** The labels by style. Places of equal priority look alike. */
function tiersOf({ labels }: View, { priority }: Places): [Style, Label[]][] {
  const priorityOf = ({ index }: Label): number =>
    Number.isNaN(priority[index]) ? -Infinity : priority[index];
  const descending = new Float64Array(labels.length)
    .map((_, i) => priorityOf(labels[i]))
    .sort()
    .reverse();
  const line = descending[Math.ceil(MAJOR_SHARE * labels.length)];
  const major = labels.filter((label) => priorityOf(label) > line);
  if (major.length === 0) return [[PLAIN, labels]];
  return [
    [MINOR, labels.filter((label) => priorityOf(label) <= line)],
    [MAJOR, major],
  ];
}

/** A path with a round speck on each pixel that holds one of these places. Short steps between them keep it small. */
function* specks({ x, y }: View, places: Uint32Array, left: number, top: number): Generator<string> {
  const columns = new Float64Array(places).map((i) => Math.round(x[i] - left));
  const rows = new Float64Array(places).map((i) => Math.round(y[i] - top));
  const order = new Uint32Array(places.length).map((_, i) => i);
  order.sort((a, b) => rows[a] - rows[b] || columns[a] - columns[b]);
  yield '<path class="hidden" d="';
  let last = -1;
  for (const i of order) {
    const [across, down] = [columns[i] - (columns[last] ?? 0), rows[i] - (rows[last] ?? 0)];
    if (last < 0 || across || down) yield `m${across} ${down}h0`;
    last = i;
  }
  yield `" stroke="${FAINT}" stroke-width="2" stroke-linecap="round"/>\n`;
}

/** The leaders, dots and names, in pixels from the frame's corner at `left` and `top`. */
function* drawPlaces(
  view: View,
  places: Places,
  [left, top]: Rectangle,
  flags: LabelFlags,
): Generator<string> {
  const { x, y, labels, inside } = view;
  const name = ({ index, position, minX, minY, maxX, maxY }: Label): string => {
    const [text, fontSize] = [places.texts.get(index), places.fontSize[index]];
    if (!text || !hasText(places, index)) return "";
    const spare = position === "left" || position === "right" ? SPARE * fontSize : 0;
    // The text starts from its dot, so that room measured in excess lies on the far side.
    const [anchor, start] = position.endsWith("right")
      ? ["", minX + spare]
      : position.endsWith("left")
        ? [' text-anchor="end"', maxX - spare]
        : [' text-anchor="middle"', (minX + maxX) / 2];
    const baseline = (minY + maxY) / 2 + BASELINE * fontSize;
    const size = Math.floor(10 * fontSize) / 10;
    return `<text x="${rounded(start - left)}" y="${rounded(baseline - top)}" font-size="${size}"${anchor}>${escapeText(text)}</text>\n`;
  };
  const dot = (index: number, { radius }: Style): string =>
    flags.marker > 0
      ? `<circle cx="${rounded(x[index] - left)}" cy="${rounded(y[index] - top)}" r="${rounded(radius * flags.marker)}"/>\n`
      : "";

  // Places whose names are hidden still give a map the shape of the land.
  const shown = new Uint8Array(places.count);
  for (const { index } of labels) shown[index] = 1;
  const hidden = inside.filter((index) => !shown[index]);
  if (markersOf(flags, places) === "always") {
    yield `<g class="dots" fill="${MINOR.dot}">\n`;
    for (const index of hidden) yield dot(index, MINOR);
    yield "</g>\n";
  } else yield* specks(view, hidden, left, top);
  if (flags.leaders) {
    yield `<g class="leaders" stroke="${NOTE_COLOUR}" stroke-width="0.8">\n`;
    for (const { leader } of labels)
      if (leader)
        yield `<path d="M${leader.map((value, i) => rounded(value - (i % 2 ? top : left))).join(" ")}"/>\n`;
    yield "</g>\n";
  }
  for (const [style, tier] of tiersOf(view, places)) {
    // The halo is a copy beneath, since not every program that prints knows `paint-order`. Its id must differ from
    // those of other pictures in the same page.
    const hash = tier.reduce((hash, label) => hash.update(name(label)), createHash("sha256"));
    const id = `names-${hash.digest("hex").slice(0, 8)}`;
    yield `<use href="#${id}" stroke="${PAPER}" stroke-width="2.5" stroke-linejoin="round"/>\n`;
    yield `<g class="dots" fill="${style.dot}">\n`;
    for (const { index, position } of tier) if (position !== "center") yield dot(index, style);
    yield `</g>\n<g class="names" fill="${style.ink}" stroke="${style.ink}" stroke-width="${style.thickening}"><g id="${id}">\n`;
    for (const label of tier) yield name(label);
    yield "</g></g>\n";
  }
}

export function* drawPicture(view: View, places: Places, flags: LabelFlags): Generator<string> {
  const { caption } = flags;
  const frame = frameOf(view, rimOf(flags));
  const [width, height] = [frame[2] - frame[0], frame[3] - frame[1]].map(rounded);
  const [left, top, right, bottom] = view.margins;
  const [pageWidth, pageHeight] = [Math.ceil(width) + left + right, Math.ceil(height) + top + bottom];
  const isChart = view.zoom === undefined;
  warnOfShape([pageWidth, pageHeight], view, places, flags);

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${pageWidth}" height="${pageHeight}" viewBox="${-left} ${-top} ${pageWidth} ${pageHeight}" font-family="Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif" role="img">\n`;
  yield `<title>${escapeText(caption ?? `A ${isChart ? "chart" : "map"} of ${places.name}`)}</title>\n`;
  yield `<path d="M${-left} ${-top}h${pageWidth}v${pageHeight}h-${pageWidth}z" fill="#fff"/>\n`;
  yield `<path d="M0 0H${width}V${height}H0z" fill="${PAPER}"/>\n`;
  yield `<g class="notes" font-size="10" fill="${NOTE_COLOUR}" text-anchor="middle">\n`;
  yield* drawScales(frame, view, places);
  if (caption)
    yield `<text y="${rounded(height + (isChart ? 50 : 17))}" text-anchor="start">${escapeText(caption)}</text>\n`;
  yield `</g>\n<path d="M0 0H${width}V${height}H0z" fill="none" stroke="${NOTE_COLOUR}" stroke-width="0.8"/>\n`;
  yield* drawPlaces(view, places, frame, flags);
  yield "</svg>\n";
}
