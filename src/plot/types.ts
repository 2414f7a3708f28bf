import type { ChannelValue, ChannelValueSpec, RenderableMark, TextOptions } from "@observablehq/plot";
import type { PassedOptions } from "../charts/options";
import type { MarkerSize, Position } from "../labels/types";

// Plot does not type its data either.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type OrFunction<T> = T | ((datum: any, index: number) => T | undefined);

export interface LabelsOptions extends Omit<TextOptions, "textAnchor" | "lineAnchor">, PassedOptions {
  /** The radius of the dots, as in `Plot.dot`: a number of pixels, or a channel on the scale `r`. Default 3. */
  r?: ChannelValueSpec | number;
  /** A channel of numbers. Where not all names fit, those of the least go. The default is `r`. */
  priority?: ChannelValue;
  /** A channel that tells which name is which in `previous`. The default is the index. */
  id?: ChannelValue;
  /** The mark of the last plot. Names stay where they were in it unless something forces a change. */
  previous?: RenderableMark | null;
  /** The sides of a dot that its name may take. The default is all of them. */
  positions?: OrFunction<readonly Position[]>;
  /** The box that names keep off, in place of the circle of radius `r`. */
  marker?: OrFunction<MarkerSize>;
  /** With `dy`, the direction of the side that a name tries first. It moves neither the name nor its dot. */
  dx?: number;
  /** See `dx`. A negative number asks for the top. */
  dy?: number;
  /** The colour of the leaders. The default is a lighter shade of each name's `fill`. */
  leaderStroke?: string;
}
