// Which cells of a record make a place.
import { keyOf } from "../../io/columns/names";
import { findColumn, listNames } from "../../io/columns/sides";
import { Misread, printable, quote } from "../../io/misread";
import type { Header } from "../../io/types";
import type { LabelFlags } from "./flags";

/** -1 where no cell holds it. */
export interface Columns {
  /** Where a record has its point: in a GeoJSON geometry, in one cell as a list, or in the cells `x` and `y`. */
  point: "geometry" | "list" | "lonlat" | "xy";
  x: number;
  y: number;
  text: number;
  priority: number;
  required: number;
  width: number;
  height: number;
  fontSize: number;
  numeric: number[];
}

const LONGITUDES = ["lon", "lng", "long", "longitude", "decimallongitude", "stoplon"];
const LATITUDES = ["lat", "latitude", "decimallatitude", "stoplat"];
const TEXTS = ["name", "label", "title", "text"];

/** The names of the cells that the file itself has. */
export function ownNames({ names, tuple }: Header): string[] {
  return names.slice(tuple?.kind === "geometry" ? tuple.length : 0);
}

export function chooseColumns(header: Header, flags: LabelFlags): Columns {
  const picked = flags.columns ?? {};
  const ignored = (flags.ignore ?? []).map((name) => findColumn(header, name));
  const keys = header.names.map((name, cell) => (ignored.includes(cell) ? "" : keyOf(name)));
  // Nested JSON gives names such as location.lat.
  const leaves = header.names.map((name, cell) => keys[cell] && keyOf(name.slice(name.lastIndexOf(".") + 1)));
  const find = (wanted: string | undefined, usual: string[] = [], among = keys): number =>
    wanted === undefined
      ? (usual.map((key) => among.indexOf(key)).find((cell) => cell >= 0) ?? -1)
      : findColumn(header, wanted);
  const pair = (first: number, second: number): number[] | undefined =>
    first >= 0 && second >= 0 ? [first, second] : undefined;

  const locate = (): [Columns["point"], number[]] => {
    const [first, second] = [picked.lon ?? picked.x, picked.lat ?? picked.y];
    if (first !== undefined) {
      const cells = pair(find(first), find(second));
      if (cells) return [picked.lon ? "lonlat" : "xy", cells];
      throw new Misread(
        `--columns: there is no column ${quote(find(first) < 0 ? first : second)}; ${listNames(ownNames(header))}`,
      );
    }
    if (header.tuple?.kind === "geometry") return ["geometry", [-1, -1]];
    const named = (xs: string[], ys: string[]): number[] | undefined =>
      pair(find(undefined, xs), find(undefined, ys)) ??
      pair(find(undefined, xs, leaves), find(undefined, ys, leaves));
    const [degrees, plane, list] = [
      named(LONGITUDES, LATITUDES),
      named(["x"], ["y"]),
      leaves.indexOf("coordinates"),
    ];
    if (degrees) return ["lonlat", degrees];
    if (plane) return ["xy", plane];
    if (list >= 0) return ["list", [list, list]];
    throw new Misread(
      `no columns are named lon and lat, or x and y; ${listNames(header.names)}. Pick them with --columns lon=A,lat=B or --columns x=A,y=B`,
    );
  };
  const [point, [x, y]] = locate();
  const [width, height] = pair(find(picked.width, ["width"]), find(picked.height, ["height"])) ?? [-1, -1];
  const priority = find(flags.priority, ["priority"]);
  const fontSize = typeof flags.fontSize === "string" ? find(flags.fontSize) : -1;
  const numeric = [...(point === "list" ? [] : [x, y]), width, height, priority, fontSize].filter(
    (cell) => cell >= 0,
  );
  return {
    point,
    x,
    y,
    text: find(flags.text, TEXTS),
    priority,
    required: find(flags.required),
    width,
    height,
    fontSize,
    numeric,
  };
}

export function describeColumns({ names }: Header, columns: Columns): string[] {
  const { point, x, y, width, height } = columns;
  const name = (cell: number): string => printable(names[cell]) || `column ${cell + 1}`;
  const roles = ["text", "priority", "required"] as const;
  return [
    `points from ${point === "geometry" ? "the geometry" : point === "list" ? name(x) : `${name(x)} and ${name(y)}`}`,
    ...roles.filter((role) => columns[role] >= 0).map((role) => `${role} from ${name(columns[role])}`),
    ...(width >= 0 ? [`sizes in pixels from ${name(width)} and ${name(height)}`] : []),
  ];
}
