// Where output goes. Everything that can be checked is checked before the work starts.
import { fstatSync, type Stats, statSync } from "node:fs";
import { extname } from "node:path";
import { type Text, writeDescriptor } from "../../io/node/atomic";
import { checkWritable } from "../../io/node/destination";
import { fileError, onDisk } from "../../io/node/faults";
import type { Reading } from "../../io/types";
import { geoJsonText, type Sheet, type TableStyle, tableText } from "../../io/write/formats";
import { jsonDocument } from "../../io/write/stringify";
import { flagName, type Flags, usageError } from "./flags";

const FORMATS = ["csv", "tsv", "json", "geojson"] as const;
export type Format = (typeof FORMATS)[number];

export function formatOf(path: string): Format {
  return extname(path).slice(1).toLowerCase() as Format;
}

export const isTable = (path = ""): boolean => ["csv", "tsv"].includes(formatOf(path));

/** A table goes back in the style in which it came, as far as its extension allows. */
function tableStyle(format: Format, reading?: Reading): TableStyle {
  const { delimiter, decimalComma, encoding } = reading ?? {};
  const semicolons = delimiter === ";" || (decimalComma && delimiter !== ",");
  return {
    delimiter: format === "tsv" ? "\t" : semicolons ? ";" : ",",
    decimalComma,
    byteOrderMark: encoding !== undefined,
    literal: format === "tsv" && delimiter === "\t" && reading?.layout?.header.convention?.literal,
  };
}

/** JSON holds `document`, GeoJSON all of the sheets, and a table the first. `reading` is that of the input. */
export function textIn(
  format: Format,
  document: unknown,
  sheets: Omit<Sheet, "records">[],
  reading?: Reading,
): Iterable<string> {
  if (format === "json") return jsonDocument(document);
  if (format === "geojson") return geoJsonText(sheets, reading?.members);
  const style = tableStyle(format, reading);
  return tableText(sheets[0].table(style.literal), style);
}

/** Links and other spellings of a path give the same identity. */
const identityOf = ({ dev, ino }: Stats, path: string): string => (ino ? `${dev}:${ino}` : path);

/** `inputs` are the paths that the command reads. */
export function checkTargets(
  flags: Pick<Flags, "output" | "points" | "svg">,
  inputs: (string | undefined)[],
  formats: readonly Format[] = FORMATS,
): void {
  if (inputs.filter((path) => path === "-").length > 1)
    throw usageError("only one input can come from stdin");
  const taken = new Map<string, string>();
  for (const path of inputs.filter((each) => each !== undefined)) {
    const stats = onDisk("read", path, () => (path === "-" ? fstatSync(0) : statSync(path)));
    if (stats.isFile()) taken.set(identityOf(stats, path), "the input");
  }
  for (const key of ["output", "points", "svg"] as const) {
    const path = flags[key];
    if (path === undefined) continue;
    const flag = flagName(key);
    if (path === "-" || path === "")
      throw usageError(`${flag} needs the name of a file; --json prints to stdout`);
    const to = checkWritable(path);
    const stats = statSync(path, { throwIfNoEntry: false });
    const identity = stats ? identityOf(stats, path) : to.kind === "file" ? to.path : path;
    if (taken.has(identity)) throw usageError(`${flag} ${path} would overwrite ${taken.get(identity)}`);
    if (to.kind === "file") taken.set(identity, `the file of ${flag}`);
    if (key === "svg" || formats.includes(formatOf(path))) continue;
    const endings = formats.map((format) => `.${format}`).join(", ");
    throw usageError(`${flag} ${path}: the name must end in ${endings.replace(/, (?=\S+$)/, " or ")}`);
  }
}

export function checkGeoJson(
  { output, points }: Pick<Flags, "output" | "points">,
  dimensions: number,
  reading?: Reading,
): void {
  if (![output, points].some((path) => path && formatOf(path) === "geojson")) return;
  if (reading?.times) throw usageError("GeoJSON has no times for coordinates; use .csv or .json");
  if (dimensions !== 2)
    throw usageError(`GeoJSON is written for two dimensions, not ${dimensions}; use .csv or .json`);
}

export async function print(text: Text): Promise<void> {
  await writeDescriptor(1, text).catch((cause) => {
    throw fileError("write", "to stdout", cause);
  });
}
