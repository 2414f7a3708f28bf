// From the core's flat arrays to the caller's objects.
import type { Ids, Scene } from "./input";
import type { Label, PlaceResult, ZoomLabel, ZoomResult } from "./types";

interface Texts {
  /** For each place, the index of its position, or -1. */
  positions: Int32Array;
  /** The box of each place that has a position. */
  boxes: Float64Array;
}

export type Placed = Texts & Omit<PlaceResult, "labels">;
export type Zoomed = Texts & Omit<ZoomResult, "labels"> & { minScales: Float64Array };

function labelsOf(scene: Scene, ids: Ids, { positions, boxes }: Texts): Label[] {
  const labels: Label[] = [];
  for (let index = 0, at = 0; index < positions.length; index++) {
    if (positions[index] < 0) continue;
    const id = ids?.[index];
    const position = scene.positions[positions[index]];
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
  return labels;
}

export function placeResult(scene: Scene, ids: Ids, placed: Placed): PlaceResult {
  const { hiddenBy, weight, upperBound, optimal, backend } = placed;
  return { labels: labelsOf(scene, ids, placed), hiddenBy, weight, upperBound, optimal, backend };
}

export function zoomResult(scene: Scene, ids: Ids, zoomed: Zoomed): ZoomResult {
  const labels = labelsOf(scene, ids, zoomed) as ZoomLabel[];
  for (const label of labels) label.minScale = zoomed.minScales[label.index];
  return { labels, backend: zoomed.backend };
}
