// The commands, their flags and their help. What they do is loaded only when one runs.
import { type Command, Option } from "commander";
import type { CommandName, Flags } from "./flags";
import {
  collect,
  joinIndices,
  parseAmount,
  parseCount,
  parseDimensions,
  parseInteger,
  parsePositive,
  parseThreads,
} from "./parse";
import { noteCommand } from "./rerun";
import { guardFlags } from "./strict";

const FILE = "CSV, JSON, JSON Lines or GeoJSON, plain or gzipped; - for stdin";
const OUTPUT = "Output:";
const SOLVING = "Solving:";
const CONSTRAINTS = "Weights and constraints:";
const READING = "Reading:";

function flag(
  group: string,
  spelling: string,
  help: string,
  parse?: (text: string, earlier: never) => unknown,
): Option {
  const option = new Option(spelling, help).helpGroup(group);
  return parse ? option.argParser(parse as (text: string) => unknown) : option;
}

const dimensions = (): Option =>
  flag(
    "Boxes:",
    "-d, --dimensions <d>",
    "the number of axes, 1 to 8 (default: as the columns say, or 2)",
    parseDimensions,
  );
const seed = (): Option =>
  flag("Boxes:", "--seed <integer>", "seeds random boxes and the search (default: 1)", parseInteger);

const boxes = (): Option[] => [
  flag("Boxes:", "--random <n>", "in place of a file, n of the paper's random boxes", parseCount),
  seed(),
  dimensions(),
  flag("Boxes:", "--closed", "boxes that only touch overlap, and a point on the boundary pierces"),
];

const timeLimit = (): Option =>
  flag(
    SOLVING,
    "-t, --time-limit <seconds>",
    "search until the whole command has taken this long",
    parseAmount,
  );

const search = (algorithms: string[]): Option[] => [
  flag(
    SOLVING,
    "-a, --algorithm <name>",
    `auto (the default) searches, exact proves, ${algorithms.includes("priority") ? "priority takes the heaviest first, " : ""}the rest are the paper's`,
  ).choices(["auto", "exact", ...algorithms]),
  flag(
    SOLVING,
    "--effort <amount>",
    "work to spend, as a multiple of the default; 0 is one greedy pass",
    parseAmount,
  ),
  timeLimit(),
  flag(SOLVING, "--certificate", "add the proof of the bound to the JSON result"),
];

const engine = (): Option[] => [
  flag(SOLVING, "--backend <name>", "the build of the core").choices(["auto", "wasm", "js"]),
  flag(SOLVING, "--threads <count>", "threads to use (default: the cores, up to 3)", parseThreads),
];

const unweighted = (): Option => flag(CONSTRAINTS, "--unweighted", "ignore the weights").conflicts("weight");
const weights = (): Option[] => [
  flag(CONSTRAINTS, "--weight <column>", "take weights from this column (default: weight)"),
  unweighted(),
];

const constraints = (): Option[] => [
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
  flag(
    READING,
    "--columns <list>",
    "name the columns in order (id,x,y,width,height) or pick them (cx=2,cy=3,width=w,height=h)",
  ),
  flag(READING, "--where <column=value>", "read only the rows with this value; may be repeated", collect),
  flag(READING, "--ignore <column>", "give this column no meaning; may be repeated", collect),
  flag(READING, "--delimiter <character>", "one character, tab or space (default: detected)"),
  flag(READING, "--decimal <mark>", "the decimal mark; the other one separates thousands").choices([
    "point",
    "comma",
  ]),
  flag(READING, "--encoding <name>", "such as shift_jis (default: UTF-8, UTF-16 or Windows-1252, detected)"),
  flag(READING, "--comments", "every line that starts with # is a comment"),
  flag(READING, "--no-comments", "no line is a comment"),
];

const readingBoxes = (): Option[] => [
  flag(
    READING,
    "--by <column>",
    "each value here, such as an image or a frame, is a problem of its own; may be repeated",
    collect,
  ),
  ...reading(),
  flag(
    READING,
    "--date-order <order>",
    "how to read 01/02/03 (default: as the file's other dates show)",
  ).choices(["dmy", "mdy", "ymd"]),
];

const output = (what: string, formats = ".csv, .tsv, .json or .geojson"): Option[] => [
  flag(OUTPUT, "--json", "print the result as JSON"),
  flag(OUTPUT, "-o, --output <file>", `write ${what} to a ${formats} file`),
  flag(OUTPUT, "--svg <file>", "draw a picture"),
];

function define(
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

export function addCommands(program: Command): void {
  program.hook("preSubcommand", (_, command) => {
    const words = program.args.slice(1);
    guardFlags(command, words);
    noteCommand(command, words);
  });
  const solver = (name: CommandName, description: string, options: Option[], examples: string[]): Command =>
    define(program, name, description, [...boxes(), ...options, ...readingBoxes()], examples)
      .argument("[file]", FILE)
      .action(async (file: string | undefined, flags: Flags) =>
        (await import("./run")).run(name, file, flags),
      );

  solver(
    "solve",
    "find an independent set and a piercing set, and the gap between them",
    [
      ...search(["priority", "mis", "mis-i", "gcc", "gcc-i", "dcc"]),
      ...engine(),
      ...constraints(),
      ...output("the selected rows (in JSON and GeoJSON, the points too)"),
      flag(OUTPUT, "--points <file>", "write the points, as pierce --output does"),
    ],
    [
      "helly solve --random 50000",
      "helly solve boxes.csv --time-limit 10 --svg answer.svg",
      "helly solve boxes.csv --algorithm exact --json",
    ],
  );
  solver(
    "independent",
    "select as many boxes, or as much weight, as can be with no two overlapping",
    [...search(["priority", "mis", "mis-i"]), ...engine(), ...constraints(), ...output("the selected rows")],
    [
      "helly independent labels.csv --weight population --group town --output shown.csv",
      "helly independent detections.json --by image_id --weight score --output kept.json",
      "helly independent labels.geojson --fixed pinned --obstacles icons.csv --output shown.geojson",
    ],
  );
  solver(
    "pierce",
    "find as few points as can be such that every box holds one",
    [
      ...search(["gcc", "gcc-i", "dcc"]),
      ...engine(),
      unweighted().hideHelp(),
      ...output("the points and the boxes they pierce"),
    ],
    ["helly pierce pads.csv --output probes.csv", "helly pierce --random 1e6 --algorithm gcc-i"],
  );
  solver(
    "deepest",
    "find the point that pierces the most boxes, or the most weight",
    [timeLimit(), ...engine(), ...weights(), ...output("the rows that the point pierces")],
    ["helly deepest bookings.csv --json", "helly deepest areas.geojson --weight population --svg peak.svg"],
  );
  solver(
    "reduce",
    "drop every box that contains another",
    [...engine(), unweighted(), ...output("the rows that remain")],
    ["helly reduce boxes.csv.gz --output minimal.csv", "helly reduce --random 1e9"],
  );
  define(
    program,
    "generate",
    "print the paper's random boxes as CSV",
    [seed(), dimensions(), ...output("the boxes")],
    [
      "helly generate 50000 --seed 7 --output boxes.csv",
      "helly generate 1e6 --dimensions 3 | helly reduce -",
    ],
  )
    .argument("<n>", "the number of boxes", parseCount)
    .action(async (count: number, flags: Flags) => (await import("./generate")).generate(count, flags));
  define(
    program,
    "verify",
    "check a result against its boxes; exits with 1 if it is wrong",
    [...boxes(), ...constraints(), ...output("the verdict", ".json"), ...readingBoxes()],
    [
      "helly solve boxes.csv --certificate --output result.json && helly verify boxes.csv result.json",
      "helly pierce --random 1000 --json | helly verify --random 1000 -",
    ],
  )
    .usage("[options] <file> <result>")
    .argument("[file]", FILE)
    .argument("[result]", "what --json or --output with .json wrote; its flags apply unless given again")
    .action(async (first: string | undefined, second: string | undefined, flags: Flags) =>
      (await import("./verify")).verifyFile(first, second, flags),
    );

  program.addHelpText(
    "after",
    `
Examples:
  helly solve --random 50000
  helly independent labels.csv --weight population --output shown.csv --svg shown.svg
  helly pierce boxes.geojson --time-limit 10 --json
  helly independent --help`,
  );
}
