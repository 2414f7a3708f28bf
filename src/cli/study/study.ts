// A study from start to end: run what has no row yet, then report on every row in the directory.
import { join } from "node:path";
import { independentSet } from "../../api/independent";
import { writeAtomically } from "../../io/node/atomic";
import { checkWritable } from "../../io/node/destination";
import { clearProgress, showLine } from "../support/progress";
import { print } from "../support/targets";
import { counted } from "../support/text";
import { newSharedCell, startThread } from "../support/thread";
import { judgeClaims } from "./claims";
import {
  countRuns,
  planTasks,
  type Row,
  type Settings,
  type StudyFlags,
  type Task,
  withoutRows,
} from "./design";
import { format } from "./format";
import { Journal, type Study } from "./journal";
import { mixedVersions, REPORT, reportFiles } from "./report";
import { Summary } from "./summary";
import { sizeTables, tableText } from "./tables";
import { theoremTables } from "./theorems";

function settingsOf({ seed, dimensions, backend, algorithms, effort = 1 }: StudyFlags): Settings {
  return {
    seed,
    dimensions,
    backend: independentSet([], { backend, algorithm: "mis" }).backend,
    effort: algorithms.includes("auto") ? effort : undefined,
  };
}

/** Runs the tasks in order on worker threads. The first failure, in a thread or in the journal, stops them all. */
async function runTasks(tasks: Task[], settings: Settings, count: number, journal: Journal): Promise<void> {
  const total = countRuns(tasks);
  let done = 0;
  const progress = (): void =>
    showLine(`${format(done++)} of ${format(total)} runs saved; Ctrl-C keeps them`);
  const save = (row: Row): void => (journal.append(row), progress());
  progress();
  const job = { tasks, settings, taken: newSharedCell() };
  const entry = new URL("./study-worker.js", import.meta.url);
  const threads = tasks.slice(0, count).map(() => startThread(job, save, undefined, { entry }));
  await Promise.all(threads.map(({ result }) => result)).finally(() =>
    threads.forEach((each) => each.abandon()),
  );
  clearProgress();
}

/** Writes the files, and returns the text for the terminal. */
async function publish(study: Study, directory: string): Promise<string[]> {
  if (study.rows.length === 0) return [];
  const summary = new Summary(study);
  const judgements = judgeClaims(summary);
  for (const [name, text] of reportFiles(study, summary, judgements)) {
    await writeAtomically(join(directory, name), text);
  }
  const claims = judgements.map(({ statement, verdict }) => `  ${statement}\n    ${verdict}`);
  return [
    ...[...sizeTables(summary), ...theoremTables(summary)].map(tableText),
    ["The paper's claims, judged by the means in brackets", ...claims].join("\n"),
    ...mixedVersions(study),
    `The report, on ${counted(study.rows.length, "run")}: ${join(directory, REPORT)}`,
  ];
}

export async function runStudy(flags: StudyFlags): Promise<void> {
  const settings = settingsOf(flags);
  const journal = new Journal(flags.output, settings);
  const planned = planTasks(flags);
  const tasks = withoutRows(planned, journal.read().rows);
  checkWritable(join(flags.output, REPORT));
  if (tasks.length > 0) checkWritable(journal.path);
  await runTasks(tasks, settings, flags.threads, journal);

  let study = journal.read();
  let sections: string[];
  // If another shard added rows meanwhile, its fuller report may just have been overwritten.
  for (let published = -1; study.rows.length !== published; study = journal.read()) {
    sections = await publish(study, flags.output);
    published = study.rows.length;
  }

  const made = countRuns(tasks);
  const saved = countRuns(planned) - made;
  const missing = countRuns(withoutRows(planTasks({ ...flags, shard: undefined }), study.rows));
  const status = [
    `Made ${counted(made, "run")}${saved > 0 ? `; found ${format(saved)} saved already` : ""}.`,
  ];
  if (missing > 0) status.push(`The report is partial: it lacks ${counted(missing, "run")} of other shards.`);
  await print(`${[...sections!, status.join(" ")].join("\n\n")}\n`);
}
