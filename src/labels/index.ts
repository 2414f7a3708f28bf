// helly/labels: from places to a finished map.
import { readPlaceJob } from "./input";
import { runEitherGoal } from "./most";
import { placeResult } from "./result";
import type { Place, PlaceOptions, PlaceResult } from "./types";

export { type ErrorCode, HellyError } from "../errors";
export type * from "./types";
export { zoomLabels } from "./zoom";

/**
 * Chooses which places to label, and where each text goes, so that no two labels overlap.
 *
 * @example
 * const { labels, hiddenBy } = placeLabels(places, { marker: 6, bounds: [0, 0, 1280, 720] });
 */
export function placeLabels<P extends Place>(
  places: readonly P[],
  options: PlaceOptions<P> = {},
): PlaceResult {
  const started = performance.now();
  const [job, ids] = readPlaceJob(places, options);
  return placeResult(job, ids, runEitherGoal(job, performance.now() - started));
}
