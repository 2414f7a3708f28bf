// helly/labels/light: helly/labels without the goal `most`, and so without the solver.
import { HellyError } from "../errors";
import { readPlaceJob } from "./input";
import { placeResult } from "./result";
import { runPlace } from "./run";
import type { Place, PlaceOptions, PlaceResult } from "./types";

export { type ErrorCode, HellyError } from "../errors";
export type * from "./types";
export { zoomLabels } from "./zoom";

/**
 * Chooses which places to label, and where each text goes, so that no two labels overlap. For `goal: "most"`,
 * import it from `helly/labels`.
 */
export function placeLabels<P extends Place>(
  places: readonly P[],
  options: PlaceOptions<P> = {},
): PlaceResult {
  const started = performance.now();
  const [job, ids] = readPlaceJob(places, options);
  if (job.most)
    throw new HellyError(
      "INVALID_OPTION",
      'the goal most needs the solver: import placeLabels from "helly/labels"',
    );
  return placeResult(job, ids, runPlace(job, performance.now() - started));
}
