// Which cells of a record make a place.
import { indexOfAny, keyOf, leafOf, pairsOf } from "../../io/columns/names";
import { findColumn, listNames, ownNames } from "../../io/columns/sides";
import { Misread, printable, quote } from "../../io/misread";
import type { Finder } from "../../io/records";
import type { Header } from "../../io/types";
import type { GivenFlags } from "./flags";

/** The cell that holds each part of a place, or -1. */
export interface Columns {
  /** Where a record has its point: in a GeoJSON geometry, in one cell as a list, or in the cells `x` and `y`. */
  point: "geometry" | "list" | "lonlat" | "xy" | "none";
  x: number;
  y: number;
  text: number;
  /** Whether the text, or else the size, only stands in for a column with one of the usual names. */
  standIn: boolean;
  priority: number;
  /** Whether the smallest priority comes first, as `--priority=-rank` asks. */
  ascending: boolean;
  required: number;
  width: number;
  height: number;
  /** The cells of a width and a height that `--font-size` has set aside, or none. */
  overruled: number[];
  fontSize: number;
  numeric: number[];
  /** The file's own cells are those from `first` on. `names` has a different name for each of them. */
  first: number;
  names: string[];
}

type Location = Pick<Columns, "point" | "x" | "y">;

const AXES = [
  {
    point: "lonlat",
    xs: ["lon", "lng", "long", "longitude", "decimallongitude", "stoplon"],
    ys: ["lat", "latitude", "decimallatitude", "stoplat"],
  },
  { point: "xy", xs: ["x"], ys: ["y"] },
] as const;
const TEXTS = ["name", "label", "title", "text"];
/** A unit in brackets that is not pixels, as in "Width (m)". */
const OTHER_UNIT = /[([](?!\s*(in )?(px|pixels?)\s*[)\]])/i;
export const MINUS = /^\s*[-−]/;
const STAND_INS = ["stopname", "city", "town", "village", "place", "station", "airport", "site"];

/** `keys` are the names in a plain form, and `leaves` their last parts: nested JSON gives names such as location.lat. */
function locate({ names, tuple }: Header, keys: string[], leaves: string[]): Location {
  if (tuple?.kind === "geometry") return { point: "geometry", x: -1, y: -1 };
  const parentOf = (cell: number): string => keyOf(names[cell].slice(0, names[cell].lastIndexOf(".") + 1));
  const onlyPair = (point: "lonlat" | "xy"): Location | undefined => {
    const pairs = pairsOf(keys, point);
    if (pairs.length < 2) return pairs[0] && { point, ...pairs[0] };
    const hints = pairs.slice(0, 4).map(({ x, y }) => ({
      flags: [
        "--columns",
        point === "xy" ? `x=${names[x]},y=${names[y]}` : `lon=${names[x]},lat=${names[y]}`,
      ],
    }));
    throw new Misread(`${pairs.length} pairs of columns could hold the points; pick one`, undefined, hints);
  };
  for (const { point, xs, ys } of AXES)
    for (const among of [keys, leaves]) {
      const found = { point, x: indexOfAny(among, xs), y: indexOfAny(among, ys) };
      if (found.x < 0 || found.y < 0) continue;
      if (among === keys || parentOf(found.x) === parentOf(found.y)) return found;
      return onlyPair(point) ?? found;
    }
  const list = leaves.indexOf("coordinates");
  if (list >= 0) return { point: "list", x: list, y: list };
  return onlyPair("lonlat") ?? { point: "none", x: -1, y: -1 };
}

/** Says why the records under a header have no point. */
export function explainNoPoint(header: Header, { columns = {} }: GivenFlags): string {
  const picked = [columns.lon ?? columns.x, columns.lat ?? columns.y];
  const missing = picked.find((name) => name && findColumn(header, name) < 0);
  return missing
    ? `--columns: there is no column ${quote(missing)}; ${listNames(ownNames(header))}`
    : `no columns are named lon and lat, or x and y; ${listNames(header.names)}. Pick them with --columns lon=A,lat=B or --columns x=A,y=B`;
}

/** A column such as tags.name or city, or the only one whose name has "name" in it. */
function findStandIn(keys: string[], leaves: string[]): number {
  const named = keys.flatMap((key, cell) => (/^name|name$/.test(key) ? [cell] : []));
  const cells = [indexOfAny(leaves, TEXTS), indexOfAny(keys, STAND_INS), named.length === 1 ? named[0] : -1];
  return cells.find((cell) => cell >= 0) ?? -1;
}

export function chooseColumns(header: Header, flags: GivenFlags, need: Finder): Columns {
  const picked = flags.columns ?? {};
  const ignored = (flags.ignore ?? []).map((name) => need(name, "--ignore"));
  const keys = header.names.map((name, cell) => (ignored.includes(cell) ? "" : keyOf(name)));
  const leaves = header.names.map((name, cell) => keys[cell] && leafOf(name));
  const find = (flag: string, wanted: string | undefined, usual: string[] = []): number =>
    wanted === undefined ? indexOfAny(keys, usual) : need(wanted, flag);

  const [across, down] = [picked.lon ?? picked.x, picked.lat ?? picked.y].map((name) =>
    name ? findColumn(header, name) : -1,
  );
  const kind = across < 0 || down < 0 ? "none" : picked.lon ? "lonlat" : "xy";
  const { point, x, y }: Location =
    picked.lon || picked.x ? { point: kind, x: across, y: down } : locate(header, keys, leaves);
  const sizes = [find("--columns", picked.width, ["width"]), find("--columns", picked.height, ["height"])];
  // Columns named width and height may measure the thing itself, such as a dam, and not its text.
  const isPixels = (cell: number): boolean =>
    cell >= 0 && cell !== x && cell !== y && !OTHER_UNIT.test(header.names[cell]);
  const sized = picked.width !== undefined || (flags.fontSize === undefined && sizes.every(isPixels));
  const usualText = find("--text", flags.text, TEXTS);
  const standIn = usualText < 0 && flags.text === undefined && !sized;
  const text = standIn ? findStandIn(keys, leaves) : usualText;
  const [width, height] = (sized || (standIn && text < 0)) && !sizes.includes(-1) ? sizes : [-1, -1];
  // A minus may be part of the column's own name, as in -log10(p).
  const bare = flags.priority?.replace(MINUS, "");
  const ascending =
    bare !== flags.priority &&
    !header.names.includes(flags.priority!) &&
    !MINUS.test(header.names[findColumn(header, bare!)] ?? "");
  const priority = find("--priority", ascending ? bare : flags.priority, ["priority"]);
  const required = find("--required", flags.required);
  const fontSize = typeof flags.fontSize === "string" ? need(flags.fontSize, "--font-size") : -1;
  const numeric = [point === "list" ? [] : [x, y], sizes.includes(-1) ? [] : sizes, priority, fontSize];
  const names = ownNames(header);
  return {
    ...{ point, x, y, text, standIn, priority, ascending, required, width, height, fontSize, names },
    overruled: width < 0 && sizes.every(isPixels) ? sizes : [],
    numeric: numeric.flat().filter((cell) => cell >= 0),
    first: header.names.length - names.length,
  };
}

export function describeColumns({ names }: Header, columns: Columns): string[] {
  const { point, x, y, text, priority, ascending, required, width, height } = columns;
  const name = (cell: number): string => printable(names[cell]) || `column ${cell + 1}`;
  return [
    `points from ${point === "geometry" ? "the geometry" : point === "list" ? name(x) : `${name(x)} and ${name(y)}`}`,
    text >= 0 && `text from ${name(text)}`,
    priority >= 0 && `priority from ${name(priority)}${ascending ? ", the smallest first" : ""}`,
    required >= 0 && `required from ${name(required)}`,
    width >= 0 && `sizes in pixels from ${name(width)} and ${name(height)}`,
  ].filter((phrase) => phrase !== false);
}
