// From a file or --random to the arrays that a solver takes.
import { HellyError } from "../errors";
import { Source } from "../io/node/source";
import { type BoxFile, Collector, readBoxFile, scanBoxes } from "../io/read";
import type { Reading, Row, ScanOptions } from "../io/types";
import { randomBoxes } from "../api/random";
import { MAX_BOXES, type Purpose } from "../solve/prepare";
import { SieveStream } from "../solve/stream";
import type { Constraints, Options } from "../types";
import { FILE_FLAGS, type Flags, pick, refuseFlags, threadsOf, usageError } from "./flags";
import { showProgress } from "./progress";
import { sieveRandom } from "./random";

/** Past this many boxes, dominated ones are dropped as they arrive. */
const HELD_BOXES = 2 ** 18;

/** What a command needs of its input. */
export interface Needs {
  weights: boolean;
  groups: boolean;
  /** Set if dominated boxes may be dropped, where there are no weights or constraints. */
  purpose?: Purpose;
  /** Whether the rows will be read a second time. */
  rows?: boolean;
}

export interface Input {
  name: string;
  /** The number of boxes in the whole input. */
  count: number;
  /** All the boxes or, if there are `indices`, the undominated ones. */
  boxes: Float64Array;
  indices?: Uint32Array;
  options: Options & { dimensions: number };
  constraints: Constraints & { obstacles?: Float64Array };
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
  return fixed !== undefined && /^[-\d,\s]*$/.test(fixed)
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
      ? await sieveRandom(count, options, purpose, threadsOf(flags))
      : { boxes: randomBoxes(count, { seed, dimensions }) };
  return { name: `random (seed ${seed})`, count, ...kept, options, constraints: {} };
}

async function loadFile(path: string, flags: Flags, needs: Needs, purpose?: Purpose): Promise<Loaded> {
  const source = await Source.open(path, needs.rows);
  const scanOptions: ScanOptions = {
    ...pick(flags, [...FILE_FLAGS, "dimensions"]),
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
  const collector = new Collector();
  let sieve: SieveStream | undefined;
  let sieved = 0;
  const drain = (dimensions: number): void => {
    const first = sieved;
    sieved += collector.count;
    (sieve ??= new SieveStream({ ...common, dimensions }, purpose!)).addChecked(collector.drain(), first);
  };
  const reading = await scan((row) => {
    const { weight, group } = row.layout;
    if (purpose && (weight >= 0 || group >= 0)) {
      if (sieve)
        throw new HellyError(
          "FILE",
          `${source.name}: box ${row.index} is the first with a group; pass --group group`,
        );
      purpose = undefined;
    }
    if (purpose && collector.count === HELD_BOXES) drain(row.box.length / 2);
    collector.add(row);
  });
  const { count, dimensions } = reading;
  if (sieve) drain(dimensions);
  const { boxes, weights, groups, fixed } = collector.finish(reading);
  return {
    name: source.name,
    count,
    ...(sieve?.finish() ?? { boxes }),
    options: { ...common, dimensions },
    constraints: { weights, groups, fixed },
    file: { reading, rescan: scan, close: () => source.close() },
  };
}

async function readObstacles(path: string, flags: Flags, dimensions: number): Promise<BoxFile> {
  const source = await Source.open(path);
  const options = { ...pick(flags, ["columns", "decimal", "encoding", "comments"]), dimensions };
  const plain = { unweighted: true, ungrouped: true, ownNamesFirst: true };
  return readBoxFile(source.read(), source.name, { ...options, ...plain }).finally(() => source.close());
}

export async function loadInput(path: string | undefined, flags: Flags, needs: Needs): Promise<Input> {
  const { random, groupSize, obstacles } = flags;
  if (path === undefined && random === undefined) throw usageError("give a file, - for stdin, or --random N");
  if (path !== undefined && random !== undefined) throw usageError("give a file or --random N, not both");
  if (path === "-" && obstacles === "-")
    throw usageError("the boxes and the obstacles cannot both come from stdin");
  const started = performance.now();
  const constrained = Object.keys(pick(flags, ["group", "groupSize", "fixed", "obstacles"])).length > 0;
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
  if (obstacles !== undefined)
    constraints.obstacles = (await readObstacles(obstacles, flags, options.dimensions)).boxes;
  return { ...input, readMs };
}

export function isConstrained({ constraints }: Input): boolean {
  return Object.values(constraints).some((constraint) => constraint !== undefined);
}

/** The place in `input.boxes` of each of these boxes, which are ascending and were all kept. */
export function placesOf({ indices }: Input, chosen: Uint32Array): Uint32Array {
  let place = 0;
  return indices ? chosen.map((index) => (place = indices.indexOf(index, place))) : chosen;
}
