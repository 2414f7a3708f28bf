// Records that lie deeper in a JSON value than its own members.
import { isBoxWord, keyOf, leafOf, pairsOf } from "../columns/names";
import { trySides } from "../columns/sides";
import { Misread } from "../misread";
import { flatten, type FlatRecord } from "./flatten";
import { isContainer, isObject, type JsonObject } from "./values";

/** The members of one list or object that are looked into. */
const SEARCHED = 20;

/** Undefined for anything but an object that could be a record. */
function tryFlatten(value: unknown): FlatRecord | undefined {
  try {
    return isObject(value) ? flatten(value, {}) : undefined;
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
  }
}

/** Whether an object has the coordinates of a box or of a point. */
export function hasCoordinates(value: unknown): boolean {
  const { names = [], cells = [], tuple } = tryFlatten(value) ?? {};
  const isCoordinate = (name: string, cell: number): boolean =>
    !isContainer(cells[cell]) && (isBoxWord(leafOf(name)) || /^(lat|lon|lng)/.test(leafOf(name)));
  if (tuple) return !isContainer(cells[0]);
  return names.filter(isCoordinate).length >= 2 || names.some((name) => /(^|\.)coordinates$/.test(name));
}

/** The paths, such as "geometry.location.", of the objects at or inside `value` that have a longitude and a latitude. */
export function findPoints(value: unknown, path = ""): string[] {
  if (!isObject(value)) return [];
  const keys = Object.keys(value);
  if (pairsOf(keys.map(keyOf), "lonlat").length > 0) return [path];
  return keys.flatMap((key) => findPoints(value[key], `${path}${key}.`));
}

function isBox(value: unknown): boolean {
  const flat = tryFlatten(value);
  return Boolean(flat && (flat.tuple ? !isContainer(flat.cells[0]) : trySides(flat.names.map(keyOf), flat)));
}

/** Whether a list of boxes lies anywhere inside `value`. */
export function holdsBoxes(value: unknown): boolean {
  if (!isContainer(value)) return false;
  const members = (Array.isArray(value) ? value : Object.values(value)).slice(0, SEARCHED);
  return members.some((member) => (Array.isArray(member) && isBox(member[0])) || holdsBoxes(member));
}

/** Whether an object is a list in all but form, as `{ "BSL": { "lat": … }, "ZRH": { "lat": … } }` is. */
export function isKeyed(object: JsonObject): boolean {
  const members = Object.values(object);
  const found = members.findIndex(hasCoordinates);
  return members.every(isObject) && found >= 0 && members.findLastIndex(hasCoordinates) > found;
}

/** The objects at or inside `object` that hold records: in a list, or under keys. The search enters no list. */
export function findHolders(object: JsonObject): JsonObject[] {
  const members = Object.values(object);
  const isList = (member: unknown): boolean => Array.isArray(member) && member.some(hasCoordinates);
  return isKeyed(object) || members.some(isList) ? [object] : members.filter(isObject).flatMap(findHolders);
}
