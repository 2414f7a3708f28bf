// The flags under which columns that name no box would be one. A guess is offered as a hint, never taken.
import { MAX_DIMENSIONS } from "../../input/options";
import { quote } from "../misread";
import type { Header, Hint } from "../types";
import { columnFlag } from "./layout";
import { isBoxWord, isChromosome, isPicture, keyOf } from "./names";
import { isNumber } from "./numbers";
import { trySides } from "./sides";
import { looksLikeDay, looksLikeTime } from "./times";

/** The columns that guesses are made from, and the guesses of one kind that are tried. */
const SEARCHED = 200;
const TRIED = 8;
/** Columns of numbers that are no coordinates. */
const UNPLACED = /^(.*(?<!centro|m)id|index|label|class|area|score|conf(idence)?|frame|page|weight)$/;

type Form = [what: string, roles: string[]];
const CORNERS: Form = ["minima and then maxima", ["minX", "minY", "maxX", "maxY"]];
export const SIZED: Form = ["a corner and a size", ["x", "y", "width", "height"]];
export const CENTRED: Form = ["a centre and a size", ["cx", "cy", "width", "height"]];

/** The first rows of a file, on which a guess is tried before it is offered. */
export interface Sample {
  header: Header;
  rows: unknown[][];
  readsWith(options: { columns?: string; dimensions?: number }): boolean;
}

const isText = (cell: unknown): cell is string => typeof cell === "string";
const isTime = (cell: unknown): boolean => isText(cell) && looksLikeTime(cell);
const isDay = (cell: unknown): boolean => isText(cell) && looksLikeDay(cell);
export const isValue = (cell: unknown): boolean => isNumber(cell) || isTime(cell);

/** The hint that gives each cell its role, if the sample's rows are then boxes. */
export function assign(sample: Sample, roles: string[], cells: number[], when: string): Hint[] {
  const { header } = sample;
  const first = sample.rows[0]?.slice(0, SEARCHED) ?? [];
  const columns = roles.map((role, i) => `${role}=${columnFlag(header, cells[i])}`).join();
  // Clock times must keep their day. With a day for the start and one for the end, no flag can say so.
  const clocks = isTime(first[cells[0]]) && !isDay(first[cells[0]]);
  if ((clocks && first.filter(isDay).length > 1) || !sample.readsWith({ columns })) return [];
  const space = first.findIndex((cell) => isChromosome(cell) || isPicture(cell) || (clocks && isDay(cell)));
  const by = space >= 0 && !header.names[space] ? ["--by", String(space + 1)] : [];
  return [{ when, flags: ["--columns", columns, ...by] }];
}

export function listed(header: Header, cells: number[]): string {
  const names = cells.map((cell) => header.names[cell]);
  return names.every(Boolean)
    ? names.map(quote).join(", ")
    : `columns ${cells.map((cell) => cell + 1).join(", ")}`;
}

/** Names that are those of a box but for a word that they share, as txStart and txEnd, or face.left and face.top. */
export function guessNamed(sample: Sample): Hint[] {
  const { header } = sample;
  // For each pattern, such as "face *", the word that each cell has in place of the star.
  const patterns = new Map<string, string[]>();
  header.names.slice(0, SEARCHED).forEach((name, cell) => {
    const words = name
      .slice(0, 100)
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replace(/(?<=[a-z])(start|end)$/, " $1")
      .split(/[\s_.:/-]+/);
    for (let from = 0; from < words.length; from++) {
      for (const to of [from + 1, from + 2].filter((end) => end <= words.length)) {
        const key = keyOf(words.slice(from, to).join(""));
        if (!isBoxWord(key)) continue;
        const pattern = [...words.slice(0, from), "*", ...words.slice(to)].join(" ").toLowerCase();
        if (!patterns.has(pattern)) patterns.set(pattern, []);
        patterns.get(pattern)![cell] = key;
      }
    }
  });
  const guesses = new Map<string, Hint[]>();
  for (const [pattern, sparse] of patterns) {
    const keys = Array.from(sparse, (key = "") => key);
    const sides = trySides(keys, header) ?? [];
    // One axis of two is no interval.
    if (sides.length === 0 || (sides.length === 1 && /^(x|left|m..x|west)/.test(keys[sides[0].first])))
      continue;
    const cells = [...sides.map(({ first }) => first), ...sides.map(({ second }) => second)];
    if (guesses.has(cells.join()) || guesses.size === TRIED) continue;
    const roles = cells.map((cell) => keys[cell]);
    guesses.set(
      cells.join(),
      pattern === "coordinates *" && roles[0] === "x"
        ? assign(sample, ["cx", "cy", ...roles.slice(2)], cells, "If x and y are the centre, as in Create ML")
        : assign(sample, roles, cells, `For ${listed(header, cells)}`),
    );
  }
  return [...guesses.values()].flat();
}

/** Neighbours among `cells` that are the two ends of an interval, in either order. */
function guessIntervals(sample: Sample, cells: number[]): Hint[] {
  const asEnds = (...pair: number[]): Hint[] =>
    assign(sample, ["start", "end"], pair, `For intervals of ${listed(sample.header, pair)}`);
  return cells
    .slice(1, TRIED)
    .flatMap((cell, i) => [...asEnds(cells[i], cell), ...asEnds(cell, cells[i])].slice(0, 1));
}

/** Four numbers side by side, in each form that fits them. Among more numbers, only a name can show which four. */
function guessRectangles(sample: Sample, numbers: number[]): Hint[] {
  const { header } = sample;
  const starts = numbers.filter((cell, i) => numbers[i + 3] === cell + 3);
  const sized = starts.find((cell) => /^(w|.*width)$/.test(keyOf(header.names[cell + 2])));
  if (sized === undefined && starts.length !== 1) return [];
  const run = [0, 1, 2, 3].map((step) => (sized ?? starts[0]) + step);
  return [...(sized === undefined ? [CORNERS] : []), SIZED, CENTRED].flatMap(([what, roles]) =>
    assign(sample, roles, run, `If ${listed(header, run)} are ${what}`),
  );
}

/** Guesses from the values alone. `dimensions` is the flag of that name. */
export function guessUnnamed(sample: Sample, dimensions?: number): Hint[] {
  const { header, rows } = sample;
  if (rows.length === 0) return [];
  const { start = 0, length = header.names.length, kind } = header.tuple ?? {};
  const all = [...header.names.keys()].slice(start, start + Math.min(length, SEARCHED));
  const chromosome = rows[0].findIndex(isChromosome);
  const times = all.filter((cell) => rows.every((cells) => isTime(cells[cell])));
  // A column that has no name among others that do is an index.
  const numbers = all
    .filter((cell) => cell > chromosome && (kind || header.names[cell]))
    .filter((cell) => !UNPLACED.test(keyOf(header.names[cell])) && rows.every((row) => isNumber(row[cell])));
  const axes = length / 2;
  const hints: Hint[] = [];
  const even = Number.isInteger(axes) && axes <= (times.length > 0 ? 1 : MAX_DIMENSIONS);
  if (kind === "corners" && even && sample.readsWith({ dimensions: axes })) {
    const when = axes === 1 ? "If each row is an interval" : `If each row is a box of ${axes} dimensions`;
    hints.push({ when, flags: ["--dimensions", String(axes)] });
    if (axes === 1) return hints;
  }
  if (times.length > 1) return [...hints, ...guessIntervals(sample, times).slice(0, 2)];
  if (chromosome >= 0) return guessIntervals(sample, numbers).slice(0, 1);
  const linear = numbers.length < 4 || dimensions === 1;
  return [
    ...hints,
    ...(linear ? guessIntervals(sample, numbers).slice(0, 2) : guessRectangles(sample, numbers)),
  ];
}
