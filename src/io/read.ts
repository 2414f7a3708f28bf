// Reads boxes from the bytes of a file. Only node/ needs Node: it opens files and unpacks gzip.
//
//   text/     bytes to text                     columns/  which column means what; numbers and times
//   table/    delimited text to records         boxes/    records to checked boxes
//   json/     JSON and GeoJSON to records       write/    rows and points to text
import { shellWord } from "./hints";
import { type BoxFile, Collector } from "./boxes/collector";
import { RowReader } from "./boxes/row-reader";
import { describeLayout } from "./columns/layout";
import { printable } from "./misread";
import { scan } from "./scan";
import type { Chunks } from "./text/decode";
import type { Reading, Row, ScanOptions } from "./types";

export { type BoxFile, Collector };

const DELIMITERS: Record<string, string> = { ";": "semicolons", "\t": "tabs", " ": "spaces" };

/** Calls `visit` for each box, in order, and keeps none. `name` is the file's, for errors. */
export function scanBoxes(
  chunks: Chunks,
  name: string,
  options: ScanOptions,
  visit: (row: Row) => void,
): Promise<Reading> {
  return scan(chunks, name, new RowReader(options, visit));
}

/** All the boxes of a CSV, JSON or GeoJSON file, with their weights and groups. */
export async function readBoxFile(chunks: Chunks, name: string, options: ScanOptions = {}): Promise<BoxFile> {
  const collector = new Collector(options.memory);
  return collector.finish(await scanBoxes(chunks, name, options, (row) => collector.add(row)));
}

/** How a file was read, as a few phrases. */
export function describeReading(reading: Reading): string[] {
  const { layout, delimiter = ",", decimalComma, encoding, notes, warnings } = reading;
  const form = [
    encoding,
    layout && delimiter !== "," && `separated by ${DELIMITERS[delimiter] ?? delimiter}`,
    decimalComma && "decimal commas",
  ];
  const warned = warnings.map(({ text, hints: [hint] }) =>
    hint && !hint.command ? `${text} (${hint.flags.map(shellWord).join(" ")})` : text,
  );
  return [
    ...(layout ? describeLayout(layout, reading) : []),
    ...form.filter((phrase) => typeof phrase === "string"),
    ...[...notes, ...warned].map(printable),
  ];
}
