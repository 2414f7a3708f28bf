// helly/plot: a mark for Observable Plot.
import type { Data, RenderableMark } from "@observablehq/plot";
import { demand, OBJECT } from "../input/options";
import { Labels } from "./mark";
import type { LabelsOptions } from "./types";

export type { LabelsOptions };

/** A mark like `Plot.text`, whose texts stand beside their dots and never overlap. */
export function labels(data: Data, options: LabelsOptions = {}): RenderableMark {
  demand("options", options, OBJECT);
  // As in Plot's own marks, data without `x` and `y` is a list of pairs.
  const isPairs = [options.x, options.y, options.frameAnchor].every((option) => option === undefined);
  return new Labels(data, isPairs ? { ...options, x: (pair) => pair[0], y: (pair) => pair[1] } : options);
}
