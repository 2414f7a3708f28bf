// From delimited text to rows of cells, each with its line number.
import Papa from "papaparse";
import { Misread } from "../misread";

/** A quoted cell longer than this is taken to be one that never closes. */
const LONGEST_ROW = 2 ** 24;

export interface RowSink {
  row(cells: string[], line: number): void;
  /** A line that starts with an unquoted `#`. */
  hash(text: string, line: number): void;
  fault(message: string, line: number): void;
}

interface Parsed {
  data: string[][];
  errors: Papa.ParseError[];
  meta: { cursor: number };
}

function countLines(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** The delimiter " " stands for any run of spaces and tabs. */
export class Splitter {
  private readonly parser: Papa.Parser;
  private readonly paddedQuote: RegExp;
  /** The start of a row whose quoted cell is still open. */
  private open = "";
  private line = 1;

  constructor(
    private readonly delimiter: string,
    private readonly sink: RowSink,
  ) {
    // Papa's "fast mode" is the slower one.
    this.parser = new Papa.Parser({ delimiter, newline: "\n", fastMode: false });
    this.paddedQuote = new RegExp(
      `(^|[${delimiter.replace(/[\\\]^]/, "\\$&")}]) *("[^"]*(?:""[^"]*)*")`,
      "gm",
    );
  }

  /** `text` is whole lines. */
  push(text: string): void {
    const hash = /^ *#/gm;
    const anyHash = text.includes("#");
    for (let at = 0; at < text.length;) {
      hash.lastIndex = at;
      const next = (anyHash ? hash.exec(text)?.index : undefined) ?? text.length;
      const end = next > at ? next : text.indexOf("\n", at) + 1;
      if (next > at || this.open) this.parse(text.slice(at, end));
      else this.sink.hash(text.slice(at, end - 1).trimStart(), this.line++);
      at = end;
    }
  }

  end(): void {
    if (this.open) this.sink.fault("a quoted cell is never closed", this.line);
  }

  /** The cells of one line. */
  cellsOf(line: string): string[] {
    return (this.parser.parse(this.tidy(line), 0, false) as Parsed).data[0] ?? [];
  }

  private tidy(text: string): string {
    if (this.delimiter !== " ") return text.includes(' "') ? text.replace(this.paddedQuote, "$1$2") : text;
    if (!text.includes('"')) return text.replace(/[ \t]{2,}|\t/g, " ").replace(/^ | $/gm, "");
    return text.replace(
      /("[^"]*")|^[ \t]+|[ \t]+$|([ \t]+)/gm,
      (_, quoted, gap) => quoted ?? (gap ? " " : ""),
    );
  }

  private parse(lines: string): void {
    const text = this.tidy(this.open + lines);
    const { data, errors, meta } = this.parser.parse(text, 0, true) as Parsed;
    const broken = errors[0]?.row ?? -1;
    const oneLineEach = !text.includes('"') || countLines(text, meta.cursor) === data.length;
    for (let i = 0; i <= data.length; i++) {
      if (i === broken)
        this.sink.fault('a quoted cell has text after its closing quote; write "" for a quote', this.line);
      if (i === data.length) break;
      this.sink.row(data[i], this.line);
      this.line += oneLineEach ? 1 : 1 + countLines(data[i].join(""));
    }
    this.open = text.slice(meta.cursor);
    if (this.open.length > LONGEST_ROW) this.end();
  }
}

/** Throws unless `name` is one character or a word for one. */
export function delimiterOf(name: string): string {
  const words: Record<string, string> = { tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" };
  const delimiter = Object.hasOwn(words, name) ? words[name] : name;
  if (/^[^\n\r"#]$/.test(delimiter)) return delimiter;
  throw new Misread("--delimiter must be one character, tab or space");
}
