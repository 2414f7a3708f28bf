// The result as JSON: what --json prints, --output stores and verify reads.
import { HellyError } from "../errors";
import { isObject, type JsonObject } from "../io/json/geojson";
import { Source } from "../io/node/source";
import { Misread } from "../io/misread";
import { describeReading } from "../io/read";
import type { LazyList } from "../io/write/stringify";
import { decodeText } from "../io/text/decode";
import { RESULT_VERSION } from "../io/write/version";
import { type Answer, tuplesOf } from "./answer";
import { type CommandName, FILE_FLAGS, type Flags, pick } from "./flags";
import type { Input } from "./input";

/** The flags that decide which problem a file poses. */
const POSING = [...FILE_FLAGS, "unweighted", "groupSize", "fixed"] as const;

/** What a file holds beyond what --json prints. */
export interface Extras {
  rows?: LazyList;
  pierced?: LazyList;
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
  const { independent, piercing, deepest, minimal, gap, interrupted } = answer;
  const selection = { ...(independent ?? deepest ?? minimal), rows: extras.rows };
  const points = piercing && {
    ...piercing,
    points: tuplesOf(piercing.points, dimensions),
    pierced: extras.pierced,
  };
  return {
    version: RESULT_VERSION,
    command,
    dimensions,
    closed,
    input: {
      boxes: input.count,
      readAs: input.file && describeReading(input.file.reading).join("; "),
      ...pick(flags, [...POSING, "random", "seed"]),
      obstacles: obstacles && tuplesOf(obstacles, 2 * dimensions),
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
  obstacles?: number[][];
}

async function readJson(source: Source): Promise<unknown> {
  try {
    let text = "";
    for await (const piece of decodeText(source.read(), undefined, () => {})) text += piece;
    return JSON.parse(text);
  } catch (cause) {
    if (!(cause instanceof SyntaxError || cause instanceof Misread)) throw cause;
  } finally {
    await source.close();
  }
}

function isSound(key: string, value: unknown): boolean {
  if (key === "ignore" || key === "where")
    return Array.isArray(value) && value.every((item) => typeof item === "string");
  if (["closed", "unweighted", "comments"].includes(key)) return typeof value === "boolean";
  if (key === "seed") return Number.isSafeInteger(value);
  if (["dimensions", "groupSize"].includes(key)) return Number.isSafeInteger(value) && (value as number) > 0;
  return typeof value === "string";
}

export async function readStored(path: string): Promise<Stored> {
  const source = await Source.open(path);
  const result = await readJson(source);
  const fault = (message: string): HellyError => new HellyError("FILE", `${source.name} ${message}`);
  if (!isObject(result) || result.type === "FeatureCollection")
    throw fault(
      "is not a result; verify reads the JSON that --json prints, or that --output writes to a .json file",
    );
  const { version = RESULT_VERSION, command, dimensions, closed } = result;
  if (version !== RESULT_VERSION)
    throw fault(
      `has the format version ${JSON.stringify(version)}, and this helly reads version ${RESULT_VERSION}; a newer helly is needed`,
    );
  if (command === "reduce")
    throw fault("is a result of reduce; verify checks those of solve, independent, pierce and deepest");
  const input = isObject(result.input) ? result.input : {};
  const flags = pick({ ...input, dimensions, closed } as Flags, [...POSING, "seed", "dimensions", "closed"]);
  const damaged = Object.entries(flags).find(([key, value]) => !isSound(key, value));
  if (damaged) throw fault(`is damaged: its ${damaged[0]} is ${JSON.stringify(damaged[1])}`);
  return {
    result,
    flags,
    boxes: input.boxes as number | undefined,
    obstacles: input.obstacles as number[][] | undefined,
  };
}
