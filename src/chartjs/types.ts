import type { Chart, ChartDataset, ChartType, Color, FontSpec } from "chart.js";
import type { PassedOptions } from "../charts/options";
import type { MarkerSize, Position } from "../labels/types";

/** Says which item of a chart's data a function is asked about. */
export interface PointContext {
  chart: Chart;
  dataset: ChartDataset;
  datasetIndex: number;
  dataIndex: number;
}

/** A function of one item of a dataset's `data`, whose form only the caller knows. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type OfPoint<T> = (point: any, context: PointContext) => T | undefined;

/** The options in `options.plugins.helly`. */
export interface LabelsOptions extends PassedOptions {
  /**
   * A point's name, a list of its lines, or nothing for a point without a name. The default is the point's `label` or
   * `name`, or its entry in the chart's `labels`. At the end of a line it is the dataset's `label`.
   */
  text?: OfPoint<string | number | readonly string[] | null | false>;
  /** Where not all names fit, those of the least go. The default is the size of a bubble or a slice. */
  priority?: OfPoint<number | string | null>;
  /** Whether to name all points of a dataset, or only its end. The default is `end` for a line, and otherwise `all`. */
  points?: "all" | "end";
  /** The default is the chart's font. */
  font?: Partial<FontSpec>;
  /** The default is the chart's `color`, or at the end of a line that line's. */
  color?: Color | OfPoint<Color>;
  /** The default is a lighter shade of `color`. */
  leaderColor?: Color | OfPoint<Color>;
  /** The sides of a point that its name may take. A pie ignores it. */
  positions?: readonly Position[] | OfPoint<readonly Position[]>;
  /** The box that names keep off, in place of the point's circle. A pie ignores it. */
  marker?: MarkerSize | OfPoint<MarkerSize>;
}

declare module "chart.js" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  interface PluginOptionsByType<TType extends ChartType> {
    helly?: LabelsOptions | false;
  }
}
