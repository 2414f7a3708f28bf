// Gives the records of a JSON file to a reader, each under the header that its own members make.
import { unreadFormat } from "../foreign";
import { LIMITS, pastLimit } from "../limits";
import { Misread } from "../misread";
import type { RecordReader } from "../records";
import type { Header, Plan } from "../types";
import { type FlatRecord, flatten, openAlong } from "./flatten";
import { findPoints, hasCoordinates, holdsBoxes } from "./nested";
import { isObject } from "./values";

/** The names of the headers that are remembered, in characters. */
const REMEMBERED = 2 ** 20;

const isWithin = (cell: unknown, min: number, max: number): boolean =>
  typeof cell === "number" && cell >= min && cell <= max;

export class JsonRecords {
  /** The names of a tuple's cells, where the file lists them apart. */
  names?: string[];
  private count = 0;
  private readonly plans = new Map<string, Plan>();
  private remembered = 0;
  private last?: Plan;
  /** The dotted names that flags give, which may lead into deeper objects. */
  private readonly paths: string[] = [];

  constructor(private readonly reader: RecordReader) {
    this.follow([...reader.picked, ...reader.mentioned, ...(reader.options.where ?? [])]);
  }

  follow(names: (string | undefined)[]): void {
    for (const name of names) if (name?.includes(".") && !this.paths.includes(name)) this.paths.push(name);
  }

  add(record: unknown, line: number): void {
    const { reader } = this;
    reader.line = line;
    reader.record = ++this.count;
    try {
      this.read(record);
    } catch (error) {
      const nothingRead = this.plans.size === 0;
      if (!(error instanceof Misread && nothingRead && holdsBoxes(record))) throw error;
      throw unreadFormat("its boxes are in lists that lie deeper in the JSON");
    }
    reader.record = undefined;
  }

  private read(record: unknown): void {
    const { reader } = this;
    const flat = flatten(record, reader.options);
    const kind = flat ? flat.tuple?.kind : "geometry";
    if (this.count === 1 && kind === "geometry") reader.reading.format = "geojson";
    if (!flat) return void reader.unlocated++;
    // A record's only point is found however deep it lies. Of several, the user must pick one.
    const seeking = reader.reading.count === 0 && reader.picked.length === 0 && !flat.tuple;
    const points = seeking && flat.cells.some(isObject) && !hasCoordinates(record) ? findPoints(record) : [];
    if (points.length === 1) this.follow(points);
    if (this.paths.length > 0) openAlong(flat, this.paths);
    if (flat.cells.length > LIMITS.columns) throw pastLimit("the record", LIMITS.columns, "fields");
    if (kind === "geometry") {
      const [west, east] = [flat.cells[0], flat.cells[flat.tuple!.length / 2]];
      if (isWithin(west, -180, -170) && isWithin(east, 170, 180))
        reader.note("a feature on both sides of the antimeridian has a box as wide as the world");
    } else if (kind === "corners" && Array.isArray(record) && this.names?.length === flat.cells.length)
      Object.assign(flat, { names: this.names, tuple: { ...flat.tuple, kind: "named" } });
    reader.add(this.planOf(flat), flat.cells, record);
    if (this.count === 1 && kind !== "geometry" && holdsBoxes(record))
      reader.warn(
        'each record is read as one box, though it holds others; see "Other formats" in docs/files.md',
      );
  }

  private planOf({ names, tuple, cells }: FlatRecord): Plan {
    const known: Header | undefined = this.last?.header;
    const same = known?.names.length === names.length && known.tuple?.kind === tuple?.kind;
    if (same && (names === known.names || names.every((name, cell) => name === known.names[cell])))
      return this.last!;
    const shape = JSON.stringify([names, tuple]);
    if (!this.plans.has(shape)) {
      if ((this.remembered += shape.length) > REMEMBERED) {
        this.plans.clear();
        this.remembered = shape.length;
      }
      this.plans.set(shape, this.reader.planOf({ names, tuple }, [cells]));
    }
    return (this.last = this.plans.get(shape)!);
  }
}
