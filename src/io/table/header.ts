// Which of a table's first rows is its header, and where its data starts.
import { isBoxWord, isChromosome, isListName, kindOfList } from "../columns/names";
import { looksNumeric, numbersWithin } from "../columns/numbers";
import { looksLikeValue } from "../columns/times";
import type { Convention, Header } from "../types";
import { countOf, isBlank, JUDGED, type SampleRow } from "./dialect";

export interface Heading {
  header: Header;
  line: number;
  /** The lines up to this one hold no data. */
  preamble: number;
  /** The number of title lines among them. */
  titles: number;
  data: SampleRow[];
  /** A column whose cells are each a list of a box's numbers. They follow a row's own cells, as the tuple. */
  listed?: number;
  /** Whether the header is one cell short, and the first column is only assumed to be the one without a name. */
  shifted?: boolean;
}

type Counter = (row: SampleRow) => number;

const filled: Counter = ({ cells }) => cells.length - countOf(cells, isBlank);
const widthOf: Counter = ({ cells }) => cells.findLastIndex((cell) => !isBlank(cell)) + 1;

/** Times count only where numbers would make no box, since a title may have a date in it. */
function valueCounter(last?: SampleRow): Counter {
  const test = last && countOf(last.cells, looksNumeric) >= 4 ? looksNumeric : looksLikeValue;
  return ({ cells }) =>
    countOf(cells, test) + 4 * countOf(cells, (cell) => !test(cell) && numbersWithin(cell).length >= 4);
}

/** A damaged first row must count as data, so that it is reported, and a title with a date in it must not. */
function findFirstData(plain: SampleRow[], knownIn: Counter, valuesIn: Counter): SampleRow | undefined {
  const counts = plain.map(valuesIn).sort((a, b) => a - b);
  const usual = Math.max(2, counts[Math.floor(counts.length * 0.75)] ?? 0);
  const named = plain.find((row) => knownIn(row) >= 2 && valuesIn(row) === 0);
  const isTitle = (row: SampleRow): boolean =>
    named !== undefined &&
    row.line < named.line &&
    widthOf(row) !== widthOf(named) &&
    widthOf(row) !== widthOf(plain.at(-1)!);
  const candidates = plain.filter((row) => knownIn(row) <= valuesIn(row) && !isTitle(row));
  const whole = candidates.find((row) => valuesIn(row) >= usual);
  const header = plain.find((row) => knownIn(row) >= 4 && row.line < (whole?.line ?? Infinity));
  const isMostlyValues = (row: SampleRow): boolean => filled(row) > 1 && 2 * valuesIn(row) > filled(row);
  return candidates.find((row) => row === whole || (isMostlyValues(row) && row.line > (header?.line ?? 0)));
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

/** pandas and R number the columns that have no names, and may write an index before them. */
function numberedFrom(cells: string[]): number | undefined {
  const start = /^(|Unnamed: 0|\.\.\.1)$/.test(cells[0]) ? 1 : 0;
  const prefix = /^(V|X|column_?)(?=[01]$)/i.exec(cells[start] ?? "")?.[0] ?? "";
  const first = Number(cells[start]?.slice(prefix.length));
  const counts = first <= 1 && cells.slice(start).every((cell, i) => cell === prefix + (first + i));
  // X1 to X4 might be a box in any order, and 0,1,2,3 is one.
  return counts &&
    cells.length > start + 1 &&
    prefix.toUpperCase() !== "X" &&
    (prefix || (start && first === 0))
    ? start
    : undefined;
}

/** R's write.table, like a printed DataFrame, has no name for the column of row names. `quoted` tells whether a line starts with a quote. */
function lacksRowName({ cells }: SampleRow, data: SampleRow[], quoted: boolean): boolean {
  const firsts = data.map((row) => row.cells[0]);
  const longer =
    data.every((row) => row.cells.length === cells.length + 1) &&
    data.some((row) => !isBlank(row.cells.at(-1)!));
  const counted =
    firsts.length > 1 && [0, 1].some((from) => firsts.every((name, i) => name === String(from + i)));
  return (
    longer && new Set(firsts).size === firsts.length && (quoted || counted || !firsts.some(looksLikeValue))
  );
}

function unnamed(length: number, convention?: Convention): Header {
  const names = Array.from({ length }, (_, cell) => convention?.names?.[cell] ?? "");
  return { names, tuple: { start: 0, length, kind: convention?.names ? "named" : "corners" }, convention };
}

function named(
  written: string[],
  data: SampleRow[],
  convention?: Convention,
): Pick<Heading, "header" | "listed"> {
  const start = numberedFrom(written);
  if (start !== undefined) {
    // A flag's 1 must stay a position, and not become the column of that name.
    const names = written.map((name) => (looksNumeric(name) ? "" : name));
    return { header: { names, written, tuple: { start, length: names.length - start, kind: "corners" } } };
  }
  const listed = written.findIndex(
    (name, cell) => isListName(name) && numbersWithin(data[0]?.cells[cell] ?? "").length > 1,
  );
  if (listed < 0 || countOf(written, isBoxWord) >= 4)
    return { header: { names: written, written, convention } };
  const { length } = numbersWithin(data[0].cells[listed]);
  const names = [...written, ...Array.from({ length }, (_, i) => `${written[listed]}[${i}]`)];
  const kind = /^\W+\W[-\d]/.test(data[0].cells[listed].replace(/[^\d[(-]/g, ""))
    ? "corners"
    : kindOfList(written[listed]);
  return { header: { names, written, tuple: { start: written.length, length, kind } }, listed };
}

/** Undefined if there is nothing but comments and blank lines. `sample` is the text that `rows` came from. */
export function findHeading(
  rows: SampleRow[],
  sample: string,
  isKnown: (name: string) => boolean,
  convention?: Convention,
): Heading | undefined {
  const knownIn: Counter = ({ cells }) => countOf(cells, isKnown);
  const plain = rows.filter((row) => !row.hash);
  const judged = plain.slice(0, JUDGED);
  const counter = valueCounter(judged.at(-1));
  const valuesIn: Counter = (row) =>
    row === plain[0] && numberedFrom(row.cells) !== undefined ? 0 : counter(row);
  const first = convention
    ? judged.find((row) => valuesIn(row) >= 2)
    : findFirstData(judged, knownIn, valuesIn);
  const width = first?.cells.length;
  const above = rows.filter((row) => row.line < (first?.line ?? Infinity));
  const text = above.filter((row) => !row.hash);

  const merit = (row: SampleRow): number => knownIn(row) + (row.cells.length === width ? 100 : 0);
  const known = text
    .filter((row) => knownIn(row) >= 2)
    .sort((a, b) => merit(b) - merit(a) || b.line - a.line)[0];
  const remarked = above
    .flatMap((row) =>
      namesWithin(row, width)
        .map((cells) => ({ ...row, cells }))
        .reverse(),
    )
    // Among four numbers or more, two names may be chance; beside the two numbers of an interval they are not.
    .findLast(
      (row) =>
        knownIn(row) >=
        Math.max(2, convention?.names ? 2 : Math.min(4, first ? valuesIn(first) : row.cells.length)),
    );
  const data = (top: SampleRow): SampleRow[] => plain.filter((row) => row.line > top.line);
  const isShort = (row: SampleRow): boolean =>
    row === text.at(-1) &&
    lacksRowName(
      row,
      data(row),
      new RegExp(`^"${data(row)[0]?.cells[0].replace(/\W/g, ".").slice(0, 100)}`, "m").test(sample),
    );
  // A row as wide as the data is no title: it is a header of unknown names, or damaged data.
  const wide = text.filter(
    (row) =>
      !first ||
      (filled(row) > 1 && isShort(row)) ||
      (row.cells.length === width && filled(row) >= Math.min(2, width) && widthOf(row) >= widthOf(first) - 1),
  );
  const start = (first && wide.find((row) => valuesIn(row) > 0)) ?? first;
  const unknown = start ? wide.findLast((row) => row.line < start.line) : wide[0];
  // UCSC's tables have a header that starts with #, whatever its names.
  const hashed = above
    .slice(-1)
    .find(
      (row) =>
        row.hash && row.cells.length === width && valuesIn(row) === 0 && first!.cells.some(isChromosome),
    );
  const names =
    known ?? remarked ?? unknown ?? (hashed && { ...hashed, cells: namesWithin(hashed, width)[0] });
  const top = names ?? start;
  if (!top) return;

  const place = {
    line: top.line,
    preamble: names?.line ?? text.findLast((row) => row.line < top.line)?.line ?? 0,
    titles: text.filter((row) => row.line < top.line).length,
  };
  if (!names) return { ...place, header: unnamed(widthOf(top), convention), data: [top, ...data(top)] };
  const written = [...(isShort(names) ? [""] : []), ...names.cells.map((cell) => cell.trim())];
  return { ...place, ...named(written, data(top), convention), data: data(top), shifted: isShort(names) };
}
