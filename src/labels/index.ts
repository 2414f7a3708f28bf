// helly/labels: from places to a finished map.
import { readPlaceJob, readZoomJob } from "./input";
import { placeResult, zoomResult } from "./result";
import { runPlace, runZoom } from "./run";
import type { Place, PlaceOptions, PlaceResult, ZoomOptions, ZoomResult } from "./types";

export { type ErrorCode, HellyError } from "../errors";
export type * from "./types";

/**
 * Chooses which places to label, and where each text goes, so that no two labels overlap.
 *
 * @example
 * const { labels, hiddenBy } = placeLabels(places, { marker: 6, bounds: [0, 0, 1280, 720] });
 */
export function placeLabels(places: readonly Place[], options: PlaceOptions = {}): PlaceResult {
  const [job, ids] = readPlaceJob(places, options);
  return placeResult(job, ids, runPlace(job));
}

/**
 * Labels a map for every scale at once. At scale s a place lies at (s·x, s·y) and its label keeps its size; the
 * labels with `minScale <= s` do not overlap.
 *
 * @example
 * const { labels } = zoomLabels(places, { marker: 6 });
 * const frame = labels.filter((label) => label.minScale <= 2 ** zoom);
 */
export function zoomLabels(places: readonly Place[], options: ZoomOptions = {}): ZoomResult {
  const [job, ids] = readZoomJob(places, options);
  return zoomResult(job, ids, runZoom(job));
}
