import type { Time } from "../../io/columns/times";
import type { PlaceOptions, Position } from "../../labels/types";
import type { Flags } from "../support/flags";

/** Degrees, or a plane whose y grows as on a screen or as on a chart. */
export const COORDINATES = ["lonlat", "y-down", "y-up"] as const;
export type Coordinates = (typeof COORDINATES)[number];

export type Rectangle = [minX: number, minY: number, maxX: number, maxY: number];

/** The flags of `helly label`, as commander names them. */
export interface LabelFlags
  extends Omit<Flags, "columns">, Pick<PlaceOptions, "markers" | "gap" | "leaders" | "goal"> {
  columns?: Partial<Record<"lon" | "lat" | "x" | "y" | "width" | "height", string>>;
  coordinates?: Coordinates;
  text?: string;
  priority?: string;
  required?: string;
  /** Pixels, or the column that has them. */
  fontSize?: number | string;
  positions?: Position[];
  marker: number;
  padding: number;
  zoom?: number;
  size?: [width: number, height: number];
  bounds?: Rectangle;
  caption?: string;
}

/** The same before the file is read, which decides what a time in `bounds` is as a coordinate. */
export type GivenFlags = Omit<LabelFlags, "bounds"> & { bounds?: (number | Time)[] };

/** For each position, the `text-anchor` of a MapLibre style: the part of the text that is nearest to the place. */
export const ANCHORS: Record<Position, Position> = {
  "top-right": "bottom-left",
  "top-left": "bottom-right",
  "bottom-right": "top-left",
  "bottom-left": "top-right",
  top: "bottom",
  bottom: "top",
  left: "right",
  right: "left",
  center: "center",
};

/** The `minzoom` of a place that never shows. To a map style, no `minzoom` at all would mean always. */
export const NEVER = 99;
/** At this zoom the world is 2³⁹ pixels wide, and doubles still give a small fraction of one. */
export const DEEPEST_ZOOM = 30;
