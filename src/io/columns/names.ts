// The names that people give to the columns of a box.
import { MAX_DIMENSIONS } from "../../api/options";
import { Misread, quote } from "../misread";
import type { Side } from "../types";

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
    INTERVALS,
  ],
  tiersOf("y", ["lat", "latitude"], VERTICAL, ["top", "bottom"], ["height", "h"]),
  tiersOf("z", [], [], [], ["depth", "d"]),
];
const AXES = Array.from({ length: MAX_DIMENSIONS }, (_, axis) => {
  const [first = [], ...later] = LETTERED[axis] ?? [];
  return [[...first, ...corners(`min${axis + 1}/max${axis + 1}`)], ...later];
});

const wordsOf = (schemes: Scheme[]): Set<string> => new Set(schemes.flatMap(([, ...words]) => words));
const BOX_WORDS = wordsOf(AXES.flat(2));

/** A name without its case, punctuation, unit, or a prefix such as `bbox_`. */
export function keyOf(name: string): string {
  const key = name.toLowerCase().replace(/\(.*\)|\[\D*\]|[\s_.#-]/g, "");
  const bare = key.replace(/^(boundingbox|bndbox|bbox|bounds|box|bb|rect|extent)/, "");
  return BOX_WORDS.has(bare) ? bare : key;
}

export function isBoxWord(name: string): boolean {
  return BOX_WORDS.has(keyOf(name));
}

/** The first of `keys` that names a corner on an axis, or -1. */
export function findCorner(keys: string[], axis: number): number {
  const words = wordsOf(AXES[axis][0]);
  return keys.findIndex((key) => words.has(key));
}

/** The cells that `keys` name for an axis. Two equally good readings are an error. */
export function findSide(keys: string[], names: string[], axis: number): Side | undefined {
  const cellsOf = (word: string): number[] => keys.flatMap((key, cell) => (key === word ? [cell] : []));
  for (const tier of AXES[axis]) {
    const sides = tier.flatMap(([kind, firstWord, secondWord]) =>
      cellsOf(firstWord).flatMap((first) => cellsOf(secondWord).map((second) => ({ kind, first, second }))),
    );
    if (sides.length === 1) return sides[0];
    if (sides.length === 0) continue;
    const [one, other] = sides.map(({ first, second }) =>
      [first, second].map((cell) => `${quote(names[cell])} (column ${cell + 1})`).join(" with "),
    );
    throw new Misread(`the same axis is given by ${one} and by ${other}; choose with --columns`);
  }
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
