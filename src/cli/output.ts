// Writes an answer to the files of --output, --points and --svg.
import { writeAtomically } from "../io/node/atomic";
import { NumberReader } from "../io/columns/numbers";
import { boxSheet, type KeptRow, pointSheet, rowSheet } from "../io/write/sheets";
import { jsonDocument, LazyList } from "../io/write/stringify";
import type { Reading, Row } from "../io/types";
import { geoJsonText, type Sheet, type TableStyle, tableText } from "../io/write/formats";
import { drawSvg } from "./draw/boxes";
import { pickBoxes } from "../solve/prepare";
import { type Answer, selectionOf, tuplesOf } from "./answer";
import type { CommandName, Flags } from "./flags";
import { type Input, placesOf } from "./input";
import { randomChunks } from "./jobs";
import { MOST_PIERCED, PiercedLists } from "./pierced";
import { clearProgress, warn } from "./progress";
import { storedResult } from "./stored";
import { counted, figure, type Line } from "./summary";
import { formatOf } from "./targets";

function keep({ layout, cells, record, box }: Row, { format, decimalComma }: Reading): KeptRow {
  // A copy, since a slice of a string keeps the whole of it alive.
  const copy = format === "table" ? (JSON.parse(JSON.stringify(cells)) as string[]) : undefined;
  const reader = new NumberReader(decimalComma ? "comma" : "point");
  const numbers = copy && new Map(layout.numeric.map((cell) => [cell, reader.read(copy[cell], cell)]));
  return { layout, cells: copy ?? cells, record: copy ?? record, box: Array.from(box), numbers };
}

/** The second pass over the input, which finds the selected rows and fills the lists. */
async function gather(input: Input, selection?: Uint32Array, lists?: PiercedLists): Promise<KeptRow[]> {
  const rows: KeptRow[] = [];
  const { file, count, options } = input;
  if (file && (lists || selection)) {
    await file.rescan((row) => {
      if (row.index === selection?.[rows.length]) rows.push(keep(row, file.reading));
      lists?.add(row.box, row.index, row.cells[row.layout.id]);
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

/** A table goes back in the style in which it came, as far as its extension allows. */
export function tableStyle(path: string, reading?: Reading): TableStyle {
  const { delimiter, decimalComma, encoding } = reading ?? {};
  const semicolons = delimiter === ";" || (decimalComma && delimiter !== ",");
  return {
    delimiter: formatOf(path) === "tsv" ? "\t" : semicolons ? ";" : ",",
    decimalComma,
    byteOrderMark: encoding !== undefined,
  };
}

export function drawAnswer(
  input: Input,
  overlapping: boolean,
  selection?: Uint32Array,
  points?: number[][],
  names?: (string | undefined)[],
): Iterable<string> {
  const { boxes, count, indices, file, options } = input;
  const { dimensions } = options;
  const caption = [
    counted(count, "box") + (indices ? `, the ${figure(indices.length)} undominated in grey` : ""),
    selection && `${figure(selection.length)} selected, in blue`,
    points && `${counted(points.length, "point")}, in red`,
  ];
  const selected = selection && pickBoxes(boxes, 2 * dimensions, placesOf(input, selection));
  const yDown = file?.reading.yDown;
  return drawSvg({
    dimensions,
    boxes,
    selected,
    overlapping,
    names,
    points,
    yDown,
    caption: caption.filter(Boolean).join(" · "),
  });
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
  const { piercing, deepest } = answer;
  const points = piercing
    ? tuplesOf(piercing.points, dimensions)
    : deepest?.point
      ? [deepest.point]
      : undefined;
  const isTable = (path: string): boolean => ["csv", "tsv"].includes(formatOf(path));
  const wantsLists = piercing && (flags.points || (output && (!selection || !isTable(output))));
  const lists = wantsLists ? new PiercedLists(points!, dimensions, closed) : undefined;
  const named = (reading?.layout?.name ?? -1) >= 0;
  const rows = await gather(input, output || (svg && named) ? selection : undefined, lists);
  if (lists?.overflowed)
    warn(`the points are written without their boxes, which would take over ${figure(MOST_PIERCED)} entries`);

  const numbered = function* (): Generator<number[]> {
    for (const [i, place] of placesOf(input, selection!).entries())
      yield [selection![i], ...input.boxes.subarray(2 * dimensions * place, 2 * dimensions * (place + 1))];
  };
  const boxRows = selection && (reading ? rowSheet(rows, reading) : boxSheet(numbered, dimensions, true));
  const pierced = deepest ? { boxes: [Array.from(deepest.indices)] } : lists?.overflowed ? undefined : lists;
  const pointRows = points && pointSheet(points, dimensions, pierced);

  const lines: Line[] = [];
  const write = async (path: string, shown: CommandName, sheets: (Sheet | undefined)[]): Promise<void> => {
    const [first, second] = sheets.map((sheet) => sheet && new LazyList(sheet.records()));
    const present = sheets.filter((sheet) => sheet !== undefined);
    const text = isTable(path)
      ? tableText(present[0].table(), tableStyle(path, reading))
      : formatOf(path) === "geojson"
        ? geoJsonText(present, reading?.crs)
        : jsonDocument(
            storedResult(shown, answer, input, flags, { rows: first, pierced: pierced && second }),
          );
    await writeAtomically(path, text);
    const partial = isTable(path) && shown === "solve" && !flags.points;
    lines.push(["Wrote", path + (partial ? " (the selected rows; --points FILE writes the points)" : "")]);
  };
  if (output) await write(output, command, [boxRows, pointRows]);
  if (flags.points) await write(flags.points, "pierce", [undefined, pointRows]);
  if (svg) {
    const names = named ? rows.map(({ cells, layout }) => cells[layout.name]?.toString()) : undefined;
    await writeAtomically(svg, drawAnswer(input, !answer.independent, selection, points, names));
    lines.push(["Wrote", svg]);
  }
  clearProgress();
  return lines;
}
