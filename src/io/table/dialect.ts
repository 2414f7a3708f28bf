// What the first lines of a table say of its delimiter and its quotes.
import { isBoxWord, isListName } from "../columns/names";
import { numbersWithin } from "../columns/numbers";
import { faultOfTime, looksLikeValue } from "../columns/times";
import { LIMITS } from "../limits";
import type { Convention, ScanOptions } from "../types";
import { delimiterOf, Splitter, type Syntax } from "./split";
import { plainCells } from "./tabs";

const DELIMITERS = ["\t", ";", "|", ",", " "];
/** The rows that the delimiter and the header are judged by. */
export const JUDGED = 100;

/** Starts with #, and is no comment. */
export const SPREADSHEET_ERROR = /^#(DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!)/;

export interface SampleRow {
  cells: string[];
  line: number;
  hash: boolean;
}

export const isBlank = (cell: string): boolean => cell.trim() === "";
export const countOf = (cells: string[], test: (cell: string) => boolean): number =>
  cells.filter(test).length;

function splitSample(sample: string, syntax: Syntax, comments?: boolean): SampleRow[] {
  const rows: SampleRow[] = [];
  const add = (cells: string[], line: number, hash: boolean): void => {
    // One cell past the limit is enough to refuse the row by.
    if (!cells.every(isBlank)) rows.push({ cells: cells.slice(0, LIMITS.columns + 1), line, hash });
  };
  const splitter: Splitter = new Splitter(syntax, {
    row: (cells, line) => add(cells, line, false),
    hash: (text, line) => add(splitter.cellsOf(text), line, comments ?? !SPREADSHEET_ERROR.test(text)),
    fault: () => {},
  });
  splitter.push(sample);
  splitter.end();
  return rows;
}

/** The most cells in any line that holds values or names them, with no regard to quotes. */
function widthAmongTabs(sample: string): number {
  const telling = (cell: string): boolean => looksLikeValue(cell) || isBoxWord(cell);
  return sample
    .split("\n")
    .filter((line) => line.includes("\t") && !line.startsWith("#"))
    .slice(0, JUDGED)
    .map((line) => plainCells(line).slice(0, LIMITS.columns))
    .reduce((width, cells) => (countOf(cells, telling) >= 2 ? Math.max(width, cells.length) : width), 0);
}

/**
 * Scores a delimiter by the cells that it gives. Each row earns a point for each value or name of a box, up to four.
 * Spaces also cut numbers out of text and dates, so rows of equal length earn more under any other delimiter, and
 * more again under a header that names a box.
 */
function scoreOf(rows: SampleRow[], delimiter: string): number {
  const judged = rows.filter((row) => !row.hash).slice(0, JUDGED);
  const width = judged.at(-1)?.cells.length;
  const listed = judged[0]?.cells.findIndex(isListName) ?? -1;
  const isValue = (cell: string): boolean =>
    looksLikeValue(cell) || (delimiter !== " " && faultOfTime(cell) !== undefined);
  const counts = judged
    .filter(({ cells }) => cells.length > 1)
    .map(({ cells }) => ({
      values: countOf(cells, isValue) + (listed >= 0 ? numbersWithin(cells[listed] ?? "").length : 0),
      names: countOf(cells, isBoxWord) + 4 * countOf(cells, isListName),
      even: cells.length === width,
    }));
  const filled = counts.filter(({ values, even }) => even && values >= 2).length;
  const named = counts.find(({ names, even }) => even && names >= 2)?.names ?? 0;
  const whole =
    delimiter !== " " &&
    filled >= judged.length - 1 &&
    !judged.at(-1)?.cells.some((cell) => /^[\d.]+ +[\d.]+$/.test(cell.trim()));
  const bonus = filled > 0 ? Math.min(4, named) + (whole ? 2 : 0) : 0;
  return counts.reduce(
    (sum, { values, names, even }) => sum + Math.min(4, Math.max(values, names)) + (even ? 0.1 + bonus : 0),
    0,
  );
}

/** Whether the rows are plainly a header and its table, whatever their cells hold. */
function isHeadedTable(rows: SampleRow[]): boolean {
  const [header = [], ...data] = rows.flatMap(({ cells, hash }) => (hash ? [] : [cells])).slice(0, JUDGED);
  const isName = (cell: string): boolean => /^\p{L}[\p{L}\d_.-]*$/u.test(cell);
  return (
    (countOf(header, isBoxWord) >= 2 || (header.length >= 2 && header.every(isName))) &&
    data.every((cells) => cells.length === header.length) &&
    !data.at(-1)?.some((cell) => /^ *[-\d.]+ +[-\d.]+( |$)/.test(cell))
  );
}

/** How to split a table, and its first rows split that way. */
export function findDialect(
  sample: string,
  options: ScanOptions,
  convention?: Convention,
): { syntax: Syntax; rows: SampleRow[] } {
  const { delimiter: given = convention?.delimiter, comments = convention?.comments } = options;
  const usual = convention?.names ? [sample.includes("\t") ? "\t" : " "] : DELIMITERS;
  const candidates = given === undefined ? usual : [delimiterOf(given)];
  let best: { syntax: Syntax; rows: SampleRow[]; score: number } | undefined;
  for (const delimiter of candidates) {
    if (!sample.includes(delimiter) && delimiter !== candidates.at(-1)) continue;
    // Spaces would find numbers inside its cells, and take the header for a title.
    if (delimiter === " " && best && isHeadedTable(best.rows)) break;
    const syntax = {
      delimiter,
      literal: convention?.literal,
      width: delimiter === "\t" ? widthAmongTabs(sample) : 0,
    };
    const rows = splitSample(sample, syntax, comments).filter(
      ({ cells }) => !convention?.skipped?.test(cells.join(" ")),
    );
    const score = scoreOf(rows, delimiter);
    if (!best || score > best.score) best = { syntax, rows, score };
  }
  return best!;
}
