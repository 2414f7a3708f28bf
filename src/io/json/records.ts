// Gives the records of a JSON file to a reader, each under the header that its own members make.
import { findNested, type Path, wayToNested } from "../foreign/json";
import { LIMITS, pastLimit } from "../limits";
import { Misread } from "../misread";
import type { RecordReader } from "../records";
import type { Header, Plan } from "../types";
import { type Flat, flatten } from "./flatten";
import { isObject } from "./values";

/** The names of the headers that are remembered, in characters. */
const REMEMBERED = 2 ** 20;

export class JsonRecords {
  /** Where in a top-level value the records are. */
  path: Path = [];
  /** The names of a tuple's cells, where the file lists them apart. */
  names?: string[];
  count = 0;
  private readonly plans = new Map<string, Plan>();
  private remembered = 0;
  private last?: Plan;

  constructor(private readonly reader: RecordReader) {}

  add(record: unknown, line: number): void {
    const { reader } = this;
    reader.line = line;
    reader.record = ++this.count;
    try {
      this.read(record);
    } catch (error) {
      const nested =
        error instanceof Misread &&
        reader.reading.count === 0 &&
        !reader.reading.layout?.header.tuple?.kind.match(/coco|geometry/) &&
        findNested(record);
      if (!nested || (nested.tuple && (error as Misread).ways.length > 0 && isObject(record))) throw error;
      throw new Misread("its boxes lie deeper in the JSON than helly looks", undefined, [
        wayToNested(this.path, nested),
      ]);
    }
    reader.record = undefined;
  }

  private read(record: unknown): void {
    const { reader } = this;
    const flat = flatten(record, reader.options);
    const kind = flat ? flat.tuple?.kind : "geometry";
    if (this.count === 1 && kind === "geometry") reader.reading.format = "geojson";
    if (!flat) return void reader.unlocated++;
    if (flat.cells.length > LIMITS.columns) throw pastLimit("the record", LIMITS.columns, "fields");
    if (kind === "geometry") {
      const [west, east] = [flat.cells[0], flat.cells[flat.tuple!.length / 2]];
      if (
        typeof west === "number" &&
        typeof east === "number" &&
        west >= -180 &&
        west < -170 &&
        east > 170 &&
        east <= 180
      )
        reader.note("a feature on both sides of the antimeridian has a box as wide as the world");
    } else if (kind === "corners" && Array.isArray(record) && this.names?.length === flat.cells.length)
      Object.assign(flat, { names: this.names, tuple: { ...flat.tuple, kind: "named" } });
    reader.add(this.planOf(flat), flat.cells, record);
    const nested = this.count === 1 && kind !== "geometry" && findNested(record);
    if (nested && !nested.tuple)
      reader.warn("each record is read as one box, though it holds others", [
        { ...wayToNested(this.path, nested), when: "For those, with jq" },
      ]);
  }

  private planOf({ names, tuple, cells }: Flat): Plan {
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
