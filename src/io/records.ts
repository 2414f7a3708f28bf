// What every format is parsed into: records of cells under a header.
import { HellyError } from "../errors";
import { NumberReader } from "./columns/numbers";
import { Misread, quote } from "./misread";
import type { Condition, Header, Plan, Reading, ScanOptions, Hint } from "./types";

export function textOf(cell: unknown, column: number): string {
  if (typeof cell === "object" && cell) throw new Misread(`${quote(cell)} is not text or a number`, column);
  return String(cell ?? "").trim();
}

/** Tables that have been through floats write the id 7 as 7.0. */
export function withoutZeros(text: string): string {
  return text.endsWith("0") ? text.replace(/^(\d+)\.0+$/, "$1") : text;
}

function splitCondition(condition: string): [column: string, value: string] {
  const match = /^(.+?)=(.*)$/s.exec(condition);
  if (!match) throw new HellyError("INVALID_OPTION", `--where needs COLUMN=VALUE, not ${quote(condition)}`);
  return [match[1].trim(), match[2].trim().normalize()];
}

export function conditionsOf(
  { where = [] }: ScanOptions,
  find: (wanted: string, flag: string) => number,
): Condition[] {
  return where.map(splitCondition).map(([wanted, value]) => ({ column: find(wanted, "--where"), value }));
}

/** Takes records from a parser, keeps their place for errors, and applies `--where`. A subclass gives them meaning. */
export abstract class RecordReader<P extends Plan = Plan> {
  readonly reading: Reading;
  numbers: NumberReader;
  /** The place being read. */
  line = 0;
  record?: number;
  header?: Header;
  /** The features that have no geometry. */
  unlocated = 0;
  private passedOver = 0;

  constructor(public options: ScanOptions) {
    this.numbers = new NumberReader(options.decimal);
    const { dimensions = 2 } = options;
    this.reading = { format: "table", count: 0, dimensions, yDown: false, notes: [], warnings: [] };
  }

  /** Called for each new header, with the cells of some of its records. */
  abstract planOf(header: Header, sample: unknown[][]): P;

  protected abstract read(plan: P, cells: unknown[], record: unknown): void;

  note(text: string): void {
    if (!this.reading.notes.includes(text)) this.reading.notes.push(text);
  }

  warn(text: string, hints: Hint[] = []): void {
    const { warnings } = this.reading;
    if (!warnings.some((warning) => warning.text === text)) warnings.push({ text, hints });
  }

  add(plan: P, cells: unknown[], record: unknown): void {
    this.header = plan.header;
    for (const { column, value } of plan.where) {
      const text = textOf(cells[column], column).normalize();
      if (text !== value && withoutZeros(text) !== value) return void this.passedOver++;
    }
    this.read(plan, cells, record);
  }

  finish(): Reading {
    const { reading, options, passedOver, unlocated } = this;
    [this.line, this.record] = [0, undefined];
    if (passedOver > 0) {
      const condition = options.where!.map((each) => splitCondition(each).join(" = ")).join(" and ");
      if (reading.count === 0) throw new Misread(`--where: none of the ${passedOver} rows has ${condition}`);
      this.note(`only rows with ${condition}, not the other ${passedOver}`);
    }
    if (unlocated > 0)
      this.note(`${unlocated} ${unlocated === 1 ? "feature" : "features"} with no geometry skipped`);
    reading.decimalComma = this.numbers.mark === ",";
    return reading;
  }
}
