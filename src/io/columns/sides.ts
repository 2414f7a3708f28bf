// Which cells make the box: by their names, their positions, or `--columns`.
import { MAX_DIMENSIONS } from "../../api/options";
import { Misread, quote } from "../misread";
import { cornerNames, findCorner, findSide, isBoxWord, keyOf } from "./names";
import type { Header, ScanOptions, Side } from "../types";

const EXAMPLE = "--columns minX=A,minY=B,maxX=C,maxY=D, by name or by position from 1";
const ROLES = ["id", "name", "weight", "group"];

/** The sides, with what each cell is taken to be called. */
export interface Naming {
  sides: Side[];
  keys: string[];
}

function listNames({ names }: Header): string {
  const named = names.filter(Boolean);
  if (named.length === 0) return `there are ${names.length} columns and no header`;
  return `the columns are ${named.slice(0, 20).map(quote).join(", ")}${named.length > 20 ? ", …" : ""}`;
}

/** The cell that a flag means, by name or else by position from 1; -1 if there is none. */
export function findColumn({ names }: Header, wanted: string): number {
  for (const spell of [(name: string) => name.trim(), (name: string) => name.trim().toLowerCase(), keyOf]) {
    const cells = names.flatMap((name, cell) => (name && spell(name) === spell(wanted) ? [cell] : []));
    if (cells.length > 1)
      throw new Misread(`${cells.length} columns are named ${quote(wanted)}; give a position`);
    if (cells.length === 1) return cells[0];
  }
  return /^[1-9]\d*$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
}

export function needColumn(header: Header, wanted: string, flag: string): number {
  const cell = findColumn(header, wanted);
  if (cell < 0) throw new Misread(`${flag}: there is no column ${quote(wanted)}; ${listNames(header)}`);
  return cell;
}

/** The sides that `keys` name, or undefined if they name too few. */
function sidesOf(keys: string[], { names }: Header, dimensions?: number): Side[] | undefined {
  const sides: Side[] = [];
  for (let axis = 0; axis < (dimensions ?? MAX_DIMENSIONS); axis++) {
    const side = findSide(keys, names, axis);
    if (!side) break;
    sides.push(side);
  }
  if (sides.length < (dimensions ?? 1)) return undefined;
  if (dimensions) return sides;
  if (sides.length === 1) {
    // One axis among other columns is more likely a pair of which the second has unknown names.
    const others = keys.filter((key, cell) => key && cell !== sides[0].first && cell !== sides[0].second);
    const spatial = /x|left|west|lo?ng?/.test(keys[sides[0].first]);
    if (others.some((key) => (spatial ? !ROLES.includes(key) : /^[xy]/.test(key) && isBoxWord(key))))
      return undefined;
  }
  const lone = sides.length < MAX_DIMENSIONS ? findCorner(keys, sides.length) : -1;
  if (lone >= 0) {
    throw new Misread(
      `the column ${quote(names[lone] || keys[lone])} has no partner; name it with --columns, or pass --dimensions ${sides.length}`,
    );
  }
  if (sides.length === MAX_DIMENSIONS && keys.includes(`min${MAX_DIMENSIONS + 1}`))
    throw new Misread(`the boxes have more than ${MAX_DIMENSIONS} dimensions, which is the limit`);
  return sides;
}

/** What `--columns` calls each cell that it mentions. It may be read in more than one way: best first. */
function readingsOf(columns: string, header: Header): [role: string, cell: number][][] {
  const items = columns.split(",").map((item) => item.trim());
  const need = (wanted: string): number => needColumn(header, wanted, "--columns");
  if (items.some((item) => item.includes("="))) {
    const assign = (item: string): [string, number] => {
      const [, role = item, wanted] = /^(.*?)\s*=\s*(.*)$/.exec(item) ?? [];
      if (!isBoxWord(role) && !ROLES.includes(keyOf(role)))
        throw new Misread(`--columns: ${quote(role)} is not a part of a box; write ${EXAMPLE}`);
      return [role, need(wanted ?? role)];
    };
    return [items.map(assign)];
  }
  if (items.every((item) => findColumn(header, item) >= 0)) {
    const cells = items.map(need);
    const asCorners = items.length % 2 === 0 ? cornerNames(items.length / 2) : [];
    return [cells.map((cell, i) => [items[i], cell]), asCorners.map((role, i) => [role, cells[i]])];
  }
  const length = header.tuple?.length ?? header.names.length;
  if (!items.some(isBoxWord)) items.forEach(need);
  if (header.tuple ? items.length > length : items.length !== length) {
    if (!header.tuple) items.filter((item) => !isBoxWord(item)).forEach(need);
    throw new Misread(`--columns lists ${items.length} columns, but ${listNames(header)}; write ${EXAMPLE}`);
  }
  return [items.map((item, cell) => [item, cell])];
}

function fromColumns(columns: string, header: Header, own: string[], dimensions?: number): Naming {
  const readings = readingsOf(columns, header);
  // The file's own names may complete a box, but never compete with those given.
  for (const base of [own.map((key) => (isBoxWord(key) ? "" : key)), own]) {
    for (const reading of readings.filter((assigned) => assigned.length > 0)) {
      const given = reading.map(([role]) => keyOf(role));
      const keys = base.map((key) => (given.includes(key) ? "" : key));
      reading.forEach(([, cell], i) => (keys[cell] = given[i]));
      if (new Set(reading.map(([, cell]) => cell)).size < reading.length)
        throw new Misread("--columns uses one column twice");
      const alone = base === own ? keys : keys.map((key) => (given.includes(key) ? key : ""));
      const sides = sidesOf(alone, header, dimensions);
      const used = sides?.flatMap(({ first, second }) => [keys[first], keys[second]]);
      if (sides && given.every((key) => !isBoxWord(key) || used!.includes(key))) return { sides, keys };
    }
  }
  const box = dimensions ? `a box of ${dimensions} dimensions` : "a box";
  throw new Misread(`--columns ${columns} does not describe ${box}; write ${EXAMPLE}, or x,y,width,height`);
}

function fromPositions({ tuple }: Header, own: string[], options: ScanOptions): string[] {
  const { length, kind } = tuple!;
  const dimensions = kind === "geometry" ? length / 2 : (options.dimensions ?? 2);
  if (kind === "coco" && length === 4 && dimensions === 2) return ["x", "y", "width", "height"];
  if (kind !== "coco" && length === 2 * dimensions) return cornerNames(dimensions).map(keyOf);
  // Columns that other flags have claimed leave no doubt about the rest.
  const claimed = [options.weight, options.group, options.fixed, ...(options.ignore ?? [])].map(Number);
  const free = own.slice(0, length).flatMap((_, cell) => (claimed.includes(cell + 1) ? [] : [cell]));
  const corners = cornerNames(dimensions);
  if (kind === "corners" && free.length === corners.length)
    return Array.from({ length }, (_, cell) => keyOf(corners[free.indexOf(cell)] ?? ""));
  const fits = length % 2 === 0 && length <= 2 * MAX_DIMENSIONS && kind === "corners";
  const ways = [
    fits && `pass --dimensions ${length / 2}`,
    length > corners.length &&
      `name them in order, such as --columns ${corners.join()},weight or --columns id,${corners.join()}`,
  ].filter(Boolean);
  const fault = `${length} unnamed ${length === 1 ? "column" : "columns"}, where a box has ${corners.length}`;
  throw new Misread([fault, ways.join(", or ")].filter(Boolean).join("; "));
}

/** `own` holds the key of each cell's name, or "" for a cell that is to be ignored. */
export function findSides(header: Header, own: string[], options: ScanOptions): Naming {
  const { columns, dimensions, ownNamesFirst } = options;
  const { tuple } = header;
  const named = (): Side[] | undefined => sidesOf(own, header, dimensions);
  const speaksForItself = ownNamesFirst && (tuple ? tuple.kind !== "corners" : named());
  if (columns !== undefined && !speaksForItself) return fromColumns(columns, header, own, dimensions);
  if (tuple) {
    const positions = fromPositions(header, own, options);
    const sides = sidesOf(positions, header, dimensions);
    if (sides) return { sides, keys: own.map((key, cell) => positions[cell] ?? key) };
  }
  const sides = named();
  if (!sides) {
    const box = dimensions ? `a box of ${dimensions} dimensions` : "a box";
    const intervals = !dimensions && sidesOf(own, header, 1) ? "; for intervals, pass --dimensions 1" : "";
    throw new Misread(
      `no columns name ${box}: ${listNames(header)}. Choose them with ${EXAMPLE}${intervals}`,
    );
  }
  if (["x1", "x2", "x3", "y3"].every((key) => own.includes(key)))
    throw new Misread("the columns go on to x3 and y3, as a polygon's do; choose the box with --columns");
  return { sides, keys: own };
}
