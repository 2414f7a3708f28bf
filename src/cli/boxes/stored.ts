// The result as JSON: what --json prints, --output stores and verify reads.
import { HellyError } from "../../errors";
import { readBoxes } from "../../input/boxes";
import { pick } from "../../input/options";
import { isContainer, isObject, isTexts, type JsonObject } from "../../io/json/values";
import { MORE_MEMORY } from "../../io/limits";
import { Misread, quote } from "../../io/misread";
import { refuseFile } from "../../io/node/faults";
import { Source } from "../../io/node/source";
import { describeReading } from "../../io/read";
import { decodeText } from "../../io/text/decode";
import { flagsForRows } from "../../io/write/sheets";
import type { LazyList } from "../../io/write/stringify";
import { RESULT_VERSION } from "../../io/write/version";
import { tuplesOf } from "../../support/arrays";
import { type CommandName, FILE_FLAGS, type Flags } from "../support/flags";
import { hostOptions } from "../support/rerun";
import type { Answer } from "./answer";
import type { Input } from "./input";
import { markOf, membersOf, type Obstacles, type PartValues, SUMMED } from "./parts";
import { pointsOf, writePoint } from "./points";

/** The flags that decide which problem a file poses. */
const POSING = [...FILE_FLAGS, "unweighted", "groupSize", "fixed"] as const;

/** Just under the longest string that V8 makes. */
const MOST_CHARACTERS = 5e8;

/** What a file holds beyond what --json prints. */
export interface Extras {
  rows?: LazyList;
  pierced?: LazyList;
}

/** The totals and the certificate of each part. Its selected boxes and points are listed with those of all parts. */
function partsOf(results: object[] | undefined, { file, partition }: Input): JsonObject[] | undefined {
  return results?.map((result, part) => ({
    part: markOf(file!.reading.parts!, part),
    boxes: membersOf(partition!, part).length,
    ...pick(result, [...SUMMED, "optimal", "certificate"]),
  }));
}

export function storedResult(
  command: CommandName,
  answer: Answer,
  input: Input,
  flags: Flags,
  extras: Extras = {},
): JsonObject {
  const { dimensions, closed = false } = input.options;
  const { obstacles } = input.constraints;
  const { independent, piercing, deepest, sieved, gap, interrupted } = answer;
  const reading = input.file?.reading;
  const found = pointsOf(answer, dimensions);
  const located = {
    points: found?.points.map((point) => writePoint(point, reading)),
    pointParts: found?.parts?.map((part) => markOf(reading!.parts!, part)),
  };
  const selection = {
    ...(independent ?? deepest ?? sieved),
    ...(deepest?.point && { point: writePoint(deepest.point, reading), ...(answer.parts && located) }),
    parts: partsOf(answer.parts?.independent ?? answer.parts?.deepest, input),
    rows: extras.rows,
  };
  const points = piercing && {
    ...piercing,
    ...located,
    parts: partsOf(answer.parts?.piercing, input),
    pierced: extras.pierced,
  };
  return {
    version: RESULT_VERSION,
    command,
    dimensions,
    closed,
    input: {
      boxes: input.count,
      readAs: reading && describeReading(reading).join("; "),
      ...pick(flags, [...POSING, "random", "seed"]),
      by: reading?.parts?.by,
      dateOrder: reading?.dateOrder ?? flags.dateOrder,
      ...(reading && extras.rows && flagsForRows(reading)),
      obstacles: obstacles && tuplesOf(obstacles, 2 * dimensions),
      obstacleParts:
        input.partition &&
        input.obstacles?.map(({ values, boxes }) => ({ values, count: boxes.length / (2 * dimensions) })),
    },
    interrupted: interrupted || undefined,
    ...(command === "solve" ? { gap, independent: selection, piercing: points } : (points ?? selection)),
  };
}

export interface Stored {
  result: JsonObject;
  /** The flags that the result was made with. A result of the library has none. */
  flags: Flags;
  boxes?: number;
  obstacles?(dimensions: number): Obstacles[];
}

async function readJson(source: Source): Promise<unknown> {
  try {
    let text = "";
    let room = 2 * hostOptions("").memory!;
    for await (const piece of decodeText(source.read(), undefined, () => {})) {
      // Roughly the bytes that the text takes, and then its lists and objects.
      room -= 6 * piece.length + 64 * (piece.match(/[[{]/g)?.length ?? 0);
      if (room < 0 || text.length > MOST_CHARACTERS)
        throw new HellyError("TOO_LARGE", `${source.name} is past the limit of memory; ${MORE_MEMORY}`);
      text += piece;
    }
    return JSON.parse(text);
  } catch (cause) {
    if (!(cause instanceof SyntaxError || cause instanceof Misread)) throw cause;
  } finally {
    await source.close();
  }
}

function isSound(key: string, value: unknown): boolean {
  if (["ignore", "where", "by"].includes(key)) return isTexts(value);
  if (["closed", "unweighted", "comments"].includes(key)) return typeof value === "boolean";
  if (key === "dateOrder") return ["dmy", "mdy", "ymd"].includes(value as string);
  if (key === "seed") return Number.isSafeInteger(value);
  if (["dimensions", "groupSize"].includes(key)) return Number.isSafeInteger(value) && (value as number) > 0;
  return typeof value === "string";
}

/** `obstacleParts` cuts the list of obstacles into runs, each with the values of the parts that it stands in. */
function storedObstacles(
  { obstacles, obstacleParts }: JsonObject,
  dimensions: number,
): Obstacles[] | undefined {
  const boxes = readBoxes(obstacles as number[][], dimensions, "obstacle");
  if (obstacleParts === undefined) return [{ values: [], boxes }];
  const isRun = (run: unknown): run is { values: PartValues; count: number } =>
    isObject(run) &&
    Number.isSafeInteger(run.count) &&
    Array.isArray(run.values) &&
    !run.values.some(isContainer);
  if (!Array.isArray(obstacleParts) || !obstacleParts.every(isRun)) return;
  let at = 0;
  const runs = obstacleParts.map(({ values, count }) => ({
    values,
    boxes: boxes.subarray(at, (at += 2 * dimensions * count)),
  }));
  return at === boxes.length ? runs : undefined;
}

export async function readStored(path: string): Promise<Stored> {
  const source = await Source.open(path);
  const result = await readJson(source);
  const refuse: (fault: string) => never = (fault) => refuseFile(`${source.name} ${fault}`);
  if (!isObject(result) || result.type === "FeatureCollection")
    refuse(
      "is not a result; verify reads the JSON that --json prints, or that --output writes to a .json file",
    );
  const { version = RESULT_VERSION, command, dimensions, closed } = result;
  if (version !== RESULT_VERSION)
    refuse(
      `has the format version ${quote(version)}, and this helly reads version ${RESULT_VERSION}; a newer helly is needed`,
    );
  if (command === "reduce")
    refuse("is a result of reduce; verify checks those of solve, independent, pierce and deepest");
  const input = isObject(result.input) ? result.input : {};
  const flags = pick({ ...input, dimensions, closed } as Flags, [...POSING, "seed", "dimensions", "closed"]);
  const damaged = Object.entries(flags).find(([key, value]) => !isSound(key, value));
  if (damaged) refuse(`is damaged: its ${damaged[0]} is ${quote(damaged[1])}`);
  return {
    result,
    flags,
    boxes: typeof input.boxes === "number" ? input.boxes : undefined,
    obstacles: input.obstacles
      ? (dimensions) =>
          storedObstacles(input, dimensions) ??
          refuse("is damaged: its obstacleParts do not fit its obstacles")
      : undefined,
  };
}
