// Which curves each figure shows.
import { type Run, RUN_NAMES, RUNS } from "./design";
import { field, INTERVAL_FACTOR, over, type Quantity, RATIO, roots, shared, type Summary } from "./summary";
import { LOG_LOG, LOWER, PIERCING, scaleOf, UPPER } from "./theorems";

export interface Curve {
  label: string;
  colour: string;
  quantity: Quantity;
  /** A bound is dotted, and a formula dashed and without marks. */
  kind: "measured" | "bound" | "formula";
}

export interface Chart {
  /** The file's name, without its extension. */
  name: string;
  title: string;
  unit: string;
  /** `paper` is linear, like the paper's figures, unless the sizes span too much for that. `trend` is log in n alone. */
  axes: "paper" | "ratio" | "trend" | "log";
  curves: Curve[];
}

/** Okabe and Ito's palette, which stays distinct under colour blindness. */
const COLOURS: Record<Run, string> = {
  dcc: "#8c6d31",
  gcc: "#e69f00",
  "gcc-i": "#d55e00",
  mis: "#0072b2",
  "mis-i": "#56b4e9",
  "auto-piercing": "#cc79a7",
  "auto-independent": "#009e73",
};
const GREY = "#555";

function curveOf(label: string, colour: string, quantity: Quantity, kind: Curve["kind"] = "measured"): Curve {
  return { label, colour, quantity, kind };
}
const formula = (label: string, quantity: Quantity): Curve => curveOf(label, GREY, quantity, "formula");

const divided = (curves: Curve[], by: Quantity): Curve[] =>
  curves.map((curve) => ({ ...curve, quantity: over(curve.quantity, by) }));

function sizeCurves(problem: "piercing" | "independent", bound: string): Curve[] {
  const auto = `auto-${problem}` as const;
  const runs = RUN_NAMES.filter((run) => RUNS[run].problem === problem);
  return [
    ...runs.map((run) => curveOf(RUNS[run].label, COLOURS[run], field(run))),
    curveOf(bound, COLOURS[auto], field(auto, "bound"), "bound"),
  ];
}
const POINTS = sizeCurves("piercing", "lower bound");
const BOXES = sizeCurves("independent", "upper bound");

function theoremCharts(summary: Summary): Chart[] {
  const { dimensions } = summary;
  if (dimensions === 1) return [];
  const scale = scaleOf(dimensions);
  const scaled = divided([...POINTS, ...BOXES], scale.quantity);
  const unit = `size / ${scale.name}`;
  const [first] = summary.samples(over(PIERCING, LOWER)).filter(({ n }) => LOG_LOG({}, n) > 0);
  const charts: Chart[] = [
    {
      name: "lp",
      title: "The answers of auto, and its bounds on the LP",
      unit,
      axes: "trend",
      curves: scaled.filter(({ label, kind }) => kind === "bound" || label.startsWith("auto")),
    },
    {
      name: "gap",
      title: "Piercing over the LP, against log log n",
      unit: "ratio",
      axes: "trend",
      curves: [
        curveOf("over lower bound", COLOURS["auto-piercing"], over(PIERCING, LOWER)),
        curveOf("over upper bound", COLOURS["auto-independent"], over(PIERCING, UPPER)),
        ...(first
          ? [formula("∝ log log n", (_, n) => (first.mean * LOG_LOG({}, n)) / LOG_LOG({}, first.n))]
          : []),
      ],
    },
  ];
  // In the plane, this would be the figure "scaled" again.
  if (dimensions > 2)
    charts.push({ name: "tran", title: "Size over Tran's scale", unit, axes: "log", curves: scaled });
  return charts;
}

export function chartsOf(summary: Summary): Chart[] {
  const { dimensions } = summary;
  const limit = dimensions === 1 ? [formula("2√(n/π)", roots(INTERVAL_FACTOR))] : [];
  const covers = [...POINTS, formula("3√n", roots(3))];
  const independent = [...BOXES, formula("2√n", roots(2)), ...limit];
  // Intervals lie so far below 2√n and 3√n that those lines would flatten the plot.
  const scaled = dimensions === 1 ? [...POINTS, ...BOXES, ...limit] : [...covers, ...independent];
  const timed = RUN_NAMES.filter((run) => run !== "mis-i");
  return [
    {
      name: "covers",
      title: "Clique covers against 3√n",
      unit: "points",
      axes: "paper",
      curves: [...covers, ...limit],
    },
    {
      name: "independent",
      title: "Independent sets against 2√n",
      unit: "boxes",
      axes: "paper",
      curves: independent,
    },
    {
      name: "ratio",
      title: "Cover over independent set",
      unit: "ratio",
      axes: "ratio",
      curves: [
        curveOf("GCC_I / MIS", COLOURS["gcc-i"], RATIO),
        curveOf("auto", COLOURS["auto-independent"], over(field("auto-piercing"), field("auto-independent"))),
        formula("1.5", () => 1.5),
      ],
    },
    {
      name: "scaled",
      title: "Size over √n",
      unit: "size / √n",
      axes: "log",
      curves: divided(scaled, roots()),
    },
    ...theoremCharts(summary),
    {
      name: "time",
      title: "Time on the kept boxes, and to find them",
      unit: "milliseconds",
      axes: "log",
      curves: [
        ...timed.map((run) => curveOf(RUNS[run].label, COLOURS[run], field(run, "timeMs"))),
        curveOf("MIS_I", COLOURS["mis-i"], (instance, n) =>
          instance["gcc-i"] ? NaN : field("mis-i", "timeMs")(instance, n),
        ),
        curveOf("generate and sieve", GREY, shared("sieveMs")),
      ],
    },
  ];
}
