// From bytes to records: picks the parser for a file's format, and gives each fault its place.
import { HellyError } from "../errors";
import { describeHints } from "./hints";
import { refuseText } from "./foreign";
import { Misread, printable } from "./misread";
import type { RecordReader } from "./records";
import { type Chunks, decodeText } from "./text/decode";
import { LineEnds } from "./text/line-ends";
import type { Reading, TextParser } from "./types";

/** A title or a header may start with a bracket too, but not like this. */
const JSON_START = /^[^\w#"]?\s*(\{\s*(["'}]|\w+\s*:)|\[\s*([[{\]"]|null|NaN|-?Infinity|-?[\d.e+-]+\s*,))/;
/** The format is known by this much text, not counting the blank space before it, unless there is no end of that. */
const SNIFFED_CHARACTERS = 4096;
const MOST_SNIFFED = 2 ** 17;

/** Flags that would change how the main file is read, and so are no hint for a file of obstacles. */
const MAIN_FILE_FLAGS = /^--(columns|by|dimensions|where)$/;

async function parserFor(
  start: string,
  reader: RecordReader,
  ends: LineEnds,
  name: string,
): Promise<TextParser> {
  if (JSON_START.test(start.trimStart())) return new (await import("./json/parser")).JsonParser(reader);
  if (JSON_START.test(start.replace(/^(\s*(#|\/\/|```).*\n)+\s*/, "")))
    throw new Misread("a comment or a code fence comes before the JSON, which allows neither; delete it");
  refuseText(start.slice(0, SNIFFED_CHARACTERS));
  return new (await import("./table/parser")).TableParser(reader, ends, name);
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
    const ends = new LineEnds();
    const take = async (text: string, last: boolean): Promise<void> => {
      if (parser) parser.push(text);
      else if (
        (start += text).trimStart().length >= SNIFFED_CHARACTERS ||
        start.length > MOST_SNIFFED ||
        last
      )
        (parser = await parserFor(start, reader, ends, name)).push(start);
      if (reading.format !== "table") ends.forgetBefore(ends.line);
    };
    for await (const text of decodeText(chunks, options.encoding, (found) => (reading.encoding = found)))
      await take(ends.unify(text), false);
    await take(ends.unify("", true), true);
    parser!.end();
    return reader.finish();
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    const hints = describeHints(
      error.hints.filter(
        ({ flags }) => !(options.secondary && flags.some((flag) => MAIN_FILE_FLAGS.test(flag))),
      ),
      name,
      options.rerun,
    );
    throw new HellyError("FILE", `${placeOf(name, reader, error.column)}: ${error.message}${hints}`);
  }
}
