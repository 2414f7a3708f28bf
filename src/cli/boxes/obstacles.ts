import type { BoxFile } from "../../io/read";
import type { Reading } from "../../io/types";
import { pickBoxes } from "../../solve/prepare";
import { joinArrays } from "../../support/arrays";
import { membersOf, type Obstacles, partition } from "./parts";

/** Where longitudes go on past 180, an obstacle stands a turn to either side too. */
function aroundTheGlobe(boxes: Float64Array, dimensions: number): Float64Array {
  return joinArrays(
    Float64Array,
    [0, 360, -360].map((turn) => boxes.map((value, i) => (i % dimensions === 0 ? value + turn : value))),
  );
}

/** `main` is how the boxes were read, if they came from a file. */
export function byPart({ boxes, parts, reading }: BoxFile, main?: Reading): Obstacles[] {
  const { dimensions, layout } = reading;
  const wraps = (main?.seam ?? reading.seam) !== undefined;
  const placed = (own: Float64Array): Float64Array => (wraps ? aroundTheGlobe(own, dimensions) : own);
  if (!parts) return [{ values: main?.parts?.by.map(() => null) ?? [], boxes: placed(boxes) }];
  const { values } = reading.parts!;
  const sorted = partition(parts, values.length);
  return values.map((own, part) => ({
    values: own.map((value, i) => (layout!.by[i] < 0 ? null : value)),
    boxes: placed(pickBoxes(boxes, 2 * dimensions, membersOf(sorted, part))),
  }));
}
