// From the core's flat arrays to the caller's objects.
import { type Ids, type PlaceArrays, positionsOf } from "./places";
import type { Label, PlaceResult, ZoomLabel, ZoomResult } from "./types";

interface Texts {
  /** For each place, the index of its position, or -1. */
  positions: Int32Array;
  /** The box of each place that has a position. */
  boxes: Float64Array;
  /** If true, `boxes` has ten numbers for every place instead: its box, its shift, and then its leader or NaN. */
  moved?: boolean;
}

export type Placed = Texts & Omit<PlaceResult, "labels">;
export type Zoomed = Texts & Omit<ZoomResult, "labels"> & { minScales: Float64Array };

function labelsOf(places: PlaceArrays, ids: Ids, { positions, boxes, moved }: Texts): Label[] {
  const labels: Label[] = [];
  const shared = places.lists.length === 1 && positionsOf(places, 0);
  for (let index = 0, at = 0; index < positions.length; index++) {
    if (positions[index] < 0) continue;
    const id = ids?.[index];
    const position = (shared || positionsOf(places, index))[positions[index]];
    if (moved) at = 10 * index;
    const minX = boxes[at++];
    const minY = boxes[at++];
    const maxX = boxes[at++];
    const maxY = boxes[at++];
    labels.push(
      id === undefined
        ? { index, position, minX, minY, maxX, maxY }
        : { index, id, position, minX, minY, maxX, maxY },
    );
  }
  for (let i = 0; moved && i < labels.length; i++) {
    const [dx, dy, x1, y1, x2, y2] = boxes.subarray(10 * labels[i].index + 4);
    if (dx || dy) labels[i].shift = [dx, dy];
    if (!Number.isNaN(x1)) labels[i].leader = [x1, y1, x2, y2];
  }
  return labels;
}

export function placeResult(places: PlaceArrays, ids: Ids, placed: Placed): PlaceResult {
  const { hiddenBy, weight, upperBound, optimal, backend } = placed;
  return { labels: labelsOf(places, ids, placed), hiddenBy, weight, upperBound, optimal, backend };
}

export function zoomResult(places: PlaceArrays, ids: Ids, zoomed: Zoomed): ZoomResult {
  const labels = labelsOf(places, ids, zoomed) as ZoomLabel[];
  for (const label of labels) label.minScale = zoomed.minScales[label.index];
  return { labels, backend: zoomed.backend };
}
