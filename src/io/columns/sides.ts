// Which cells make the box: by their names, their positions, or `--columns`.
import { MAX_DIMENSIONS } from "../../input/options";
import { Misread, NoBox, quote } from "../misread";
import { cornerNames, distinct, findCorner, findSide, isBoxWord, keyOf } from "./names";
import type { Header, ScanOptions, Side } from "../types";

export const EXAMPLE = "--columns minX=A,minY=B,maxX=C,maxY=D, by name or by position from 1";
const ROLES = ["id", "name", "weight", "group"];

/** The sides, with what each cell is taken to be called. */
interface Naming {
  sides: Side[];
  keys: string[];
}

export function listNames(names: string[]): string {
  const named = names.filter(Boolean);
  if (named.length === 0) return `there are ${names.length} columns and no header`;
  return `the columns are ${named.slice(0, 20).map(quote).join(", ")}${named.length > 20 ? ", …" : ""}`;
}

/** A different name for each cell that the file itself has. Those that bound a geometry come first, and get none. */
export const ownNames = ({ names, tuple }: Header): string[] =>
  distinct(names.slice(tuple?.kind === "geometry" ? tuple.length : 0));

/** The cell that a flag means, by name or else by position from 1; -1 if there is none. */
export function findColumn(header: Header, wanted: string): number {
  const { names } = header;
  for (const spell of [
    (name: string) => name.trim(),
    (name: string) => name.trim().toLowerCase().normalize(),
    keyOf,
  ]) {
    const cells = names.flatMap((name, cell) => (name && spell(name) === spell(wanted) ? [cell] : []));
    if (cells.length > 1)
      throw new Misread(`${cells.length} columns are named ${quote(wanted)}; give a position`);
    if (cells.length === 1) return cells[0];
  }
  const own = ownNames(header);
  if (own.includes(wanted)) return names.length - own.length + own.indexOf(wanted);
  return /^[1-9]\d*$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
}

export function needColumn(header: Header, wanted: string, flag: string): number {
  const cell = findColumn(header, wanted);
  if (cell < 0) throw new Misread(`${flag}: there is no column ${quote(wanted)}; ${listNames(header.names)}`);
  return cell;
}

export const cellsOf = ({ first, second, rest = [] }: Side): number[] => [first, second, ...rest];

const isVertex = (key: string): boolean => /^[xy]\d\d?$/.test(key);

/** The sides of the polygon that x1, y1, x2, y2, x3, y3 and so on name. */
export function polygonOf(keys: string[]): Side[] | undefined {
  const [xs, ys] = ["x", "y"].map((axis) =>
    [...keys.keys()].filter((cell) => isVertex(keys[cell]) && keys[cell][0] === axis),
  );
  if (
    xs.length !== ys.length ||
    xs.length > 100 ||
    !["x1", "x2", "x3", "y3"].every((key) => keys.includes(key))
  )
    return;
  return [xs, ys].map(([first, second, ...rest]) => ({ kind: "polygon", first, second, rest }));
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
      `the column ${quote(names[lone] || keys[lone])} has no partner; name it with --columns`,
      undefined,
      [{ when: "Or leave its axis out", flags: ["--dimensions", String(sides.length)] }],
    );
  }
  if (sides.length === MAX_DIMENSIONS && keys.includes(`min${MAX_DIMENSIONS + 1}`))
    throw new Misread(`the boxes have more than ${MAX_DIMENSIONS} dimensions, which is the limit`);
  return sides;
}

/** The same, with any fault taken as no box. */
export function trySides(keys: string[], header: Header, dimensions?: number): Side[] | undefined {
  try {
    return sidesOf(keys, header, dimensions);
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
  }
}

/** What `--columns` calls each cell that it mentions. It may be read in more than one way: best first. */
function readingsOf(columns: string, header: Header): [role: string, cell: number][][] {
  const items = columns.split(",").map((item) => item.trim());
  const need = (wanted: string): number => needColumn(header, wanted, "--columns");
  if (items.some((item) => item.includes("="))) {
    const assign = (item: string): [string, number] => {
      const [, role = item, wanted] = /^(.*?)\s*=\s*(.*)$/.exec(item) ?? [];
      if (!isBoxWord(role) && !isVertex(keyOf(role)) && !ROLES.includes(keyOf(role)))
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
  const { start = 0, length = header.names.length } = header.tuple ?? {};
  if (!items.some(isBoxWord)) items.forEach(need);
  if (header.tuple ? items.length > length : items.length !== length) {
    if (!header.tuple) items.filter((item) => !isBoxWord(item)).forEach(need);
    throw new Misread(
      `--columns lists ${items.length} columns, but ${listNames(header.names)}; write ${EXAMPLE}`,
    );
  }
  return [items.map((item, cell) => [item, start + cell])];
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
      const sides = (given.includes("y3") && polygonOf(alone)) || sidesOf(alone, header, dimensions);
      const used = sides?.flatMap(cellsOf).map((cell) => keys[cell]);
      if (sides && given.every((key) => !isBoxWord(key) || used!.includes(key))) return { sides, keys };
    }
  }
  const box = dimensions ? `a box of ${dimensions} dimensions` : "a box";
  throw new Misread(`--columns ${columns} does not describe ${box}; write ${EXAMPLE}, or x,y,width,height`);
}

/** What each cell of a tuple is, by its position. */
function fromPositions({ tuple }: Header, options: ScanOptions): string[] {
  const { start, length, kind } = tuple!;
  const dimensions = kind === "geometry" ? length / 2 : (options.dimensions ?? 2);
  const sized = kind === "coco" || kind === "centre";
  if (sized && length === 4 && dimensions === 2)
    return kind === "coco" ? ["x", "y", "width", "height"] : ["cx", "cy", "width", "height"];
  const corners = cornerNames(dimensions).map(keyOf);
  if (!sized && length === corners.length) return corners;
  // Columns that other flags have claimed leave no doubt about the rest.
  const claimed = [options.weight, options.group, options.fixed, options.ignore, options.by]
    .flat()
    .map(Number);
  const free = [...Array(length).keys()].filter((place) => !claimed.includes(start + place + 1));
  if (!sized && free.length === corners.length)
    return Array.from({ length }, (_, place) => corners[free.indexOf(place)] ?? "");
  throw new NoBox(
    `${length} unnamed ${length === 1 ? "column" : "columns"}, where a box has ${corners.length}`,
  );
}

/** `own` holds the key of each cell's name, or "" for a cell that is to be ignored. */
export function findSides(header: Header, own: string[], options: ScanOptions): Naming {
  const { columns, dimensions, secondary } = options;
  const { tuple } = header;
  const named = (): Side[] | undefined => sidesOf(own, header, dimensions);
  const speaksForItself = secondary && (tuple ? tuple.kind !== "corners" : named());
  if (columns !== undefined && !speaksForItself) return fromColumns(columns, header, own, dimensions);
  if (tuple && tuple.kind !== "named") {
    const positions = [...Array<string>(tuple.start).fill(""), ...fromPositions(header, options)];
    const sides = sidesOf(positions, header, dimensions);
    if (sides) return { sides, keys: own.map((key, cell) => positions[cell] || key) };
  }
  const sides = polygonOf(own) ? undefined : named();
  if (sides) return { sides, keys: own };
  const box = dimensions ? `a box of ${dimensions} dimensions` : "a box";
  throw new NoBox(`no columns name ${box}: ${listNames(header.names)}`);
}
