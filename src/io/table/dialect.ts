// What the first lines of a table say: its delimiter, its header and where its data starts.
import { isBoxWord } from "../columns/names";
import { looksNumeric } from "../columns/numbers";
import { delimiterOf, Splitter } from "./split";
import type { Header, ScanOptions } from "../types";

const DELIMITERS = ["\t", ";", "|", ",", " "];
/** The rows that the delimiter is judged by. */
const JUDGED = 100;

/** Starts with #, and is no comment. */
export const SPREADSHEET_ERROR = /^#(DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!)/;

export interface SampleRow {
  cells: string[];
  line: number;
  hash: boolean;
}

export interface Dialect {
  delimiter: string;
  /** None if the file has nothing but comments and blank lines. */
  header?: Header;
  headerLine: number;
  /** The lines up to this one hold no data. */
  preamble: number;
  /** The number of title lines among them. */
  titles: number;
  data: SampleRow[];
}

export const isBlank = (cell: string): boolean => cell.trim() === "";
const countOf = (cells: string[], test: (cell: string) => boolean): number => cells.filter(test).length;
const numbersIn = ({ cells }: SampleRow): number => countOf(cells, looksNumeric);
const filled = ({ cells }: SampleRow): number => cells.length - countOf(cells, isBlank);
const widthOf = ({ cells }: SampleRow): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;

function splitSample(sample: string, delimiter: string, comments?: boolean): SampleRow[] {
  const rows: SampleRow[] = [];
  const splitter: Splitter = new Splitter(delimiter, {
    row: (cells, line) => rows.push({ cells, line, hash: false }),
    hash: (text, line) =>
      rows.push({ cells: splitter.cellsOf(text), line, hash: comments ?? !SPREADSHEET_ERROR.test(text) }),
    fault: () => {},
  });
  splitter.push(sample);
  return rows.filter((row) => filled(row) > 0);
}

/** The right delimiter sets four numbers free in each row, or else the names of a box, and gives even rows. */
function scoreOf(rows: SampleRow[]): number {
  const judged = rows.filter((row) => !row.hash).slice(0, JUDGED);
  const width = judged.at(-1)?.cells.length;
  const score = (row: SampleRow): number =>
    Math.min(4, Math.max(numbersIn(row), countOf(row.cells, isBoxWord))) +
    (row.cells.length === width ? 0.1 : 0);
  return judged.filter((row) => row.cells.length > 1).reduce((sum, row) => sum + score(row), 0);
}

export function findDialect(sample: string, options: ScanOptions): Dialect {
  const candidates = options.delimiter === undefined ? DELIMITERS : [delimiterOf(options.delimiter)];
  const present = candidates.filter(
    (delimiter) => sample.includes(delimiter) || delimiter === candidates.at(-1),
  );
  const { delimiter, rows } = present
    .map((delimiter) => ({ delimiter, rows: splitSample(sample, delimiter, options.comments) }))
    .map((split) => ({ ...split, score: scoreOf(split.rows) }))
    .reduce((best, split) => (split.score > best.score ? split : best));
  return { delimiter, ...findHeader(rows, options) };
}

/** A damaged first row must count as data, so that it is reported, and a title with a date in it must not. */
function findFirstData(plain: SampleRow[], knownIn: (cells: string[]) => number): SampleRow | undefined {
  const counts = plain
    .slice(0, JUDGED)
    .map(numbersIn)
    .sort((a, b) => a - b);
  const usual = Math.max(2, counts[Math.floor(counts.length * 0.75)] ?? 0);
  const candidates = plain.filter((row) => knownIn(row.cells) <= numbersIn(row));
  const whole = candidates.find((row) => numbersIn(row) >= usual);
  const header = plain.find((row) => knownIn(row.cells) >= 4 && row.line < (whole?.line ?? Infinity));
  const isMostlyNumbers = (row: SampleRow): boolean => filled(row) > 1 && 2 * numbersIn(row) > filled(row);
  return candidates.find((row) => row === whole || (isMostlyNumbers(row) && row.line > (header?.line ?? 0)));
}

/** The names that a comment or a title may give to `width` columns, as those of NumPy and gnuplot do. */
function namesWithin({ cells }: SampleRow, width: number | undefined): string[][] {
  const bare = [cells[0].replace(/^#+\s*(\w+:\s*)?/, ""), ...cells.slice(1)];
  const words = cells
    .join(" ")
    .split(/[\s,;:|#()[\]]+/)
    .filter(Boolean);
  return [bare, words.slice(-(width ?? 0))].filter((names) => names.length === (width ?? names.length));
}

function findHeader(rows: SampleRow[], { columns = "" }: ScanOptions): Omit<Dialect, "delimiter"> {
  const mentioned = columns.toLowerCase().split(/\s*[,=]\s*/);
  const isKnown = (cell: string): boolean =>
    isBoxWord(cell) ||
    (!isBlank(cell) && mentioned.includes(cell.trim().toLowerCase()) && !looksNumeric(cell));
  const knownIn = (cells: string[]): number => countOf(cells, isKnown);
  const plain = rows.filter((row) => !row.hash);
  const first = findFirstData(plain.slice(0, JUDGED), knownIn);
  const width = first?.cells.length;
  const above = rows.filter((row) => row.line < (first?.line ?? Infinity));
  const text = above.filter((row) => !row.hash);

  const merit = ({ cells }: SampleRow): number => knownIn(cells) + (cells.length === width ? 100 : 0);
  const known = text
    .filter((row) => knownIn(row.cells) >= 2)
    .sort((a, b) => merit(b) - merit(a) || b.line - a.line)[0];
  const remarked = above
    .flatMap((row) =>
      namesWithin(row, width)
        .map((cells) => ({ ...row, cells }))
        .reverse(),
    )
    .findLast(({ cells }) => knownIn(cells) >= Math.max(2, Math.min(4, cells.length)));
  // A row as wide as the data is no title: it is a header of unknown names, or damaged data.
  const wide = text.filter(
    (row) => !first || (row.cells.length === width && filled(row) > 1 && widthOf(row) >= widthOf(first) - 1),
  );
  const start = (first && wide.find((row) => numbersIn(row) > 0)) ?? first;
  const unknown = start ? wide.findLast((row) => row.line < start.line) : wide[0];
  const named = known ?? remarked ?? unknown;
  const top = named ?? start;
  if (!top) return { headerLine: 0, preamble: 0, titles: 0, data: [] };

  const length = widthOf(top);
  return {
    header: named
      ? { names: named.cells.map((cell) => cell.trim()) }
      : { names: Array<string>(length).fill(""), tuple: { length, kind: "corners" } },
    headerLine: top.line,
    preamble: named?.line ?? text.findLast((row) => row.line < top.line)?.line ?? 0,
    titles: text.filter((row) => row.line < top.line).length,
    data: plain.filter((row) => row.line > top.line || (!named && row === top)),
  };
}
