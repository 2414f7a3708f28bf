// The flags and help of `helly label`. What it does is loaded only when it runs.
import type { Command } from "commander";
import { parseTime } from "../../io/columns/times";
import type { Position } from "../../labels/types";
import { backend, define, flag, OUTPUT, output, reading } from "../support/options";
import { collect, parseAmount, parseInteger, parser, refuse, split } from "../support/parse";
import { ANCHORS, COORDINATES, DEEPEST_ZOOM, type GivenFlags, type LabelFlags } from "./flags";

const POSITIONS = Object.keys(ANCHORS) as Position[];

const [PLACES, LABELS, PICTURE] = ["Places:", "Labels:", "For one picture:"];

function parseColumns(text: string): LabelFlags["columns"] {
  const pairs = split(text).map((pair) => /^(lon|lat|x|y|width|height)=(.+)$/.exec(pair)?.slice(1));
  const roles = pairs.map((pair) => pair?.[0] ?? "?").sort();
  if (
    !/^(height,)?(lat,lon,)?(width,)?(x,y,)?$/.test(`${roles},`) ||
    roles.includes("height") !== roles.includes("width") ||
    (roles.includes("lon") && roles.includes("x"))
  )
    refuse("Pick columns in pairs: lon=A,lat=B or x=A,y=B; and width=C,height=D.");
  return Object.fromEntries(pairs as string[][]);
}

function parsePositions(text: string): Position[] {
  const known = (name: string): Position =>
    POSITIONS.find((position) => position === name) ?? refuse(`Choose from ${POSITIONS.join(", ")}.`);
  return [...new Set(split(text).map(known))];
}

function parseFontSize(text: string): number | string {
  const size = Number(text.replace(/(?<=\d)px$/, ""));
  if (Number.isNaN(size)) return text;
  return size > 0 && size < Infinity ? size : refuse("It must be a number above 0, or a column.");
}

const parseZoom = parser(
  `a number from -${DEEPEST_ZOOM} to ${DEEPEST_ZOOM}`,
  (zoom) => Math.abs(zoom) <= DEEPEST_ZOOM,
);

function parseSize(text: string): LabelFlags["size"] {
  const [width, height] = /^(\d+)[x×,](\d+)$/i.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (Math.min(width, height) >= 120 && Math.max(width, height) <= 1e6) return [width, height];
  refuse("It must be a width and a height of 120 to 1000000 pixels, such as 800x500.");
}

function parseBounds(text: string): GivenFlags["bounds"] {
  const bounds = split(text).map(
    (item) => (/^\d{4}-|:/.test(item) && parseTime(item, "ymd")) || Number(item || NaN),
  );
  if (bounds.length === 4 && bounds.every((bound) => typeof bound !== "number" || Number.isFinite(bound)))
    return bounds;
  refuse("It must be four numbers: west,south,east,north, or minX,minY,maxX,maxY.");
}

export function addLabelCommand(program: Command): void {
  const options = [
    flag(PLACES, "--text <column>", "the names (default: name, label, title or text)"),
    flag(
      PLACES,
      "--priority <column>",
      "the greatest comes first, or with -column the smallest (default: priority, or the order of the file)",
    ),
    flag(PLACES, "--required <column>", "a column of 1 and 0: places to show even where they collide"),
    flag(
      PLACES,
      "--columns <list>",
      "pick lon=A,lat=B or x=A,y=B; and width=C,height=D for sizes in pixels",
      parseColumns,
    ),
    flag(
      PLACES,
      "--coordinates <kind>",
      "degrees or a plane (default: y-down for x and y, else lonlat)",
    ).choices(COORDINATES),
    flag(
      LABELS,
      "--font-size <pixels>",
      "a number or a column; text is measured as Arial (default: 12)",
      parseFontSize,
    ),
    flag(
      LABELS,
      "--positions <list>",
      `in order of preference, of ${POSITIONS.join(", ")} (default: the first four)`,
      parsePositions,
    ),
    flag(LABELS, "--marker <pixels>", "the width of a place's dot", parseAmount).default(6),
    flag(LABELS, "--gap <pixels>", "the room between a dot and its own text (default: 0)", parseAmount),
    flag(LABELS, "--padding <pixels>", "the least gap between labels", parseAmount).default(2),
    backend(LABELS),
    flag(
      PICTURE,
      "--zoom <z>",
      "label this zoom alone; the world is 512·2^z pixels wide, or a unit of x is 2^z",
      parseZoom,
    ),
    flag(
      PICTURE,
      "--size <WxH>",
      "fit the places to a picture of this size, each axis of a chart on its own",
      parseSize,
    ),
    flag(
      PICTURE,
      "--leaders <pixels>",
      "let a text stand this far from its dot, joined to it by a line",
      parseAmount,
    ),
    flag(
      PICTURE,
      "--bounds <list>",
      "the part to label: west,south,east,north or minX,minY,maxX,maxY",
      parseBounds,
    ),
    flag(
      PICTURE,
      "--obstacles <file>",
      "boxes that text stays off, in the places' coordinates; may be repeated",
      collect,
    ),
    flag(
      PICTURE,
      "--markers <kind>",
      "linked dots hide with their text; always, the default of a chart, shows every dot",
    ).choices(["linked", "always"]),
    flag(PICTURE, "--goal <name>", "strict priority (the default), or the most priority in all").choices([
      "priority",
      "most",
    ]),
    flag(
      PICTURE,
      "--effort <amount>",
      "the work to spend on making room, as a multiple of the default",
      parseAmount,
    ),
    flag(PICTURE, "-t, --time-limit <seconds>", "search for this long", parseAmount),
    flag(PICTURE, "--seed <integer>", "seeds the search", parseInteger),
    ...output("the places"),
    flag(OUTPUT, "--caption <text>", "a line under the picture, such as a credit"),
    ...reading(),
  ];
  define(program, "label", "place the names of points on a map or a chart", options, [
    "helly label towns.geojson --priority population --output labelled.geojson",
    "helly label towns.csv --priority population --zoom 6 --bounds 5,44,17,49 --svg alps.svg",
    "helly label chart.csv --coordinates y-up --size 800x500 --leaders 80 --svg chart.svg",
  ])
    .argument("<file>", "GeoJSON points, or a table with lon and lat or with x and y; - for stdin")
    .addHelpText(
      "after",
      "\nWithout --zoom or --size, every place is written with its position and the zoom from which it shows.",
    )
    .action(async (file: string, flags: GivenFlags) => (await import("./run")).label(file, flags));
}
