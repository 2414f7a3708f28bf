import { readPoints } from "../../input/boxes";
import { isObject, type JsonObject } from "../../io/json/values";
import { writeAtomically } from "../../io/node/atomic";
import { jsonDocument } from "../../io/write/stringify";
import { RESULT_VERSION } from "../../io/write/version";
import { tuplesOf } from "../../support/arrays";
import type { Points } from "../../types";
import { verify } from "../../verify";
import { type Input, loadInput, setObstacles } from "../boxes/input";
import { partFinder } from "../boxes/parts";
import { readPoint } from "../boxes/points";
import { readStored } from "../boxes/stored";
import { describeInput } from "../boxes/summary";
import { EXIT } from "../support/exit";
import { type Flags, usageError } from "../support/flags";
import { clearProgress, warn } from "../support/progress";
import { checkTargets, print } from "../support/targets";
import { formatLines, type Line } from "../support/text";
import { verifyParts } from "./parts";

/** A flag that is given replaces the stored one, and also the one that it excludes. */
function mergeFlags(stored: Flags, given: Flags): Flags {
  const merged = { ...stored };
  if (given.weight !== undefined) delete merged.unweighted;
  if (given.unweighted) delete merged.weight;
  if (given.group !== undefined) delete merged.groupSize;
  if (given.groupSize !== undefined) delete merged.group;
  return { ...merged, ...given };
}

/** The members of a result that name boxes and points. */
function answersOf(result: JsonObject): { selection: JsonObject; piercing: JsonObject } {
  const nested = (value: unknown): JsonObject => (isObject(value) ? value : result);
  return { selection: nested(result.independent), piercing: nested(result.piercing) };
}

/** The result with numbers in place of the times in its points. */
function withCoordinates(result: JsonObject, { file }: Input): JsonObject {
  const convert = (answer: JsonObject): JsonObject => ({
    ...answer,
    point: readPoint(answer.point, file?.reading),
    points: Array.isArray(answer.points)
      ? answer.points.map((point) => readPoint(point, file?.reading))
      : answer.points,
  });
  return {
    ...convert(result),
    piercing: isObject(result.piercing) ? convert(result.piercing) : result.piercing,
  };
}

/** What a valid verdict does and does not say. */
function describeChecks(result: JsonObject): Line[] {
  const { selection, piercing } = answersOf(result);
  const bound = (answer: JsonObject, value: unknown): string => {
    if (value === undefined || value === null) return "";
    const each = Array.isArray(answer.parts) ? answer.parts : [answer];
    return each.every((own) => own?.certificate)
      ? "; its certificate proves the bound"
      : "; the bound has no certificate, and is not checked";
  };
  if (result.point !== undefined)
    return [["Checked", "the point pierces the boxes listed; that none is deeper is not checked"]];
  const lines: Line[] = [];
  if (selection.indices)
    lines.push(["Checked", `the selected boxes are independent${bound(selection, selection.upperBound)}`]);
  if (piercing.points) lines.push(["Checked", `every box is pierced${bound(piercing, piercing.lowerBound)}`]);
  return lines;
}

async function draw(path: string, input: Input, result: JsonObject): Promise<void> {
  const { selection, piercing } = answersOf(result);
  const { dimensions } = input.options;
  const listed = (piercing.points ?? (result.point ? [result.point] : undefined)) as Points | undefined;
  const points = listed && tuplesOf(readPoints(listed, dimensions), dimensions);
  const indices = selection.indices ? Uint32Array.from(selection.indices as number[]) : undefined;
  const marks = input.partition && (piercing.pointParts as unknown[] | undefined);
  const parts = marks?.map(partFinder(input.file!.reading.parts!)) as number[] | undefined;
  const { drawAnswer } = await import("../boxes/picture");
  await writeAtomically(
    path,
    drawAnswer(input, result.point !== undefined, indices, points && { points, parts }),
  );
}

export async function verifyFile(
  first: string | undefined,
  second: string | undefined,
  given: Flags,
): Promise<void> {
  const [path, resultPath] =
    given.random !== undefined && second === undefined ? [undefined, first] : [first, second];
  if (resultPath === undefined) throw usageError("verify needs a file, or --random N, and a result");
  checkTargets(given, [path, resultPath, ...(given.obstacles ?? [])], ["json"]);
  const stored = await readStored(resultPath);
  const flags = mergeFlags(stored.flags, given);
  const selects = answersOf(stored.result).selection.indices !== undefined;
  const input = await loadInput(path, flags, {
    weights: selects,
    groups: selects && stored.result.point === undefined,
    asGiven: stored.boxes !== undefined,
  });
  await input.file?.close();
  const { boxes, count, options, constraints } = input;
  if (stored.obstacles && !input.obstacles) setObstacles(input, stored.obstacles(options.dimensions));

  const result = withCoordinates(stored.result, input);
  const problems = input.partition
    ? verifyParts(result, input)
    : verify(boxes, result, { ...options, ...constraints }).problems;
  if (stored.boxes !== undefined && stored.boxes !== count)
    problems.unshift(`the result is for ${stored.boxes} boxes, and the input has ${count}`);
  const verdict = { version: RESULT_VERSION, valid: problems.length === 0, problems };
  if (!verdict.valid) process.exitCode = EXIT.invalid;
  if (flags.output) await writeAtomically(flags.output, jsonDocument(verdict));
  if (flags.svg)
    await (verdict.valid ? draw(flags.svg, input, result) : warn("an invalid result is not drawn"));
  clearProgress();
  const findings = verdict.valid
    ? describeChecks(result)
    : problems.map((problem): Line => ["Problem", problem]);
  const lines: Line[] = [
    ...describeInput(input),
    ...findings,
    ["Verdict", verdict.valid ? "valid" : "invalid"],
  ];
  await print(flags.json ? jsonDocument(verdict) : formatLines(lines));
}
