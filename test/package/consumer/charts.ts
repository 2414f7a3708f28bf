import * as Plot from "@observablehq/plot";
import { Chart } from "chart.js";
import plugin from "helly/chartjs";
import { labels } from "helly/plot";

const data = [{ x: 1, y: 2, name: "a" }];
const mark = labels(data, { x: "x", y: "y", r: "y", text: (row) => row.name, leaders: 50 });
Plot.plot({
  marks: [mark, labels(data, Plot.selectLast({ x: "x", positions: ["right"] as const, previous: mark }))],
});
// @ts-expect-error There is no such position.
labels(data, { positions: ["above"] });

Chart.register(plugin);
new Chart("id", {
  type: "scatter",
  data: { datasets: [{ data }] },
  plugins: [plugin],
  options: { plugins: { helly: { text: (point, { dataIndex }) => point.name + dataIndex } } },
});
// @ts-expect-error `leaders` is a number.
new Chart("id", { type: "pie", data: { datasets: [] }, options: { plugins: { helly: { leaders: true } } } });
