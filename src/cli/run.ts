// solve, independent, pierce, deepest and reduce: read, solve, write, print.
import { jsonDocument } from "../io/write/stringify";
import { checkAlgorithm, findAnswer } from "./answer";
import { EXIT } from "./exit";
import type { CommandName, Flags } from "./flags";
import { loadInput, type Needs } from "./input";
import { clearProgress } from "./progress";
import { storedResult } from "./stored";
import { describeAnswer, describeInput, formatLines } from "./summary";
import { checkGeoJson, checkTargets, print } from "./targets";

const NEEDS: Record<CommandName, Needs> = {
  solve: { weights: true, groups: true, purpose: "either" },
  independent: { weights: true, groups: true, purpose: "either" },
  pierce: { weights: false, groups: false, purpose: "either" },
  deepest: { weights: true, groups: false },
  // It reads weights and groups only to refuse them: under either, a dominated box may be the better one.
  reduce: { weights: true, groups: true, purpose: "overlap" },
};

/** Roughly what writing costs beyond its second pass over the file. A time limit leaves room for both. */
const WRITING_MS_PER_COORDINATE = 1e-3;

export async function run(command: CommandName, path: string | undefined, flags: Flags): Promise<void> {
  checkAlgorithm(flags);
  checkTargets(flags, [path, flags.obstacles]);
  checkGeoJson(flags, flags.dimensions ?? 2);
  const writes = Boolean(flags.output ?? flags.points ?? flags.svg);
  const input = await loadInput(path, flags, { ...NEEDS[command], rows: writes });
  checkGeoJson(flags, input.options.dimensions);
  clearProgress();

  const writingMs = (input.file ? input.readMs : 0) + WRITING_MS_PER_COORDINATE * input.boxes.length;
  const answer = await findAnswer(command, input, flags, writes ? writingMs : 0);
  if (answer.interrupted) process.exitCode = EXIT.interrupted;
  const written = writes ? await (await import("./output")).writeOutputs(command, answer, input, flags) : [];
  await input.file?.close();
  await print(
    flags.json
      ? jsonDocument(storedResult(command, answer, input, flags))
      : formatLines([...describeInput(input), ...describeAnswer(answer, input), ...written]),
  );
}
