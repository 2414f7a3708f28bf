import type { Dimensions, ScaleFunctions } from "@observablehq/plot";
import { type Dot, onlySideOf } from "../charts/names";
import type { Position } from "../labels/types";

/** A name may reach this far above the frame, so that it can stand level with a dot on the top edge. */
const HEADROOM = 6;

/** The room between one facet and the next. */
function gutterOf(scale: unknown): number {
  const band = scale as { step(): number; bandwidth(): number } | undefined;
  return band ? band.step() - band.bandwidth() : Infinity;
}

export function frameOf({
  width,
  height,
  marginLeft,
  marginTop,
  marginRight,
  marginBottom,
}: Dimensions): number[] {
  return [marginLeft, marginTop, width - marginRight, height - marginBottom];
}

/** A point on the edge counts, even after rounding. */
export const isIn = (box: ArrayLike<number>, x: number, y: number): boolean =>
  !(x < box[0] - 1 || y < box[1] - 1 || x > box[2] + 1 || y > box[3] + 1);

/** Names stay in the frame, and so off the axes. A margin is open only where some name has no other side to take. */
export function boundsOf(dots: readonly Dot[], scales: ScaleFunctions, dimensions: Dimensions): number[] {
  const { width, height, marginLeft, marginTop, marginRight, marginBottom } = dimensions;
  const sides = new Set(dots.map(onlySideOf));
  const room = (side: Position, margin: number, facets: unknown, least = 0): number =>
    Math.min(margin, gutterOf(facets), sides.has(side) ? Infinity : least);
  const left = marginLeft - room("left", marginLeft, scales.fx);
  const top = marginTop - room("top", marginTop, scales.fy, HEADROOM);
  const right = width - marginRight + room("right", marginRight, scales.fx);
  const bottom = height - marginBottom + room("bottom", marginBottom, scales.fy);
  return [left, top, Math.max(left, right), Math.max(top, bottom)];
}
