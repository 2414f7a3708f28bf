// The points of an answer as they are written: with their parts, and as times where the input has times.
import { formatTime, parseTime } from "../../io/columns/times";
import type { Reading } from "../../io/types";
import { tuplesOf } from "../../support/arrays";
import type { Answer } from "./answer";

export interface FoundPoints {
  points: number[][];
  /** With --by, the part of each point. They come part by part. */
  parts?: number[];
}

export function pointsOf({ piercing, deepest, parts }: Answer, dimensions: number): FoundPoints | undefined {
  if (piercing)
    return {
      points: tuplesOf(piercing.points, dimensions),
      parts: parts?.piercing!.flatMap(({ size }, part) => Array<number>(size).fill(part)),
    };
  if (!deepest?.point) return;
  const each = parts?.deepest ?? [deepest];
  const located = [...each.keys()].filter((part) => each[part].point);
  return { points: located.map((part) => each[part].point!), parts: parts && located };
}

export function writePoint(point: number[], reading?: Reading): (number | string)[] {
  const times = reading?.times;
  return times ? point.map((value, axis) => (times[axis] ? formatTime(value, times[axis]) : value)) : point;
}

/** The inverse, for a stored point that may hold anything. */
export function readPoint(point: unknown, reading?: Reading): unknown {
  const times = reading?.times;
  if (!times || !Array.isArray(point)) return point;
  return point.map((value, axis) =>
    times[axis] && typeof value === "string" ? (parseTime(value, "ymd")?.value ?? value) : value,
  );
}
