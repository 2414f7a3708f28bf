// A call's arguments as flat arrays of its own, which can be sent to a worker as they are.
import { HellyError } from "../errors";
import { readBoxes } from "../input/boxes";
import { isList, show } from "../input/options";
import { LARGEST, readOptions, within } from "./options";
import { type Ids, type PlaceArrays, readPlaces } from "./places";
import { type Previous, readPrevious } from "./previous";
import type { Place, PlaceOptions, ZoomOptions } from "./types";

export { positionsOf } from "./places";

export interface PlaceJob extends PlaceArrays {
  linked: boolean;
  /** Each of these three may be empty. `lines` has x1, y1, x2 and y2 of each straight stretch. */
  bounds: Float64Array;
  obstacles: Float64Array;
  lines: Float64Array;
  leaders: number;
  previous: Previous;
  most: boolean;
  search: Pick<PlaceOptions, "effort" | "timeLimitMs" | "shouldStop" | "seed">;
}

export interface ZoomJob extends PlaceArrays {
  /** 0 for a world that does not wrap. */
  wrap: number;
  /** In one that does, the places are moved into its first copy. This is the greatest |x| that they had. */
  furthest: number;
  scales: Float64Array;
}

function readLines(lines: readonly ArrayLike<number>[]): Float64Array {
  const stretches: number[] = [];
  for (const [index, line] of lines.entries()) {
    const refuse = (fault: string): never => {
      throw new HellyError("INVALID_INPUT", `line ${index} ${fault}; a line is [x, y, x, y, …]`);
    };
    if (!isList(line)) refuse(`is ${show(line)}`);
    for (let i = 0; i < line.length; i++) {
      if (!within(line[i], -LARGEST)) refuse(`has ${show(line[i])} at index ${i}`);
      if (i >= 3 && i % 2) stretches.push(line[i - 3], line[i - 2], line[i - 1], line[i]);
    }
    if (line.length % 2) refuse(`has ${line.length} numbers`);
  }
  return Float64Array.from(stretches);
}

export function readPlaceJob<P extends Place>(list: readonly P[], given: PlaceOptions<P>): [PlaceJob, Ids] {
  const options = readOptions("placeLabels", given);
  const { markers, bounds = [], obstacles = [], lines = [], leaders = 0, goal, previous } = options;
  const { effort, timeLimitMs, shouldStop, seed } = options;
  const [places, ids] = readPlaces(list, options, leaders);
  const job = {
    ...places,
    linked: markers !== "always",
    bounds: Float64Array.from(bounds),
    obstacles: new Float64Array(readBoxes(obstacles, 2, "obstacle")),
    lines: readLines(lines),
    leaders,
    previous: readPrevious(previous, places, ids, leaders > 0),
    most: goal === "most",
    search: { effort, timeLimitMs, shouldStop, seed },
  };
  return [job, ids];
}

export function readZoomJob<P extends Place>(list: readonly P[], given: ZoomOptions<P>): [ZoomJob, Ids] {
  const options = readOptions("zoomLabels", given);
  const { wrap = 0, scales = [] } = options;
  const [places, ids] = readPlaces(list, options);
  const { numbers } = places;
  let furthest = 0;
  for (let at = 0; wrap > 0 && at < numbers.length; at += 4) {
    const x = numbers[at] % wrap;
    furthest = Math.max(furthest, Math.abs(numbers[at]));
    numbers[at] = x < 0 ? x + wrap : x;
  }
  return [{ ...places, wrap, furthest, scales: Float64Array.from(scales) }, ids];
}
