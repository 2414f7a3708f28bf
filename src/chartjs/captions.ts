// What each point of a chart is called, and how that is to be written.
import type { Chart, ChartMeta, Color, Point } from "chart.js";
import { toFont } from "chart.js/helpers";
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
    return (option as OfPoint<T>)(dataset.data[dataIndex], { chart, dataset, datasetIndex, dataIndex });
  }

  private usualText(meta: ChartMeta, index: number): unknown {
    const { datasets, labels } = this.chart.data;
    if (this.kindOf(meta) === "end") return datasets[meta.index].label;
    const point = datasets[meta.index].data[index] as { label?: unknown; name?: unknown } | undefined;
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

  /** `usualColor` serves where the options give none. */
  of(meta: ChartMeta, index: number, usualColor = this.chart.options.color as Color): Caption {
    const { chart, font, options } = this;
    const lines = this.linesOf(meta, index);
    if (lines.length === 0) return { lines, width: 0, height: 0, color: usualColor };
    chart.ctx.save();
    chart.ctx.font = font.string;
    const width = Math.max(...lines.map((line) => chart.ctx.measureText(line).width));
    chart.ctx.restore();
    return {
      lines,
      width,
      height: font.size + (lines.length - 1) * font.lineHeight,
      color: this.resolve(options.color, meta, index) ?? usualColor,
      leaderColor: this.resolve(options.leaderColor, meta, index),
    };
  }
}
