import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Report } from "./report";
import { TABLE } from "./suites/backends";

const COLOURS = { WASM: "#0072b2", JS: "#d55e00" };
const PANEL = { width: 170, height: 92 };

/** Time against size on both back ends, a panel for each input and task; nothing unless that suite ran. */
export function plot({ tables, machine }: Report): string | undefined {
  const points = tables[TABLE]?.flatMap(({ keys, values }) =>
    Object.entries(COLOURS).map(([backend, colour]) => ({ ...keys, colour, ms: values[`${backend} ms`] })),
  );
  if (!points) return undefined;
  const distinct = (key: string): string[] => [
    ...new Set(tables[TABLE].map(({ keys }) => String(keys[key]))),
  ];
  const largest = new Map(tables[TABLE].map((row) => [`${row.keys.input} ${row.keys.task}`, row]));
  const ratios = [...largest.values()].map(({ keys, values }) => ({
    ...keys,
    label: `${Number(values["JS / WASM"]).toFixed(1)}×`,
  }));
  const panel = { fx: "input", fy: "task" };
  const at = { ...panel, x: "boxes", y: "ms" };
  const first = { fx: distinct("input").slice(0, 1), fy: distinct("task").slice(0, 1) };
  const heading = (text: string, dy: number, style: Plot.TextOptions): Plot.Markish =>
    Plot.text([text], { ...first, frameAnchor: "top-left", dy, ...style });
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 230 + PANEL.width * distinct("input").length,
    height: 140 + PANEL.height * distinct("task").length,
    marginTop: 90,
    marginRight: 170,
    marginBottom: 44,
    marginLeft: 60,
    x: { type: "log", ticks: 3, label: "boxes", labelAnchor: "center", labelArrow: false, inset: 14 },
    y: {
      type: "log",
      ticks: 3,
      tickFormat: ",~g",
      label: "milliseconds",
      labelAnchor: "center",
      labelArrow: false,
      grid: true,
      inset: 6,
    },
    fx: { domain: distinct("input"), label: null },
    fy: { domain: distinct("task"), label: null },
    marks: [
      Plot.frame({ strokeOpacity: 0.25 }),
      Plot.line(points, { ...at, z: "colour", stroke: "colour" }),
      Plot.dot(points, { ...at, fill: "colour", r: 2.5 }),
      Plot.text(ratios, { ...panel, text: "label", frameAnchor: "top-left", dx: 5, dy: 5, fontWeight: 600 }),
      Object.entries(COLOURS).map(([name, fill], i) =>
        heading(`● ${name}`, -76, { fill, dx: 80 * i, fontSize: 15, fontWeight: 600 }),
      ),
      heading("The figure is JS / WASM at the largest size.", -73, { dx: 140 }),
      heading(`${machine.processor}; Node ${machine.node}`, -50, { fill: "#666" }),
    ],
  });
  return standalone(svg);
}

/** The text of a file that shows the picture, dark on white. */
export function standalone(svg: Element): string {
  const attributes = { xmlns: "http://www.w3.org/2000/svg", color: "#222", "font-size": "11" };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  svg.insertAdjacentHTML("afterbegin", '<rect width="100%" height="100%" fill="white"></rect>');
  return svg.outerHTML;
}
