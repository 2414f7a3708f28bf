// helly/chartjs: a plugin for Chart.js.
import type { Chart, ChartType, Plugin } from "chart.js";
import { Labeller } from "./labeller";
import type { LabelsOptions } from "./types";

export type { LabelsOptions, PointContext } from "./types";

const labellers = new WeakMap<Chart, Labeller>();

/** Names the points of scatter and bubble charts, the ends of lines, and the slices of pies and doughnuts. */
const labels: Plugin<ChartType, LabelsOptions> = {
  id: "helly",
  beforeLayout(chart, _, options) {
    if (!labellers.has(chart)) labellers.set(chart, new Labeller(chart));
    labellers.get(chart)!.prepare(options);
  },
  afterUpdate: (chart) => labellers.get(chart)?.place(),
  afterDatasetsDraw: (chart) => labellers.get(chart)?.draw(),
  stop(chart) {
    labellers.get(chart)?.margins.release();
    labellers.delete(chart);
  },
};

export default labels;
