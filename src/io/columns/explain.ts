// Errors for columns that are not boxes as they stand: what the file holds, and the flags that would read it.
import { unreadFormat } from "../foreign";
import { Misread, quote } from "../misread";
import type { Header, Hint, Layout, Side } from "../types";
import { assign, CENTRED, guessNamed, guessUnnamed, isValue, listed, type Sample, SIZED } from "./guess";
import { cellName, columnFlag } from "./layout";
import { keyOf, leafOf, readingsOfAxis } from "./names";
import { cellsOf, EXAMPLE, polygonOf, trySides } from "./sides";

const MOST_HINTS = 4;
/** A whole geometry in one cell: as WKT, as hexadecimal WKB, or as JSON. */
const GEOMETRY =
  /^\s*(SRID=\d+;)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) ?[ZM ]*\(|^0[01]0[0-7]0000[\da-f]{34}|^\{.*"(coordinates|width|w|xmin|left)"/i;
const POINT_NAMES = [/^(lon|lng|long|longitude|x)$/, /^(lat|latitude|y)$/, /^(width|w)$/, /^(height|h)$/];

/** `cells` are those of the first row, which show where the names are. */
export function labelHint(header: Header, cells: unknown[] = []): Hint {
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
export function explainMissingBox(fault: string, sample: Sample, dimensions?: number): Misread {
  const { header, rows } = sample;
  const { names, convention } = header;
  const keys = names.map(keyOf);
  const explained = (message: string, hints: Hint[]): Misread =>
    new Misread(message, undefined, hints.slice(0, MOST_HINTS));
  if (convention?.hint)
    return explained(`the columns have no names, and look like ${convention.name}`, [convention.hint]);
  if (convention && !convention.names) return unreadFormat(`the rows look like ${convention.name}`);

  const packed = rows[0]?.findIndex((cell) => typeof cell === "string" && GEOMETRY.test(cell)) ?? -1;
  if (packed >= 0 && header.written)
    return unreadFormat(`the column ${quote(names[packed])} holds shapes as WKT, WKB or JSON`);

  const polygon = polygonOf(keys)?.flatMap(cellsOf);
  if (polygon) {
    const roles = polygon.map((cell) => keys[cell]);
    const hints = assign(sample, roles, polygon, "For the bounding box of each");
    return explained("the columns go on to x3 and y3, as a polygon's do", hints);
  }
  const axes = [0, 1, 2].map((axis) => readingsOfAxis(keys, axis)).filter((readings) => readings.length > 0);
  if (axes.some((readings) => readings.length > 1)) {
    const hints = [0, 1].flatMap((choice) => {
      const cells = axes.flatMap((readings) => cellsOf(readings[choice] ?? readings[0]));
      const roles = cells.map((cell) => keys[cell]);
      return assign(sample, roles, cells, `For ${listed(header, cells)}`);
    });
    return explained(fault, hints);
  }
  const named = guessNamed(sample);
  const point = POINT_NAMES.map((form) =>
    names.findIndex((name) => form.test(leafOf(name)) || form.test(keyOf(name))),
  );
  if (named.length === 0 && point[0] >= 0 && point[1] >= 0 && !dimensions) {
    const forms = point.includes(-1) ? [] : [CENTRED, SIZED];
    return explained(`these are points (${listed(header, point.slice(0, 2))}), not boxes`, [
      ...forms.flatMap(([what, roles]) => assign(sample, roles, point, `For boxes of ${what}`)),
      labelHint(header, rows[0]),
    ]);
  }
  const hints = named.length > 0 ? named : guessUnnamed(sample, dimensions);
  if (!dimensions && trySides(keys, header, 1) && sample.readsWith({ dimensions: 1 }))
    hints.push({ when: "For intervals", flags: ["--dimensions", "1"] });
  if (hints.some(({ flags }) => flags[0] === "--columns")) return explained(fault, hints);
  const forms = [SIZED, CENTRED].map(([what, roles]) => `${roles} for ${what}`).join(", or ");
  return explained(`${fault}; name a box's columns with ${EXAMPLE}. Use the names ${forms}`, hints);
}

/** The fault of a row whose minimum is above its maximum. With a `sample`, it hints at what else the numbers could be. */
export function reversedCorners(layout: Layout, side: Side, values: number[], sample?: Sample): Misread {
  const { header, sides } = layout;
  const [first, second] = values;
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
  const { name, hint } = header.convention ?? {};
  if (sample && hint) return new Misread(`${fault}; the rows look like ${name}`, undefined, [hint]);
  if (!sample || sides.length !== 2 || header.tuple?.kind === "geometry")
    return new Misread(`${fault}. A box is its minima, then its maxima`);
  const run = [sides[0].first, sides[1].first, sides[0].second, sides[1].second];
  const forms = [SIZED, CENTRED];
  if (header.tuple) forms.push(["both x and then both y", ["minX", "maxX", "minY", "maxY"]]);
  const hints = forms.flatMap(([what, roles]) =>
    assign(sample, roles, run, `If the numbers are ${what}`).map((each) =>
      header.tuple?.length === 4 ? { ...each, flags: ["--columns", roles.join()] } : each,
    ),
  );
  return new Misread(fault, undefined, hints);
}
