// The flags and help of `helly label`. What it does is loaded only when it runs.
import { type Command, Option } from "commander";
import type { Position } from "../../labels/types";
import { reading } from "../support/options";
import { collect, parseAmount, parseInteger, refuse, split } from "../support/parse";
import { ANCHORS, COORDINATES, DEEPEST_ZOOM, type LabelFlags, type Rectangle } from "./flags";

const POSITIONS = Object.keys(ANCHORS) as Position[];

const numberOf = (text: string): number => (text.trim() === "" ? NaN : Number(text));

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

function parseZoom(text: string): number {
  const zoom = numberOf(text);
  return Math.abs(zoom) <= DEEPEST_ZOOM
    ? zoom
    : refuse(`It must be a number from -${DEEPEST_ZOOM} to ${DEEPEST_ZOOM}.`);
}

function parseSize(text: string): LabelFlags["size"] {
  const [width, height] = /^(\d+)[x×,](\d+)$/i.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (Math.min(width, height) >= 120 && Math.max(width, height) <= 1e6) return [width, height];
  refuse("It must be a width and a height of 120 to 1000000 pixels, such as 800x500.");
}

function parseBounds(text: string): Rectangle {
  const bounds = split(text).map(numberOf);
  if (bounds.length === 4 && bounds.every(Number.isFinite)) return bounds as Rectangle;
  refuse("It must be four numbers: west,south,east,north, or minX,minY,maxX,maxY.");
}

export function addLabelCommand(program: Command): void {
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices);
  const command = program
    .command("label")
    .description("place the names of points on a map or a chart")
    .argument("<file>", "GeoJSON points, or a table with lon and lat or with x and y; - for stdin")
    .optionsGroup("Places:")
    .option("--text <column>", "the names (default: name, label, title or text)")
    .option(
      "--priority <column>",
      "the greatest comes first, or with -column the smallest (default: priority, or the order of the file)",
    )
    .option("--required <column>", "a column of 1 and 0: places to show even where they collide")
    .option(
      "--columns <list>",
      "pick lon=A,lat=B or x=A,y=B; and width=C,height=D for sizes in pixels",
      parseColumns,
    )
    .addOption(
      choice(
        "--coordinates <kind>",
        "degrees or a plane (default: y-down for x and y, else lonlat)",
        COORDINATES,
      ),
    )
    .optionsGroup("Labels:")
    .option("--font-size <pixels>", "a number or a column; text is measured as Arial", parseFontSize, 12)
    .option(
      "--positions <list>",
      `in order of preference, of ${POSITIONS.join(", ")} (default: the first four)`,
      parsePositions,
    )
    .option("--marker <pixels>", "the width of a place's dot", parseAmount, 6)
    .option("--gap <pixels>", "the room between a dot and its own text (default: 0)", parseAmount)
    .option("--padding <pixels>", "the least gap between labels", parseAmount, 2)
    .addOption(choice("--backend <name>", "the build of the core", ["auto", "wasm", "js"]))
    .optionsGroup("For one picture:")
    .option(
      "--zoom <z>",
      "label this zoom alone; the world is 512·2^z pixels wide, or a unit of x is 2^z",
      parseZoom,
    )
    .option(
      "--size <WxH>",
      "fit the places to a picture of this size, each axis of a chart on its own",
      parseSize,
    )
    .option(
      "--leaders <pixels>",
      "let a text stand this far from its dot, joined to it by a line",
      parseAmount,
    )
    .option("--bounds <list>", "the part to label: west,south,east,north or minX,minY,maxX,maxY", parseBounds)
    .option(
      "--obstacles <file>",
      "boxes that text stays off, in the places' coordinates; may be repeated",
      collect,
    )
    .addOption(
      choice(
        "--markers <kind>",
        "linked dots hide with their text; always, the default of a chart, shows every dot",
        ["linked", "always"],
      ),
    )
    .addOption(
      choice("--goal <name>", "strict priority (the default), or the most priority in all", [
        "priority",
        "most",
      ]),
    )
    .option(
      "--effort <amount>",
      "the work to spend on making room, as a multiple of the default",
      parseAmount,
    )
    .option("-t, --time-limit <seconds>", "search for this long", parseAmount)
    .option("--seed <integer>", "seeds the search", parseInteger)
    .optionsGroup("Output:")
    .option("--json", "print the result as JSON")
    .option(
      "-o, --output <file>",
      "write the places to a .csv, .tsv, .json or .geojson file (default: stdout)",
    )
    .option("--svg <file>", "draw the picture, at --zoom or --size, or to fit a page")
    .option("--caption <text>", "a line under the picture, such as a credit");
  for (const option of reading()) command.addOption(option);
  command
    .addHelpText(
      "after",
      `
Without --zoom or --size, every place is written with its position and the zoom from which it shows.

Examples:
  helly label towns.geojson --priority population --output labelled.geojson
  helly label towns.csv --priority population --zoom 6 --bounds 5,44,17,49 --svg alps.svg
  helly label chart.csv --coordinates y-up --size 800x500 --leaders 80 --svg chart.svg`,
    )
    .action(async (file: string, flags: LabelFlags) => (await import("./run")).label(file, flags));
}
