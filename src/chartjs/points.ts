// The scene of a scatter, bubble or line chart.
import type { ChartArea, ChartMeta, Color, PointElement } from "chart.js";
import type { Position } from "../labels/types";
import type { Captions } from "./captions";
import { follow } from "./follow";
import type { Scene, Subject } from "./scene";

/** A point that is drawn, at the place where it will come to rest. */
interface Point {
  index: number;
  x: number;
  y: number;
}

/** Ends that are this near to the rightmost one share its stack of names. */
const COLUMN = 3;
const AFTER_THE_END: readonly Position[] = ["right", "top-right", "bottom-right", "top", "bottom"];

function pointsOf(meta: ChartMeta): Point[] {
  return (meta.data as (PointElement & { hidden?: boolean })[]).flatMap((element, index) => {
    const { x, y } = element.getProps(["x", "y"], true) as Point;
    return element.skip || element.hidden || !Number.isFinite(x + y) ? [] : [{ index, x, y }];
  });
}

const isIn = ({ left, top, right, bottom }: ChartArea, { x, y }: Point): boolean =>
  x > left - 1 && x < right + 1 && y > top - 1 && y < bottom + 1;

function subjectOf(captions: Captions, meta: ChartMeta, { index, x, y }: Point): Subject {
  const { priority, positions, marker } = captions.options;
  // The element's own options would change under the pointer, and the names with them.
  const radius = meta.controller.getStyle(index, false).radius as number;
  const line = captions.kindOf(meta) === "end" ? meta.dataset : undefined;
  const lineColor = line && (meta.controller.getStyle(undefined!, false).borderColor as Color);
  const caption = captions.of(meta, index, lineColor);
  const dot = {
    x,
    y,
    radius: Math.max(radius || 0, 0),
    width: caption.width,
    height: caption.height,
    named: caption.width > 0,
    priority: captions.resolve(priority, meta, index) ?? (radius || 0),
    positions: captions.resolve(positions, meta, index),
    marker: captions.resolve(marker, meta, index),
  };
  return { dot, caption, element: meta.data[index] };
}

export function pointScene(captions: Captions, metas: ChartMeta[]): Scene {
  const ends: Subject[] = [];
  const others: Subject[][] = [];
  const lines: number[][] = [];
  for (const meta of metas) {
    const points = pointsOf(meta);
    const { showLine } = (meta.controller as unknown as { options: { showLine?: boolean } }).options;
    if (meta.dataset && showLine) lines.push(points.flatMap(({ x, y }) => [x, y]));
    const inView = points.filter((point) => isIn(captions.chart.chartArea, point));
    if (captions.kindOf(meta) === "all") others.push(inView.map((point) => subjectOf(captions, meta, point)));
    else if (inView.length > 0) {
      const rightmost = inView.reduce((end, point) => (point.x >= end.x ? point : end));
      ends.push({ ...subjectOf(captions, meta, rightmost), key: meta });
    }
  }
  const column = Math.max(...ends.map(({ dot }) => dot.x)) - COLUMN;
  for (const { dot } of ends) dot.positions ??= dot.x >= column ? ["right"] : AFTER_THE_END;
  const subjects = [...ends, ...others.flat()];
  return { subjects, lines, frame: (names, bounds) => follow(subjects, names, bounds) };
}
