// Numbers as people write them. "1,234" and "1.234" are the hard part: the rest of the file must settle them.
import { Misread, quote } from "../misread";

type Mark = "." | ",";

const PLAIN = /^ *[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)? *$/;
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPACED = /^[-+]?[1-9]\d{0,2}(?:[\s'’]\d{3})+(?:[.,]\d+)?$/;
const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/,
  ",": /^[-+]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/,
};
const MARKS: Mark[] = [".", ","];
/** No number that a person writes is longer. */
const LONGEST = 1000;

function tidy(cell: string): string {
  if (cell.length > LONGEST) return cell.slice(0, LONGEST) + "…";
  const text = cell
    .trim()
    .replace("\u2212", "-")
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"));
  return SPACED.test(text) ? text.replace(/[\s'’]/g, "") : text;
}

/** The value under one decimal mark, or NaN. */
function valueUnder(mark: Mark, text: string): number {
  if (GROUPED[mark].test(text))
    return Number(text.replaceAll(mark === "." ? "," : ".", "").replace(",", "."));
  if (mark === "," && text.includes(".")) return NaN;
  const plain = mark === "," ? text.replace(",", ".") : text;
  return PLAIN.test(plain) ? Number(plain) : NaN;
}

function marksFor(text: string): Mark[] {
  return MARKS.filter((mark) => !Number.isNaN(valueUnder(mark, text)));
}

export function looksNumeric(cell: string): boolean {
  return PLAIN.test(cell) || marksFor(tidy(cell)).length > 0;
}

export const isNumber = (cell: unknown): boolean =>
  typeof cell === "number" || (typeof cell === "string" && looksNumeric(cell));

/** The number in a cell of a file that has been read, and whose decimal mark is therefore known; or undefined. */
export function numberIn(cell: unknown, decimalComma?: boolean): number | undefined {
  if (typeof cell === "number" || typeof cell === "bigint") return Number(cell);
  if (typeof cell !== "string") return;
  const plain = !decimalComma && PLAIN.test(cell);
  const value = plain ? Number(cell) : valueUnder(decimalComma ? "," : ".", tidy(cell));
  return Number.isFinite(value) ? value : undefined;
}

/** The numbers of a cell that is a list of them, as Python, NumPy, R or PostgreSQL would print it; or else none. */
export function numbersWithin(cell: string): string[] {
  if (cell.length > LONGEST) return [];
  const items = cell
    .replace(/[a-z][\w.]*\(/gi, " ")
    .split(/[\s,;()[\]{}]+/)
    .filter(Boolean);
  return items.every((item) => PLAIN.test(item)) ? items : [];
}

/** Reads the numbers of one file, which has one decimal mark throughout. */
export class NumberReader {
  mark?: Mark;
  /** Whether a flag or a number has proved the mark, so that the other one must separate thousands. */
  private proved = false;
  /** Whether "1.234" may be a spreadsheet's way to write 1234. */
  private doubtful: boolean;

  constructor(
    decimal: "point" | "comma" | undefined,
    private readonly delimiter?: string,
  ) {
    this.doubtful = delimiter === ";";
    if (decimal) [this.mark, this.proved] = [decimal === "comma" ? "," : ".", true];
  }

  /** Settles the mark from a sample of each column, so that an early "1,234" is read in the light of later cells. */
  learn(sample: string[][]): void {
    const columns = sample.map((cells) => cells.map(tidy));
    const hasMark = (text: string): boolean => /[.,]/.test(text);
    const marked = columns.flat().filter(hasMark);
    for (const text of marked) this.witness(text);
    // Thousands separators leave small numbers bare, where three decimal places would not.
    const looksGrouped = (texts: string[]): boolean =>
      texts.some(hasMark) && !texts.every(hasMark) && !texts.some((text) => /\d{4}/.test(text));
    this.doubtful ||= this.delimiter === "\t" && columns.some(looksGrouped);
    // With no other sign, semicolons go with decimal commas and the other delimiters with decimal points.
    const usual = this.delimiter === ";" ? "," : ".";
    const unanimous = marked.length > 0 && marked.every((text) => text.includes(usual));
    if (unanimous && !(this.doubtful && columns.some(looksGrouped))) this.mark ??= usual;
    if (this.delimiter === "," && this.mark === ".") this.proved = true;
  }

  /** A number such as 7,5886 can be read under one mark only, and so proves it. */
  private witness(text: string): void {
    const marks = marksFor(text);
    if (marks.length !== 1) return;
    this.mark ??= marks[0];
    this.proved ||= this.mark === marks[0];
  }

  read(cell: unknown, column: number): number {
    let value;
    if (typeof cell === "number") value = cell;
    else if (typeof cell === "bigint") value = Number(cell);
    else if (typeof cell !== "string") {
      throw new Misread(
        cell === undefined ? "the value is missing" : `${quote(cell)} is not a number`,
        column,
      );
    } else if (PLAIN.test(cell) && (this.mark === "." || !cell.includes("."))) value = Number(cell);
    else value = this.readUnusual(tidy(cell), column);
    if (!Number.isFinite(value)) throw new Misread(`${quote(cell)} is too large for a double`, column);
    return value;
  }

  private readUnusual(text: string, column: number): number {
    if (text === "") throw new Misread("the cell is empty, where a number is needed", column);
    if (this.mark === "," && !text.includes(".")) {
      const plain = text.replace(",", ".");
      if (PLAIN.test(plain)) return Number(plain);
    }
    if (PLAIN.test(text) && !text.includes(".")) return Number(text);
    if (marksFor(text).length === 0) throw new Misread(`${quote(text)} is not a number`, column);
    this.witness(text);
    if (!this.doubtful && !text.includes(",")) this.mark ??= ".";
    if (!this.mark || (AMBIGUOUS.test(text) && !text.includes(this.mark) && !this.proved)) {
      const [point, comma] = MARKS.map((mark) => valueUnder(mark, text));
      throw new Misread(`${quote(text)} could be ${point} or ${comma}`, column, [
        { when: `For ${point}`, flags: ["--decimal", "point"] },
        { when: `For ${comma}`, flags: ["--decimal", "comma"] },
      ]);
    }
    const value = valueUnder(this.mark, text);
    if (!Number.isNaN(value)) return value;
    const mark = this.mark === "." ? "point" : "comma";
    throw new Misread(
      `${quote(text)} does not fit the file's decimal ${mark}; use one decimal mark throughout`,
      column,
    );
  }
}
