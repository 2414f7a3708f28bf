// Rows as the text of a file.
import type { JsonObject } from "../json/values";
import { looksNumeric } from "../columns/numbers";
import { jsonDocument, LazyList, stringify } from "./stringify";

/** Rows that can be written in each format. Each list may be walked once. */
export interface Sheet {
  /** The header, if there is one, and then the rows. */
  table(literal?: boolean): Iterable<unknown[]>;
  records(): Iterable<unknown>;
  features(): Iterable<unknown>;
}

export interface TableStyle {
  delimiter: string;
  decimalComma?: boolean;
  /** Excel needs the mark to know UTF-8. */
  byteOrderMark?: boolean;
  /** As in BED and in Tesseract's TSV, nothing is quoted, and a lone sign is a strand. */
  literal?: boolean;
}

export function* mapped<T, U>(items: Iterable<T>, change: (item: T) => U): Generator<U> {
  for (const item of items) yield change(item);
}

function cellText(cell: unknown, first: boolean, { delimiter, decimalComma, literal }: TableStyle): string {
  if (typeof cell === "number" && !decimalComma) return String(cell);
  let text = typeof cell === "string" ? cell : cell === null || cell === undefined ? "" : stringify(cell);
  if (typeof cell === "number") text = text.replace(".", ",");
  // A spreadsheet would run this as a formula.
  if (/^\s*[=+\-@]|^[\t\r]/.test(text) && !looksNumeric(text) && !(literal && text.length === 1))
    text = `'${text}`;
  const special = text.includes(delimiter) || /["\n\r\t;]/.test(text) || (first && /^ *#/.test(text));
  return special && !literal ? `"${text.replaceAll('"', '""')}"` : text;
}

export function* tableText(rows: Iterable<unknown[]>, style: TableStyle): Generator<string> {
  if (style.byteOrderMark) yield "\ufeff";
  for (const row of rows)
    yield `${row.map((cell, i) => cellText(cell, i === 0, style)).join(style.delimiter)}\n`;
}

export function geoJsonText(sheets: Pick<Sheet, "features">[], members?: object): Iterable<string> {
  const features = function* (): Generator<unknown> {
    for (const sheet of sheets) yield* sheet.features();
  };
  // These two describe the features that were read, of which some may be gone.
  const own = { ...members, bbox: undefined, numberReturned: undefined };
  return jsonDocument({ type: "FeatureCollection", ...own, features: new LazyList(features()) });
}

export function feature(type: string, coordinates: unknown, properties: JsonObject): JsonObject {
  return { type: "Feature", geometry: { type, coordinates }, properties };
}

export function boxFeature([minX, minY, maxX, maxY]: number[], properties: JsonObject): JsonObject {
  const ring = [minX, maxX, maxX, minX, minX].map((x, corner) => [
    x,
    corner === 2 || corner === 3 ? maxY : minY,
  ]);
  return feature("Polygon", [ring], properties);
}
