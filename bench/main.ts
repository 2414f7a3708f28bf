import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command, Option } from "commander";
import { plotAnytime } from "./anytime/plot";
import { compare, readBaseline } from "./baseline";
import type { Context } from "./context";
import { type Engine, PROGRAMS } from "./engines/launch";
import { readInput, readReferences } from "./files";
import { plot } from "./plot";
import { Report } from "./report";
import { anytime } from "./suites/anytime";
import { backends, ratios } from "./suites/backends";
import { binding } from "./suites/binding";
import { bounds } from "./suites/bounds";
import { crowded, proofs } from "./suites/crowded";
import { dimensions } from "./suites/dimensions";
import { engines } from "./suites/engines";
import { exact } from "./suites/exact";
import { first } from "./suites/first";
import { greedy } from "./suites/greedy";
import { labels } from "./suites/labels";
import { leaders } from "./suites/leaders";
import { live } from "./suites/live";
import { peers } from "./suites/peers";
import { quality } from "./suites/quality";
import { huge, large, scaling, shapes } from "./suites/scale";
import { sparse } from "./suites/sparse";

const SUITES: Record<string, (context: Context) => void | Promise<void>> = {
  first,
  anytime,
  bounds,
  sparse,
  labels,
  leaders,
  live,
  backends,
  ratios,
  binding,
  peers,
  scaling,
  shapes,
  greedy,
  huge,
  large,
  quality,
  crowded,
  proofs,
  exact,
  dimensions,
};

/** The suites that draw a picture, which is named after them. */
const PLOTS: Record<string, (report: Report) => string | undefined> = {
  backends: plot,
  anytime: plotAnytime,
};

const QUICK = { rounds: 3, roundMs: 15, enoughMs: 600 };
const FULL = { rounds: 6, roundMs: 60, enoughMs: 4000 };

interface Flags {
  full?: boolean;
  suite?: string[];
  engine?: Engine[];
  output?: string;
  reference?: string;
  baseline?: string;
  beside?: string;
}

/** npm runs scripts in the package's folder, but paths are meant from the caller's. */
const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

async function run(paths: string[], flags: Flags): Promise<void> {
  const { full = false, engine, suite = engine ? [] : Object.keys(SUITES), output = "build/results" } = flags;
  const baseline = flags.baseline && readBaseline(flags.baseline);
  const files = await Promise.all(paths.map((path) => readInput(fromCaller(path))));
  const references = flags.reference ? await readReferences(flags.reference) : [];
  mkdirSync(output, { recursive: true });

  const report = new Report(full ? "full" : "quick");
  let printed = 0;
  // Saved after each suite, so that a long run that is stopped keeps what it has.
  const publish = (): void => {
    if (process.stderr.isTTY) process.stderr.write("\x1b[K");
    const sections = report.sections();
    for (; printed < sections.length; printed++) console.log(sections[printed]);
    writeFileSync(join(output, "results.md"), [...sections, report.verdicts()].join("\n"));
    writeFileSync(join(output, "results.json"), `${JSON.stringify(report, null, 1)}\n`);
  };
  const context = { full, patience: full ? FULL : QUICK, files, references, report, beside: flags.beside };
  for (const name of new Set(suite)) {
    await SUITES[name](context);
    publish();
    const picture = PLOTS[name]?.(report);
    if (picture) writeFileSync(join(output, `${name}.svg`), picture);
  }
  if (engine) await engines(context, engine);
  if (baseline) compare(report, baseline);
  publish();
  console.log(`${report.verdicts()}\nWritten to ${output}`);
}

await new Command("npm run bench --")
  .description("Measure helly against its targets. bench/README.md describes the suites.")
  .argument("[files...]", "files of boxes to measure as well")
  .option("--full", "every size, and more samples")
  .addOption(new Option("--suite <names...>", "run only these").choices(Object.keys(SUITES)))
  .addOption(
    new Option("--engine <names...>", "compare the back ends in these, and in Node").choices(
      Object.keys(PROGRAMS),
    ),
  )
  .option("--reference <file>", "a Markdown table of best known values, to judge quality by", fromCaller)
  .option("--baseline <file>", "the results.json of an earlier run, to compare times with", fromCaller)
  .option(
    "--beside <folder>",
    "another build of helly, to run beside this one in the suites anytime, bounds and greedy",
    fromCaller,
  )
  .option("--output <folder>", "where to write the results (default: build/results)", fromCaller)
  .action(run)
  .parseAsync()
  .catch((error: Error) => {
    console.error(`bench: ${error.message}`);
    process.exitCode = 1;
  });
