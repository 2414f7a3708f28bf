// From a file to places, in the file's own coordinates.
import { totalmem } from "node:os";
import { pick } from "../../input/options";
import { Doubles } from "../../io/boxes/collector";
import { isMeantAsTime, TimeReader } from "../../io/boxes/time-reader";
import { isDegreeWord } from "../../io/columns/names";
import { findColumn, listNames, needColumn } from "../../io/columns/sides";
import { isObject, type JsonObject } from "../../io/json/values";
import { Misread, quote } from "../../io/misread";
import { Source } from "../../io/node/source";
import { describeReading } from "../../io/read";
import { conditionsOf, type Finder, readMark, RecordReader, textOf } from "../../io/records";
import { scan } from "../../io/scan";
import type { Header, Plan, Reading } from "../../io/types";
import { READING_FLAGS } from "../support/flags";
import { warn } from "../support/progress";
import { describeWarnings, hostOptions } from "../support/rerun";
import { isTable } from "../support/targets";
import { counted } from "../support/text";
import { chooseColumns, type Columns, describeColumns, explainNoPoint, MINUS } from "./columns";
import type { Coordinates, GivenFlags } from "./flags";
import { LATITUDE_LIMIT } from "./projection";
import { Store } from "./store";
import { measure, oneLine } from "./text";

/** A record of the file, kept so that it can be written back. Only JSON has a `source`. */
export type Row = [columns: Columns, cells: unknown[], source?: unknown];

const FIELDS = ["x", "y", "width", "height", "fontSize", "priority", "required", "standIn"] as const;
/** One list for each field, with an entry for each place. A priority that is missing is NaN. */
type Fields<List = Float64Array> = Record<(typeof FIELDS)[number], List>;
const fieldsOf = <List>(make: (field: keyof Fields) => List): Fields<List> =>
  Object.fromEntries(FIELDS.map((field) => [field, make(field)])) as Fields<List>;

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
const FONT_SIZE = 12;
const UNREADABLE =
  "width and height are taken as the size of each text in pixels, which makes some unreadable";
const REMEDY = { when: "If they measure something else", flags: ["--font-size", `${FONT_SIZE}`] };
const isUnreadable = (fontSize: number): boolean => fontSize > 0 && (fontSize < 4 || fontSize > 100);
const KINDS: Record<Coordinates, string> = {
  lonlat: "degrees, in Web Mercator",
  "y-down": "y grows downwards",
  "y-up": "y grows upwards",
};

function has(cells: unknown[], cell: number): boolean {
  return cell >= 0 && (typeof cells[cell] === "number" || !NO_VALUE.test(textOf(cells[cell], cell)));
}

/** The point of a geometry or a list, or the reason why there is none. A `bbox` is no point: it may be that of a whole town. */
function listedPoint({ point, x }: Columns, cells: unknown[], source: JsonObject): number[] | string {
  let list = cells[x];
  if (point === "geometry") {
    const { type, coordinates } = isObject(source.geometry) ? source.geometry : source;
    if (type === "MultiPoint" && (coordinates as unknown[]).length === 1) [list] = coordinates as unknown[];
    else if (type === "Point") list = coordinates;
    else
      return `the geometry is ${quote(type)}, and only points are labelled; give each feature one Point, such as its centroid`;
  }
  if (!Array.isArray(list) && !has(cells, x)) return "a coordinate is missing";
  if (Array.isArray(list) && Number.isFinite(list[0]) && Number.isFinite(list[1])) return list;
  throw new Misread("the coordinates are not a list of two numbers", x);
}

/** Longitudes may run from 0 to 360, or go on past the antimeridian. */
function notDegrees(x: number, y: number): string | undefined {
  if (Math.abs(x) <= 360 && Math.abs(y) <= 90) return undefined;
  if (Math.abs(x) <= 90 && Math.abs(y) <= 180)
    return `the latitude ${y} is past the pole; are longitude and latitude swapped?`;
  return `(${x}, ${y}) is not a longitude and a latitude; for projected coordinates, pass --coordinates y-up`;
}

type PlacePlan = Plan & { columns: Columns };

/** Gathers the places of a file. Each record of JSON may have other columns than the last. */
class PlaceReader extends RecordReader<PlacePlan> {
  readonly fields = fieldsOf(() => new Doubles());
  readonly texts = new Store<string>();
  readonly rows = new Store<Row>();
  readonly names = new Set<string>();
  readonly phrases = new Set<string>();
  /** Whether some record has a text or a size, and whether some has a text in a column of a usual name. */
  readonly found = { label: false, text: false };
  first?: { header: Header; columns: Columns };
  coordinates?: Coordinates;
  skipped = 0;
  /** Where and why the first row was skipped. */
  reason = "";
  private readonly toTable: boolean;
  /** Whether x and y hold times, as the first place shows. */
  private timed?: boolean[];
  private timeReader?: TimeReader;

  constructor(
    path: string,
    private readonly flags: GivenFlags,
  ) {
    const { text, priority, required, fontSize } = flags;
    const { width, height, ...point } = flags.columns ?? {};
    const mentioned = [width, height, text, priority?.replace(MINUS, ""), required, fontSize?.toString()];
    super({ ...pick(flags, READING_FLAGS), ...hostOptions(path) }, Object.values(point), mentioned);
    this.toTable = isTable(flags.output);
  }

  override knows(name: string): boolean {
    return isDegreeWord(name) || super.knows(name);
  }

  planOf(header: Header): PlacePlan {
    const { flags, found } = this;
    const find: Finder = (wanted, flag) =>
      this.reading.format === "table" ? needColumn(header, wanted, flag) : findColumn(header, wanted);
    const need: Finder = (wanted, flag) => this.expect(flag, wanted, find(wanted, flag));
    const columns = chooseColumns(header, flags, need);
    if (columns.point === "none" && header.written) throw new Misread(explainNoPoint(header, flags));
    const plan = { header, numeric: columns.numeric, where: conditionsOf(this.options, find), columns };
    if (columns.point === "none") return plan;
    const kind = columns.point === "xy" ? "y-down" : "lonlat";
    if (!flags.coordinates && kind !== (this.coordinates ??= kind))
      throw new Misread("some records have x and y, and others longitude and latitude; use one kind");
    const [width, height] = columns.overruled.map((cell) => header.names[cell]);
    const hint = { when: "To use them", flags: ["--columns", `width=${width},height=${height}`] };
    if (width) this.warn("--font-size sets the size of each text, so width and height are not used", [hint]);
    this.first ??= { header, columns };
    found.label ||= columns.text >= 0 || columns.width >= 0;
    found.text ||= columns.text >= 0 && !columns.standIn;
    for (const name of columns.names) this.names.add(name);
    for (const phrase of describeColumns(header, columns)) this.phrases.add(phrase);
    return plan;
  }

  protected read(plan: PlacePlan, cells: unknown[], source: unknown): void {
    const { flags, fields, reading } = this;
    const { columns } = plan;
    if (columns.point === "xy" && !this.timed && has(cells, columns.x) && has(cells, columns.y)) {
      this.timed = [columns.x, columns.y].map((cell) => isMeantAsTime(cells[cell]));
      if (this.timed.includes(true)) this.timeReader = new TimeReader(this);
    }
    if (this.timeReader?.defer(plan, cells, source)) return;
    const point = this.pointOf(plan, cells, source);
    if (typeof point === "string") {
      this.reason ||= `${this.line ? `line ${this.line}: ` : ""}${point}`;
      return void this.skipped++;
    }
    const fault = (flags.coordinates ?? this.coordinates) === "lonlat" && notDegrees(point[0], point[1]);
    if (fault) throw new Misread(fault);
    const index = reading.count++;
    if (index * PLACE_BYTES + this.rows.bytes > MACHINE_BYTES)
      throw new Misread(`this machine has no memory for more than ${counted(index, "place")}`);
    fields.x.push(point[0]);
    fields.y.push(point[1]);
    this.readLabel(columns, cells);
    if (flags.svg && !flags.json && !flags.output) return;
    if (source === cells) return this.rows.push([columns, cells]);
    // A feature is written back whole, so only a table needs its cells.
    const whole = columns.point === "geometry" && (source as JsonObject).type === "Feature" && !this.toTable;
    this.rows.push([columns, whole ? [] : cells, source]);
  }

  /** The record's point, or the reason why it has none. */
  private pointOf({ header, columns }: PlacePlan, cells: unknown[], source: unknown): number[] | string {
    const { point, x, y } = columns;
    if (point === "none") return explainNoPoint(header, this.flags);
    if (point === "geometry" || point === "list") return listedPoint(columns, cells, source as JsonObject);
    if (!has(cells, x) || !has(cells, y)) return "a coordinate is missing";
    return [this.coordinate(0, cells, x), this.coordinate(1, cells, y)];
  }

  private coordinate(axis: number, cells: unknown[], cell: number): number {
    return this.timed?.[axis]
      ? this.timeReader!.timeAt(axis, cells, cell)
      : this.numbers.read(cells[cell], cell);
  }

  /** Adds all of a place but its point. */
  private readLabel(columns: Columns, cells: unknown[]): void {
    const { fields, flags, numbers } = this;
    const pixels = (cell: number): number => {
      const value = numbers.read(cells[cell], cell);
      if (value < 0) throw new Misread(`a size cannot be ${value}`, cell);
      return value;
    };
    const text = columns.text < 0 ? "" : oneLine(textOf(cells[columns.text], columns.text));
    const ems = measure(text);
    const given = columns.fontSize >= 0 ? pixels(columns.fontSize) : Number(flags.fontSize) || undefined;
    const fontSize = given ?? FONT_SIZE;
    const sized = has(cells, columns.width) || has(cells, columns.height);
    const width = sized ? pixels(columns.width) : Math.ceil(ems.width * fontSize);
    const height = sized ? pixels(columns.height) : Math.ceil(ems.height * fontSize);
    const fitted = Math.min(width / ems.width, height / ems.height, given ?? Infinity) || 0;
    if (sized && text && !flags.columns?.width && isUnreadable(fitted)) this.warn(UNREADABLE, [REMEDY]);
    const { priority, required } = columns;
    const value = has(cells, priority) ? numbers.read(cells[priority], priority) : NaN;
    fields.width.push(width);
    fields.height.push(height);
    fields.fontSize.push(sized ? fitted : fontSize);
    fields.priority.push(columns.ascending ? -value : value);
    fields.required.push(Number(has(cells, required) && readMark(cells[required], required)));
    fields.standIn.push(Number(columns.standIn));
    this.texts.push(text);
  }

  override finish(): Reading {
    this.timeReader?.finish();
    [this.line, this.record] = [0, undefined];
    if (this.skipped > 0 && this.reading.count === 0) throw new Misread(`no row has a point; ${this.reason}`);
    super.finish();
    if (this.first && !this.found.label)
      throw new Misread(
        `no column is called name, label, title or text, so pass --text COLUMN; ${listNames([...this.names])}`,
      );
    return this.reading;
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
function warnOfCoordinates({ x, y }: Places, { size, svg }: GivenFlags): void {
  const degrees = x.every((_, i) => !notDegrees(x[i], y[i])) && x.some((_, i) => x[i] % 1 || y[i] % 1);
  if (degrees || size || svg)
    warn(
      `y was taken to grow downwards, as on a screen; pass --coordinates y-up${size ? "" : " and --size WxH"} for a chart${degrees ? ", or --coordinates lonlat if x and y are degrees" : ""}`,
    );
}

export async function readPlaces(path: string, flags: GivenFlags): Promise<Places> {
  const source = await Source.open(path);
  const { name } = source;
  const reader = new PlaceReader(path, flags);
  const reading = await scan(source.read(), name, reader).finally(() => source.close());
  const { texts, rows, found, first, skipped, reason } = reader;
  const fields = fieldsOf((field) => reader.fields[field].view);
  const { count } = reading;
  const names = [...reader.names];
  // Where some records have a name, the city of a record that has none is not its name.
  if (found.text)
    for (let i = 0; i < count; i++) if (fields.standIn[i]) fields.width[i] = fields.height[i] = 0;

  const coordinates = flags.coordinates ?? reader.coordinates ?? "lonlat";
  const readAs = [...reader.phrases, KINDS[coordinates], ...describeReading({ ...reading, warnings: [] })];
  const places = { name, count, ...fields, texts, rows, coordinates, ...first, names, reading, readAs };
  readAs.push(...describePlaces(places));
  if (skipped > 0) {
    readAs.push(`${counted(skipped, "row")} with no point skipped`);
    warn(`${readAs.at(-1)} (${reason.split(";")[0]})`);
  }
  for (const [, text] of describeWarnings(reading, name, path)) warn(text);
  for (const note of reading.notes) if (note.endsWith("no geometry skipped")) warn(note);
  if (coordinates === "y-down" && !flags.coordinates) warnOfCoordinates(places, flags);
  if (!flags.encoding && reading.encoding === "Windows-1252")
    warn(
      "the file is not UTF-8, so its names were read as Windows-1252; if they look wrong, pass --encoding",
    );
  return places;
}
