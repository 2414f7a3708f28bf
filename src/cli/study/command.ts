import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { MAX_BOXES } from "../../solve/prepare";
import { usageError } from "../support/flags";
import { backend, define, flag } from "../support/options";
import {
  parseAmount,
  parseDimensions,
  parseInteger,
  parsePositive,
  parseThreads,
  refuse,
  split,
} from "../support/parse";
import { type Algorithm, ALGORITHMS, type Design, PAPER_ALGORITHMS, type StudyFlags } from "./design";
import { PAPER_INSTANCES, TABLE_1 } from "./paper";

/** All rows are held in memory. */
const MAX_INSTANCES = 100_000;
const GROUP = "Options:";

function parseCounts(text: string, most: number): number[] {
  const counts = split(text).map(parsePositive);
  if (counts.some((count) => count > most)) refuse(`The most is ${most}.`);
  return counts;
}

function parseSizes(text: string): number[] {
  const sizes = parseCounts(text, MAX_BOXES);
  if (new Set(sizes).size < sizes.length) refuse("A size is listed twice.");
  return sizes;
}

function parseAlgorithms(text: string): Algorithm[] {
  return split(text).flatMap((name) => {
    if (name === "all") return ALGORITHMS;
    return ALGORITHMS.find((known) => known === name) ?? refuse(`Choose from ${ALGORITHMS.join(", ")}, all.`);
  });
}

function parseShard(text: string): Design["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count
    ? { index, count }
    : refuse("It must be i/k with i from 1 to k, such as 2/8.");
}

function checkFlags({ sizes, instances, algorithms, effort, seed, output }: StudyFlags): void {
  if (instances.length > 1 && instances.length !== sizes.length) {
    throw usageError(
      `--instances has ${instances.length} counts for ${sizes.length} sizes; give one, or one for each`,
    );
  }
  if (effort !== undefined && !algorithms.includes("auto"))
    throw usageError("--effort is for auto; add it to --algorithms");
  if (!Number.isSafeInteger(seed + Math.max(...instances)))
    throw usageError("--seed leaves no room for the later instances");
  if (output === "") throw usageError("--output must name a directory");
}

export function addStudyCommand(program: Command): void {
  const options = [
    flag(GROUP, "--sizes <list>", "numbers of boxes", parseSizes).default(
      [...TABLE_1.keys()],
      "the twelve of Table 1",
    ),
    flag(GROUP, "--instances <list>", "instances of each size: one count, or one for each size", (text) =>
      parseCounts(text, MAX_INSTANCES),
    ).default([PAPER_INSTANCES], `${PAPER_INSTANCES}`),
    flag(
      GROUP,
      "-a, --algorithms <list>",
      `some of ${ALGORITHMS.join(", ")}; or all`,
      parseAlgorithms,
    ).default([...PAPER_ALGORITHMS], "the paper's five"),
    flag(
      GROUP,
      "--seed <integer>",
      "the seed of the first instance of each size; the rest count on",
      parseInteger,
    ).default(1),
    flag(GROUP, "-d, --dimensions <d>", "the number of axes, from 1 to 8", parseDimensions).default(2),
    flag(GROUP, "--effort <amount>", "the work that auto spends, as a multiple of its default", parseAmount),
    backend(GROUP).default("auto"),
    flag(GROUP, "--threads <count>", "instances run at once", parseThreads).default(
      availableParallelism(),
      "all cores",
    ),
    flag(GROUP, "--shard <i/k>", "run only shard i of k, counted from 1", parseShard),
    flag(
      GROUP,
      "-o, --output <dir>",
      "where rows, figures and the report go; a study there is resumed",
    ).default("helly-study"),
  ];
  define(program, "study", "repeat the paper's experiment on random boxes, and judge its claims", options, [
    "helly study",
    "helly study --sizes 1e4,1e5,1e6,1e7 --instances 20,20,5,2 --output large",
    "helly study --algorithms all --sizes 1e3,1e4,1e5 --instances 3 --output auto",
    "helly study --dimensions 1 --output intervals",
    "seq 8 | parallel helly study --shard {}/8 --threads 1 --output shards",
  ]).action(async (flags: StudyFlags) => {
    checkFlags(flags);
    await (await import("./study")).runStudy(flags);
  });
}
