#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { HellyError } from "../errors";
import { addBoxCommands } from "./boxes/commands";
import { addLabelCommand } from "./label/command";
import { addStudyCommand } from "./study/command";
import { EXIT } from "./support/exit";
import { clearProgress } from "./support/progress";
import { noteCommand } from "./support/rerun";
import { guardFlags } from "./support/strict";
import { print } from "./support/targets";
import { addVerifyCommand } from "./verify/command";

// A reader that has had enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`helly: cannot write to stdout: ${error.message}\n`);
  process.exit(EXIT.badInput);
});
process.stderr.on("error", () => {});

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
/** What commander has to say, held for `print`, which notices a short write. */
let help = "";
const program = new Command("helly")
  .description("Independent sets, piercing sets and deepest points of axis-parallel boxes.")
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: (text) => void (help += text),
    outputError: (text, write) => write(text.replace(/^error:/, "helly:")),
  });
program.hook("preSubcommand", (_, command) => {
  const words = program.args.slice(1);
  guardFlags(command, words);
  noteCommand(command, words);
});
addBoxCommands(program);
addVerifyCommand(program);
addLabelCommand(program);
addStudyCommand(program);
program.addHelpText(
  "after",
  `
Examples:
  helly solve --random 50000
  helly independent labels.csv --weight population --output shown.csv --svg shown.svg
  helly pierce boxes.geojson --time-limit 10 --json
  helly independent --help`,
);

try {
  await program.parseAsync().catch((error) => {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
    return print(help);
  });
} catch (error) {
  clearProgress();
  const known = error instanceof HellyError;
  const message = known ? error.message : `internal error: ${(error as Error)?.stack ?? error}`;
  // A pipe that is still open, or a thread that is still at work, must not keep the process waiting.
  process.stderr.write(`helly: ${message}\n`, () => process.exit(known ? EXIT.badInput : EXIT.internal));
}
