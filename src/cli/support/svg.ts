// A picture of boxes, the selected ones among them, and points.

export interface Picture {
  dimensions: number;
  /** Flat. */
  boxes: Float64Array;
  /** Flat, like `boxes`. */
  selected?: Float64Array;
  /** Whether selected boxes may hide each other, and so must be faint. */
  overlapping?: boolean;
  /** A name for each selected box. */
  names?: (string | undefined)[];
  points?: number[][];
  /** The extent of each part, flat like `boxes`. */
  frames?: Float64Array;
  yDown?: boolean;
  caption: string;
}

const SIZE = 1200;
const MARGIN = 16;
const CAPTION = 28;
/** More than this many plain boxes add bytes to a picture but nothing to see. */
const MOST_BOXES = 20_000;
/** Past this ratio of its sides, a picture is stretched rather than shown as a line. */
const MOST_ASPECT = 10;

type Rectangle = [minX: number, minY: number, maxX: number, maxY: number];

export function escapeText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

const rounded = (value: number): number => Math.round(value * 100) / 100;

/** The first two axes of every `step`-th box. Intervals are spread over lanes. */
function rectanglesOf(
  flat: Float64Array,
  dimensions: number,
  step: number,
  laneOf: (i: number) => number,
): Rectangle[] {
  return Array.from({ length: Math.ceil(flat.length / (2 * dimensions) / step) }, (_, i) => {
    const at = 2 * dimensions * step * i;
    if (dimensions === 1) return [flat[at], laneOf(i), flat[at + 1], laneOf(i) + 0.8];
    return [flat[at], flat[at + 1], flat[at + dimensions], flat[at + dimensions + 1]];
  });
}

/** Maps an axis to 0..1. Halving first keeps the span of the largest doubles finite. */
function scaleOf(rectangles: Rectangle[], axis: number): { span: number; share: (value: number) => number } {
  const low = rectangles.reduce((least, box) => Math.min(least, box[axis] / 2), Infinity);
  const span = rectangles.reduce((most, box) => Math.max(most, box[axis + 2] / 2 - low), 0);
  return { span, share: (value) => (span > 0 ? (value / 2 - low) / span : 0.5) };
}

export function* drawSvg(picture: Picture): Generator<string> {
  const { dimensions, boxes, selected = new Float64Array(), names, points = [] } = picture;
  const step = Math.max(1, Math.ceil(boxes.length / (2 * dimensions) / MOST_BOXES));
  const lanes = Math.min(60, boxes.length / 2);
  const plain = rectanglesOf(boxes, dimensions, step, (i) => i % lanes);
  const chosen = rectanglesOf(selected, dimensions, 1, () => -2);
  const marks = points.map(([x, y]): Rectangle => (dimensions === 1 ? [x, -0.6, x, -0.6] : [x, y, x, y]));
  const frames = rectanglesOf(picture.frames ?? new Float64Array(), dimensions, 1, () => 0)
    .slice(0, MOST_BOXES)
    .map((box): Rectangle => (dimensions === 1 ? [box[0], -2.5, box[2], lanes] : box));
  const all = [...frames, ...plain, ...chosen, ...marks];
  const [across, up] = [scaleOf(all, 0), scaleOf(all, 1)];
  const ratio = dimensions === 1 ? (MOST_ASPECT / Math.sqrt(lanes || 1)) * 2 : across.span / up.span || 1;
  const aspect = Math.max(1 / MOST_ASPECT, Math.min(MOST_ASPECT, ratio));
  const [width, height] = [SIZE * Math.min(1, aspect), SIZE / Math.max(1, aspect)];
  const place = ([minX, minY, maxX, maxY]: Rectangle): number[] => {
    const [low, high] = [up.share(minY), up.share(maxY)];
    const [x, y] = [across.share(minX) * width, (picture.yDown ? low : 1 - high) * height];
    // A side of no length must still show.
    const sides = [across.share(maxX) * width - x, (high - low) * height].map((side) => Math.max(0.05, side));
    return [MARGIN + x, MARGIN + CAPTION + y, ...sides].map(rounded);
  };
  const rect = (box: Rectangle, title?: string): string => {
    const [x, y, w, h] = place(box);
    return `<rect x="${x}" y="${y}" width="${w}" height="${h}"${title ? `><title>${escapeText(title)}</title></rect>` : "/>"}\n`;
  };

  const remarks = [
    step > 1 && `one in ${step} of the grey boxes drawn`,
    dimensions > 2 && `first two of ${dimensions} axes`,
    dimensions > 1 && aspect !== ratio && "stretched",
  ];
  const caption = escapeText([picture.caption, ...remarks].filter(Boolean).join(" · "));
  const [pageWidth, pageHeight] = [SIZE + 2 * MARGIN, Math.ceil(height) + 2 * MARGIN + CAPTION];
  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${pageWidth}" height="${pageHeight}" viewBox="0 0 ${pageWidth} ${pageHeight}" font-family="Arial, Helvetica, sans-serif" role="img">\n`;
  yield `<title>${caption}</title>\n<rect width="100%" height="100%" fill="#fff"/>\n`;
  yield `<text x="${MARGIN}" y="${MARGIN + 12}" font-size="15" fill="#1f2937">${caption}</text>\n`;

  if (frames.length > 0)
    yield `<g class="parts" fill="#f1f5f9">\n${frames.map((box) => rect(box)).join("")}</g>\n`;

  // Outlines fade as they pile up, so that the answer stays on top.
  const ink = plain.map(place).reduce((sum, [, , w, h]) => sum + (w + h), 0);
  const opacity = Math.max(0.01, Math.min(0.6, (0.25 * width * height) / ink || 0));
  yield `<g class="boxes" fill="none" stroke="#64748b" stroke-width="0.7" stroke-opacity="${opacity.toPrecision(2)}">\n`;
  for (const box of plain) yield rect(box);
  const stroke = chosen.length > 5000 ? 0.25 : 0.8;
  yield `</g>\n<g class="selected" fill="#bfdbfe" fill-opacity="${picture.overlapping ? 0.15 : 0.85}" stroke="#1d4ed8" stroke-width="${stroke}">\n`;
  for (const [i, box] of chosen.entries()) yield rect(box, names?.[i]);
  yield `</g>\n<g class="names" fill="#0f172a" text-anchor="middle" pointer-events="none">\n`;
  for (const [i, name] of names?.entries() ?? []) {
    if (!name) continue;
    const [x, y, w, h] = place(chosen[i]);
    const size = rounded(Math.min(16, 0.8 * h, (1.7 * w) / name.length));
    if (size >= 2)
      yield `<text x="${rounded(x + w / 2)}" y="${rounded(y + h / 2 + 0.35 * size)}" font-size="${size}">${escapeText(name)}</text>\n`;
  }
  yield `</g>\n<g class="points" fill="#dc2626">\n`;
  const radius = rounded(Math.max(0.3, Math.min(5, 60 / Math.sqrt(marks.length))));
  for (const [x, y] of marks.map(place)) yield `<circle cx="${x}" cy="${y}" r="${radius}"/>\n`;
  yield "</g>\n</svg>\n";
}
