// Hands both hosts, both adapters and some data to the scripts of the tests.
import * as Plot from "@observablehq/plot";
import Chart from "chart.js/auto";
import plugin from "helly/chartjs";
import { labels } from "helly/plot";

const items = Array.from({ length: 40 }, (_, i) => ({
  name: `Item ${i}`,
  x: Math.sin(i * i),
  y: Math.sin(7 * i) * Math.cos(i),
  r: 3 + (i % 5) ** 2,
  kind: "ab"[i % 2],
}));
const series = Array.from({ length: 12 }, (_, i) => ({
  label: `Fund ${i}`,
  data: [10, 30 - i, 50 + ((7 * i) % 12)],
}));

/** A new chart in a box of 700 by 450 pixels, which is not animated unless `options` says so. */
function newChart(type, data, options) {
  const box = document.body.appendChild(document.createElement("div"));
  box.style.cssText = "position: relative; width: 700px; height: 450px";
  const canvas = box.appendChild(document.createElement("canvas"));
  options = { animation: false, maintainAspectRatio: false, ...options };
  return new Chart(canvas, { type, data, options, plugins: [plugin, recorder] });
}

/** Keeps in `chart.frames` what the plugin wrote and stroked in each frame, and where the elements were. */
const recorder = {
  id: "recorder",
  afterDatasetDraw(chart) {
    const { ctx } = chart;
    const frame = (chart.frame = { names: [], lines: [] });
    ctx.beginPath = () => (frame.lines.push([]), CanvasRenderingContext2D.prototype.beginPath.call(ctx));
    ctx.lineTo = (x, y) => (
      frame.lines.at(-1).push([x, y]),
      CanvasRenderingContext2D.prototype.lineTo.call(ctx, x, y)
    );
    ctx.fillText = (text, x, y) => {
      const { width } = ctx.measureText(text);
      const left = x - width * { left: 0, center: 0.5, right: 1 }[ctx.textAlign];
      frame.names.push({
        text,
        box: [left, y - 5, left + width, y + 5],
        color: ctx.fillStyle,
        font: ctx.font,
      });
      CanvasRenderingContext2D.prototype.fillText.call(ctx, text, x, y);
    };
  },
  afterDatasetsDraw(chart) {
    for (const name of ["beginPath", "lineTo", "fillText"]) delete chart.ctx[name];
    const elements = chart.getSortedVisibleDatasetMetas().flatMap((meta) =>
      meta.data.map((element, i) => ({
        ...element,
        $context: null,
        $animations: null,
        options: null,
        name: meta.controller.getDataset().data[i]?.name,
        radius: element.options.radius,
      })),
    );
    (chart.frames ??= []).push({ ...chart.frame, elements, width: chart.width, height: chart.height });
  },
};

Object.assign(window, { Plot, labels, items, series, newChart });
