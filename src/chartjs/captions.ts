// What each point of a chart is called, and how that is to be written.
import type { CartesianScaleOptions, Chart, ChartMeta, Color, Point } from "chart.js";
import { toFont } from "chart.js/helpers";
import { toPriority } from "../charts/names";
import { HellyError } from "../errors";
import { show } from "../input/options";
import type { LabelsOptions, OfPoint } from "./types";

export interface Caption {
  /** Empty for a point without a name. */
  lines: string[];
  width: number;
  height: number;
  color: Color;
  leaderColor?: Color;
}

/** Which parts of a dataset get a name. */
export type Kind = "all" | "end" | "slices" | "none";

/** No margin for the names of lines or slices takes more than this share of the chart. */
export const MARGIN_SHARE = 1 / 3;
/** The part of such a margin that is kept for the leaders. */
const LEADER_ROOM = 30;

/** Breaks a text at its spaces into lines that are at most `widest` wide, as far as its words allow. */
function wrap(ctx: CanvasRenderingContext2D, text: string, widest: number): string[] {
  const [first, ...words] = text.split(" ");
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (ctx.measureText(longer).width <= widest) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Chart.js also takes a dataset's `data` as an object, whose values are then the items. */
const itemOf = (data: object, index: number): unknown =>
  (Array.isArray(data) ? data : Object.values(data))[index];

/** Reads the options for the points of one chart, during one update. */
export class Captions {
  readonly font: ReturnType<typeof toFont>;

  constructor(
    readonly chart: Chart,
    readonly options: LabelsOptions,
  ) {
    this.font = toFont(options.font ?? {}, chart.options.font as LabelsOptions["font"]);
  }

  kindOf({ type }: ChartMeta): Kind {
    if (type === "pie" || type === "doughnut") return "slices";
    if (type !== "line" && type !== "scatter" && type !== "bubble") return "none";
    return this.options.points ?? (type === "line" ? "end" : "all");
  }

  /** Whether a line ends at the right edge, with no axis there that a margin for its name would push away. */
  endsAtMargin({ indexAxis }: ChartMeta): boolean {
    const axes = Object.values(this.chart.scales).map(({ options }) => options as CartesianScaleOptions);
    return indexAxis !== "y" && !axes.some(({ display, position }) => display && position === "right");
  }

  /** False for a gap in the data, which has no name. */
  hasValue({ controller }: ChartMeta, index: number): boolean {
    const parsed = (controller as unknown as { getParsed(index: number): Point | number }).getParsed(index);
    return (typeof parsed === "object" ? [parsed?.x, parsed?.y] : [parsed]).every(Number.isFinite);
  }

  /** The value of an option for one point. */
  resolve<T>(
    option: T | OfPoint<T> | undefined,
    { index: datasetIndex }: ChartMeta,
    dataIndex: number,
  ): T | undefined {
    if (typeof option !== "function") return option;
    const { chart } = this;
    const dataset = chart.data.datasets[datasetIndex];
    return (option as OfPoint<T>)(itemOf(dataset.data, dataIndex), {
      chart,
      dataset,
      datasetIndex,
      dataIndex,
    });
  }

  priorityOf(meta: ChartMeta, index: number, usual: number): number {
    const given = this.resolve(this.options.priority, meta, index);
    return given === undefined ? usual : toPriority(given);
  }

  private usualText(meta: ChartMeta, index: number): unknown {
    const { datasets, labels } = this.chart.data;
    if (this.kindOf(meta) === "end") return datasets[meta.index].label;
    const point = itemOf(datasets[meta.index].data, index) as { label?: unknown; name?: unknown } | undefined;
    return point?.label ?? point?.name ?? labels?.[index];
  }

  private linesOf(meta: ChartMeta, index: number): string[] {
    const { text } = this.options;
    const given = text ? this.resolve(text, meta, index) : this.usualText(meta, index);
    if (given === undefined || given === null || given === false || given === "") return [];
    if (text && typeof given === "object" && !Array.isArray(given)) {
      const place = `point ${index} of dataset ${meta.index}`;
      throw new HellyError("INVALID_INPUT", `the text of ${place} is ${show(given)}, not a string`);
    }
    return [given].flat().flatMap((line) => String(line).split("\n"));
  }

  /** A point's name in the lines that it is written in, with their size. */
  measure(meta: ChartMeta, index: number): Pick<Caption, "lines" | "width" | "height"> {
    const { chart, font } = this;
    const given = this.linesOf(meta, index);
    if (given.length === 0) return { lines: [], width: 0, height: 0 };
    chart.ctx.save();
    chart.ctx.font = font.string;
    const widest = this.kindOf(meta) === "all" ? Infinity : MARGIN_SHARE * chart.width - LEADER_ROOM;
    const lines = given.flatMap((line) => wrap(chart.ctx, line, widest));
    const width = Math.max(...lines.map((line) => chart.ctx.measureText(line).width));
    chart.ctx.restore();
    // Several lines get some room around them, so that they do not read as several names.
    return { lines, width, height: lines.length > 1 ? (lines.length + 0.5) * font.lineHeight : font.size };
  }

  /** `usualColor` serves where the options give none. */
  of(meta: ChartMeta, index: number, usualColor = this.chart.options.color as Color): Caption {
    const { options } = this;
    const text = this.measure(meta, index);
    if (text.lines.length === 0) return { ...text, color: usualColor };
    return {
      ...text,
      color: this.resolve(options.color, meta, index) ?? usualColor,
      leaderColor: this.resolve(options.leaderColor, meta, index),
    };
  }
}
