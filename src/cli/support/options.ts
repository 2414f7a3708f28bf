// The flags that several commands share, with their help.
import { type Command, Option } from "commander";
import { collect, joinIndices, parseCount, parseDimensions, parseInteger, parsePositive } from "./parse";

export const FILE = "CSV, JSON, JSON Lines or GeoJSON, plain or gzipped; - for stdin";
export const OUTPUT = "Output:";
export const SOLVING = "Solving:";
const CONSTRAINTS = "Weights and constraints:";
const READING = "Reading:";

export function flag(
  group: string,
  spelling: string,
  help: string,
  parse?: (text: string, earlier: never) => unknown,
): Option {
  const option = new Option(spelling, help).helpGroup(group);
  return parse ? option.argParser(parse as (text: string) => unknown) : option;
}

export const dimensions = (): Option =>
  flag(
    "Boxes:",
    "-d, --dimensions <d>",
    "the number of axes, 1 to 8 (default: as the columns say, or 2)",
    parseDimensions,
  );
export const seed = (): Option =>
  flag("Boxes:", "--seed <integer>", "seeds random boxes and the search (default: 1)", parseInteger);

export const backend = (group: string): Option =>
  flag(group, "--backend <name>", "the build of the core").choices(["auto", "wasm", "js"]);

export const boxes = (): Option[] => [
  flag("Boxes:", "--random <n>", "in place of a file, n of the paper's random boxes", parseCount),
  seed(),
  dimensions(),
  flag("Boxes:", "--closed", "boxes that only touch overlap, and a point on the boundary pierces"),
];

export const unweighted = (): Option =>
  flag(CONSTRAINTS, "--unweighted", "ignore the weights").conflicts("weight");
export const weights = (): Option[] => [
  flag(CONSTRAINTS, "--weight <column>", "take weights from this column (default: weight)"),
  unweighted(),
];

export const constraints = (): Option[] => [
  ...weights(),
  flag(CONSTRAINTS, "--group <column>", "select at most one box for each value here (default: group)"),
  flag(CONSTRAINTS, "--group-size <k>", "or: each k rows in turn are a group", parsePositive).conflicts(
    "group",
  ),
  flag(
    CONSTRAINTS,
    "--fixed <boxes>",
    "boxes to select: indices from 0, such as 3,17, or a column of 1 and 0; lists add up",
    joinIndices,
  ),
  flag(
    CONSTRAINTS,
    "--obstacles <file>",
    "boxes that nothing selected may overlap; may be repeated",
    collect,
  ),
];

export const reading = (): Option[] => [
  flag(READING, "--where <column=value>", "read only the rows with this value; may be repeated", collect),
  flag(READING, "--ignore <column>", "give this column no meaning; may be repeated", collect),
  flag(READING, "--delimiter <character>", "one character, tab or space (default: detected)"),
  flag(READING, "--decimal <mark>", "the decimal mark; the other one separates thousands").choices([
    "point",
    "comma",
  ]),
  flag(
    READING,
    "--date-order <order>",
    "how to read 01/02/03 (default: as the file's other dates show)",
  ).choices(["dmy", "mdy", "ymd"]),
  flag(READING, "--encoding <name>", "such as shift_jis (default: UTF-8, UTF-16 or Windows-1252, detected)"),
  flag(READING, "--comments", "every line that starts with # is a comment"),
  flag(READING, "--no-comments", "no line is a comment"),
];

export const readingBoxes = (): Option[] => [
  flag(
    READING,
    "--by <column>",
    "each value here, such as an image or a frame, is a problem of its own; may be repeated",
    collect,
  ),
  flag(
    READING,
    "--columns <list>",
    "name the columns in order (id,x,y,width,height) or pick them (cx=2,cy=3,width=w,height=h)",
  ),
  ...reading(),
];

export const output = (what: string, formats = ".csv, .tsv, .json or .geojson"): Option[] => [
  flag(OUTPUT, "--json", "print the result as JSON"),
  flag(OUTPUT, "-o, --output <file>", `write ${what} to a ${formats} file`),
  flag(OUTPUT, "--svg <file>", "draw a picture"),
];

export function define(
  program: Command,
  name: string,
  description: string,
  options: Option[],
  examples: string[],
): Command {
  const command = program.command(name).description(description);
  for (const option of options) command.addOption(option);
  return command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`);
}
