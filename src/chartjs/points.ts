// The scene of a scatter, bubble or line chart.
import type { ChartArea, ChartMeta, Color, PointElement } from "chart.js";
import { color } from "chart.js/helpers";
import type { Position } from "../labels/types";
import type { Captions } from "./captions";
import { curvesOf } from "./curves";
import { follow, type Trails } from "./follow";
import type { Scene, Subject } from "./scene";

/** A point that is drawn, at the place where it will come to rest. */
interface Point {
  index: number;
  x: number;
  y: number;
}

/** Ends that are this near to the rightmost one share its stack of names. */
const COLUMN = 3;
/** A colour that is no more opaque than this, as the default of Chart.js is, does not identify a line. */
const FAINT = 0.15;
const AFTER_THE_END: readonly Position[] = ["right", "top-right", "bottom-right", "top", "bottom"];

function pointsOf(meta: ChartMeta): Point[] {
  return (meta.data as (PointElement & { hidden?: boolean })[]).flatMap((element, index) => {
    const { x, y } = element.getProps(["x", "y"], true) as Point;
    return element.skip || element.hidden || !Number.isFinite(x + y) ? [] : [{ index, x, y }];
  });
}

const isIn = ({ left, top, right, bottom }: ChartArea, { x, y }: Point): boolean =>
  x > left - 1 && x < right + 1 && y > top - 1 && y < bottom + 1;

/** The colour of a line at full strength, or else of its fill. It is undefined if both are too faint to tell. */
function colorOf({ controller }: ChartMeta): Color | undefined {
  const { borderColor, backgroundColor } = controller.getStyle(undefined!, false);
  // Gradients, patterns and the newer notations of CSS cannot be judged.
  if (typeof borderColor !== "string" || !color(borderColor).valid) return borderColor as Color;
  return [borderColor, backgroundColor]
    .flatMap((given) => (typeof given === "string" ? [color(given)] : []))
    .find(({ valid, rgb }) => valid && rgb.a > FAINT)
    ?.alpha(1)
    .rgbString();
}

function subjectOf(captions: Captions, meta: ChartMeta, { index, x, y }: Point): Subject {
  const { positions, marker } = captions.options;
  // The element's own options would change under the pointer, and the names with them.
  const radius = meta.controller.getStyle(index, false).radius as number;
  const line = captions.kindOf(meta) === "end" ? meta.dataset : undefined;
  const lineColor = line && colorOf(meta);
  const caption = captions.of(meta, index, lineColor);
  const dot = {
    x,
    y,
    radius: Math.max(radius || 0, 0),
    width: caption.width,
    height: caption.height,
    named: caption.width > 0,
    priority: captions.priorityOf(meta, index, radius || 0),
    positions: captions.resolve(positions, meta, index),
    marker: captions.resolve(marker, meta, index),
  };
  return { dot, caption, element: meta.data[index] };
}

export function pointScene(captions: Captions, metas: ChartMeta[], trails: Trails): Scene {
  const ends: Subject[] = [];
  const stacked: Subject[] = [];
  const others: Subject[][] = [];
  const lines: number[][] = [];
  for (const meta of metas) {
    const points = pointsOf(meta);
    const { showLine } = (meta.controller as unknown as { options: { showLine?: boolean } }).options;
    if (meta.dataset && showLine) lines.push(...curvesOf(meta, points, captions.chart.chartArea));
    const inView = points.filter((point) => isIn(captions.chart.chartArea, point));
    if (captions.kindOf(meta) === "all") others.push(inView.map((point) => subjectOf(captions, meta, point)));
    else if (inView.length > 0) {
      const isLevel = meta.indexAxis !== "y";
      const last = inView.reduce((end, point) => (!isLevel || point.x >= end.x ? point : end));
      const subject = { ...subjectOf(captions, meta, last), key: meta };
      ends.push(subject);
      if (captions.endsAtMargin(meta)) stacked.push(subject);
    }
  }
  const column = Math.max(...stacked.map(({ dot }) => dot.x)) - COLUMN;
  for (const { dot } of stacked) dot.positions ??= dot.x >= column ? ["right"] : AFTER_THE_END;
  const subjects = [...ends, ...others.flat()];
  return { subjects, lines, frame: follow(subjects, trails) };
}
