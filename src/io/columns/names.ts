// The names that people give to the columns of a box.
import { MAX_DIMENSIONS } from "../../input/options";
import { NoBox, quote } from "../misread";
import type { Side, Tuple } from "../types";

type Scheme = [kind: Side["kind"], first: string, second: string];

const pairs = (kind: Side["kind"], firsts: string[], seconds: string[]): Scheme[] =>
  firsts.flatMap((first) => seconds.map((second): Scheme => [kind, first, second]));

const corners = (list: string): Scheme[] =>
  list.split(" ").map((pair) => ["corners", ...pair.split("/")] as Scheme);

const ENDS = "min/max lo/hi low/high start/end begin/end from/to ll/ur";

/** The ways to name one axis. A scheme of an earlier tier beats any of a later one. */
function tiersOf(
  letter: string,
  aliases: string[],
  own: Scheme[],
  origins: string[],
  sizes: string[],
): Scheme[][] {
  const pairsOf = (axis: string): Scheme[] => [
    ...corners(ENDS).flatMap(([, min, max]) =>
      corners(`${min}${axis}/${max}${axis} ${axis}${min}/${axis}${max}`),
    ),
    ...corners(`${axis}0/${axis}1 ${axis}1/${axis}2`),
  ];
  const centres = ["c", "center", "centre", "mid"].flatMap((word) => [word + letter, letter + word]);
  const starts = [letter, `min${letter}`, `${letter}min`, `${letter}0`, `${letter}1`, ...origins];
  const lengths = [...sizes, `d${letter}`, `size${letter}`, `${letter}size`];
  return [
    [...[letter, ...aliases].flatMap(pairsOf), ...own],
    [...pairs("size", starts, lengths), ...pairs("centre", centres, lengths)],
  ];
}

const INTERVALS = [
  ...corners("start/end start/stop start/finish begin/end starttime/endtime from/to min/max lo/hi low/high"),
  ...pairs("size", ["start"], ["length", "duration"]),
];
/** Names that give way to those above, as a date does to the clock time beside it. */
const SPANS = corners(
  "chromstart/chromend onset/offset dtstart/dtend starts/ends started/ended startat/endat startsat/endsat startedat/endedat " +
    "starttime/stoptime starttime/finishtime begintime/endtime startdatetime/enddatetime checkin/checkout",
);
const LENGTHS = [
  "length",
  "duration",
  ..."milliseconds seconds minutes hours days weeks".split(" ").flatMap((unit) => [unit, `duration${unit}`]),
  ..."ms s sec min mins h".split(" ").map((unit) => `duration${unit}`),
];
const LATER = [
  SPANS,
  pairs("size", ["start", "starttime", "begin", "onset"], LENGTHS.slice(0, 2)),
  corners("startdate/enddate startdate/finishdate begindate/enddate"),
  pairs("size", ["start", "starttime", "begin"], LENGTHS.slice(2)),
  pairs("size", ["startdate"], LENGTHS),
];
const VERTICAL: Scheme[] = [["either", "top", "bottom"], ...corners("south/north ytl/ybr")];
const LETTERED = [
  [
    ...tiersOf(
      "x",
      ["lon", "lng", "long", "longitude"],
      corners("left/right west/east xtl/xbr"),
      ["left"],
      ["width", "w"],
    ),
    pairs("size", ["hpos"], ["width", "w"]),
    INTERVALS,
    ...LATER,
  ],
  [
    ...tiersOf("y", ["lat", "latitude"], VERTICAL, ["top", "bottom"], ["height", "h"]),
    pairs("size", ["vpos"], ["height", "h"]),
  ],
  tiersOf("z", [], [], [], ["depth", "d"]),
];
const AXES = Array.from({ length: MAX_DIMENSIONS }, (_, axis) => {
  const [first = [], ...later] = LETTERED[axis] ?? [];
  return [[...first, ...corners(`min${axis + 1}/max${axis + 1}`)], ...later];
});

const wordsOf = (schemes: Scheme[]): Set<string> => new Set(schemes.flatMap(([, ...words]) => words));
const BOX_WORDS = wordsOf(AXES.flat(2));

export const CHROMOSOME =
  /^(chr|chrom|chromosome|chromosome(\/scaffold)?name|seqid|seqname|seqnames|contig)$/;

export const isChromosome = (cell: unknown): boolean =>
  typeof cell === "string" && /^chr[\dXYMIV]\w*$/.test(cell);

export const isPicture = (cell: unknown): boolean =>
  typeof cell === "string" && /\.(jpe?g|png|tiff?|bmp|webp|pdf)$/i.test(cell);

/** Whether a cell of this name may hold all the numbers of a box. */
export function isListName(name: string): boolean {
  return /^(b?box(_?2d)?|bounds|extent|rect|bounding[_ ]?box|xyxyn?|cxcywh|(bbox_)?(tlbr|ltrb|tlwh|ltwh))$/i.test(
    name,
  );
}

export function kindOfList(name: string): Tuple["kind"] {
  return /^cx/i.test(name) ? "centre" : /^bbox$|wh$/i.test(name) ? "coco" : "corners";
}

/** A name without its case, punctuation, unit, or a prefix such as `bbox_`. */
export function keyOf(name: string): string {
  const key = name
    .slice(0, 200)
    .toLowerCase()
    .replace(/\(.*\)|\[\D*\]|[\s_.#-]/g, "");
  const bare = key.replace(/^(boundingbox|bndbox|bbox|bounds|box2d|box|bb|rect|extent)/, "");
  return BOX_WORDS.has(bare) || /^[xy][34]$/.test(bare) ? bare : key;
}

/** The key of a name's last part: nested JSON gives names such as location.lat. */
export const leafOf = (name: string): string => keyOf(name.slice(name.lastIndexOf(".") + 1));

export function isBoxWord(name: string): boolean {
  return BOX_WORDS.has(keyOf(name));
}

/** Whether a name has the word for a longitude or a latitude in it, as `lat`, `stop_lon` and `pickupLng` do. */
export function isDegreeWord(name: string): boolean {
  return /(^|[_.])(lat|latitude|lon|lng|long|longitude)([_.]| ?[([]|$)/i.test(
    name.trim().replace(/(?<=[a-z])L/g, "_L"),
  );
}

/** The pairs of cells whose keys differ only in the word for the axis, as pickup_lon and pickup_lat do. */
export function pairsOf(keys: string[], point: "lonlat" | "xy"): { x: number; y: number }[] {
  const words = point === "xy" ? [/x$/, /y$/] : [/longitude|long|lng|lon/, /latitude|lat/];
  const [xs, ys] = words.map((word) => keys.map((key) => word.test(key) && key.replace(word, "|")));
  return xs.flatMap((rest, x) => (rest && ys.includes(rest) ? [{ x, y: ys.indexOf(rest) }] : []));
}

/** The cell of the first of `words` that is among `keys`, or -1. */
export const indexOfAny = (keys: string[], words: readonly string[]): number =>
  words.map((word) => keys.indexOf(word)).find((cell) => cell >= 0) ?? -1;

/** A name for each cell, each once. One that is missing or repeated gets the cell's position, as in `column_1`. */
export function distinct(names: string[]): string[] {
  const [taken, unused] = [new Set(names), new Set(names)];
  return names.map((name, cell) => {
    if (name && unused.delete(name)) return name;
    do name = `${name || "column"}_${cell + 1}`;
    while (taken.has(name));
    taken.add(name);
    return name;
  });
}

/** The first of `keys` that names a corner on an axis, or -1. */
export function findCorner(keys: string[], axis: number): number {
  const words = wordsOf(AXES[axis][0]);
  return keys.findIndex((key) => words.has(key));
}

/** The best readings of `keys` for an axis. Of columns with one name, two are enough to show the doubt. */
export function readingsOfAxis(keys: string[], axis: number): Side[] {
  const cellsOf = (word: string): number[] => {
    const first = keys.indexOf(word);
    return first < 0 ? [] : [first, keys.indexOf(word, first + 1)].filter((cell) => cell >= 0);
  };
  for (const tier of AXES[axis]) {
    const sides = tier.flatMap(([kind, firstWord, secondWord]) =>
      cellsOf(firstWord).flatMap((first) => cellsOf(secondWord).map((second) => ({ kind, first, second }))),
    );
    if (sides.length > 0) return sides;
  }
  return [];
}

/** The cells that `keys` name for an axis. Two equally good readings are an error. */
export function findSide(keys: string[], names: string[], axis: number): Side | undefined {
  const sides = readingsOfAxis(keys, axis);
  if (sides.length <= 1) return sides[0];
  const [one, other] = sides.map(({ first, second }) =>
    [first, second].map((cell) => `${quote(names[cell])} (column ${cell + 1})`).join(" with "),
  );
  throw new NoBox(`the same axis is given by ${one} and by ${other}`);
}

export function axisNames(dimensions: number, numbered = "x"): string[] {
  return Array.from({ length: dimensions }, (_, axis) =>
    dimensions <= 3 ? "xyz"[axis] : numbered + (axis + 1),
  );
}

/** minX, minY, maxX, maxY and their like in any dimension. */
export function cornerNames(dimensions: number): string[] {
  return ["min", "max"].flatMap((end) => axisNames(dimensions, "").map((axis) => end + axis.toUpperCase()));
}
