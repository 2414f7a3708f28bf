// What the first lines of a table say: its delimiter, its header and where its data starts.
import { isBoxWord } from "./names";
import { looksNumeric } from "./numbers";
import { delimiterOf, Splitter } from "./split";
import type { Header, ScanOptions } from "./types";

const DELIMITERS = ["\t", ";", "|", ",", " "];
/** The rows that the delimiter is judged by. */
const JUDGED = 100;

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
    hash: (text, line) => rows.push({ cells: splitter.cellsOf(text), line, hash: comments !== false }),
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

function findHeader(rows: SampleRow[], { columns = "" }: ScanOptions): Omit<Dialect, "delimiter"> {
  const mentioned = columns.toLowerCase().split(/\s*[,=]\s*/);
  const isKnown = (cell: string): boolean =>
    isBoxWord(cell) ||
    (!isBlank(cell) && !looksNumeric(cell) && mentioned.includes(cell.trim().toLowerCase()));
  const plain = rows.filter((row) => !row.hash);
  const numbers = plain
    .slice(0, JUDGED)
    .map(numbersIn)
    .sort((a, b) => a - b);
  const usual = numbers[Math.floor(numbers.length * 0.75)];
  // A damaged first row must count as data, so that it is reported, and a title with a date in it must not.
  const isData = (row: SampleRow): boolean =>
    numbersIn(row) >= Math.max(2, usual) || (2 * numbersIn(row) > filled(row) && filled(row) > 1);
  const isNames = (row: SampleRow): boolean => countOf(row.cells, isKnown) >= Math.max(2, numbersIn(row) + 1);
  const first = plain.find((row) => isData(row) && !isNames(row));
  const above = rows.filter((row) => row.line < (first?.line ?? Infinity));

  // NumPy and gnuplot write their header as a comment.
  const uncommented = (row: SampleRow): SampleRow[] => {
    if (!row.hash) return [row];
    const bare = [row.cells[0].replace(/^#+\s*/, ""), ...row.cells.slice(1)];
    const forms = [row.cells, bare].map((cells) => cells.map((cell) => cell.replace(/^\w+:\s*(?=\S)/, "")));
    const ways = bare[0] === "" ? [forms[1].slice(1), forms[0]] : [forms[1]];
    const fitting = ways.find((cells) => !first || cells.length === first.cells.length);
    return fitting ? [{ ...row, cells: fitting }] : [];
  };
  const merit = (row: SampleRow): number =>
    (row.hash ? 0 : 1000) +
    (row.cells.length === first?.cells.length ? 100 : 0) +
    countOf(row.cells, isKnown);
  const best = above
    .flatMap(uncommented)
    .filter(isNames)
    .sort((a, b) => merit(b) - merit(a) || b.line - a.line)[0];
  const text = above.filter((row) => !row.hash);
  // Of rows that are not all numbers, only those much narrower than the data are titles.
  const wide = text.filter((row) => !first || (widthOf(row) >= widthOf(first) - 1 && filled(row) > 1));
  const likeData = wide.find((row) => numbersIn(row) > 0 && row.cells.length === first?.cells.length);
  const unknown = wide.findLast(
    (row) => row.line < (likeData?.line ?? Infinity) && (!first || row.cells.length === first.cells.length),
  );
  const named = best ?? (first ? unknown : text[0]);
  const start = named ? undefined : (likeData ?? first);
  const preamble =
    named?.line ?? (start ? (above.find((row) => row.hash && isData(row)) ?? start).line - 1 : Infinity);
  const header = named
    ? { names: named.cells.map((cell) => cell.trim()) }
    : start && {
        names: Array<string>(widthOf(start)).fill(""),
        tuple: { length: widthOf(start), kind: "corners" as const },
      };
  return {
    header,
    headerLine: (named ?? start)?.line ?? 0,
    preamble,
    titles: text.filter((row) => row.line < (named ?? start)!.line).length,
    data: plain.filter((row) => row.line > preamble),
  };
}
