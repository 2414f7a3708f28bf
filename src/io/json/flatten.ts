// From a JSON value to the cells of a row.
import { boundsOf, isGeoJson, isObject, type JsonObject } from "./geojson";
import { Misread, quote } from "../misread";
import { cornerNames, isBoxWord } from "../columns/names";
import type { RecordReader } from "../records";
import type { Header, Plan } from "../types";

/** The members that may hold a box as a list of numbers. */
const BOX_MEMBER = /^(bbox|box|bounds|extent|rect|bounding_?box)$/i;
const MOST_LAYOUTS = 1000;

interface Flat extends Header {
  cells: unknown[];
}

function addMembers(flat: Flat, object: JsonObject, prefix: string, except?: string): void {
  for (const key in object) {
    const value = object[key];
    if (key === except) continue;
    if (isObject(value) && prefix === "") addMembers(flat, value, `${key}.`);
    else {
      flat.names.push(prefix + key);
      flat.cells.push(value);
    }
  }
}

function flattenFeature(feature: JsonObject, dimensions: number): Flat {
  const flat: Flat = {
    names: cornerNames(dimensions).map((name) => `geometry.${name}`),
    cells: boundsOf(feature, dimensions),
    tuple: { length: 2 * dimensions, kind: "geometry" },
  };
  const properties = isObject(feature.properties) ? feature.properties : {};
  addMembers(flat, "id" in feature ? { id: feature.id, ...properties } : properties, "");
  return flat;
}

function flattenObject(object: JsonObject): Flat {
  const flat: Flat = { names: [], cells: [] };
  let member: string | undefined;
  for (const key in object) {
    const list = object[key];
    if (!Array.isArray(list) || !BOX_MEMBER.test(key)) continue;
    if (member) throw new Misread(`both ${quote(member)} and ${quote(key)} could be the box; keep one`);
    member = key;
    // Leaflet and d3 write a box as two corners.
    flat.cells = list.flat();
    flat.names = flat.cells.map((_, i) => `${key}[${i}]`);
    const coco = key.toLowerCase() === "bbox" && flat.cells.length === list.length;
    flat.tuple = { length: flat.cells.length, kind: coco ? "coco" : "corners" };
  }
  addMembers(flat, object, "", member);
  return flat;
}

/** Whether an object at the top of a file is itself a box, and not a wrapper around a list of them. */
export function isRecord(object: JsonObject): boolean {
  if (object.type === "FeatureCollection") return false;
  if (isGeoJson(object)) return true;
  const holdsRecords = (member: unknown): boolean =>
    Array.isArray(member) && isObject(member[0]) && isRecord(member[0]);
  if (Object.values(object).some(holdsRecords)) return false;
  const { names, cells, tuple } = flattenObject(object);
  const scalars = cells.filter((cell, i) => typeof cell !== "object" && isBoxWord(names[i]));
  return tuple ? cells.slice(0, tuple.length).every((cell) => typeof cell !== "object") : scalars.length >= 4;
}

export class Flattener {
  private readonly layouts = new Map<string, Plan>();
  private last?: Plan;
  private count = 0;

  constructor(private readonly reader: RecordReader) {}

  add(record: unknown, line: number): void {
    const { reader } = this;
    reader.line = line;
    reader.record = ++this.count;
    const flat = this.flatten(record);
    reader.add(this.layoutOf(flat), flat.cells, record);
    reader.record = undefined;
  }

  private flatten(record: unknown): Flat {
    const { reader } = this;
    if (Array.isArray(record)) {
      const cells = Array.isArray(record[0]) ? record.flat() : record;
      return { names: cells.map(() => ""), cells, tuple: { length: cells.length, kind: "corners" } };
    }
    if (!isObject(record))
      throw new Misread(`${quote(record)} is not a box; a box is a list of numbers or an object`);
    if (!isGeoJson(record)) return flattenObject(record);
    if (this.count === 1) reader.reading.format = "geojson";
    const flat = flattenFeature(record, reader.options.dimensions ?? 2);
    const [west, east] = [flat.cells[0], flat.cells[flat.tuple!.length / 2]] as number[];
    if (west >= -180 && west < -170 && east > 170 && east <= 180)
      reader.note("a feature on both sides of the antimeridian has a box as wide as the world");
    return flat;
  }

  private layoutOf({ names, tuple, cells }: Flat): Plan {
    const known = this.last?.header;
    const same = known?.names.length === names.length && known.tuple?.kind === tuple?.kind;
    if (same && names.every((name, cell) => name === known.names[cell])) return this.last!;
    const shape = JSON.stringify([names, tuple]);
    if (this.layouts.size > MOST_LAYOUTS) this.layouts.clear();
    if (!this.layouts.has(shape)) this.layouts.set(shape, this.reader.planOf({ names, tuple }, [cells]));
    return (this.last = this.layouts.get(shape)!);
  }
}
