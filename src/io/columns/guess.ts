// The flags under which columns that name no box would be one. A guess is offered, never taken.
import { MAX_DIMENSIONS } from "../../input/options";
import { quote } from "../misread";
import type { Header, Side, Way } from "../types";
import { columnFlag } from "./layout";
import { isBoxWord, isChromosome, isPicture, keyOf } from "./names";
import { looksNumeric, roughValue } from "./numbers";
import { trySides } from "./sides";
import { looksLikeTime, parseTime } from "./times";

/** The columns and rows that guesses are made from. */
export const SEARCHED = 200;
/** Columns of numbers that are no coordinates. */
const UNPLACED = /^(.*(?<!centro|m)id|index|label|class|area|score|conf(idence)?|frame|page|weight)$/;
export const FORMS: [what: string, roles: string[]][] = [
  ["minima and then maxima", ["minX", "minY", "maxX", "maxY"]],
  ["a corner and a size", ["x", "y", "width", "height"]],
  ["a centre and a size", ["cx", "cy", "width", "height"]],
  ["both x and then both y", ["minX", "maxX", "minY", "maxY"]],
];

export type Sample = unknown[][];

/** NaN unless the cell is a number or a time. A date that could be read two ways is NaN too, but passes `isValue`. */
function valueOf(cell: unknown): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : NaN;
  if (looksNumeric(cell)) return roughValue(cell);
  const [one, other] = (["dmy", "mdy"] as const).map((order) => parseTime(cell, order)?.value);
  return one === undefined || other === undefined || one === other ? (one ?? other ?? NaN) : NaN;
}

const isTime = (cell: unknown): boolean => typeof cell === "string" && looksLikeTime(cell);
export const isValue = (cell: unknown): boolean => !Number.isNaN(valueOf(cell)) || isTime(cell);
const ascend = (sample: Sample, low: number, high: number): boolean =>
  !sample.some((cells) => valueOf(cells[low]) > valueOf(cells[high]));

export function fits(sample: Sample, { kind, first, second }: Side): boolean {
  if (!sample.every((cells) => isValue(cells[first]) && (kind === "size" || isValue(cells[second]))))
    return false;
  if (kind === "corners") return ascend(sample, first, second);
  return kind === "either" || !sample.some((cells) => valueOf(cells[second]) < 0);
}

/** The way that gives each cell its role, if the sample's rows are then boxes. */
export function assign(
  header: Header,
  sample: Sample,
  roles: string[],
  cells: number[],
  when: string,
): Way[] {
  const keys = header.names.slice(0, SEARCHED).map((_, cell) => keyOf(roles[cells.indexOf(cell)] ?? ""));
  if (!trySides(keys, header)?.every((side) => fits(sample, side))) return [];
  const space = sample[0]?.findIndex((cell) => isChromosome(cell) || isPicture(cell)) ?? -1;
  const by = space >= 0 && !header.names[space] ? ["--by", String(space + 1)] : [];
  return [
    {
      when,
      flags: ["--columns", roles.map((role, i) => `${role}=${columnFlag(header, cells[i])}`).join(), ...by],
    },
  ];
}

export function listed(header: Header, cells: number[]): string {
  const names = cells.map((cell) => header.names[cell]);
  return names.every(Boolean)
    ? names.map(quote).join(", ")
    : `columns ${cells.map((cell) => cell + 1).join(", ")}`;
}

/** Names that are those of a box but for a word that they share, as txStart and txEnd, or face.left and face.top. */
export function guessNamed(header: Header, sample: Sample): Way[] {
  const contexts = new Map<string, string[]>();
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
        const context = [...words.slice(0, from), "*", ...words.slice(to)].join(" ").toLowerCase();
        if (!contexts.has(context)) contexts.set(context, []);
        contexts.get(context)![cell] = key;
      }
    }
  });
  const ways = [...contexts].flatMap(([context, sparse]) => {
    const keys = Array.from(sparse, (key = "") => key);
    const sides = trySides(keys, header) ?? [];
    // One axis of two is no interval.
    if (sides.length === 0 || (sides.length === 1 && /^(x|left|m..x|west)/.test(keys[sides[0].first])))
      return [];
    const cells = [...sides.map(({ first }) => first), ...sides.map(({ second }) => second)];
    const roles = cells.map((cell) => keys[cell]);
    // Create ML writes the centre as coordinates.x and coordinates.y.
    if (context === "coordinates *" && roles[0] === "x")
      return assign(
        header,
        sample,
        ["cx", "cy", ...roles.slice(2)],
        cells,
        "If x and y are the centre, as in Create ML",
      );
    return assign(header, sample, roles, cells, `For ${listed(header, cells)}`);
  });
  return ways.filter((way, i) => ways.findIndex(({ flags }) => flags![1] === way.flags![1]) === i);
}

/** Four numbers in a row may be a box, and two numbers or times an interval. */
export function guessUnnamed(header: Header, sample: Sample, dimensions?: number): Way[] {
  const { start = 0, length = header.names.length } = header.tuple ?? {};
  const all = [...header.names.keys()].slice(start, start + Math.min(length, SEARCHED));
  const values = all.filter((cell) => sample.length > 0 && sample.every((cells) => isValue(cells[cell])));
  const chromosome = sample[0]?.findIndex(isChromosome) ?? -1;
  const times = values.filter((cell) => isTime(sample[0][cell]));
  // A column that has no name among others that do is an index.
  const isIndex = (cell: number): boolean => !header.tuple && !header.names[cell];
  const numbers = values.filter(
    (cell) =>
      !times.includes(cell) &&
      !isIndex(cell) &&
      cell > chromosome &&
      !UNPLACED.test(keyOf(header.names[cell])),
  );
  const ways: Way[] = [];
  const axes = length / 2;
  const whole =
    header.tuple?.kind === "corners" &&
    values.length === length &&
    Number.isInteger(axes) &&
    axes >= 1 &&
    axes <= MAX_DIMENSIONS;
  if (
    whole &&
    axes !== (dimensions ?? 2) &&
    all.slice(0, axes).every((cell) => ascend(sample, cell, cell + axes))
  )
    ways.push({
      when: axes === 1 ? "If each row is an interval" : `If each row is a box of ${axes} dimensions`,
      flags: ["--dimensions", String(axes)],
    });
  const pairs = (cells: number[]): Way[] =>
    cells.slice(1).flatMap((end, i) =>
      [
        [cells[i], end],
        [end, cells[i]],
      ]
        .flatMap((pair) =>
          assign(header, sample, ["start", "end"], pair, `For intervals of ${listed(header, pair)}`),
        )
        .slice(0, 1),
    );
  if (length > 2 || !whole) {
    const intervals = pairs(
      times.length > 1 ? times : numbers.length < 4 || dimensions === 1 || chromosome >= 0 ? numbers : [],
    );
    if ((dimensions ?? 1) === 1) ways.push(...intervals.slice(0, chromosome < 0 ? 2 : 1));
  }
  if ((dimensions ?? 2) !== 2 || times.length > 1 || chromosome >= 0) return ways;
  const runs = numbers
    .filter((cell, i) => numbers[i + 3] === cell + 3)
    .slice(0, 3)
    .map((cell) => [0, 1, 2, 3].map((step) => cell + step));
  const isSized = (run: number[]): boolean => /^(w|.*width)$/.test(keyOf(header.names[run[2]]));
  for (const [what, roles] of FORMS.slice(0, 3))
    ways.push(
      ...(runs.some(isSized) ? runs.filter((run) => isSized(run) && roles[2] === "width") : runs)
        .flatMap((run) => assign(header, sample, roles, run, `If ${listed(header, run)} are ${what}`))
        .slice(0, 2),
    );
  return ways;
}
