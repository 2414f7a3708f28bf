// Signs, in boxes that were read without fault, that the file means something else.
import { labelHint } from "../columns/explain";
import { assigning, cellName, columnFlag } from "../columns/layout";
import { CHROMOSOME, isPicture } from "../columns/names";
import { looksLikeCompactDate, looksLikeDay } from "../columns/times";
import { Misread, quote } from "../misread";
import type { RecordReader } from "../records";
import type { Layout, Row, TimeAxis } from "../types";

/** Columns whose values may each stand for a space of their own, for a class of object, or for a level of nesting. */
const SPACE =
  /^((file|image|img|video|sequence|scene)(name|path|id)?|(frame|page|slide)(id|idx|index|no|nr|num|number)?|date|day|weekday|room|resource|machine)$/;
const CLASS = /^(class|cls|category)(id|name)?$|^labelname$/;
const LEVEL = /^(level|blocktype)$/;
/** The parts in which every value is compared with the first. In the others, it is with the row above. */
const WATCHED_PARTS = 4096;

interface Watch {
  cell: number;
  kind: "image" | "space" | "class" | "level" | "zone";
  /** The cell of the row above. */
  last?: unknown;
}

/** `cells` are those of the first row with this layout, and `time` is set if the first axis holds times. */
function watchesOf({ keys, by, group, header, numeric }: Layout, cells: unknown[], time?: TimeAxis): Watch[] {
  return keys.flatMap((key, cell): Watch[] => {
    if (by.includes(cell) || cell === group || numeric.includes(cell)) return [];
    if (key === "imageid") return [{ cell, kind: "image" }];
    if (time?.dated && /^(date|day|weekday)$/.test(key)) return [];
    if (time && time.offset === undefined && /(^tz|timezone)(id|name)?$/.test(key))
      return [{ cell, kind: "zone" }];
    // Whatever a column is called, its values may show that it names each box's picture, or its clock times' day.
    const telling = time
      ? !time.dated && looksLikeDay(textOf(cells[cell]))
      : isPicture(cells[cell]) && !/icon|sprite/.test(key);
    if (SPACE.test(key) || CHROMOSOME.test(key) || (key && telling)) return [{ cell, kind: "space" }];
    const nested = header.convention?.closed
      ? key === "type"
      : LEVEL.test(key) && (key !== "level" || keys.includes("wordnum"));
    return nested ? [{ cell, kind: "level" }] : CLASS.test(key) ? [{ cell, kind: "class" }] : [];
  });
}

/** Sees every row of a file, and gives the reader its warnings and notes. */
export class RowWarnings {
  private layout?: Layout;
  private watches: Watch[] = [];
  /** For each watched column, the first value in each part. */
  private readonly firsts = new Map<string, string[] | null>();
  private previousPart = -1;
  /** Whether every box so far is a point. */
  private points = true;
  /** Whether every COCO bbox so far would also do as two corners. */
  private likeCorners = true;
  /** Whether every interval so far is one shorter than the width in its row, as when it includes its end. */
  private inclusive = true;
  /** Whether every box so far starts at a number such as 20240228. */
  private likeDates = true;
  /** The column of angles, until it has been warned of. */
  private rotation = -1;

  constructor(private readonly reader: RecordReader) {}

  see({ layout, cells, box, part }: Row): void {
    if (layout !== this.layout) {
      this.layout = layout;
      this.watches = watchesOf(layout, cells, this.reader.reading.times?.[0]);
      this.rotation = layout.keys.findIndex((key) => /(^|value)(rotation|angle)$/.test(key));
    }
    for (const watch of this.watches) {
      if (cells[watch.cell] !== watch.last || part !== this.previousPart)
        this.compare(layout, watch, (watch.last = cells[watch.cell]), part);
    }
    this.previousPart = part;
    const kind = layout.header.tuple?.kind;
    this.points &&=
      kind === "geometry" && box[0] === box[box.length / 2] && box[1] === box[box.length / 2 + 1];
    this.likeCorners &&= kind === "coco" && box[2] > 2 * box[0] && box[3] > 2 * box[1];
    this.inclusive &&=
      box.length === 2 && String(box[1] - box[0] + 1) === textOf(cells[layout.keys.indexOf("width")]);
    this.likeDates &&= layout.sides.length > 0 && looksLikeCompactDate(textOf(cells[layout.sides[0].first]));
    if (this.rotation >= 0 && Number(textOf(cells[this.rotation]))) {
      this.reader.warn(`${cellName(layout, this.rotation)} is not applied: every box is taken to be upright`);
      this.rotation = -1;
    }
  }

  private compare(layout: Layout, { cell, kind }: Watch, own: unknown, part: number): void {
    const { reader } = this;
    const key = layout.keys[cell];
    let firsts = this.firsts.get(key);
    if (firsts === null) return;
    if (!firsts) this.firsts.set(key, (firsts = []));
    const [slot, value] = [Math.min(part, WATCHED_PARTS), textOf(own).normalize()];
    if (slot === WATCHED_PARTS && part !== this.previousPart) firsts[slot] = value;
    const first = (firsts[slot] ??= value);
    if (value === first) return;
    this.firsts.set(key, null);
    const [name, flag] = [cellName(layout, cell), columnFlag(layout.header, cell, layout.keys)];
    const by = ["--by", flag];
    if (kind === "zone")
      return reader.warn(`${name} is not applied: times with no offset are all taken to be in one zone`);
    if (kind === "class")
      return reader.note(`boxes of every ${name} compete (--by ${flag} keeps each apart)`);
    if (kind === "space")
      return reader.warn(`boxes of every ${name} are taken together`, [
        { when: "To solve each apart", flags: by },
      ]);
    if (kind === "level") {
      const finest =
        { level: "5", blocktype: "WORD" }[key] ?? (/^(gene|region)$/.test(first) ? "gene" : first);
      return reader.warn(`boxes of every ${name} are taken together, though some lie inside others`, [
        { when: `For ${name} ${finest} alone`, flags: ["--where", `${flag}=${finest}`] },
      ]);
    }
    const classes = this.watches.filter((watch) => watch.kind === "class").slice(0, 1);
    throw new Misread(`the boxes are from several images (${quote(first)}, ${quote(value)})`, undefined, [
      { when: "To solve each apart", flags: by },
      ...classes.map((watch) => ({
        when: "And each class too",
        flags: [...by, "--by", columnFlag(layout.header, watch.cell)],
      })),
      { when: "To read one alone", flags: ["--where", `${flag}=${first}`] },
      { when: "To put them all in one plane", flags: ["--ignore", flag] },
    ]);
  }

  finish(): void {
    const { reader } = this;
    const { options, reading } = reader;
    const { layout, count } = reading;
    if (!layout || count === 0) return;
    const { header, keys, sides } = layout;
    if (!options.closed && (header.convention?.closed || this.inclusive))
      reader.warn("these intervals include their last position, so two that share it overlap", [
        { flags: ["--closed"] },
      ]);
    if (this.likeDates)
      reader.note(
        `${cellName(layout, sides[0].first)} as plain numbers (write dates with hyphens, as 2024-02-28)`,
      );
    if (options.columns !== undefined) return;
    if (header.tuple && reading.times?.[0]?.dated && reading.times[1]?.dated === false)
      reader.warn(
        "the dates and the clock times are taken as two axes; for intervals, write each date and its time in one cell",
      );
    // It is unlikely that every width exceeds its x, and every height its y. A file with COCO's fields needs more rows to be doubted.
    if (this.likeCorners && count > (keys.includes("categoryid") ? 8 : 1) && !keys.includes("bboxmode"))
      reader.warn("bbox is taken as x, y, width and height, as in COCO, but it could hold corners", [
        { when: "If it does", flags: ["--columns", "minX,minY,maxX,maxY"] },
      ]);
    const size = { width: keys.findIndex(isWidth), height: keys.findIndex(isHeight) };
    const centred = (cx: number, cy: number): string[] => assigning(header, { cx, cy, ...size });
    const sized = keys.some(isWidth) && keys.some(isHeight);
    if (this.points && sized)
      reader.warn("the features are points, and their width and height are ignored", [
        { when: "For boxes of that size around the points", flags: centred(0, 1) },
        labelHint(header),
      ]);
    else if (this.points && count > 1)
      reader.warn("the features are points, which have no size to overlap with", [labelHint(header)]);
    const has = (...wanted: string[]): boolean => wanted.every((key) => keys.includes(key));
    if (sides.length !== 2) return;
    const [x, y] = sides.map(({ first }) => first);
    if (sized && keys[x] === "x" && has("confidence", "class"))
      reader.warn("x and y are taken as a corner, but Roboflow writes the centre under these names", [
        { when: "If they are the centre", flags: centred(x, y) },
      ]);
    const corner = { x: keys.indexOf("bx"), y: keys.indexOf("by") };
    if (sized && keys[x] === "x" && has("bx", "by"))
      reader.warn("x and y are taken as a corner, but ImageJ writes the centroid under these names", [
        { when: "For its bounding boxes", flags: assigning(header, { ...corner, ...size }) },
      ]);
    if (header.names[x] === "boundingbox[0]" && has("lat", "lon"))
      reader.warn(
        "boundingbox is taken as minima and then maxima, but Nominatim writes both latitudes first",
        [{ when: "For its order", flags: ["--columns", "south,north,west,east"] }],
      );
  }
}

const isWidth = (key: string): boolean => key === "width" || key === "w";
const isHeight = (key: string): boolean => key === "height" || key === "h";
const textOf = (cell: unknown): string => (typeof cell === "object" ? "" : String(cell).trim());
