// From a file or --random to the arrays that a solver takes.
import { randomBoxes } from "../../api/random";
import { HellyError } from "../../errors";
import { pick } from "../../input/options";
import { unroll } from "../../io/boxes/antimeridian";
import { refuseFile } from "../../io/node/faults";
import { Source } from "../../io/node/source";
import { Collector, scanBoxes } from "../../io/read";
import type { Reading, Row, ScanOptions } from "../../io/types";
import { MAX_BOXES, type Purpose } from "../../solve/prepare";
import { SieveStream } from "../../solve/stream";
import { joinArrays } from "../../support/arrays";
import type { Options } from "../../types";
import { FILE_FLAGS, type Flags, refuseFlags, threadsOf, usageError } from "../support/flags";
import { readObstacles } from "../support/obstacles";
import { isIndexList } from "../support/parse";
import { showProgress } from "../support/progress";
import { hostOptions } from "../support/rerun";
import { byPart } from "./obstacles";
import { type Obstacles, type Partition, partition, placeObstacles, type FlatConstraints } from "./parts";
import { sieveRandom } from "./random";

/** Past this many boxes, dominated ones are dropped as they arrive. */
const HELD_BOXES = 2 ** 18;
export const SAMPLED_BOXES = 64;
export const CONSTRAINT_FLAGS = ["group", "groupSize", "fixed", "obstacles"] as const;

/** What a command needs of its input. */
export interface Needs {
  weights: boolean;
  groups: boolean;
  /** Set if dominated boxes may be dropped, where there are no weights or constraints. */
  purpose?: Purpose;
  /** Whether the rows will be read a second time. */
  rows?: boolean;
  /** Whether only `--by` makes parts, and chromosomes do not. */
  asGiven?: boolean;
}

export interface Input {
  name: string;
  /** The number of boxes in the whole input. */
  count: number;
  /** All the boxes or, if there are `indices`, the undominated ones. */
  boxes: Float64Array;
  indices?: Uint32Array;
  options: Options & { dimensions: number };
  constraints: FlatConstraints;
  /** Set if the file has parts. */
  partition?: Partition;
  /** The obstacles of `constraints`, by the parts that they stand in. */
  obstacles?: Obstacles[];
  /** A few of all the boxes, flat, if some were dropped. */
  sample?: Float64Array;
  /** How long a pass over the input took. */
  readMs: number;
  file?: {
    reading: Reading;
    rescan(visit: (row: Row) => void): Promise<Reading>;
    close(): Promise<void>;
  };
}

type Loaded = Omit<Input, "readMs">;

/** The indices that --fixed lists; undefined if it names a column. */
function fixedIndices({ fixed }: Flags): number[] | undefined {
  return fixed !== undefined && isIndexList(fixed)
    ? fixed
        .split(/[,\s]+/)
        .filter(Boolean)
        .map(Number)
    : undefined;
}

async function loadRandom(count: number, flags: Flags, purpose?: Purpose): Promise<Loaded> {
  refuseFlags(flags, FILE_FLAGS, (flag) => `${flag} is for a file, not for --random`);
  if (flags.fixed !== undefined && !fixedIndices(flags))
    throw usageError("with --random, --fixed takes indices");
  if (count > MAX_BOXES) throw new HellyError("TOO_LARGE", `--random: the limit is ${MAX_BOXES} boxes`);
  const { seed = 1, dimensions = 2 } = flags;
  const options = { ...pick(flags, ["backend", "closed", "seed"]), dimensions };
  const kept =
    purpose && count > HELD_BOXES
      ? {
          ...(await sieveRandom(count, options, purpose, threadsOf(flags))),
          sample: randomBoxes(SAMPLED_BOXES, { seed, dimensions }),
        }
      : { boxes: randomBoxes(count, { seed, dimensions }) };
  return { name: `random (seed ${seed})`, count, ...kept, options, constraints: {} };
}

async function loadFile(path: string, flags: Flags, needs: Needs, purpose?: Purpose): Promise<Loaded> {
  const source = await Source.open(path, needs.rows);
  const scanOptions: ScanOptions = {
    ...pick(flags, [...FILE_FLAGS, "dimensions", "closed"]),
    ...hostOptions(path),
    byChromosome: !needs.asGiven,
    unweighted: flags.unweighted || !needs.weights,
    ungrouped: flags.groupSize !== undefined || !needs.groups,
    fixed: fixedIndices(flags) ? undefined : flags.fixed,
  };
  const scan = (visit: (row: Row) => void): Promise<Reading> =>
    scanBoxes(source.read(), source.name, scanOptions, (row) => {
      if (row.index % 4096 === 0) showProgress("read", source.fraction);
      visit(row);
    });

  const common = pick(flags, ["backend", "closed", "seed"]);
  const collector = new Collector(scanOptions.memory);
  let sieve: SieveStream | undefined;
  let sieved = 0;
  const sample: Float64Array[] = [];
  const drain = (dimensions: number): void => {
    const first = sieved;
    sieved += collector.count;
    (sieve ??= new SieveStream({ ...common, dimensions }, purpose!)).addChecked(collector.drain(), first);
  };
  const reading = await scan((row) => {
    const { weight, group, by, header } = row.layout;
    // A feature may yet cross the antimeridian, which moves others.
    if (!sieve && (by.length > 0 || header.tuple?.kind === "geometry")) purpose = undefined;
    if (row.index < SAMPLED_BOXES) sample.push(row.box.slice());
    // The golden ratio stands in for chance: every box so far is about as likely to be in the sample.
    else if (((row.index * 0.618034) % 1) * row.index < SAMPLED_BOXES)
      sample[row.index % SAMPLED_BOXES].set(row.box);
    if (purpose && (weight >= 0 || group >= 0)) {
      if (sieve) refuseFile(`${source.name}: box ${row.index} is the first with a group; pass --group group`);
      purpose = undefined;
    }
    if (purpose && collector.count === HELD_BOXES) drain(row.box.length / 2);
    collector.add(row);
  });
  const { count, dimensions } = reading;
  if (sieve) drain(dimensions);
  const { boxes, weights, groups, fixed, parts } = collector.finish(reading);
  const { seam } = reading;
  const rescan = (visit: (row: Row) => void): Promise<Reading> =>
    scan(seam === undefined ? visit : (row) => (unroll(row.box, seam), visit(row)));
  return {
    name: source.name,
    count,
    ...(sieve?.finish() ?? { boxes }),
    options: { ...common, dimensions },
    constraints: { weights, groups, fixed },
    partition: parts && count > 0 ? partition(parts, reading.parts!.values.length) : undefined,
    sample: sieve && joinArrays(Float64Array, sample),
    file: { reading, rescan, close: () => source.close() },
  };
}

export function setObstacles(input: Loaded, obstacles: Obstacles[]): void {
  input.obstacles = obstacles;
  input.constraints.obstacles = joinArrays(
    Float64Array,
    obstacles.map(({ boxes }) => boxes),
  );
  if (input.partition)
    input.partition.obstacles = placeObstacles(obstacles, input.file!.reading.parts!.values);
}

export async function loadInput(path: string | undefined, flags: Flags, needs: Needs): Promise<Input> {
  const { random, groupSize } = flags;
  if (path === undefined && random === undefined) throw usageError("give a file, - for stdin, or --random N");
  if (path !== undefined && random !== undefined) throw usageError("give a file or --random N, not both");
  const started = performance.now();
  const constrained = Object.keys(pick(flags, CONSTRAINT_FLAGS)).length > 0;
  const purpose = constrained ? undefined : needs.purpose;
  const input = await (path === undefined
    ? loadRandom(random!, flags, purpose)
    : loadFile(path, flags, needs, purpose));
  const { count, constraints, options } = input;
  const readMs = performance.now() - started;

  constraints.fixed ??= fixedIndices(flags);
  if (groupSize !== undefined) {
    if (count % groupSize > 0)
      throw usageError(`--group-size: ${count} boxes do not divide into groups of ${groupSize}`);
    constraints.groups = new Uint32Array(count).map((_, box) => box / groupSize);
  }
  const main = input.file?.reading;
  const files = await readObstacles(flags, options.dimensions, main);
  const obstacles = files.flatMap((file) => byPart(file, main));
  if (files.length > 0) setObstacles(input, obstacles);
  return { ...input, readMs };
}

/** The place in `input.boxes` of each of these boxes, which are ascending and were all kept. */
export function placesOf({ indices }: Input, chosen: Uint32Array): Uint32Array {
  let place = 0;
  return indices ? chosen.map((index) => (place = indices.indexOf(index, place))) : chosen;
}
