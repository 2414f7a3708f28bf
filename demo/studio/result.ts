import { RESULT_VERSION } from "../../src/io/write/version";
import type { Answers, Settings } from "../messages";
import type { Input } from "./types";

const tuple = (flat: Float64Array, width: number, index: number): number[] => [
  ...flat.subarray(width * index, width * (index + 1)),
];

/** What `helly solve --json` prints, with the deepest point and the corners of the selected boxes added. */
export function resultFile(
  { independent, piercing, deepest }: Answers,
  input: Input,
  settings: Settings,
): Blob {
  const { boxes, weights, groups, columns } = input;
  const unconstrained = !settings.constrained || settings.independent !== "auto";
  const result = {
    version: RESULT_VERSION,
    command: "solve",
    dimensions: 2,
    closed: settings.closed,
    input: {
      boxes: boxes.length / 4,
      columns,
      unweighted: (unconstrained && Boolean(weights)) || undefined,
      ignore: unconstrained && groups ? ["group"] : undefined,
    },
    independent: independent && {
      ...independent,
      indices: [...independent.indices],
      boxes: Array.from(independent.indices, (index) => tuple(boxes, 4, index)),
    },
    piercing: piercing && {
      ...piercing,
      points: Array.from({ length: piercing.size }, (_, index) => tuple(piercing.points, 2, index)),
    },
    deepest: deepest && { ...deepest, indices: [...deepest.indices] },
  };
  return new Blob([JSON.stringify(result), "\n"], { type: "application/json" });
}
