// Errors for columns that are not boxes as they stand: what the file holds, and the ways to read it.
import { shellWord } from "../advice";
import { convertBy } from "../foreign/tools";
import { Misread, quote } from "../misread";
import type { Header, Layout, ScanOptions, Side, Way } from "../types";
import {
  assign,
  fits,
  FORMS,
  guessNamed,
  guessUnnamed,
  isValue,
  listed,
  type Sample,
  SEARCHED,
} from "./guess";
import { cellName, columnFlag } from "./layout";
import { keyOf, readingsOfAxis } from "./names";
import { cellsOf, polygonOf, trySides } from "./sides";

const MOST_WAYS = 4;
const WKT =
  /^\s*(SRID=\d+;)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) ?[ZM ]*\(|^0[01]0[0-7]0000[\da-f]{34}|^\{\s*"(type|coordinates)"/i;

export function wayToLabels(header: Header, [cells = []]: Sample): Way {
  const named = header.names.some((name) => /^(name|label|title)$/.test(keyOf(name)));
  const text = named
    ? -1
    : cells.findIndex((cell) => typeof cell === "string" && cell !== "" && !isValue(cell));
  return {
    when: "To place their names on a map",
    command: "label",
    flags: text < 0 ? [] : ["--text", columnFlag(header, text)],
  };
}

/** Says what a file holds in place of named boxes. `fault` says only that it has none. */
export function explainMissingBox(
  fault: Misread,
  header: Header,
  rows: Sample,
  options: ScanOptions,
): Misread {
  const sample = rows.slice(0, SEARCHED);
  const { names, convention } = header;
  const keys = names.map(keyOf);
  const explained = (message: string, ways: Way[]): Misread =>
    new Misread(message, undefined, ways.slice(0, MOST_WAYS));
  if (convention?.way)
    return explained(`the columns have no names, and look like ${convention.name}`, [convention.way]);

  const wkt = sample[0]?.findIndex((cell) => typeof cell === "string" && WKT.test(cell)) ?? -1;
  if (wkt >= 0 && header.written) {
    const column = `-oo ${shellWord(`GEOM_POSSIBLE_NAMES=${names[wkt]}`)} -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES`;
    const way = convertBy("GDAL", "geojson", (from, to) => `ogr2ogr -f GeoJSON ${column} ${to} CSV:${from}`);
    return explained(
      `the column ${quote(names[wkt])} holds geometry as ${/^\s*[0{]/.test(sample[0][wkt] as string) ? "WKB or GeoJSON" : "WKT"}`,
      [way],
    );
  }
  const json =
    sample[0]?.findIndex((cell) => typeof cell === "string" && /^\{.*"(width|w|xmin|left)"/i.test(cell)) ??
    -1;
  if (json >= 0 && header.written) {
    const program =
      "import sys, csv, json; [print(json.dumps({**r, **json.loads(r[sys.argv[2]])})) for r in csv.DictReader(open(sys.argv[1]))]";
    const way = convertBy(
      "Python",
      "jsonl",
      (from, to) => `python3 -c '${program}' ${from} ${shellWord(names[json])} > ${to}`,
    );
    return explained(`the column ${quote(names[json])} holds each box as JSON`, [way]);
  }
  const polygon = polygonOf(keys)
    ?.flatMap(cellsOf)
    .sort((a, b) => a - b);
  if (polygon) {
    const columns = polygon.map((cell) =>
      names[cell] === keys[cell] ? keys[cell] : `${keys[cell]}=${columnFlag(header, cell)}`,
    );
    return explained("the columns go on to x3 and y3, as a polygon's do", [
      { when: "For the bounding box of each", flags: ["--columns", columns.join()] },
    ]);
  }
  const axes = [0, 1, 2].map((axis) => readingsOfAxis(keys, axis)).filter((readings) => readings.length > 0);
  if (axes.some((readings) => readings.length > 1)) {
    const ways = [0, 1].flatMap((choice) => {
      const cells = axes.flatMap((readings) => cellsOf(readings[choice] ?? readings[0]));
      return assign(
        header,
        sample,
        cells.map((cell) => keys[cell]),
        cells,
        `For ${listed(header, cells)}`,
      );
    });
    return explained(fault.message, ways);
  }
  const named = guessNamed(header, sample);
  const intervals = options.dimensions ? undefined : trySides(keys, header, 1)?.[0];
  const place = [/^(lon|lng|long|longitude|x)$/, /^(lat|latitude|y)$/, /^(width|w)$/, /^(height|h)$/].map(
    (form) => keys.findIndex((key) => form.test(key)),
  );
  if (named.length === 0 && place[0] >= 0 && place[1] >= 0 && !options.dimensions) {
    const sized = place.includes(-1)
      ? []
      : FORMS.slice(1, 3)
          .reverse()
          .flatMap(([what, roles]) => assign(header, sample, roles, place, `For boxes of ${what}`));
    return explained(`these are points (${listed(header, place.slice(0, 2))}), not boxes`, [
      ...sized,
      wayToLabels(header, sample),
    ]);
  }
  const ways = [
    ...(named.length > 0 ? named : guessUnnamed(header, sample, options.dimensions)),
    ...(intervals && fits(sample, intervals)
      ? [{ when: "For intervals", flags: ["--dimensions", "1"] }]
      : []),
  ];
  return explained(fault.message + (ways.length > 0 ? "" : "; name a box's columns with --columns"), ways);
}

/** The fault of a row whose minimum is above its maximum, with the other forms that its numbers could have. */
export function reversedCorners(
  layout: Layout,
  side: Side,
  cells: unknown[],
  first: number,
  second: number,
): Misread {
  const { header, sides } = layout;
  const [a, b] = [side.first, side.second].map((cell) => cellName(layout, cell));
  const fault = `the corners are reversed: ${a} (${first}) is ${first > second ? "greater" : "less"} than ${b} (${second})`;
  if (side.kind === "either")
    return new Misread(
      `${fault}, unlike in the rows above; y must run one way throughout, and ${b} cannot be a height`,
    );
  if (/west|lo?ng?/i.test(header.names[side.first]) && side === sides[0] && first <= 180 && second >= -180)
    return new Misread(
      `${fault}. If the box crosses the antimeridian, split it in two or add 360 to its east side`,
    );
  if (header.convention?.way)
    return new Misread(`${fault}; the rows look like ${header.convention.name}`, undefined, [
      header.convention.way,
    ]);
  if (sides.length !== 2 || header.tuple?.kind === "geometry")
    return new Misread(`${fault}. A box is its minima, then its maxima`);
  const run = [sides[0].first, sides[1].first, sides[0].second, sides[1].second];
  const ways = FORMS.slice(1, header.tuple ? 4 : 3).flatMap(([what, roles]) =>
    assign(header, [cells], roles, run, `If the numbers are ${what}`).map((way) =>
      header.tuple?.length === 4 ? { ...way, flags: ["--columns", roles.join()] } : way,
    ),
  );
  return new Misread(fault, undefined, ways);
}
