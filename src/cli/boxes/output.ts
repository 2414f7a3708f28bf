// Writes an answer to the files of --output, --points and --svg.
import { detached } from "../../io/boxes/name-table";
import { axisNames } from "../../io/columns/names";
import { isContainer } from "../../io/json/values";
import { writeAtomically } from "../../io/node/atomic";
import type { Reading, Row } from "../../io/types";
import type { Sheet } from "../../io/write/formats";
import { boxSheet, type KeptRow, type PointList, pointSheet, rowSheet } from "../../io/write/sheets";
import { LazyList } from "../../io/write/stringify";
import { randomChunks } from "../../support/random";
import type { CommandName, Flags } from "../support/flags";
import { clearProgress, warn } from "../support/progress";
import { formatOf, isTable, textIn } from "../support/targets";
import { figure, type Line } from "../support/text";
import { type Answer, selectionOf } from "./answer";
import { type Input, placesOf } from "./input";
import { markOf, membersOf } from "./parts";
import { drawAnswer } from "./picture";
import { expectedEntries, MOST_PIERCED, PiercedLists, SURE_EXCESS } from "./pierced";
import { type FoundPoints, pointsOf, writePoint } from "./points";
import { storedResult } from "./stored";

/** Roughly what writing takes, in milliseconds: for each coordinate, each box looked up, and each entry of the lists. */
const COST_MS = { coordinate: 1e-3, box: 3e-4, entry: 2e-4 };

/** Whether some file lists the boxes that each point of a piercing set pierces. */
function wantsLists(command: CommandName, { output, points }: Flags): boolean {
  if (command === "pierce") return output !== undefined;
  return command === "solve" && (points !== undefined || (output !== undefined && !isTable(output)));
}

/** The time so far over the processor time so far: how busy the machine is. Waiting for a pipe inflates it, hence the cap. */
function slowdown(): number {
  const { user, system } = process.cpuUsage();
  return Math.min(4, Math.max(1, (1000 * performance.now()) / (user + system)));
}

/** The time that a time limit must leave for `writeOutputs`. */
export function expectedMs(command: CommandName, input: Input, flags: Flags): number {
  const rows = (input.file ? input.readMs : 0) + COST_MS.coordinate * input.boxes.length;
  if (!wantsLists(command, flags)) return rows;
  const entries = expectedEntries(input);
  // Random boxes soon show that their lists will overflow. The estimate may be half or twice the truth.
  if (!input.file && entries > 3 * SURE_EXCESS * MOST_PIERCED) return rows;
  const files = Number(flags.points !== undefined) + Number(flags.output !== undefined);
  return (
    rows + slowdown() * (COST_MS.box * input.count + COST_MS.entry * files * Math.min(entries, MOST_PIERCED))
  );
}

function keep({ layout, cells, record, box }: Row, { format }: Reading): KeptRow {
  if (format !== "table") return { layout, cells, record, box: Array.from(box) };
  const copy = detached(cells);
  return { layout, cells: copy, record: record === cells ? copy : detached(record), box: Array.from(box) };
}

/** The second pass over the input, which finds the selected rows and fills the lists. */
async function gather(input: Input, selection?: Uint32Array, lists?: PiercedLists): Promise<KeptRow[]> {
  const rows: KeptRow[] = [];
  const { file, count, options } = input;
  if (file && (lists || selection)) {
    await file.rescan((row) => {
      if (row.index === selection?.[rows.length]) rows.push(keep(row, file.reading));
      lists?.add(row.box, row.index, row.part, row.cells[row.layout.id]);
    });
  } else if (lists) {
    const width = 2 * options.dimensions;
    for (const [chunk, first] of randomChunks(0, count, options)) {
      for (let at = 0; at < chunk.length; at += width)
        lists.add(chunk.subarray(at, at + width), first + at / width);
      lists.foresee((first + chunk.length / width) / count);
      if (lists.overflowed) break;
    }
  }
  return rows;
}

function listPoints(
  { points, parts }: FoundPoints,
  { file, options }: Input,
  pierced: PointList["pierced"],
): PointList {
  const reading = file?.reading;
  const timed = reading?.times?.filter(Boolean).length === 1;
  return {
    axes: axisNames(options.dimensions).map((name, axis) => (timed && reading.times![axis] ? "time" : name)),
    points: points.map((point) => writePoint(point, reading)),
    parts: parts && { names: reading!.parts!.names, of: (point) => markOf(reading!.parts!, parts[point]) },
    pierced,
  };
}

export async function writeOutputs(
  command: CommandName,
  answer: Answer,
  input: Input,
  flags: Flags,
): Promise<Line[]> {
  const { output, svg } = flags;
  const { dimensions, closed = false } = input.options;
  const reading = input.file?.reading;
  const selection = selectionOf(answer);
  const { deepest } = answer;
  const points = pointsOf(answer, dimensions);
  const lists = wantsLists(command, flags) ? new PiercedLists(points!, dimensions, closed) : undefined;
  const named = (reading?.layout?.name ?? -1) >= 0;
  const rows = await gather(input, output || (svg && named) ? selection : undefined, lists);
  if (lists?.overflowed)
    warn(`the points are written without their boxes, which would take over ${figure(MOST_PIERCED)} entries`);

  const numbered = function* (): Generator<number[]> {
    for (const [i, place] of placesOf(input, selection!).entries())
      yield [selection![i], ...input.boxes.subarray(2 * dimensions * place, 2 * dimensions * (place + 1))];
  };
  const boxRows = selection && (reading ? rowSheet(rows, reading) : boxSheet(numbered, dimensions, true));
  const deepestOf = (point: number): Uint32Array => {
    const part = points!.parts?.[point];
    return part === undefined
      ? deepest!.indices
      : answer.parts!.deepest![part].indices.map((place) => membersOf(input.partition!, part)[place]);
  };
  const pierced = deepest ? { boxesOf: deepestOf } : lists?.overflowed ? undefined : lists;
  const pointRows = points && pointSheet(listPoints(points, input, pierced));

  const lines: Line[] = [];
  const write = async (path: string, shown: CommandName, sheets: (Sheet | undefined)[]): Promise<void> => {
    const [rows, points] = sheets.map((sheet) => sheet && new LazyList(sheet.records()));
    const extras = { rows, pierced: pierced && points };
    const present = sheets.filter((sheet) => sheet !== undefined);
    const document = formatOf(path) === "json" && storedResult(shown, answer, input, flags, extras);
    await writeAtomically(path, textIn(formatOf(path), document, present, reading));
    const partial = isTable(path) && shown === "solve" && !flags.points;
    lines.push(["Wrote", path + (partial ? " (the selected rows; --points FILE writes the points)" : "")]);
  };
  if (output) await write(output, command, [boxRows, pointRows]);
  if (flags.points) await write(flags.points, "pierce", [undefined, pointRows]);
  if (svg) {
    const names = named
      ? rows
          .map(({ cells, layout }) => cells[layout.name])
          .map((name) => (isContainer(name) ? undefined : name?.toString()))
      : undefined;
    await writeAtomically(svg, drawAnswer(input, !answer.independent, selection, points, names));
    lines.push(["Wrote", svg]);
  }
  clearProgress();
  return lines;
}
