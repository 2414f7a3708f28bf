// What every format is parsed into: records of cells under a header.
import { HellyError } from "../errors";
import { isBoxWord } from "./columns/names";
import { looksNumeric, NumberReader } from "./columns/numbers";
import { listNames } from "./columns/sides";
import { Misread, quote } from "./misread";
import type { Header, Plan, Reading, ScanOptions, Hint } from "./types";

export function textOf(cell: unknown, column: number): string {
  if (typeof cell === "object" && cell) throw new Misread(`${quote(cell)} is not text or a number`, column);
  return String(cell ?? "").trim();
}

/** Tables that have been through floats write the id 7 as 7.0. */
export function withoutZeros(text: string): string {
  return text.endsWith("0") ? text.replace(/^(\d+)\.0+$/, "$1") : text;
}

const YES = ["1", "true", "yes", "y", "t", "x"];
const NO = ["", "0", "false", "no", "n", "f"];

export function readMark(cell: unknown, column: number): boolean {
  const word = withoutZeros(textOf(cell, column).toLowerCase());
  if (YES.includes(word) || NO.includes(word)) return YES.includes(word);
  throw new Misread(`${quote(cell)} is neither yes nor no; write 1 or 0, true or false`, column);
}

export const wordsOfColumns = (columns = ""): string[] => columns.split(/\s*[,=]\s*/).filter(Boolean);

function splitCondition(condition: string): [column: string, value: string] {
  const match = /^(.+?)=(.*)$/s.exec(condition);
  if (!match) throw new HellyError("INVALID_OPTION", `--where needs COLUMN=VALUE, not ${quote(condition)}`);
  return [match[1].trim(), match[2].trim().normalize()];
}

/** Gives the cell that a flag names. */
export type Finder = (wanted: string, flag: string) => number;

export function conditionsOf({ where = [] }: ScanOptions, find: Finder): Plan["where"] {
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
  /** Each flag with the column that it asks for, and whether some record has had that column. */
  private readonly asked = new Map<string, boolean>();

  constructor(
    public options: ScanOptions,
    /** The words with which `--columns` picks the coordinates, and the other columns that flags name. */
    readonly picked: string[],
    readonly mentioned: (string | undefined)[],
  ) {
    this.numbers = new NumberReader(options.decimal);
    const { dimensions = 2 } = options;
    this.reading = { format: "table", count: 0, dimensions, yDown: false, notes: [], warnings: [] };
  }

  /** Called for each new header, with the cells of some of its records. */
  abstract planOf(header: Header, sample: unknown[][]): P;

  protected abstract read(plan: P, cells: unknown[], record: unknown): void;

  isPicked(name: string): boolean {
    return (
      this.picked.some((word) => word.toLowerCase() === name.trim().toLowerCase()) && !looksNumeric(name)
    );
  }

  /** Whether a column of this name holds coordinates. Such names show which row is the header. */
  knows(name: string): boolean {
    return isBoxWord(name) || this.isPicked(name);
  }

  /** Notes the cell that a header has for a flag, or -1. A record of JSON may lack that column, but not every record. */
  protected expect(flag: string, wanted: string | undefined, cell: number): number {
    const fault = `${flag}: no record has a field ${quote(wanted)}`;
    if (wanted !== undefined) this.asked.set(fault, this.asked.get(fault) || cell >= 0);
    return cell;
  }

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
    for (const [fault, found] of reading.count > 0 ? this.asked : [])
      if (!found) throw new Misread(`${fault}; ${listNames(this.header!.names)}`);
    if (unlocated > 0)
      this.note(`${unlocated} ${unlocated === 1 ? "feature" : "features"} with no geometry skipped`);
    reading.decimalComma = this.numbers.mark === ",";
    return reading;
  }
}
