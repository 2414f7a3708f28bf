// From delimited text to rows of cells, each with its line number.
import Papa from "papaparse";
import { LIMITS } from "../limits";
import { Misread } from "../misread";
import { countLines } from "../text/line-ends";
import { isWholeRow, plainCells, QuotedRow } from "./tabs";

const NEVER_CLOSED = "a quoted cell is never closed";
const AFTER_QUOTE = 'a quoted cell has text after its closing quote; write "" for a quote';

export interface RowSink {
  /** `spans` says that a cell holds a line end. */
  row(cells: string[], line: number, spans?: boolean): void;
  /** A line that starts with an unquoted `#`. */
  hash(text: string, line: number): void;
  fault(message: string, line: number): void;
}

export interface Syntax {
  /** " " stands for any run of spaces and tabs. */
  delimiter: string;
  /** Whether quotes are text like any other. */
  literal?: boolean;
  /** Among tabs, the cells of a row. */
  width: number;
}

interface Parsed {
  data: string[][];
  errors: Papa.ParseError[];
  meta: { cursor: number };
}

export class Splitter {
  /** The line on which the next row starts. */
  line = 1;
  private readonly parser: Papa.Parser;
  private readonly paddedQuote: RegExp;
  /** The start of a row whose quoted cell is still open: as text or, among tabs, as far as it is read. */
  private open = "";
  private held?: QuotedRow;
  /** The cells of the row above. */
  private above = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly sink: RowSink,
  ) {
    const { delimiter, literal } = syntax;
    // Papa's "fast mode" is the slower one. No text holds a NUL.
    this.parser = new Papa.Parser({
      delimiter,
      newline: "\n",
      fastMode: false,
      quoteChar: literal ? "\0" : '"',
    });
    this.paddedQuote = new RegExp(
      `(^|[${delimiter.replace(/[\\\]^]/, "\\$&")}]) *("[^"]*"(?:"[^"]*"){0,999})`,
      "gm",
    );
  }

  /** `text` is whole lines. */
  push(text: string): void {
    if (!this.open && !this.held && !/[^\n]/.test(text)) return void (this.line += text.length);
    if (this.syntax.delimiter === "\t" && (this.held || this.hasQuotes(text)))
      return text.slice(0, -1).split("\n").forEach(this.addTabbed, this);
    const hash = /^ *#/gm;
    const anyHash = text.includes("#");
    for (let at = 0; at < text.length;) {
      hash.lastIndex = at;
      let found = anyHash ? hash.exec(text) : null;
      // To a regular expression, U+2028 starts a line too.
      while (found && found.index > 0 && text[found.index - 1] !== "\n") found = hash.exec(text);
      const next = found?.index ?? text.length;
      const end = next > at ? next : text.indexOf("\n", at) + 1;
      if (next > at || this.open) this.parse(text.slice(at, end));
      else this.sink.hash(text.slice(at, end - 1).trimStart(), this.line++);
      at = end;
    }
  }

  end(): void {
    while (this.held) this.release(NEVER_CLOSED);
    if (this.open) this.sink.fault(NEVER_CLOSED, this.line);
  }

  /** The cells of one line. */
  cellsOf(line: string): string[] {
    if (this.syntax.delimiter === "\t" && this.hasQuotes(line)) return plainCells(line);
    return (this.parser.parse(this.tidy(line), 0, false) as Parsed).data[0] ?? [];
  }

  private hasQuotes(text: string): boolean {
    return !this.syntax.literal && text.includes('"');
  }

  private tidy(text: string): string {
    const quotes = this.hasQuotes(text);
    if (this.syntax.delimiter !== " ")
      return quotes && text.includes(' "') ? text.replace(this.paddedQuote, "$1$2") : text;
    if (!quotes) return text.replace(/[ \t]{2,}|\t/g, " ").replace(/^ | $/gm, "");
    return text.replace(
      /("[^"]*")|^[ \t]+|[ \t]+$|([ \t]+)/gm,
      (_, quoted, gap) => quoted ?? (gap ? " " : ""),
    );
  }

  private parse(lines: string): void {
    if (this.open && !lines.replace(/""/g, "").includes('"')) this.open += lines;
    else {
      const text = this.tidy(this.open + lines);
      const { data, errors, meta } = this.parser.parse(text, 0, true) as Parsed;
      const broken = errors[0]?.row ?? -1;
      const oneLineEach = !text.includes('"') || countLines(text, meta.cursor) === data.length;
      for (let i = 0; i <= data.length; i++) {
        if (i === broken) this.sink.fault(AFTER_QUOTE, this.line);
        if (i < data.length) this.emit(data[i], oneLineEach ? 1 : 1 + countLines(data[i].join("")));
      }
      this.open = text.slice(meta.cursor);
    }
    if (this.open.length > LIMITS.row) this.end();
  }

  private emit(cells: string[], lines: number): void {
    this.sink.row(cells, this.line, lines > 1);
    this.line += lines;
    this.above = cells.length;
  }

  /** A quote never joins two lines that are each a row. */
  private addTabbed(line: string): void {
    const { width } = this.syntax;
    while (this.held && isWholeRow(line, width) && isWholeRow(this.held.lines[0], width))
      this.release(NEVER_CLOSED);
    if (!this.held) {
      if (/^ *#/.test(line)) return this.sink.hash(line.trimStart(), this.line++);
      if (!line.includes('"')) return this.emit(line.split("\t"), 1);
    }
    const row = (this.held ??= new QuotedRow());
    const state = row.add(line);
    if (state === "broken") return this.release(AFTER_QUOTE);
    if (state === "open")
      return row.length > LIMITS.row || row.lines.length > LIMITS.lines
        ? this.release(NEVER_CLOSED)
        : undefined;
    this.held = undefined;
    // Two quotes in different cells may look like one quoted cell, and leave the row shorter than the one above.
    const plain = row.lines.length === 1 && row.cells.length < this.above ? plainCells(line) : undefined;
    this.emit(plain?.length === this.above ? plain : row.cells, row.lines.length);
  }

  /** Takes the quote that opened the held row as text, if its line is a row that way. */
  private release(fault: string): void {
    const [first, ...rest] = this.held!.lines;
    this.held = undefined;
    if (!isWholeRow(first, this.syntax.width)) this.sink.fault(fault, this.line);
    this.emit(plainCells(first), 1);
    rest.forEach(this.addTabbed, this);
  }
}

/** Throws unless `name` is one character or a word for one. */
export function delimiterOf(name: string): string {
  const words: Record<string, string> = { tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" };
  const delimiter = Object.hasOwn(words, name) ? words[name] : name;
  if (/^[^\n\r"#]$/.test(delimiter)) return delimiter;
  throw new Misread("--delimiter must be one character, tab or space");
}
