// From a JSON value to the cells of a row.
import { cornerNames, isBoxWord, isListName, kindOfList } from "../columns/names";
import { isNumber } from "../columns/numbers";
import { Misread, quote } from "../misread";
import type { Header, ReadOptions, Tuple } from "../types";
import { boundsOf, isGeoJson } from "./geojson";
import { isContainer, isObject, type JsonObject } from "./values";

/** The members that may hold a polygon, as OCR and labelling tools write one. */
const OUTLINE = /(^|\.)(points|poly(gon)?|quad|(normalized)?vertices|bounding_?(box|polygon))$/i;
const PLAIN_LIST = /^(bbox|box|bounds|extent|rect|bounding_?box)$/i;
/** What Detectron2's `bbox_mode`, or a `bbox_format`, says of a `bbox`. */
const MODES: [RegExp, Tuple["kind"]][] = [
  [/^[02]$|xyxy|pascal_voc/i, "corners"],
  [/cxcywh|^yolo$/i, "centre"],
  [/^[13]$|xywh(?!a)|^coco$/i, "coco"],
];

/** Or it may give only the unit. */
const UNIT = /^(|pixels?|px|normali[sz]ed|abs(olute)?|rel(ative)?|percent(age)?)$/i;

export interface FlatRecord extends Header {
  cells: unknown[];
}

type Namer = (prefix: string, length: number) => string[];

/** Record after record has the same names, which are slow to make and, unless they are the same strings, to compare. */
function keepingLast(make: Namer): Namer {
  let last = { prefix: "", names: [] as string[] };
  return (prefix, length) => {
    if (prefix !== last.prefix || length !== last.names.length)
      last = { prefix, names: make(prefix, length) };
    return last.names;
  };
}

const boundNames = keepingLast((prefix, length) => cornerNames(length / 2).map((name) => prefix + name));
const itemNames = keepingLast((member, length) => Array.from({ length }, (_, i) => `${member}[${i}]`));
const blankNames = keepingLast((_, length) => Array<string>(length).fill(""));

/** Objects one level down are opened, and deeper ones only if they hold a box or its outline. */
function addMembers(flat: FlatRecord, object: JsonObject, prefix: string, except?: string): void {
  for (const key in object) {
    const value = object[key];
    if (key === except) continue;
    if (
      isObject(value) &&
      (prefix === "" || (prefix.split(".").length < 4 && /box|bound|rect|poly/i.test(key)))
    )
      addMembers(flat, value, `${prefix}${key}.`);
    else {
      flat.names.push(prefix + key);
      flat.cells.push(value);
    }
  }
}

/** Also opens the deeper objects that one of `paths` leads into. Their members become further cells at the end. */
export function openAlong(flat: FlatRecord, paths: string[]): void {
  for (let cell = 0; cell < flat.cells.length; cell++) {
    const value = flat.cells[cell];
    if (isObject(value) && paths.some((path) => path.startsWith(`${flat.names[cell]}.`)))
      addMembers(flat, value, `${flat.names[cell]}.`);
  }
}

/** The bounding box of vertices that are pairs, objects with x and y, or one flat list. */
function outlineOf(list: unknown, least: number): number[] | undefined {
  if (!Array.isArray(list)) return;
  // Protocol buffers leave out a coordinate that is 0.
  const pair = (vertex: unknown): unknown =>
    isObject(vertex) ? [vertex.x ?? vertex.X ?? 0, vertex.y ?? vertex.Y ?? 0] : vertex;
  const paired = list.every((vertex) =>
    Array.isArray(vertex)
      ? vertex.length === 2
      : isObject(vertex) && Object.keys(vertex).every((key) => /^[xy]$/i.test(key)),
  );
  const values = paired ? list.flatMap(pair) : list;
  if (values.length < (paired ? 2 * least : 6) || values.length % 2 > 0 || !values.every(isNumber)) return;
  const bounds = [Infinity, Infinity, -Infinity, -Infinity];
  values.forEach((value, i) => {
    bounds[i % 2] = Math.min(bounds[i % 2], Number(value));
    bounds[2 + (i % 2)] = Math.max(bounds[2 + (i % 2)], Number(value));
  });
  return bounds;
}

function withBounds(
  { names, cells }: FlatRecord,
  bounds: unknown[],
  prefix: string,
  kind: Tuple["kind"],
): FlatRecord {
  return {
    names: boundNames(prefix, bounds.length).concat(names),
    cells: bounds.concat(cells),
    tuple: { start: 0, length: bounds.length, kind },
  };
}

function flattenFeature(feature: JsonObject, dimensions: number): FlatRecord | undefined {
  const bounds = boundsOf(feature, dimensions);
  if (!bounds) return;
  const flat = withBounds({ names: [], cells: [] }, bounds, "geometry.", "geometry");
  const properties = isObject(feature.properties) ? feature.properties : {};
  addMembers(flat, "id" in feature ? { id: feature.id, ...properties } : properties, "");
  return flat;
}

function kindOf(object: JsonObject, member: string): Tuple["kind"] {
  const mode = object.bbox_mode ?? object.bbox_format ?? object.box_format;
  if ((typeof mode !== "string" && typeof mode !== "number") || UNIT.test(String(mode)))
    return kindOfList(member);
  const kind = MODES.find(([form]) => form.test(String(mode)))?.[1];
  if (kind) return kind;
  throw new Misread(`the form of box ${quote(mode)} is rotated or unknown; helly's boxes are upright`);
}

/** The member that holds the box as a list. Beside one of a plain name, or named corners, the others are carried along. */
function boxMemberOf(object: JsonObject): string | undefined {
  let member: string | undefined;
  for (const key in object) {
    if (!Array.isArray(object[key]) || !isListName(key)) continue;
    if (
      !PLAIN_LIST.test(key) &&
      (member || Object.keys(object).some((other) => PLAIN_LIST.test(other) || isBoxWord(other)))
    )
      continue;
    if (member) throw new Misread(`both ${quote(member)} and ${quote(key)} could be the box; keep one`);
    member = key;
  }
  return member;
}

function flattenListed(
  object: JsonObject,
  member: string,
  { dimensions = 2, columns }: ReadOptions,
): FlatRecord {
  const list = object[member] as unknown[];
  // Leaflet and d3 write a box as two corners.
  const cells = list.some(Array.isArray) ? list.flat() : list.slice();
  const { length } = cells;
  const kind =
    length !== list.length ? "corners" : columns === undefined ? kindOf(object, member) : kindOfList(member);
  const plane = dimensions === 2 && columns === undefined;
  const outline = plane && (length === 8 || isContainer(list[2])) && outlineOf(list, 3);
  const flat = outline
    ? withBounds({ names: [], cells: [] }, outline, `${member}.`, "outline")
    : { names: itemNames(member, length).slice(), cells, tuple: { start: 0, length, kind } };
  addMembers(flat, object, "", outline ? undefined : member);
  return flat;
}

function flattenObject(object: JsonObject, options: ReadOptions): FlatRecord {
  const member = boxMemberOf(object);
  if (member) return flattenListed(object, member, options);
  const flat: FlatRecord = { names: [], cells: [] };
  addMembers(flat, object, "");
  if ((options.dimensions ?? 2) !== 2 || options.columns !== undefined) return flat;
  const cell = flat.cells.findIndex((value, i) => Array.isArray(value) && OUTLINE.test(flat.names[i]));
  const outline = cell >= 0 && flat.names.filter(isBoxWord).length < 4 && outlineOf(flat.cells[cell], 2);
  if (outline && object.shape_type === "circle")
    throw new Misread("this shape is a circle, whose points are not its outline; give it a box");
  return outline ? withBounds(flat, outline, `${flat.names[cell]}.`, "outline") : flat;
}

function flattenList(list: unknown[], { dimensions = 2, columns }: ReadOptions): FlatRecord {
  // A polygon alone, or before its text and score.
  const plane = dimensions === 2 && columns === undefined && Array.isArray(list[0]);
  const alone = plane && outlineOf(list, 3);
  const outline = alone || (plane && isContainer((list[0] as unknown[])[0]) && outlineOf(list[0], 3));
  const cells = outline ? (alone ? [] : list.slice(1).flat()) : Array.isArray(list[0]) ? list.flat() : list;
  const flat: FlatRecord = {
    names: blankNames("", cells.length),
    cells,
    tuple: { start: 0, length: cells.length, kind: "corners" },
  };
  return outline ? withBounds(flat, outline, "", "outline") : flat;
}

/** Undefined for a feature that has no geometry. */
export function flatten(record: unknown, options: ReadOptions): FlatRecord | undefined {
  if (Array.isArray(record)) return flattenList(record, options);
  if (!isObject(record))
    throw new Misread(`${quote(record)} is not a box; a box is a list of numbers or an object`);
  return isGeoJson(record) ? flattenFeature(record, options.dimensions ?? 2) : flattenObject(record, options);
}

/** Whether an object at the top of a file is itself a box, and not a wrapper around a list of them. */
export function isRecord(object: JsonObject): boolean {
  if (object.type === "FeatureCollection") return false;
  if (isGeoJson(object)) return true;
  const holdsRecords = (member: unknown): boolean =>
    Array.isArray(member) && isObject(member[0]) && isRecord(member[0]);
  if (Object.values(object).some(holdsRecords)) return false;
  const { names, cells, tuple } = flattenObject(object, {});
  if (tuple) return !cells.slice(0, tuple.length).some(isContainer);
  // x.0 and x.1 are the first rows of a column, as pandas writes it.
  const words = names.filter((name, i) => typeof cells[i] !== "object" && !/\.\d+$/.test(name));
  return words.filter(isBoxWord).length >= 4;
}
