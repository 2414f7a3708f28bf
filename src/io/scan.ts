// From bytes to records: picks the parser for a file's format, and gives each fault its place.
import { HellyError } from "../errors";
import { describeWays } from "./advice";
import { findColumn, needColumn } from "./columns/sides";
import { Misread, printable } from "./misread";
import { conditionsOf, RecordReader, textOf } from "./records";
import { type Chunks, decodeText } from "./text/decode";
import type { Header, Plan, Reading, ScanOptions, TextParser } from "./types";

/** A title or a header may start with a bracket too, but not like this. */
const JSON_START = /^[^\w#"]?\s*(\{\s*(["'}]|\w+\s*:)|\[\s*([[{\]"]|null|NaN|-?Infinity|-?[\d.e+-]+\s*,))/;
const SNIFFED_CHARACTERS = 256;

async function parserFor(start: string, reader: RecordReader): Promise<TextParser> {
  if (JSON_START.test(start.trimStart())) return new (await import("./json/parser")).JsonParser(reader);
  if (JSON_START.test(start.replace(/^(\s*(#|\/\/|```).*\n)+\s*/, "")))
    throw new Misread("a comment or a code fence comes before the JSON, which allows neither; delete it");
  return new (await import("./table/parser")).TableParser(reader);
}

function placeOf(name: string, { line, record, header }: RecordReader, column = -1): string {
  const label = printable(header?.names[column] ?? "");
  const cell = record && label ? `field ${label}` : `column ${column + 1}${label && ` (${label})`}`;
  return [name, line && `line ${line}`, record && `record ${record}`, column >= 0 && cell]
    .filter(Boolean)
    .join(", ");
}

/** Gives `reader` each record of a file. `name` is the file's, for errors. */
export async function scan(chunks: Chunks, name: string, reader: RecordReader): Promise<Reading> {
  const { options, reading } = reader;
  try {
    let parser: TextParser | undefined;
    let start = "";
    for await (const text of decodeText(chunks, options.encoding, (found) => (reading.encoding = found))) {
      if (parser) parser.push(text);
      else if ((start += text).trimStart().length >= SNIFFED_CHARACTERS)
        (parser = await parserFor(start, reader)).push(start);
    }
    if (!parser) (parser = await parserFor(start, reader)).push(start);
    parser.end();
    return reader.finish();
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    const ways = describeWays(error.ways, name, options.rerun);
    throw new HellyError("FILE", `${placeOf(name, reader, error.column)}: ${error.message}${ways}`);
  }
}

/** One row of a table, or one JSON record. */
export interface FileRecord<Columns> {
  index: number;
  header: Header;
  /** What was chosen for this header. */
  columns: Columns;
  /** One for each name of the header. A GeoJSON feature has its bounding box, and then its properties. */
  cells: unknown[];
  /** As the file has it: the cells of a table, or a JSON value. */
  source: unknown;
  number(cell: number): number;
  text(cell: number): string;
}

/**
 * Calls `visit` for each record, whether or not it is a box. `choose` picks the columns of each new header; its
 * `numeric` cells show the file's decimal mark. A `Misread` that either throws is given its place in the file.
 */
export function scanRecords<Columns extends { numeric: number[] }>(
  chunks: Chunks,
  name: string,
  options: ScanOptions,
  choose: (header: Header) => Columns,
  visit: (record: FileRecord<Columns>) => void,
): Promise<Reading> {
  type Chosen = Plan & { columns: Columns };
  class Reader extends RecordReader<Chosen> {
    planOf(header: Header): Chosen {
      const columns = choose(header);
      const where = conditionsOf(
        options,
        this.reading.format === "table"
          ? (wanted, flag) => needColumn(header, wanted, flag)
          : (wanted) => findColumn(header, wanted),
      );
      return { header, numeric: columns.numeric, where, columns };
    }

    protected read({ header, columns }: Chosen, cells: unknown[], source: unknown): void {
      const number = (cell: number): number => this.numbers.read(cells[cell], cell);
      const text = (cell: number): string => textOf(cells[cell], cell);
      visit({ index: this.reading.count++, header, columns, cells, source, number, text });
    }
  }
  return scan(chunks, name, new Reader(options));
}
