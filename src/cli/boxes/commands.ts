// The commands, their flags and their help. What they do is loaded only when one runs.
import type { Command, Option } from "commander";
import type { CommandName, Flags } from "../support/flags";
import {
  backend,
  boxes,
  constraints,
  define,
  dimensions,
  FILE,
  flag,
  OUTPUT,
  output,
  readingBoxes,
  seed,
  SOLVING,
  unweighted,
  weights,
} from "../support/options";
import { parseAmount, parseCount, parseThreads } from "../support/parse";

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
  backend(SOLVING),
  flag(SOLVING, "--threads <count>", "threads to use (default: the cores, up to 3)", parseThreads),
];

export function addBoxCommands(program: Command): void {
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
}
