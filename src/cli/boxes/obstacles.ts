import { HellyError } from "../../errors";
import { pick } from "../../input/options";
import { Source } from "../../io/node/source";
import { type BoxFile, readBoxFile } from "../../io/read";
import type { Reading } from "../../io/types";
import { pickBoxes } from "../../solve/prepare";
import { joinArrays } from "../../support/arrays";
import { type Flags } from "../support/flags";
import { hostOptions } from "../support/rerun";
import { membersOf, type Obstacles, partition } from "./parts";

/** What an axis holds. Coordinates of different kinds cannot be compared. */
function kindsOf({ times = [], dimensions }: Reading): string {
  const kinds = Array.from({ length: dimensions }, (_, axis) => times[axis]).map((time) =>
    time
      ? (time.dated ? "dates" : "clock times") + (time.offset === undefined ? "" : " with offsets")
      : "numbers",
  );
  return [...new Set(kinds)].join(" and ");
}

/** Where longitudes go on past 180, an obstacle stands a turn to either side too. */
function aroundTheGlobe(boxes: Float64Array, dimensions: number): Float64Array {
  return joinArrays(
    Float64Array,
    [0, 360, -360].map((turn) => boxes.map((value, i) => (i % dimensions === 0 ? value + turn : value))),
  );
}

function byPart({ boxes, parts, reading }: BoxFile, main?: Reading): Obstacles[] {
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

/** The obstacles of one file. `main` is how the boxes were read, if they came from a file. */
export async function readObstacles(
  path: string,
  flags: Flags,
  dimensions: number,
  main?: Reading,
): Promise<Obstacles[]> {
  const source = await Source.open(path);
  const file = await readBoxFile(source.read(), source.name, {
    dateOrder: main?.dateOrder,
    ...pick(flags, ["columns", "decimal", "dateOrder", "encoding", "comments"]),
    ...hostOptions(path),
    dimensions,
    by: main?.parts?.by,
    unweighted: true,
    ungrouped: true,
    secondary: true,
  }).finally(() => source.close());
  const [own, wanted] = [kindsOf(file.reading), main ? kindsOf(main) : "numbers"];
  if (own !== wanted && file.reading.count > 0 && main?.count !== 0)
    throw new HellyError("FILE", `${source.name}: the obstacles are ${own}, and the boxes are ${wanted}`);
  return byPart(file, main);
}
