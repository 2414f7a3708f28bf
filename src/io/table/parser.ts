// Delimited text.
import { looksNumeric, NumberReader, numbersWithin } from "../columns/numbers";
import { looksLikeValue } from "../columns/times";
import { LIMITS, pastLimit } from "../limits";
import { Misread, quote } from "../misread";
import type { RecordReader } from "../records";
import type { LineEnds } from "../text/line-ends";
import type { Convention, Plan, TextParser } from "../types";
import { findConvention } from "./conventions";
import { findDialect, isBlank, type SampleRow, SPREADSHEET_ERROR } from "./dialect";
import { findHeading, type Heading } from "./header";
import { type RowSink, Splitter } from "./split";

/** The dialect is judged by this many lines, however the text arrives. Comments and blank lines do not count. */
const SAMPLE_LINES = 500;
/** Or by fewer, if they are long. */
const SAMPLE_CHARACTERS = 2 ** 20;
const DATA_LINE = /^(?! *#).*[^\s,;]/s;

export class TableParser implements TextParser, RowSink {
  /** The start of a line. */
  private partial = "";
  private sample = { text: "", lines: 0, dataLines: 0 };
  private splitter?: Splitter;
  private convention?: Convention;
  private heading?: Heading;
  private plan?: Plan;
  /** The cells of the first row, which may have an empty one more or fewer than the header. */
  private width = 0;
  private ended = false;

  constructor(
    private readonly reader: RecordReader,
    private readonly ends: LineEnds,
    private readonly file: string,
  ) {}

  push(text: string): void {
    if (this.ended) return;
    const cut = text.lastIndexOf("\n") + 1;
    if (this.partial.length + (cut ? text.indexOf("\n") : text.length) > LIMITS.row) {
      this.reader.line = this.splitter?.line ?? this.sample.lines + 1;
      throw pastLimit("the line", LIMITS.row, "characters");
    }
    if (cut === 0) return void (this.partial += text);
    const lines = this.partial + text.slice(0, cut);
    this.partial = text.slice(cut);
    const rest = this.splitter ? lines : this.extendSample(lines);
    if (!this.splitter) return;
    if (rest) this.splitter.push(rest);
    this.ends.forgetBefore(this.splitter.line);
  }

  end(): void {
    this.push("\n");
    (this.splitter ?? this.start()).end();
  }

  /** Starts the table once the sample is complete, and returns the lines that it did not need. */
  private extendSample(lines: string): string {
    const { sample } = this;
    for (let at = 0; at < lines.length;) {
      const line = lines.slice(at, lines.indexOf("\n", at) + 1);
      at += line.length;
      sample.text += line;
      if (DATA_LINE.test(line)) sample.dataLines++;
      const long = sample.text.length > (sample.dataLines > 2 ? SAMPLE_CHARACTERS : LIMITS.row / 2);
      if (++sample.lines < LIMITS.lines && sample.dataLines < SAMPLE_LINES && !long) continue;
      this.start();
      return lines.slice(at);
    }
    return "";
  }

  private start(): Splitter {
    const { reader } = this;
    const { options } = reader;
    const { text } = this.sample;
    const convention = (this.convention =
      options.delimiter === undefined ? findConvention(text, this.file) : undefined);
    const { syntax, rows } = findDialect(text, options, convention);
    const wide = rows.find(({ cells, hash }) => !hash && cells.length > LIMITS.columns);
    reader.line = wide?.line ?? 0;
    if (wide) throw pastLimit("the row", LIMITS.columns, "columns");
    const heading = (this.heading = findHeading(rows, text, (name) => reader.knows(name), convention));
    reader.reading.delimiter = syntax.delimiter;
    reader.numbers = new NumberReader(options.decimal, syntax.delimiter);
    if (heading) {
      const { header, line, titles, data, shifted } = heading;
      reader.line = line;
      const sample = data.map(({ cells }) => this.withList(cells));
      this.plan = reader.planOf(header, sample);
      reader.numbers.learn(this.plan.numeric.map((cell) => sample.map((cells) => cells[cell] ?? "")));
      if (convention?.names) reader.note(convention.name);
      if (titles > 0) reader.note(`${titles} title ${titles === 1 ? "line" : "lines"} skipped`);
      if (shifted)
        reader.warn(
          "each row has one cell more than the header, so its first cell is taken as the row's name, as R writes it; if the extra cell is another one, add its name to the header",
        );
      if (!header.written) this.checkNumberedHeader(data);
    }
    (this.splitter = new Splitter(syntax, this)).push(text);
    return this.splitter;
  }

  /** pandas names unnamed columns 0, 1, 2, 3, which is also a box. */
  private checkNumberedHeader([first, ...rest]: SampleRow[]): void {
    if (!first.cells.every((cell, i) => cell === String(i))) return;
    if (rest.length > 0 && rest.every(({ cells }) => cells.some((cell) => /[.,]/.test(cell))))
      throw new Misread(
        "the first row could be a box or a header of column numbers; write 0.0 if it is a box, or else delete it",
      );
    this.reader.warn(
      `the first row, ${first.cells.join(" ")}, is taken as data; if it is a header, delete it`,
    );
  }

  private withList(cells: string[]): string[] {
    const { listed, header } = this.heading!;
    return listed === undefined
      ? cells
      : header.written!.map((_, cell) => cells[cell] ?? "").concat(numbersWithin(cells[listed] ?? ""));
  }

  row(own: string[], line: number, spans?: boolean): void {
    const { heading, convention, reader } = this;
    if (this.ended || line <= (heading?.preamble ?? 0)) return;
    if ((own[0] === "" || own[0] <= " ~") && own.every(isBlank)) return;
    if (own.length === 1 && own[0].startsWith("```")) return;
    if (convention?.skipped?.test(`${own[0]} `)) return;
    reader.line = line;
    if (!heading) throw pastLimit("the start of the file", LIMITS.lines, "lines without data");
    const { written, names } = heading.header;
    // Files that were joined repeat their header.
    if (own[0] === written?.[0] && written.every((name, cell) => name === own[cell]?.trim())) return;
    if (own.length !== (written ?? names).length) own = this.fitRagged(own, written ?? names);
    this.width ||= own.length;
    const record = spans ? this.ends.restore(own, line) : own;
    const cells = this.withList(record);
    if (heading.listed !== undefined && cells.length !== names.length)
      throw new Misread(
        `${quote(own[heading.listed])} is not a list of ${names.length - written!.length} numbers`,
        heading.listed,
      );
    reader.add(this.plan!, cells, record);
  }

  /** A cell too many or too few shifts those after it. Only a delimiter that ends every row is harmless. */
  private fitRagged(cells: string[], names: string[]): string[] {
    if (cells.length > LIMITS.columns) throw pastLimit("the row", LIMITS.columns, "columns");
    const text = (): string => cells.slice(names.length - 1).join(this.reader.reading.delimiter);
    if (this.convention?.literal)
      return names.map((_, cell) => (cell < names.length - 1 ? (cells[cell] ?? "") : text()));
    const longer = cells.length > names.length;
    const surplus = longer ? cells.slice(names.length) : names.slice(cells.length);
    if (surplus.every(isBlank) && cells.length === (this.width || cells.length)) return cells;
    const { written } = this.heading!.header;
    const causes = [
      `${cells.length} ${cells.length === 1 ? "cell" : "cells"}, where the ${written ? "header" : "first row"} has ${names.length}`,
    ];
    if (longer) causes.push("text or a decimal comma that holds the delimiter must be in quotes");
    if (written && !this.width && cells.length === names.length + 1)
      causes.push("if each row starts with its name, give that column a name in the header");
    throw new Misread(causes.join("; "));
  }

  hash(text: string, line: number): void {
    const { convention, heading, plan, reader } = this;
    const { comments = convention?.comments } = reader.options;
    this.ended ||= Boolean(convention?.last?.test(text));
    if (comments || line <= (heading?.preamble ?? 0)) return;
    const own = this.splitter!.cellsOf(text);
    if (comments === false || SPREADSHEET_ERROR.test(text)) return this.row(own, line);
    if (/^#+ ./.test(text) && reader.reading.delimiter !== " ") return;
    // A first cell such as #ff0000 or #12 is data.
    const cells = plan ? this.withList(own) : own;
    const isRow = plan
      ? cells.length === plan.header.names.length && plan.numeric.every((cell) => looksLikeValue(cells[cell]))
      : cells.filter(looksNumeric).length >= 4 && !text.startsWith("# ");
    if (!isRow) return;
    reader.line = line;
    throw new Misread("it starts with # but holds data", undefined, [
      { when: "To read such rows", flags: ["--no-comments"] },
      { when: "To skip them", flags: ["--comments"] },
    ]);
  }

  fault(message: string, line: number): void {
    if (this.ended) return;
    this.reader.line = line;
    throw new Misread(message);
  }
}
