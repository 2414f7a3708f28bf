import { readZoomJob } from "./input";
import { zoomResult } from "./result";
import { runZoom } from "./run-zoom";
import type { Place, ZoomOptions, ZoomResult } from "./types";

/**
 * Labels a map for every scale at once. At scale s a place lies at (s·x, s·y) and its label keeps its size; the
 * labels with `minScale <= s` do not overlap.
 *
 * @example
 * const { labels } = zoomLabels(places, { marker: 6 });
 * const frame = labels.filter((label) => label.minScale <= 2 ** zoom);
 */
export function zoomLabels<P extends Place>(places: readonly P[], options: ZoomOptions<P> = {}): ZoomResult {
  const [job, ids] = readZoomJob(places, options);
  return zoomResult(job, ids, runZoom(job));
}
