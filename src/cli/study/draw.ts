import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { counted } from "../support/text";
import type { Chart, Curve } from "./charts";
import type { Summary } from "./summary";

const FRAME = { width: 760, height: 440, marginTop: 60, marginRight: 180, marginBottom: 46, marginLeft: 74 };
const DASHES: Record<Curve["kind"], string | undefined> = {
  measured: undefined,
  bound: "2 3",
  formula: "7 4",
};
/** Sizes that span more than this factor get log axes. */
const LINEAR_SPAN = 200;
const FORMULA_STEPS = 60;

const tickLabel = (value: number): string =>
  value >= 1e6 ? value.toExponential().replace("+", "") : value.toLocaleString("en-US");

/** Powers of ten; with 2 and 5, or every digit, where those would be too few. */
function logTicks(values: number[]): number[] | undefined {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const powers = Array.from({ length: 16 }, (_, i) => i - 4);
  return [[1], [1, 2, 5], [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8]]
    .map((digits) => powers.flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`))))
    .map((ticks) => ticks.filter((tick) => tick >= low && tick <= high))
    .find((ticks) => ticks.length >= 4);
}

/** A line of the legend. Plot's own legends are HTML, which an SVG file cannot hold. */
function legendLine(
  label: string,
  row: number,
  swatch: (place: Plot.DotOptions) => Plot.Markish,
): Plot.Markish {
  const place = { frameAnchor: "top-right", dy: 8 + 20 * row } as const;
  return [
    swatch({ ...place, dx: 30 }),
    Plot.text([label], { ...place, dx: 50, textAnchor: "start", lineAnchor: "middle" }),
  ];
}

/** A chart as a standalone SVG, or nothing if none of its algorithms ran. */
export function drawChart(summary: Summary, chart: Chart): string | undefined {
  const sizes = [...summary.sizes.keys()];
  const [first, last] = [sizes[0], sizes.at(-1)!];
  const logX = chart.axes === "log" || chart.axes === "trend" || last / first > LINEAR_SPAN;
  const logY = logX && (chart.axes === "log" || chart.axes === "paper");
  const span = first < last ? [first, last] : [first / 2, first * 2];
  const steps = Array.from(
    { length: FORMULA_STEPS + 1 },
    (_, i) => span[0] * (span[1] / span[0]) ** (i / FORMULA_STEPS),
  );
  const curves = chart.curves
    .map((curve) => ({
      ...curve,
      points:
        curve.kind === "formula"
          ? steps.map((n) => ({ n, mean: curve.quantity({}, n), spread: NaN })).filter(({ mean }) => mean > 0)
          : summary.samples(curve.quantity).filter(({ mean }) => !logY || mean > 0),
    }))
    .filter(({ points }) => points.length > 0)
    .sort((a, b) => b.points.at(-1)!.mean - a.points.at(-1)!.mean);
  const measured = curves.filter(({ kind }) => kind !== "formula");
  if (measured.length === 0) return undefined;

  const published = (chart.axes === "log" ? [] : measured)
    .flatMap(({ quantity, colour }) =>
      sizes.map((n) => ({ n, mean: summary.published(quantity, n), colour })),
    )
    .filter(({ mean }) => mean > 0);
  const means = curves.flatMap(({ points }) => points.map(({ mean }) => mean));
  const yTicks = (logY && logTicks(means)) || 8;
  // With `tickFormat` instead of `text`, a log axis leaves some ticks blank.
  const axis = { text: tickLabel, labelAnchor: "center", labelArrow: false } as const;
  const at = { x: "n", y: "mean" };
  const title = `${chart.title}, in ${counted(summary.dimensions, "dimension")}`;
  const svg = Plot.plot({
    ...FRAME,
    document: parseHTML("<html></html>").document,
    ariaLabel: title,
    x: {
      type: logX ? "log" : "linear",
      domain: logX ? span : [0, span[1]],
      insetRight: 8,
      insetLeft: logX ? 8 : 0,
    },
    y: {
      type: logY ? "log" : "linear",
      zero: !logY && chart.axes === "paper",
      insetTop: 8,
      insetBottom: logY || chart.axes !== "paper" ? 8 : 0,
    },
    marks: [
      Plot.text([title], { frameAnchor: "top-left", dy: -40, fontSize: 16, fontWeight: 600 }),
      Plot.axisX({ ...axis, ticks: (logX && logTicks(span)) || 6, label: "n, the number of boxes" }),
      Plot.axisY({ ...axis, ticks: yTicks, label: chart.unit }),
      Plot.gridY({ ticks: yTicks }),
      Plot.frame({ anchor: "bottom", strokeOpacity: 0.4 }),
      curves.map(({ label, colour, kind, points }, row) => {
        const stroke = {
          stroke: colour,
          strokeWidth: kind === "formula" ? 1.2 : 1.8,
          strokeDasharray: DASHES[kind],
        };
        return [
          Plot.line(points, { ...at, ...stroke }),
          kind === "formula"
            ? null
            : Plot.dot(points, { ...at, fill: colour, r: kind === "bound" ? 1.5 : 2.5 }),
          legendLine(label, row, (place) =>
            Plot.vector([0], {
              ...place,
              ...stroke,
              length: 26,
              rotate: 90,
              shape: "spike",
              r: 0,
              strokeLinecap: "butt",
            }),
          ),
        ];
      }),
      (chart.axes === "ratio" ? measured : []).map(({ points, colour }) =>
        Plot.ruleX(points, {
          x: "n",
          y1: (p) => p.mean - p.spread,
          y2: (p) => p.mean + p.spread,
          stroke: colour,
        }),
      ),
      Plot.dot(published, { ...at, stroke: "colour", strokeWidth: 1, r: 5.5 }),
      published.length > 0
        ? legendLine("the paper's Table 1", curves.length, (place) =>
            Plot.dot([0], { ...place, strokeWidth: 1, r: 5.5 }),
          )
        : null,
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("font-size", "12");
  svg.setAttribute("color", "#222");
  svg.setAttribute("role", "img");
  svg.insertAdjacentHTML("afterbegin", '<rect width="100%" height="100%" fill="white"></rect>');
  return svg.outerHTML.replace(/(\.\d{2})\d+(?=[ ,")A-Z])/g, "$1");
}
