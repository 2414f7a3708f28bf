// Draws the suite `anytime`: a small panel for each input, each with scales of its own.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { standalone } from "../plot";
import type { Report, Row } from "../report";
import { CURVES, MARKERS } from "./curves";

const COLUMNS = 3;
const PANEL = { width: 300, height: 210 };
const HEADING = 70;
const SERIES = {
  answer: { label: "helly's answer", colour: "#0072b2", dash: "none" },
  bound: { label: "helly's bound", colour: "#0072b2", dash: "4 3" },
  "plain JS": { label: "annealing in plain JavaScript", colour: "#d55e00", dash: "none" },
};
const MARGINS = { marginTop: 26, marginRight: 14, marginBottom: 38, marginLeft: 44 };
/** The share of a panel's height that the answers get. The bounds, on the other side of 100%, get the rest. */
const ANSWER_SHARE = 0.68;

/** At most `most` round steps from 100 towards `end`. */
function ticksTowards(end: number, most: number): number[] {
  const reach = Math.abs(end - 100);
  const step = [0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500].find((size) => reach / size < most + 1) ?? reach;
  return Array.from(
    { length: Math.floor(reach / step) },
    (_, i) => 100 + Math.sign(end - 100) * step * (i + 1),
  );
}

/** Early bounds are much further from 100% than early answers, so each side of it has a scale of its own. */
function verticalScale(percentages: number[], answersAbove: boolean): Plot.ScaleOptions {
  const [low, high] = [Math.min(99, ...percentages), Math.max(101, ...percentages)];
  const [bottom, top] = [PANEL.height - MARGINS.marginBottom - 7, MARGINS.marginTop + 7];
  const shareAbove = answersAbove ? ANSWER_SHARE : 1 - ANSWER_SHARE;
  return {
    type: "linear",
    domain: [low, 100, high],
    range: [bottom, top + shareAbove * (bottom - top), top],
    ticks: [...ticksTowards(low, answersAbove ? 2 : 5), 100, ...ticksTowards(high, answersAbove ? 5 : 2)],
    tickFormat: (percent: number) => `${percent}%`,
    grid: true,
  };
}

function panel(document: Document, name: string, rows: Row[], marker?: Row): Element {
  const curves = Object.entries(SERIES).map(([column, style]) => ({
    ...style,
    points: rows
      .filter(({ values }) => column in values)
      .map(({ keys, values }) => [Number(keys["limit ms"]), Number(values[column])]),
  }));
  const greedy = marker ? [[Number(marker.values.ms), Number(marker.values.answer)]] : [];
  const percentages = [...curves.flatMap(({ points }) => points), ...greedy].map(([, y]) => y);
  const limits = rows.map(({ keys }) => Number(keys["limit ms"]));
  return Plot.plot({
    document,
    ...PANEL,
    ...MARGINS,
    x: { type: "log", inset: 10 },
    // Only piercing has a marker.
    y: verticalScale(percentages, Boolean(marker)),
    marks: [
      Plot.axisX(limits, { text: String, label: "time limit, ms", labelAnchor: "center", labelArrow: false }),
      Plot.frame({ strokeOpacity: 0.25 }),
      Plot.ruleY([100], { strokeOpacity: 0.5 }),
      curves.map(({ points, colour, dash }) => [
        Plot.line(points, { stroke: colour, strokeDasharray: dash }),
        Plot.dot(points, { fill: colour, r: 2.2 }),
      ]),
      Plot.dot(greedy, { symbol: "diamond", fill: "#222", r: 4 }),
      Plot.text(greedy, { text: () => "gcc-i", textAnchor: "start", dx: 9 }),
      Plot.text([name], { frameAnchor: "top-left", dx: -36, dy: -16, fontSize: 12, fontWeight: 600 }),
    ],
  });
}

function heading(machine: Report["machine"]): string {
  const legend = Object.values(SERIES).map(
    ({ label, colour, dash }, i) =>
      `<g transform="translate(${44 + 150 * i} 20)" font-size="13">` +
      `<path d="M0 -4h26" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash}"></path>` +
      `<text x="32">${label}</text></g>`,
  );
  return `${legend.join("")}
    <text x="44" y="42" font-size="12">100% is helly's answer at default effort. A higher answer is better, except for piercing.
      The scale differs above and below 100%.</text>
    <text x="44" y="59" fill="#666">${machine.processor.replace(/[<&]/g, " ")}; Node ${machine.node}</text>`;
}

export function plotAnytime({ tables, machine }: Report): string {
  const { document } = parseHTML("<html></html>");
  // A limit of 0 has no place on a logarithmic axis.
  const rows = tables[CURVES].filter(({ keys }) => keys["limit ms"] !== 0);
  const panels = [...new Set(rows.map(({ keys }) => String(keys.input)))].map((name, i) => {
    const isOwn = ({ keys }: Row): boolean => keys.input === name;
    const svg = panel(document, name, rows.filter(isOwn), tables[MARKERS]?.find(isOwn));
    svg.setAttribute("x", String(PANEL.width * (i % COLUMNS)));
    svg.setAttribute("y", String(HEADING + PANEL.height * Math.floor(i / COLUMNS)));
    return svg.outerHTML;
  });
  const [width, height] = [
    PANEL.width * COLUMNS,
    HEADING + PANEL.height * Math.ceil(panels.length / COLUMNS),
  ];
  const frame = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  document.documentElement.innerHTML = `<svg ${frame} font-family="system-ui, sans-serif" fill="currentColor">${heading(machine)}${panels.join("")}</svg>`;
  return standalone(document.querySelector("svg")!);
}
