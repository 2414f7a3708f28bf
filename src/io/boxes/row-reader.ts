// From the cells of a record, of any format, to a checked box.
import { cellName, findLayout } from "../columns/layout";
import { Misread, quote } from "../misread";
import { RecordReader, textOf } from "../records";
import type { Header, Layout, Reading, Row, ScanOptions, Side } from "../types";

const YES = ["1", "true", "yes", "y", "t", "x"];
const NO = ["", "0", "false", "no", "n", "f"];
const TOTAL = /^\s*((grand |sub)?totals?|sum(me|a)?|gesamt|totale|totaal):?\s*$/i;
const MISSING = ["NA", "N/A", "NaN", "null", "NULL", "None"];

export class RowReader extends RecordReader<Layout> {
  private row?: Row;
  private image?: string;
  /** The first row's value in the column of spaces; null once another has been seen. */
  private space?: string | null;
  /** The sum of each box's first coordinate. */
  private sum = 0;
  /** Whether each COCO box so far would also do as corners, which would be odd for sizes. */
  private likeCorners = true;
  /** Whether top is above bottom in value, once a row has shown it. */
  private topGreater?: boolean;
  /** The flags whose column some record has had. */
  private readonly found = new Set<string>();

  constructor(
    options: ScanOptions,
    private readonly visit: (row: Row) => void,
  ) {
    super(options);
  }

  planOf(header: Header): Layout {
    const { reading, options } = this;
    this.header = header;
    const layout = findLayout(header, options, reading.format !== "table");
    if (layout.group >= 0) this.found.add("group");
    if (layout.fixed >= 0) this.found.add("fixed");
    const first = (reading.layout ??= layout);
    reading.dimensions = first.sides.length;
    if (layout.sides.length !== first.sides.length)
      throw new Misread(
        `it has ${layout.sides.length} axes and the first record ${first.sides.length}; pass --dimensions`,
      );
    if (layout.weight < 0 !== first.weight < 0)
      throw new Misread("some records have a weight and some have none; give each one, or pass --unweighted");
    if (first.group < 0 && layout.group >= 0) this.note(`group from ${cellName(layout, layout.group)}`);
    return layout;
  }

  protected read(layout: Layout, cells: unknown[], record: unknown): void {
    if (layout.image >= 0) this.checkImage(layout, textOf(cells[layout.image], layout.image));
    if (layout.space >= 0 && this.space !== null) this.noteSpaces(layout, String(cells[layout.space]));
    const row = (this.row ??= { box: new Float64Array(2 * layout.sides.length) } as Row);
    for (let axis = 0; axis < layout.sides.length; axis++) this.readSide(layout, axis, cells, row.box);
    this.sum += row.box[0];
    this.likeCorners &&=
      layout.header.tuple?.kind === "coco" && row.box[2] > 2 * row.box[0] && row.box[3] > 2 * row.box[1];
    row.index = this.reading.count++;
    row.weight = layout.weight < 0 ? undefined : this.numbers.read(cells[layout.weight], layout.weight);
    row.group = layout.group < 0 ? undefined : this.readGroup(textOf(cells[layout.group], layout.group));
    row.fixed = layout.fixed >= 0 && readMark(textOf(cells[layout.fixed], layout.fixed), layout.fixed);
    row.layout = layout;
    row.cells = cells;
    row.record = record;
    this.visit(row);
  }

  private readSide(layout: Layout, axis: number, cells: unknown[], box: Float64Array): void {
    const side = layout.sides[axis];
    let min = this.numbers.read(cells[side.first], side.first);
    let max = this.numbers.read(cells[side.second], side.second);
    if (side.kind === "size" || side.kind === "centre") {
      if (max < 0) throw new Misread(`a size cannot be negative (${max})`, side.second);
      [min, max] = side.kind === "size" ? [min, min + max] : [min - max / 2, min + max / 2];
      if (min === -Infinity || max === Infinity)
        throw new Misread("the box ends past the largest double", side.second);
    } else if (side.kind === "either" && min !== max && (this.topGreater ??= min > max)) {
      if (min < max) throw reversed(layout, side, min, max);
      [min, max] = [max, min];
    } else if (min > max) throw reversed(layout, side, min, max);
    box[axis] = min;
    box[axis + layout.sides.length] = max;
  }

  private readGroup(label: string): string | undefined {
    if (MISSING.includes(label))
      this.note(`"${label}" is taken as a group's name (an empty cell is no group)`);
    return label || undefined;
  }

  private checkImage(layout: Layout, image: string): void {
    if (image === (this.image ??= image)) return;
    const column = cellName(layout, layout.image);
    throw new Misread(
      `the boxes are from several images (${quote(this.image)}, ${quote(image)}); pick one with ` +
        `--where ${column}=VALUE, or put them all in one plane with --ignore ${column}`,
    );
  }

  /** Not an error, as it is for images: each sprite of one sheet has a file name too. */
  private noteSpaces(layout: Layout, space: string): void {
    if (space === (this.space ??= space)) return;
    this.space = null;
    const column = cellName(layout, layout.space);
    this.note(`boxes of every ${column} are taken together (--where ${column}=VALUE picks one)`);
  }

  override finish(): Reading {
    const { reading, options, row, sum } = this;
    const totalled =
      reading.format === "table" &&
      reading.count > 2 &&
      row!.cells.some((cell) => TOTAL.test(cell as string));
    if (totalled && Math.abs(sum - 2 * row!.box[0]) <= 1e-3 * Math.abs(sum))
      throw new Misread("this row holds the totals of the columns, not a box; delete it");
    super.finish();
    for (const flag of ["group", "fixed"] as const) {
      if (options[flag] !== undefined && reading.count > 0 && !this.found.has(flag))
        throw new Misread(`--${flag}: no record has a field ${quote(options[flag])}`);
    }
    if (this.likeCorners && reading.count > 2 && options.columns === undefined)
      this.note("if bbox holds corners, as it could, pass --columns minX,minY,maxX,maxY");
    reading.yDown = Boolean(reading.layout?.screen) && !this.topGreater;
    return reading;
  }
}

function readMark(text: string, column: number): boolean {
  const word = text.toLowerCase().replace(/\.0+$/, "");
  if (YES.includes(word) || NO.includes(word)) return YES.includes(word);
  throw new Misread(`${quote(text)} is neither yes nor no; write 1 or 0, true or false`, column);
}

function reversed(layout: Layout, side: Side, first: number, second: number): Misread {
  const [a, b] = [side.first, side.second].map((cell) => cellName(layout, cell));
  const { tuple, names } = layout.header;
  const fault = `the corners are reversed: ${a} (${first}) is ${first > second ? "greater" : "less"} than ${b} (${second})`;
  if (side.kind === "either")
    return new Misread(
      `${fault}, unlike in the rows above; y must run one way throughout, and ${b} cannot be a height`,
    );
  const longitudes = tuple?.kind === "geometry" || /west|lo?ng?/i.test(names[side.first]);
  if (longitudes && side === layout.sides[0] && first <= 180 && second >= -180)
    return new Misread(
      `${fault}. If the box crosses the antimeridian, split it in two or add 360 to its east side`,
    );
  if (layout.sides.length !== 2)
    return new Misread(`${fault}. A box is its minima, then its maxima; see --columns`);
  const [x, y] = layout.sides;
  const [x1, y1, x2, y2] = [x.first, y.first, x.second, y.second].map((cell) => cell + 1);
  const [sized, byAxis] =
    tuple?.length === 4
      ? ["x,y,width,height", "minX,maxX,minY,maxY"]
      : [`x=${x1},y=${y1},width=${x2},height=${y2}`, `minX=${x1},maxX=${y1},minY=${x2},maxY=${y2}`];
  const order = tuple ? `; if both x come first, --columns ${byAxis}` : "";
  return new Misread(`${fault}. If the columns are x, y, width and height, pass --columns ${sized}${order}`);
}
