// Draws the chart as SVG: population across, on a logarithmic scale, and latitude up.
import type { Label, Place } from "helly/labels/light";
import { element } from "../page/dom";
import type { GeoName } from "../places";

export const RADIUS = 4;
const MARGIN = { left: 42, top: 52, right: 12, bottom: 28 };
const MOST_PEOPLE = 2.5e7;
const LATITUDES = [-48, 70];

export interface Dot extends Place {
  id: number;
  name: string;
}

/** The area inside the axes, in pixels. */
export type Frame = [left: number, top: number, right: number, bottom: number];

export const frameOf = ({ width, height }: DOMRect): Frame => [
  MARGIN.left,
  MARGIN.top,
  Math.max(MARGIN.left + 1, width - MARGIN.right),
  Math.max(MARGIN.top + 1, height - MARGIN.bottom),
];

/** `least` is the population of the smallest capital shown. The axis starts a little below it. */
const xOf = (population: number, least: number, [left, , right]: Frame): number =>
  right - (0.9 * (right - left) * Math.log(MOST_PEOPLE / population)) / Math.log(MOST_PEOPLE / least);
const yOf = (latitude: number, [, top, , bottom]: Frame): number =>
  bottom - ((bottom - top) * (latitude - LATITUDES[0])) / (LATITUDES[1] - LATITUDES[0]);

function shape(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const key in attributes) node.setAttribute(key, String(attributes[key]));
  node.textContent = text;
  return node;
}

/** `capitals` come largest first. */
export function dotsOf(capitals: GeoName[], frame: Frame): Dot[] {
  const ruler = Object.assign(new OffscreenCanvas(1, 1).getContext("2d")!, {
    font: "12px Arial, sans-serif",
  });
  const least = capitals.at(-1)!.population;
  return capitals.map(({ name, population, latitude }, id) => {
    const [x, y] = [xOf(population, least, frame), yOf(latitude, frame)];
    return { id, name, x, y, width: ruler.measureText(name).width, height: 14 };
  });
}

export function drawAxes(least: number, frame: Frame): void {
  const [left, top, right, bottom] = frame;
  const across = [2e5, 5e5, 1e6, 2e6, 5e6, 1e7, 2e7]
    .filter((tick) => tick >= least)
    .flatMap((population) => {
      const [x, text] = [
        xOf(population, least, frame),
        population.toLocaleString("en", { notation: "compact" }),
      ];
      return [
        shape("path", { d: `M${x},${top}V${bottom}` }),
        shape("text", { x, y: bottom + 18, "text-anchor": "middle" }, text),
      ];
    });
  const up = [-30, 0, 30, 60].flatMap((latitude) => {
    const y = yOf(latitude, frame);
    const text = `${Math.abs(latitude)}°${latitude > 0 ? "N" : latitude < 0 ? "S" : ""}`;
    return [
      shape("path", { d: `M${left},${y}H${right}` }),
      shape("text", { x: left - 5, y: y + 4, "text-anchor": "end" }, text),
    ];
  });
  element("axes").replaceChildren(...across, ...up);
}

/** Makes a circle for each dot. They last from frame to frame, so that one can keep the focus. */
export function makeCircles(dots: Dot[]): SVGElement[] {
  const circles = dots.map(({ name }) =>
    shape("circle", { r: RADIUS, tabindex: 0, role: "application", "aria-label": name }),
  );
  element("dots").replaceChildren(...circles);
  return circles;
}

export function drawLabels(dots: Dot[], circles: SVGElement[], labels: Label[]): void {
  const named = new Set(labels.map(({ index }) => index));
  dots.forEach(({ x, y }, index) => {
    circles[index].setAttribute("transform", `translate(${x} ${y})`);
    circles[index].classList.toggle("unnamed", !named.has(index));
  });
  element("names").replaceChildren(
    ...labels.flatMap(({ leader }) => (leader ? [shape("path", { d: `M${leader}` })] : [])),
    ...labels.map(({ index, minX, minY, maxY }) =>
      shape("text", { x: minX, y: (minY + maxY) / 2 }, dots[index].name),
    ),
  );
}
