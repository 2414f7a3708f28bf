// From a file to places, in the file's own coordinates.
import { totalmem } from "node:os";
import { HellyError } from "../../errors";
import { findColumn, listNames } from "../../io/columns/sides";
import { isObject, type JsonObject } from "../../io/json/values";
import { Misread, quote } from "../../io/misread";
import { Source } from "../../io/node/source";
import { describeReading } from "../../io/read";
import { type FileRecord, scanRecords } from "../../io/scan";
import type { Header, Reading } from "../../io/types";
import { allocate } from "../../support/arrays";
import { warn } from "../support/progress";
import { hostOptions } from "../support/rerun";
import { counted } from "../support/text";
import { chooseColumns, type Columns, describeColumns, explainNoPoint } from "./columns";
import type { Coordinates, LabelFlags } from "./flags";
import { LATITUDE_LIMIT } from "./projection";
import { Store } from "./store";
import { measure, oneLine } from "./text";

/** A record of the file, kept so that it can be written back. Only JSON has a `source`. */
export type Row = [columns: Columns, cells: unknown[], source?: unknown];

const FIELDS = ["x", "y", "width", "height", "fontSize", "priority", "required", "standIn"] as const;
/** One list for each field, with an entry for each place. A priority that is missing is NaN. */
type Fields = Record<(typeof FIELDS)[number], Float64Array>;

export interface Places extends Fields {
  name: string;
  count: number;
  texts: Store<string>;
  rows: Store<Row>;
  coordinates: Coordinates;
  /** The first header, which a table has even with no rows, and what its columns mean. */
  header?: Header;
  columns?: Columns;
  /** The names of the file's own columns or properties, over all its records. */
  names: string[];
  reading: Reading;
  /** How the file was read, as a few phrases. */
  readAs: string[];
}

export const NO_VALUE = /^(|na|n\/a|nan|null|none|\\n)$/i;
/** Roughly the bytes that a place takes while it is labelled, beside its row. */
const PLACE_BYTES = 400;
const MACHINE_BYTES = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
const KINDS: Record<Coordinates, string> = {
  lonlat: "degrees, in Web Mercator",
  "y-down": "y grows downwards",
  "y-up": "y grows upwards",
};

function has({ cells, text }: FileRecord<Columns>, cell: number): boolean {
  return cell >= 0 && (typeof cells[cell] === "number" || !NO_VALUE.test(text(cell)));
}

/** The record's point, or the reason why it has none. A feature's `bbox` is no point: it may be that of a whole town. */
function pointOf(record: FileRecord<Columns>, flags: LabelFlags): number[] | string {
  const { point, x, y } = record.columns;
  if (point === "none") return explainNoPoint(record.header, flags);
  if (point === "lonlat" || point === "xy")
    return has(record, x) && has(record, y)
      ? [record.number(x), record.number(y)]
      : "a coordinate is missing";
  let list = record.cells[x];
  if (point === "geometry") {
    const source = record.source as JsonObject;
    const { type, coordinates } = isObject(source.geometry) ? source.geometry : source;
    if (type === "MultiPoint" && (coordinates as unknown[]).length === 1) [list] = coordinates as unknown[];
    else if (type === "Point") list = coordinates;
    else
      return `the geometry is ${quote(type)}, and only points are labelled; give each feature one Point, such as its centroid`;
  }
  if (!Array.isArray(list) && !has(record, x)) return "a coordinate is missing";
  if (Array.isArray(list) && Number.isFinite(list[0]) && Number.isFinite(list[1])) return list;
  throw new Misread("the coordinates are not a list of two numbers", x);
}

/** Sets all of place `i` but its point. */
function setFields(
  fields: Fields,
  i: number,
  record: FileRecord<Columns>,
  text: string,
  flags: LabelFlags,
): void {
  const { columns } = record;
  const pixels = (cell: number): number => {
    const value = record.number(cell);
    if (value < 0) throw new Misread(`a size cannot be ${value}`, cell);
    return value;
  };
  if (typeof flags.fontSize === "string" && columns.fontSize < 0)
    throw new Misread(
      `--font-size: there is no column ${quote(flags.fontSize)}; ${listNames(columns.names)}`,
    );
  const ems = measure(text);
  const fontSize = typeof flags.fontSize === "number" ? flags.fontSize : pixels(columns.fontSize);
  const sized = has(record, columns.width) || has(record, columns.height);
  const width = sized ? pixels(columns.width) : Math.ceil(ems.width * fontSize);
  const height = sized ? pixels(columns.height) : Math.ceil(ems.height * fontSize);
  const mark = has(record, columns.required) && record.text(columns.required);
  const required = mark && /^(1(\.0+)?|true|yes)$/i.test(mark);
  if (mark && !required && !/^(0(\.0+)?|false|no)$/i.test(mark))
    throw new Misread(`${quote(mark)} is neither 1 nor 0`, columns.required);
  const priority = has(record, columns.priority) ? record.number(columns.priority) : NaN;
  fields.width[i] = width;
  fields.height[i] = height;
  fields.fontSize[i] = sized ? Math.min(width / ems.width, height / ems.height) || 0 : fontSize;
  fields.priority[i] = columns.ascending ? -priority : priority;
  fields.required[i] = required ? 1 : 0;
}

/** Longitudes may run from 0 to 360, or go on past the antimeridian. */
function notDegrees(x: number, y: number): string | undefined {
  if (Math.abs(x) <= 360 && Math.abs(y) <= 90) return undefined;
  if (Math.abs(x) <= 90 && Math.abs(y) <= 180)
    return `the latitude ${y} is past the pole; are longitude and latitude swapped?`;
  return `(${x}, ${y}) is not a longitude and a latitude; for projected coordinates, pass --coordinates y-up`;
}

/** What is wrong if no record has a column that a flag names, or anything to measure. `found` has the roles that some have. */
function findMissing(found: Set<string>, flags: LabelFlags): string | undefined {
  for (const role of ["text", "priority", "required"] as const)
    if (flags[role] !== undefined && !found.has(role))
      return `--${role}: there is no column ${quote(flags[role])}`;
  const absent = flags.ignore?.find((column) => !found.has(`--ignore ${column}`));
  if (absent !== undefined) return `--ignore: there is no column ${quote(absent)}`;
  const { width, height } = flags.columns ?? {};
  if (found.has("width")) return;
  if (width) return `--columns: there are no columns ${quote(width)} and ${quote(height)}`;
  if (!found.has("text") && !found.has("standIn"))
    return "no column is called name, label, title or text, so pass --text COLUMN";
}

/** Gathers the places of a file. Each record of JSON may have other columns than the last. */
class PlaceReader {
  readonly fields = Object.fromEntries(FIELDS.map((field) => [field, new Float64Array(1024)])) as Fields;
  count = 0;
  readonly texts = new Store<string>();
  readonly rows = new Store<Row>();
  readonly names = new Set<string>();
  readonly found = new Set<string>();
  readonly phrases = new Set<string>();
  first?: { header: Header; columns: Columns };
  coordinates?: Coordinates;
  skipped = 0;
  /** Where and why the first row was skipped. */
  reason = "";
  private readonly toTable: boolean;

  constructor(private readonly flags: LabelFlags) {
    this.toTable = /\.[ct]sv$/i.test(flags.output ?? "");
  }

  choose(header: Header): Columns {
    const { flags, found } = this;
    const columns = chooseColumns(header, flags);
    if (columns.point === "none" && header.written) throw new Misread(explainNoPoint(header, flags));
    if (columns.point === "none") return columns;
    const kind = columns.point === "xy" ? "y-down" : "lonlat";
    if (!flags.coordinates && kind !== (this.coordinates ??= kind))
      throw new Misread("some records have x and y, and others longitude and latitude; use one kind");
    this.first ??= { header, columns };
    if (columns.text >= 0) found.add(columns.standIn ? "standIn" : "text");
    for (const role of ["priority", "required", "width"] as const) if (columns[role] >= 0) found.add(role);
    for (const name of flags.ignore ?? []) if (findColumn(header, name) >= 0) found.add(`--ignore ${name}`);
    for (const name of columns.names) this.names.add(name);
    for (const phrase of describeColumns(header, columns)) this.phrases.add(phrase);
    return columns;
  }

  add(record: FileRecord<Columns>): void {
    const { flags, fields } = this;
    const { columns, cells, source } = record;
    const point = pointOf(record, flags);
    if (typeof point === "string") {
      this.reason ||= `${record.line ? `line ${record.line}: ` : ""}${point}`;
      return void this.skipped++;
    }
    const fault = (flags.coordinates ?? this.coordinates) === "lonlat" && notDegrees(point[0], point[1]);
    if (fault) throw new Misread(fault);
    const index = this.count++;
    if (index * PLACE_BYTES + this.rows.bytes > MACHINE_BYTES)
      throw new Misread(`this machine has no memory for more than ${counted(index, "place")}`);
    if (index === fields.x.length)
      for (const field of FIELDS) {
        const old = fields[field];
        (fields[field] = allocate(Float64Array, 2 * index)).set(old);
      }
    const text = columns.text < 0 ? "" : oneLine(record.text(columns.text));
    setFields(fields, index, record, text, flags);
    fields.x[index] = point[0];
    fields.y[index] = point[1];
    fields.standIn[index] = columns.standIn ? 1 : 0;
    this.texts.push(text);
    if (flags.svg && !flags.json && !flags.output) return;
    if (source === cells) return this.rows.push([columns, cells]);
    // A feature is written back whole, so only a table needs its cells.
    const whole = columns.point === "geometry" && (source as JsonObject).type === "Feature" && !this.toTable;
    this.rows.push([columns, whole ? [] : cells, source]);
  }
}

function describePlaces({ y, width, height, priority, coordinates }: Places): string[] {
  const count = (test: (index: number) => boolean, fate: string): string[] => {
    const some = y.reduce((sum, _, index) => sum + Number(test(index)), 0);
    return some > 0 ? [`${counted(some, "place")} ${fate}`] : [];
  };
  return [
    ...(priority.every(Number.isNaN)
      ? ["no --priority, so earlier rows come first"]
      : count((i) => Number.isNaN(priority[i]), "with no priority put last")),
    ...count((i) => width[i] + height[i] === 0, "with no text"),
    ...count(
      (i) => coordinates === "lonlat" && Math.abs(y[i]) > LATITUDE_LIMIT,
      `past ${LATITUDE_LIMIT.toFixed(2)}° put at the edge of the map`,
    ),
  ];
}

/** Warns where x and y were taken for pixels of a screen, and may well be something else. */
function warnOfCoordinates({ x, y }: Places, { size }: LabelFlags): void {
  const degrees = x.every((_, i) => !notDegrees(x[i], y[i])) && x.some((_, i) => x[i] % 1 || y[i] % 1);
  if (degrees || size)
    warn(
      `y was taken to grow downwards, as on a screen; pass --coordinates y-up for a chart${degrees ? ", or --coordinates lonlat if x and y are degrees" : ""}`,
    );
}

export async function readPlaces(path: string, flags: LabelFlags): Promise<Places> {
  const source = await Source.open(path);
  const { name } = source;
  const { where, delimiter, decimal, encoding, comments } = flags;
  const options = { where, delimiter, decimal, encoding, comments, ...hostOptions(path) };
  const reader = new PlaceReader(flags);
  const reading = await scanRecords(
    source.read(),
    name,
    options,
    (header) => reader.choose(header),
    (record) => reader.add(record),
  ).finally(() => source.close());

  const { fields, count, texts, rows, found, first, skipped, reason } = reader;
  const names = [...reader.names];
  if (skipped > 0 && count === 0) throw new HellyError("FILE", `${name}: no row has a point; ${reason}`);
  const missing = first && findMissing(found, flags);
  if (missing) throw new HellyError("FILE", `${name}: ${missing}; ${listNames(names)}`);
  // Where some records have a name, the city of a record that has none is not its name.
  if (found.has("text"))
    for (let i = 0; i < count; i++) if (fields.standIn[i]) fields.width[i] = fields.height[i] = 0;

  const coordinates = flags.coordinates ?? reader.coordinates ?? "lonlat";
  const readAs = [...reader.phrases, KINDS[coordinates], ...describeReading(reading)];
  for (const field of FIELDS) fields[field] = fields[field].subarray(0, count);
  const places = { name, count, ...fields, texts, rows, coordinates, ...first, names, reading, readAs };
  readAs.push(...describePlaces(places));
  if (skipped > 0) {
    readAs.push(`${counted(skipped, "row")} with no point skipped`);
    warn(`${readAs.at(-1)} (${reason.split(";")[0]})`);
  }
  for (const note of reading.notes) if (note.endsWith("no geometry skipped")) warn(note);
  if (coordinates === "y-down" && !flags.coordinates) warnOfCoordinates(places, flags);
  if (!encoding && reading.encoding === "Windows-1252")
    warn(
      "the file is not UTF-8, so its names were read as Windows-1252; if they look wrong, pass --encoding",
    );
  return places;
}
