// Reads boxes from the bytes of a file. Nothing here or below needs Node; node/ opens files and unpacks gzip.
import { HellyError } from "../errors";
import { allocate } from "../api/input";
import { describeLayout } from "./columns/layout";
import { Misread, printable } from "./misread";
import { RowReader } from "./columns/row-reader";
import { type Chunks, decodeText } from "./decode";
import type { Reading, Row, ScanOptions, TextParser } from "./types";

const DELIMITERS: Record<string, string> = { ";": "semicolons", "\t": "tabs", " ": "spaces" };
/** A title or a header may start with a bracket too, but not like this. */
const JSON_START = /^[^\w#"]?\s*(\{\s*(["'}]|\w+\s*:)|\[\s*([[{\]"]|null|NaN|-?Infinity|-?[\d.e+-]+\s*,))/;
const SNIFFED_CHARACTERS = 256;

export interface BoxFile {
  boxes: Float64Array;
  weights?: Float64Array;
  groups?: (string | undefined)[];
  fixed?: number[];
  reading: Reading;
}

async function parserFor(start: string, reader: RowReader): Promise<TextParser> {
  if (JSON_START.test(start.trimStart())) return new (await import("./json/parser")).JsonParser(reader);
  if (JSON_START.test(start.replace(/^(\s*(#|\/\/|```).*\n)+\s*/, "")))
    throw new Misread("a comment or a code fence comes before the JSON, which allows neither; delete it");
  return new (await import("./table/parser")).TableParser(reader);
}

function placeOf(name: string, { line, record, header }: RowReader, column = -1): string {
  const label = printable(header?.names[column] ?? "");
  const cell = record && label ? `field ${label}` : `column ${column + 1}${label && ` (${label})`}`;
  return [name, line && `line ${line}`, record && `record ${record}`, column >= 0 && cell]
    .filter(Boolean)
    .join(", ");
}

/** Calls `visit` for each box, in order, and keeps none. `name` is the file's, for errors. */
export async function scanBoxes(
  chunks: Chunks,
  name: string,
  options: ScanOptions,
  visit: (row: Row) => void,
): Promise<Reading> {
  const reader = new RowReader(options, visit);
  try {
    let parser: TextParser | undefined;
    let start = "";
    for await (const text of decodeText(
      chunks,
      options.encoding,
      (found) => (reader.reading.encoding = found),
    )) {
      if (parser) parser.push(text);
      else if ((start += text).trimStart().length >= SNIFFED_CHARACTERS)
        (parser = await parserFor(start, reader)).push(start);
    }
    if (!parser) (parser = await parserFor(start, reader)).push(start);
    parser.end();
    return reader.finish();
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    throw new HellyError("FILE", `${placeOf(name, reader, error.column)}: ${error.message}`);
  }
}

/** Gathers rows into the arrays that the solvers take. */
export class Collector {
  count = 0;
  groups?: (string | undefined)[];
  private values = new Float64Array(1024);
  private length = 0;
  private weights?: number[];
  private fixed?: number[];

  add({ box, weight, group, fixed }: Row): void {
    if (this.length + box.length > this.values.length) {
      const larger = allocate(Float64Array, 2 * this.values.length);
      larger.set(this.values);
      this.values = larger;
    }
    for (let i = 0; i < box.length; i++) this.values[this.length++] = box[i];
    if (weight !== undefined) (this.weights ??= []).push(weight);
    if (group !== undefined) this.groups ??= Array.from({ length: this.count });
    this.groups?.push(group);
    if (fixed) (this.fixed ??= []).push(this.count);
    this.count++;
  }

  /** The boxes since the last call. The array holds until the next `add`. */
  drain(): Float64Array {
    const boxes = this.values.subarray(0, this.length);
    this.count = this.length = 0;
    return boxes;
  }

  finish(reading: Reading): BoxFile {
    const { weights, groups, fixed } = this;
    return {
      boxes: this.drain().slice(),
      weights: weights && new Float64Array(weights),
      groups,
      fixed,
      reading,
    };
  }
}

/** All the boxes of a CSV, JSON or GeoJSON file, with their weights and groups. */
export async function readBoxFile(chunks: Chunks, name: string, options: ScanOptions = {}): Promise<BoxFile> {
  const collector = new Collector();
  return collector.finish(await scanBoxes(chunks, name, options, (row) => collector.add(row)));
}

/** How a file was read, as a few phrases. */
export function describeReading({
  layout,
  delimiter = ",",
  decimalComma,
  encoding,
  notes,
}: Reading): string[] {
  if (!layout) return [];
  const form = [
    encoding,
    delimiter !== "," && `separated by ${DELIMITERS[delimiter] ?? delimiter}`,
    decimalComma && "decimal commas",
  ];
  return [
    ...describeLayout(layout),
    ...form.filter((phrase) => typeof phrase === "string"),
    ...notes.map(printable),
  ];
}
