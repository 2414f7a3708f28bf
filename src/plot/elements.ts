// Reads and changes the SVG elements of Plot's text mark.
import { clamp, type Dot, type Name, rimToward } from "../charts/names";

/** The size of a text, and how far its top lies below the point that it is drawn at. */
export interface Size {
  width: number;
  height: number;
  top: number;
  /** Only for a turned text: its size before it was turned. */
  level?: [width: number, height: number];
}

/** How far Plot has moved the group that holds the texts. */
type Shift = readonly [dx: number, dy: number];

const TRANSLATE = /translate\(([^,]*),([^)]*)\)/;
const ANCHORS = { left: "start", center: "middle", right: "end" };

export function originOf(text: Element): [x: number, y: number] {
  const [, x, y] = TRANSLATE.exec(text.getAttribute("transform")!)!;
  return [Number(x), Number(y)];
}

/** In radians. */
export function rotationOf(text: Element): number {
  return (Number(/rotate\(([^)]*)\)/.exec(text.getAttribute("transform")!)?.[1] ?? 0) * Math.PI) / 180;
}

const rounded = (length: number): string => String(Math.round(100 * length) / 100);

/** A level text is anchored at the edge that faces its dot, so it stays near even in a font of another width. */
export function moveText(text: Element, size: Size, name: Name, [dx, dy]: Shift): void {
  const isLevel = rotationOf(text) === 0;
  const x = isLevel ? name.x : (name.minX + name.maxX) / 2;
  const translate = `translate(${rounded(x - dx)},${rounded(name.minY - size.top - dy)})`;
  text.setAttribute("transform", text.getAttribute("transform")!.replace(TRANSLATE, translate));
  if (!isLevel) return;
  // In writing from right to left, a text starts at its right edge.
  const isMirrored = text.ownerDocument.dir === "rtl" && name.align !== "center";
  const align = isMirrored ? (name.align === "left" ? "right" : "left") : name.align;
  text.setAttribute("text-anchor", ANCHORS[align]);
}

/**
 * The points of a name's leader, as `[x, y, x, y, …]`. A turned text may be far from the corner of its box that is next
 * to its dot, so it always has a leader, which goes on to the text itself.
 */
export function leaderOf(text: Element, size: Size, name: Name, dot: Dot): number[] {
  const angle = rotationOf(text);
  if (angle === 0) return name.leader ?? [];
  const [x, y] = name.leader?.slice(2) ?? [dot.x, dot.y];
  const [middleX, middleY] = [(name.minX + name.maxX) / 2, (name.minY + name.maxY) / 2];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [width, height] = size.level!;
  const along = clamp((x - middleX) * cos + (y - middleY) * sin, -width / 2, width / 2);
  const across = clamp((y - middleY) * cos - (x - middleX) * sin, -height / 2, height / 2);
  const end = [middleX + along * cos - across * sin, middleY + along * sin + across * cos];
  return [...(name.leader ?? rimToward(dot, end[0], end[1])), ...end];
}

export function newLine(
  text: Element,
  points: number[],
  shift: Shift,
  stroke: string,
  opacity: number,
): Element {
  const line = text.ownerDocument.createElementNS(text.namespaceURI, "polyline");
  // The width is set because the group's own is that of the texts' halo.
  const attributes = { fill: "none", stroke, "stroke-width": 1, "stroke-opacity": opacity };
  for (const [name, value] of Object.entries(attributes)) line.setAttribute(name, String(value));
  line.setAttribute("points", points.map((value, i) => rounded(value - shift[i % 2])).join());
  return line;
}
