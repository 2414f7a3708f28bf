// The options of helly/labels, checked.
import { checkByRules, demand, isList, OBJECT, type Rule, RULES as MAIN_RULES, STOP } from "../input/options";
import type { Position } from "./types";

/** The side of the place that the text lies on, across and then down. */
export const SIDES: Record<Position, [number, number]> = {
  "top-right": [1, -1],
  "top-left": [-1, -1],
  "bottom-right": [1, 1],
  "bottom-left": [-1, 1],
  top: [0, -1],
  bottom: [0, 1],
  left: [-1, 0],
  right: [1, 0],
  center: [0, 0],
};

export const CORNERS: readonly Position[] = ["top-right", "top-left", "bottom-right", "bottom-left"];

/** The default with leaders, which lets a text go in any direction. */
export const AROUND: readonly Position[] = [
  "top-right",
  "top-left",
  "bottom-right",
  "bottom-left",
  "right",
  "left",
  "top",
  "bottom",
];

/** The same for markers above this size, whose corners are too far from a circle drawn in them to come first. */
export const LARGE_MARKER = 16;
export const SIDES_FIRST: readonly Position[] = /* @__PURE__ */ AROUND.map((_, i) => AROUND[(i + 4) % 8]);

/** No coordinate or length is larger, so that sums of them are finite. */
export const LARGEST = 1e300;

const SHARED = ["positions", "marker", "gap", "padding", "backend"];
const SEARCH = ["effort", ...STOP, "seed"];
const NAMES = {
  placeLabels: [
    ...SHARED,
    "markers",
    "bounds",
    "obstacles",
    "lines",
    "leaders",
    "goal",
    "previous",
    ...SEARCH,
  ],
  zoomLabels: [...SHARED, "wrap", "scales"],
};

export const within = (value: unknown, least: number): boolean =>
  typeof value === "number" && value >= least && value <= LARGEST;
const isLength = (value: unknown): value is number => within(value, 0);
const listOf = (value: unknown, holds: (item: unknown, i: number, all: number[]) => boolean): boolean =>
  isList(value) && value.length > 0 && (Array.from(value) as number[]).every(holds);

const LENGTH: Rule = ["a finite number, 0 or more", isLength];
export const POSITIONS: Rule = [
  `a list of one or more of ${Object.keys(SIDES).join(", ")}`,
  (value) => listOf(value, (name) => typeof name === "string" && Object.hasOwn(SIDES, name)),
];
export const MARKER: Rule = [
  "a finite number, 0 or more, or [width, height]",
  (value) => isLength(value) || listOf(value, (length, _, all) => all.length === 2 && isLength(length)),
];
export const SHIFT: Rule = [
  "[dx, dy]",
  (value) => listOf(value, (length, _, all) => all.length === 2 && Number.isFinite(length)),
];
const orFunction = ([expected, holds]: Rule): Rule => [
  `${expected}, or a function that gives one for each place`,
  (value) => typeof value === "function" || holds(value),
];

/** The rules of the options that the main entry does not have. */
const RULES: Record<string, Rule> = {
  positions: orFunction(POSITIONS),
  marker: orFunction(MARKER),
  gap: LENGTH,
  padding: LENGTH,
  leaders: LENGTH,
  lines: ["an array of lines, each [x, y, x, y, …]", Array.isArray],
  markers: ["one of linked, always", (value) => value === "linked" || value === "always"],
  goal: ["one of priority, most", (value) => value === "priority" || value === "most"],
  bounds: [
    "[minX, minY, maxX, maxY], with no minimum above its maximum",
    (value) =>
      listOf(value, (end, i, all) => all.length === 4 && typeof end === "number" && end >= all[i % 2]),
  ],
  previous: [
    "an earlier result of placeLabels",
    (value) => value === null || Array.isArray((value as { labels?: unknown }).labels),
  ],
  wrap: ["a finite number above 0", (value) => isLength(value) && value > 0],
  scales: [
    "an ascending list of finite numbers, 0 or more",
    (value) => listOf(value, (scale, i, all) => isLength(scale) && (i === 0 || scale > all[i - 1])),
  ],
};

/** The options as a plain object, inherited ones included. Throws unless they are sound. */
export function readOptions<T extends object>(caller: keyof typeof NAMES, options: T): T {
  const names = NAMES[caller];
  demand("options", options, OBJECT);
  const all: Record<string, unknown> = { ...(options as object) };
  for (const name of names) all[name] = options[name as keyof T];
  checkByRules(caller, all, names, { ...MAIN_RULES, ...RULES });
  return all as T;
}
