// Delimited text.
import { findDialect, isBlank, type SampleRow, SPREADSHEET_ERROR } from "./dialect";
import { Misread } from "../misread";
import { looksNumeric, NumberReader } from "../columns/numbers";
import type { RecordReader } from "../records";
import { type RowSink, Splitter } from "./split";
import type { Plan, TextParser } from "../types";

/** The dialect is judged by this many lines, however the text arrives. Comments and blank lines do not count. */
const SAMPLE_LINES = 500;
const DATA_LINE = /^(?! *#)[^\n]*[^\s,;][^\n]*\n/gm;

export class TableParser implements TextParser, RowSink {
  private pending = "";
  private sampled = { lines: 0, length: 0 };
  private splitter?: Splitter;
  private layout?: Plan;
  private preamble = 0;
  /** The cells of the first row, which may have an empty one more or fewer than the header. */
  private width = 0;

  constructor(private readonly reader: RecordReader) {}

  push(text: string): void {
    const cut = text.lastIndexOf("\n") + 1;
    if (cut === 0) return void (this.pending += text);
    const lines = this.pending + text.slice(0, cut);
    if (!this.splitter && !this.extendSample(lines)) return void (this.pending += text);
    this.pending = text.slice(cut);
    (this.splitter ??= this.start(lines.slice(0, this.sampled.length))).push(lines);
  }

  end(): void {
    const lines = `${this.pending}\n`;
    (this.splitter ??= this.start(lines)).push(lines);
    this.splitter.end();
  }

  /** Whether the sample is complete. */
  private extendSample(lines: string): boolean {
    const { sampled } = this;
    DATA_LINE.lastIndex = sampled.length;
    for (; sampled.lines < SAMPLE_LINES && DATA_LINE.test(lines); sampled.lines++)
      sampled.length = DATA_LINE.lastIndex;
    return sampled.lines === SAMPLE_LINES;
  }

  private start(sample: string): Splitter {
    const { reader } = this;
    const { delimiter, header, headerLine, preamble, titles, data } = findDialect(sample, reader.options);
    reader.reading.delimiter = delimiter;
    reader.numbers = new NumberReader(reader.options.decimal, delimiter);
    reader.line = headerLine;
    if (header) {
      this.preamble = preamble;
      this.layout = reader.planOf(
        header,
        data.map(({ cells }) => cells),
      );
      const numeric = this.layout.numeric;
      reader.numbers.learn(numeric.map((cell) => data.map(({ cells }) => cells[cell] ?? "")));
      if (titles > 0) reader.note(`${titles} title ${titles === 1 ? "line" : "lines"} skipped`);
      if (header.tuple) this.refuseNumberedHeader(data);
    }
    return new Splitter(delimiter, this);
  }

  /** pandas names unnamed columns 0, 1, 2, 3, which is also a box. */
  private refuseNumberedHeader([first, ...rest]: SampleRow[]): void {
    if (!first.cells.every((cell, i) => cell === String(i))) return;
    if (rest.length === 0 || !rest.every(({ cells }) => cells.some((cell) => /[.,]/.test(cell)))) {
      return this.reader.note(
        `the first row, ${first.cells.join(" ")}, is taken as a box and not as a header`,
      );
    }
    throw new Misread(
      "the first row could be a box or a header of column numbers; delete it, or write 0.0 if it is a box",
    );
  }

  row(cells: string[], line: number): void {
    if (line <= this.preamble || !this.layout) return;
    const { names } = this.layout.header;
    if ((cells[0] === "" || cells[0] <= " ~") && cells.every(isBlank)) return;
    // Files that were joined repeat their header.
    if (cells[0] === names[0] && names.every((name, cell) => name === cells[cell]?.trim())) return;
    this.reader.line = line;
    if (cells.length !== names.length) this.checkRagged(cells, names);
    this.width ||= cells.length;
    this.reader.add(this.layout, cells, cells);
  }

  /** A cell too many or too few shifts those after it. Only a delimiter that ends every row is harmless. */
  private checkRagged(cells: string[], names: string[]): void {
    const longer = cells.length > names.length;
    const surplus = longer ? cells.slice(names.length) : names.slice(cells.length);
    if (surplus.every(isBlank) && cells.length === (this.width || cells.length)) return;
    const model = this.layout!.header.tuple ? "the first row" : "the header";
    const hint = longer ? "; text or a decimal comma that holds the delimiter must be in quotes" : "";
    throw new Misread(
      `${cells.length} ${cells.length === 1 ? "cell" : "cells"}, where ${model} has ${names.length}${hint}`,
    );
  }

  hash(text: string, line: number): void {
    const { comments } = this.reader.options;
    if (comments || line <= this.preamble) return;
    const cells = this.splitter!.cellsOf(text);
    if (comments === false || SPREADSHEET_ERROR.test(text)) return this.row(cells, line);
    if (/^#+ ./.test(text) && this.reader.reading.delimiter !== " ") return;
    // A first cell such as #ff0000 or #12 is data.
    const isRow = this.layout
      ? cells.length === this.layout.header.names.length &&
        this.layout.numeric.every((cell) => looksNumeric(cells[cell]))
      : cells.filter(looksNumeric).length >= 4 && !text.startsWith("# ");
    if (isRow)
      this.fault(
        "it starts with # but holds a box; pass --no-comments to read such rows, or --comments to skip them",
        line,
      );
  }

  fault(message: string, line: number): void {
    this.reader.line = line;
    throw new Misread(message);
  }
}
