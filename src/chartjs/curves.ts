// The course that Chart.js gives a line between its points.
import type { ChartArea, ChartMeta, LineOptions, Point } from "chart.js";
import { splineCurve, splineCurveMonotone } from "chart.js/helpers";
import { clamp } from "../charts/names";

/** A point with the control points of the curves before and after it. */
type Knot = Parameters<typeof splineCurve>[0] & { x: number; y: number };

/** A curve between two points is cut into pieces of about this many pixels, but into no more than `MOST_PIECES`. */
const PIECE = 8;
const MOST_PIECES = 12;

function stepOf(from: Knot, to: Knot, stepped: LineOptions["stepped"]): number[] {
  const x = stepped === "middle" ? (from.x + to.x) / 2 : stepped === "after" ? from.x : to.x;
  return stepped === "middle" ? [x, from.y, x, to.y] : [x, stepped === "after" ? to.y : from.y];
}

/** The points of a Bézier curve between its ends. Chart.js keeps its control points in the chart area. */
function bendOf(from: Knot, to: Knot, { left, top, right, bottom }: ChartArea): number[] {
  const pieces = Math.min(MOST_PIECES, Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / PIECE));
  const held = (control: number | undefined, own: number, least: number, most: number): number =>
    clamp(control ?? own, Math.min(least, own), Math.max(most, own));
  const axes = [
    [from.x, held(from.cp2x, from.x, left, right), held(to.cp1x, to.x, left, right), to.x],
    [from.y, held(from.cp2y, from.y, top, bottom), held(to.cp1y, to.y, top, bottom), to.y],
  ];
  return Array.from({ length: pieces - 1 }, (_, i) => (i + 1) / pieces).flatMap((t) =>
    axes.map(([a, b, c, d]) => (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t ** 3 * d),
  );
}

function courseOf(knots: Knot[], meta: ChartMeta, style: LineOptions, area: ChartArea): number[] {
  const { stepped, tension } = style;
  const isMonotone = style.cubicInterpolationMode === "monotone";
  if (isMonotone) splineCurveMonotone(knots, meta.indexAxis);
  else if (tension)
    knots.forEach((knot, i) => {
      const { previous, next } = splineCurve(knots[i - 1] ?? knot, knot, knots[i + 1] ?? knot, tension);
      Object.assign(knot, { cp1x: previous.x, cp1y: previous.y, cp2x: next.x, cp2y: next.y });
    });
  const between = (from: Knot, to: Knot): number[] =>
    stepped ? stepOf(from, to, stepped) : isMonotone || tension ? bendOf(from, to, area) : [];
  return knots.flatMap((knot, i) => [...(i > 0 ? between(knots[i - 1], knot) : []), knot.x, knot.y]);
}

/** Each unbroken stretch of a dataset's line, as `[x, y, x, y, …]`. */
export function curvesOf(
  meta: ChartMeta,
  points: (Point & { index: number })[],
  area: ChartArea,
): number[][] {
  const style = meta.controller.getStyle(undefined!, false) as unknown as LineOptions;
  const stretches: Knot[][] = [];
  points.forEach(({ index, x, y }, i) => {
    if (i === 0 || (!style.spanGaps && index > points[i - 1].index + 1)) stretches.push([]);
    stretches.at(-1)!.push({ x, y } as Knot);
  });
  return stretches.filter(({ length }) => length > 1).map((knots) => courseOf(knots, meta, style, area));
}
