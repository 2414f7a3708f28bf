// solve, independent, pierce, deepest and reduce: read, solve, write, print.
import { jsonDocument } from "../../io/write/stringify";
import type { CommandName, Flags } from "../support/flags";
import { clearProgress, warn } from "../support/progress";
import { describeWarnings } from "../support/rerun";
import { checkGeoJson, checkTargets, print } from "../support/targets";
import { formatLines } from "../support/text";
import { checkAlgorithm, findAnswer } from "./answer";
import { loadInput, type Needs } from "./input";
import { storedResult } from "./stored";
import { describeAnswer, describeInput } from "./summary";

const NEEDS: Record<CommandName, Needs> = {
  solve: { weights: true, groups: true, purpose: "either" },
  independent: { weights: true, groups: true, purpose: "either" },
  pierce: { weights: false, groups: false, purpose: "either" },
  deepest: { weights: true, groups: false },
  // It reads weights and groups only to refuse them: under either, a dominated box may be the better one.
  reduce: { weights: true, groups: true, purpose: "overlap" },
};

export async function run(command: CommandName, path: string | undefined, flags: Flags): Promise<void> {
  checkAlgorithm(command, flags);
  checkTargets(flags, [path, ...(flags.obstacles ?? [])]);
  checkGeoJson(flags, flags.dimensions ?? 2);
  const writes = Boolean(flags.output ?? flags.points ?? flags.svg);
  // Under strict priority a box that contains another is taken if it comes first, so none may be dropped.
  const sieving = flags.algorithm === "priority" && { purpose: undefined };
  const input = await loadInput(path, flags, { ...NEEDS[command], ...sieving, rows: writes });
  checkGeoJson(flags, input.options.dimensions, input.file?.reading);
  clearProgress();

  const output = writes ? await import("./output") : undefined;
  const writingMs = flags.timeLimit === undefined ? 0 : (output?.expectedMs(command, input, flags) ?? 0);
  const answer = await findAnswer(command, input, flags, writingMs);
  const written = (await output?.writeOutputs(command, answer, input, flags)) ?? [];
  await input.file?.close();
  const warnings = describeWarnings(input.file?.reading, input.name, path);
  if (flags.json) warnings.forEach(([, text]) => warn(text));
  await print(
    flags.json
      ? jsonDocument(storedResult(command, answer, input, flags))
      : formatLines([...describeInput(input), ...describeAnswer(answer, input), ...written, ...warnings]),
  );
}
