// From a file to places, in the file's own coordinates.
import { HellyError } from "../../errors";
import { findColumn, listNames } from "../../io/columns/sides";
import { isObject, type JsonObject } from "../../io/json/values";
import { Misread, quote } from "../../io/misread";
import { Source } from "../../io/node/source";
import { describeReading } from "../../io/read";
import { type FileRecord, scanRecords } from "../../io/scan";
import type { Header, Reading } from "../../io/types";
import type { Place } from "../../labels/types";
import { hostOptions } from "../support/rerun";
import { counted } from "../support/text";
import { chooseColumns, type Columns, describeColumns, ownNames } from "./columns";
import type { Coordinates, LabelFlags } from "./flags";
import { LATITUDE_LIMIT } from "./projection";
import { measure, oneLine } from "./text";

export interface NamedPlace extends Place {
  text: string;
  fontSize: number;
  record: FileRecord<Columns>;
}

export interface Places {
  name: string;
  places: NamedPlace[];
  coordinates: Coordinates;
  /** The first header, which a table has even with no rows. */
  header?: Header;
  reading: Reading;
  /** How the file was read, as a few phrases. */
  readAs: string[];
}

const NO_VALUE = /^(|na|n\/a|nan|null|none|\\n)$/i;
const KINDS: Record<Coordinates, string> = {
  lonlat: "degrees, in Web Mercator",
  "y-down": "y grows downwards",
  "y-up": "y grows upwards",
};

/** The geometry itself, since a feature's `bbox` may be that of the area which the point stands for. */
function pointOf(source: JsonObject): unknown {
  const { type, coordinates } = isObject(source.geometry) ? source.geometry : source;
  if (type === "Point") return coordinates;
  if (type === "MultiPoint" && (coordinates as unknown[]).length === 1) return (coordinates as unknown[])[0];
  throw new Misread(
    `the geometry is ${quote(type)}, and only points are labelled; give each feature one Point, such as its centroid`,
  );
}

function locationOf({ columns: { point, x, y }, cells, source, number }: FileRecord<Columns>): number[] {
  if (point === "lonlat" || point === "xy") return [number(x), number(y)];
  const list = point === "list" ? cells[x] : pointOf(source as JsonObject);
  if (Array.isArray(list) && Number.isFinite(list[0]) && Number.isFinite(list[1])) return list;
  throw new Misread("the coordinates are not a list of two numbers", x);
}

function placeOf(record: FileRecord<Columns>, flags: LabelFlags): NamedPlace {
  const { columns } = record;
  const has = (cell: number): boolean => cell >= 0 && !NO_VALUE.test(record.text(cell));
  const pixels = (cell: number): number => {
    const value = record.number(cell);
    if (value < 0) throw new Misread(`a size cannot be ${value}`, cell);
    return value;
  };
  const [x, y] = locationOf(record);
  const text = columns.text < 0 ? "" : oneLine(record.text(columns.text));
  const ems = measure(text);
  let fontSize = typeof flags.fontSize === "number" ? flags.fontSize : pixels(columns.fontSize);
  let [width, height] = [Math.ceil(ems.width * fontSize), Math.ceil(ems.height * fontSize)];
  if (has(columns.width) || has(columns.height)) {
    [width, height] = [pixels(columns.width), pixels(columns.height)];
    fontSize = Math.min(width / ems.width, height / ems.height) || 0;
  }
  const mark = has(columns.required) ? record.text(columns.required) : "0";
  const required = /^(1(\.0+)?|true|yes)$/i.test(mark);
  if (!required && !/^(0(\.0+)?|false|no)$/i.test(mark))
    throw new Misread(`${quote(mark)} is neither 1 nor 0`, columns.required);
  const priority = has(columns.priority) ? record.number(columns.priority) : undefined;
  return { x, y, width, height, priority, required, text, fontSize, record };
}

/** Longitudes may run from 0 to 360, or go on past the antimeridian. */
function notDegrees({ x, y }: Place): string | undefined {
  if (Math.abs(x) <= 360 && Math.abs(y) <= 90) return undefined;
  if (Math.abs(x) <= 90 && Math.abs(y) <= 180)
    return `the latitude ${y} is past the pole; are longitude and latitude swapped?`;
  return `(${x}, ${y}) is not a longitude and a latitude; for projected coordinates, pass --coordinates y-up`;
}

/** Throws if no record has a column that a flag names, or anything to measure. Records of JSON may differ. */
function checkFound(name: string, found: [Header, Columns][], flags: LabelFlags): void {
  const lacks = (role: keyof Columns): boolean =>
    found.length > 0 && found.every(([, columns]) => columns[role] === -1);
  const fail = (fault: string): never => {
    const names = [...new Set(found.flatMap(([header]) => ownNames(header)))];
    throw new HellyError("FILE", `${name}: ${fault}; ${listNames(names)}`);
  };
  for (const role of ["text", "priority", "required"] as const)
    if (flags[role] !== undefined && lacks(role)) fail(`--${role}: there is no column ${quote(flags[role])}`);
  for (const column of flags.ignore ?? [])
    if (found.length > 0 && found.every(([header]) => findColumn(header, column) < 0))
      fail(`--ignore: there is no column ${quote(column)}`);
  const { width, height } = flags.columns ?? {};
  if (width && lacks("width")) fail(`--columns: there are no columns ${quote(width)} and ${quote(height)}`);
  if (lacks("text") && lacks("width"))
    fail("no column is called name, label, title or text, so pass --text COLUMN");
}

export async function readPlaces(path: string, flags: LabelFlags): Promise<Places> {
  const source = await Source.open(path);
  const places: NamedPlace[] = [];
  const found: [Header, Columns][] = [];
  let { coordinates } = flags;
  const choose = (header: Header): Columns => {
    const columns = chooseColumns(header, flags);
    if (typeof flags.fontSize === "string" && columns.fontSize < 0)
      throw new Misread(
        `--font-size: there is no column ${quote(flags.fontSize)}; ${listNames(ownNames(header))}`,
      );
    if (found.length > 0 && !flags.coordinates && (columns.point === "xy") !== (found[0][1].point === "xy"))
      throw new Misread("some records have x and y, and others longitude and latitude; use one kind");
    coordinates ??= columns.point === "xy" ? "y-down" : "lonlat";
    found.push([header, columns]);
    return columns;
  };
  const { where, delimiter, decimal, encoding, comments } = flags;
  const options = { where, delimiter, decimal, encoding, comments, ...hostOptions(path) };
  const reading = await scanRecords(source.read(), source.name, options, choose, (record) => {
    const place = placeOf(record, flags);
    const fault = coordinates === "lonlat" && notDegrees(place);
    if (fault) throw new Misread(fault);
    places.push(place);
  }).finally(() => source.close());
  checkFound(source.name, found, flags);
  coordinates ??= "lonlat";

  const count = (test: (place: NamedPlace) => boolean, fate: string): string[] => {
    const some = places.filter(test).length;
    return some > 0 ? [`${counted(some, "place")} ${fate}`] : [];
  };
  const ranked = places.some(({ priority }) => priority !== undefined);
  const couldBeDegrees =
    coordinates !== "lonlat" &&
    !flags.coordinates &&
    !places.some(notDegrees) &&
    places.some(({ x }) => x % 1 !== 0);
  const readAs = [
    ...new Set(found.flatMap(([header, columns]) => describeColumns(header, columns))),
    KINDS[coordinates] + (couldBeDegrees ? " (if x and y are degrees, pass --coordinates lonlat)" : ""),
    ...describeReading(reading),
    ...(ranked
      ? count(({ priority }) => priority === undefined, "with no priority put last")
      : ["no --priority, so earlier rows come first"]),
    ...count(({ text, width }) => text === "" && width === 0, "with no text"),
    ...count(
      ({ y }) => coordinates === "lonlat" && Math.abs(y) > LATITUDE_LIMIT,
      `past ${LATITUDE_LIMIT.toFixed(2)}° put at the edge of the map`,
    ),
  ];
  return { name: source.name, places, coordinates, header: found[0]?.[0], reading, readAs };
}
