// From the cells of a record, of any format, to a checked box.
import { explainMissingBox, reversedCorners } from "../columns/explain";
import type { Sample } from "../columns/guess";
import { cellName, findLayout } from "../columns/layout";
import { NumberReader } from "../columns/numbers";
import { looksLikeValue } from "../columns/times";
import { Misread, NoBox } from "../misread";
import { readMark, RecordReader, textOf, withoutZeros, wordsOfColumns } from "../records";
import type { Header, Layout, Reading, Row, ScanOptions, Side } from "../types";
import { RowWarnings } from "./warnings";
import { detached, NameTable } from "./name-table";
import { TimeReader } from "./time-reader";

const MISSING = ["NA", "N/A", "NaN", "null", "NULL", "None"];
const TOTAL = /^\s*((grand |sub)?totals?|sum(me|a)?|gesamt|totale|totaal):?\s*$/i;
/** The rows that a hint is tried on. */
const TRIED_ROWS = 200;
/** Reversed corners below this many sound rows are a fault of that row, and no sign of another form of box. */
const SOUND_ROWS = 10;
/** What a part takes until its result is written. */
const PART_BYTES = 1000;

export class RowReader extends RecordReader<Layout> {
  private row?: Row;
  private readonly warnings = new RowWarnings(this);
  private readonly parts: NameTable;
  private timeReader?: TimeReader;
  /** Whether each axis holds times. */
  private timed: boolean[] = [];
  /** The first rows under the latest header. */
  private firstRows: unknown[][] = [];
  /** The sum of each box's first coordinate. */
  private sum = 0;
  /** Whether top is above bottom in value, once a row has shown it. */
  private topGreater?: boolean;

  constructor(
    options: ScanOptions,
    private readonly visit: (row: Row) => void,
    /** Set for a reader that only tries out a hint, and so gives none about columns itself. */
    private readonly trial = false,
  ) {
    const { columns, weight, group, fixed, by = [] } = options;
    super(options, wordsOfColumns(columns), [weight, group, fixed, ...by]);
    this.parts = new NameTable("parts", PART_BYTES, options.memory);
  }

  planOf(header: Header, sample: unknown[][]): Layout {
    const { reading, options } = this;
    this.header = header;
    this.firstRows = sample.slice(0, TRIED_ROWS);
    const layout = this.layoutOf(header, sample);
    this.expect("--group", options.group, layout.group);
    this.expect("--fixed", options.fixed, layout.fixed);
    const first = (reading.layout ??= layout);
    reading.dimensions = first.sides.length;
    if (layout.sides.length !== first.sides.length)
      throw new Misread(
        `it has ${layout.sides.length} axes and the first record ${first.sides.length}`,
        undefined,
        [{ flags: ["--dimensions", String(Math.min(layout.sides.length, first.sides.length))] }],
      );
    if (layout.weight < 0 !== first.weight < 0)
      throw new Misread("some records have a weight and some have none; give each one", undefined, [
        { when: "Or do without", flags: ["--unweighted"] },
      ]);
    if (first.group < 0 && layout.group >= 0) this.note(`group from ${cellName(layout, layout.group)}`);
    return layout;
  }

  private layoutOf(header: Header, sample: unknown[][]): Layout {
    const { reading, options } = this;
    const { convention } = header;
    if (convention?.closed && !options.closed && options.columns === undefined && !options.secondary)
      throw new Misread(`it is ${convention.name}, whose intervals include their last position`, undefined, [
        { flags: ["--closed"] },
      ]);
    try {
      const { layout, by } = findLayout(
        header,
        options,
        reading.format !== "table",
        reading.layout && (reading.parts?.by ?? []),
      );
      if (header.tuple?.kind === "corners" && !layout.assigned && sample.length > 1) {
        const text = layout.numeric.find((cell) => sample.every((cells) => isWord(cells[cell])));
        if (text !== undefined) throw new NoBox(`column ${text + 1} holds text, where a box has a number`);
      }
      if (by.length > 0) {
        const names = layout.by.map((cell, i) =>
          cell < 0 ? by[i] : header.names[cell] || layout.keys[cell] || `column_${cell + 1}`,
        );
        reading.parts ??= { by, names, values: [] };
        if (!options.secondary) layout.by.forEach((cell, i) => this.expect("--by", by[i], cell));
      }
      return layout;
    } catch (error) {
      if (!(error instanceof NoBox) || this.trial) throw error;
      throw explainMissingBox(error.message, this.sampleOf(header, this.firstRows), options.dimensions);
    }
  }

  private sampleOf(header: Header, rows: unknown[][]): Sample {
    const { format, delimiter } = this.reading;
    const readsWith = (options: ScanOptions): boolean => {
      const reader = new RowReader({ ...this.options, ...options }, () => {}, true);
      reader.reading.format = format;
      reader.numbers = new NumberReader(this.options.decimal, delimiter);
      try {
        const layout = reader.planOf(header, rows);
        for (const cells of rows) reader.add(layout, cells, cells);
        return true;
      } catch (error) {
        if (!(error instanceof Misread)) throw error;
        // A further question, such as the unit of a duration, does not count against the options.
        return error.hints.length > 0;
      }
    };
    return { header, rows, readsWith };
  }

  private reversed(layout: Layout, side: Side, cells: unknown[], values: number[]): Misread {
    const early = !this.trial && this.reading.count < SOUND_ROWS;
    const sample = early ? this.sampleOf(layout.header, [...this.firstRows, cells]) : undefined;
    return reversedCorners(layout, side, values, sample);
  }

  protected read(layout: Layout, cells: unknown[], record: unknown): void {
    if (!this.row) {
      this.row = { box: new Float64Array(2 * layout.sides.length), part: 0 } as Row;
      this.timed = layout.sides.map((side) => TimeReader.holdsTimes(layout, side, cells));
      if (this.timed.includes(true)) this.timeReader = new TimeReader(this);
    }
    if (this.timeReader?.defer(layout, cells, record)) return;
    const { row } = this;
    for (let axis = 0; axis < layout.sides.length; axis++) this.readSide(layout, axis, cells, row.box);
    this.sum += row.box[0];
    row.index = this.reading.count++;
    row.weight = layout.weight < 0 ? undefined : this.numbers.read(cells[layout.weight], layout.weight);
    row.group = layout.group < 0 ? undefined : this.readGroup(textOf(cells[layout.group], layout.group));
    row.fixed = layout.fixed >= 0 && readMark(cells[layout.fixed], layout.fixed);
    if (layout.by.length > 0) row.part = this.readPart(layout.by, cells);
    row.layout = layout;
    row.cells = cells;
    row.record = record;
    if (!this.options.secondary) this.warnings.see(row);
    this.visit(row);
  }

  private readSide(layout: Layout, axis: number, cells: unknown[], box: Float64Array): void {
    const { numbers } = this;
    const side = layout.sides[axis];
    const other = axis + layout.sides.length;
    if (this.timed[axis])
      return void ([box[axis], box[other]] = this.timeReader!.read(layout, axis, cells, numbers));
    let min = numbers.read(cells[side.first], side.first);
    let max = numbers.read(cells[side.second], side.second);
    if (side.kind === "size" || side.kind === "centre") {
      if (max < 0) throw new Misread(`a size cannot be negative (${max})`, side.second);
      [min, max] = side.kind === "size" ? [min, min + max] : [min - max / 2, min + max / 2];
      if (min === -Infinity || max === Infinity)
        throw new Misread("the box ends past the largest double", side.second);
    } else if (side.kind === "polygon") {
      const values = [min, max, ...side.rest!.map((cell) => numbers.read(cells[cell], cell))];
      [min, max] = [Math.min(...values), Math.max(...values)];
    } else if (side.kind === "either" && min !== max && (this.topGreater ??= min > max)) {
      if (min < max) throw this.reversed(layout, side, cells, [min, max]);
      [min, max] = [max, min];
    } else if (min > max) {
      const crosses = axis === 0 && layout.header.tuple?.kind === "geometry" && min <= 180 && max >= -180;
      if (!crosses) throw this.reversed(layout, side, cells, [min, max]);
      max += 360;
      this.reading.seam = -Infinity;
    }
    box[axis] = min;
    box[other] = max;
  }

  private readGroup(label: string): string | undefined {
    if (MISSING.includes(label))
      this.note(`"${label}" is taken as a group's name (an empty cell is no group)`);
    return label || undefined;
  }

  private readPart(by: number[], cells: unknown[]): number {
    const texts = by.map((cell) => withoutZeros(textOf(cells[cell], cell)));
    const part = this.parts.numberOf(texts.join("\0"));
    const { values } = this.reading.parts!;
    if (part === values.length)
      values.push(
        by.map((cell, i) => (Number.isFinite(cells[cell]) ? (cells[cell] as number) : detached(texts[i]))),
      );
    return part;
  }

  override finish(): Reading {
    const { reading, options, row, sum } = this;
    this.timeReader?.finish();
    const totalled =
      reading.format === "table" &&
      reading.count > 2 &&
      row!.cells.some((cell) => TOTAL.test(cell as string));
    if (totalled && Math.abs(sum - 2 * row!.box[0]) <= 1e-3 * Math.abs(sum))
      throw new Misread("this row holds the totals of the columns, not a box; delete it");
    super.finish();
    if (!options.secondary) this.warnings.finish();
    reading.yDown = Boolean(reading.layout?.screen) && !this.topGreater;
    return reading;
  }
}

const isWord = (cell: unknown): boolean =>
  typeof cell === "string" && /\p{L}/u.test(cell) && !looksLikeValue(cell);
