// The options of placeLabels that both chart adapters pass on.
import type { PlaceOptions } from "../labels/types";

export const PASSED_ON = [
  "leaders",
  "gap",
  "padding",
  "markers",
  "bounds",
  "obstacles",
  "lines",
  "goal",
  "effort",
  "timeLimitMs",
  "shouldStop",
  "seed",
  "backend",
] as const;

export type PassedOptions = Pick<PlaceOptions, (typeof PASSED_ON)[number]>;
