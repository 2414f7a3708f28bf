import type { Backend, Boxes, Options, StopOptions } from "../types";

/** A point with a text, in pixels, y downward. */
export interface Place {
  x: number;
  y: number;
  /** The size of the text. */
  width: number;
  height: number;
  /** Any finite number; the greater is the more important. Default 1. */
  priority?: number;
  /** Names the place from one call to the next, for `previous`. */
  id?: string | number;
  /** Shown even where it collides, and more important than any place that is not required. */
  required?: boolean;
}

/** Where a text lies, seen from its place. */
export type Position =
  "top-right" | "top-left" | "bottom-right" | "bottom-left" | "top" | "bottom" | "left" | "right" | "center";

/** The side of a square, or the width and height of a box. */
export type MarkerSize = number | readonly [width: number, height: number];

/** The box of a place's text. */
export interface Label {
  /** The index of the place. */
  index: number;
  id?: string | number;
  position: Position;
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
  /** Only for a text that has moved away, or could be misread: `[x1, y1, x2, y2]`, a line from the marker's edge to the text's box. */
  leader?: [x1: number, y1: number, x2: number, y2: number];
  /** Only with `leaders`, for a text that is not exactly at its `position`: how far from there it is. */
  shift?: [dx: number, dy: number];
}

/** The options of both functions. `P` is the type of the caller's places. */
export interface LabelOptions<P extends Place = Place> extends Pick<Options, "backend"> {
  /**
   * In order of preference. Default: `top-right`, `top-left`, `bottom-right`, `bottom-left`; with `leaders`, all
   * directions. A function gives each place its own, or `undefined` for the default.
   */
  positions?: readonly Position[] | ((place: P, index: number) => readonly Position[] | undefined);
  /**
   * The box centred on each place: the side of a square, or `[width, height]`. A function gives each place its own.
   * Default 0.
   */
  marker?: MarkerSize | ((place: P, index: number) => MarkerSize);
  /** The room between a marker and its own text. Default 0. */
  gap?: number;
  /** The least gap between different places' labels. Default 0. */
  padding?: number;
}

export interface PlaceOptions<P extends Place = Place>
  extends LabelOptions<P>, StopOptions, Pick<Options, "seed"> {
  /**
   * How far a text may stand from its marker. One that moves away gets a `leader`. Places in one column whose only
   * position is `right`, or `left`, form a stack, and so do those in one row with `top` or `bottom`. Default 0.
   */
  leaders?: number;
  /**
   * `linked` (the default): marker and text are shown or hidden together. `always`: every marker is drawn, as in a
   * scatter plot, and no text covers another place's.
   */
  markers?: "linked" | "always";
  /** `[minX, minY, maxX, maxY]`, which text stays inside. */
  bounds?: ArrayLike<number>;
  /** Boxes that text stays off. */
  obstacles?: Boxes;
  /** Polylines, each `[x, y, x, y, …]`, that text stays off. */
  lines?: readonly ArrayLike<number>[];
  /**
   * `priority` (the default): a place is hidden only by places at least as important. `most`: the greatest total
   * priority.
   */
  goal?: "priority" | "most";
  /**
   * The work to spend on a search that moves labels to make room. Default 1 with `leaders` or `goal: "most"`, and
   * otherwise 0, which is no search.
   */
  effort?: number;
  /** The last result. Labels stay where they were unless a conflict or the goal requires a change. */
  previous?: {
    labels: readonly (Pick<Label, "index" | "id" | "position" | "shift"> & {
      minX?: number;
      minY?: number;
    })[];
    /** Only its length counts, and only if it is an array. That tells which places have been added since. */
    hiddenBy?: unknown;
  } | null;
}

export interface PlaceResult {
  /** The labels shown, by ascending `index`. */
  labels: Label[];
  /** For each hidden place, the index of the most important shown place that blocks it; otherwise -1. */
  hiddenBy: Int32Array;
  /** The total priority of the places shown. */
  weight: number;
  /** With `goal: "most"`, no placement has a greater total; otherwise `null`. */
  upperBound: number | null;
  /** True only when it is proved that no placement has a greater total. */
  optimal: boolean;
  backend: Backend;
}

export interface ZoomOptions<P extends Place = Place> extends LabelOptions<P> {
  /** The width, at scale 1, of a world that wraps around: x and x + `wrap` are one point. */
  wrap?: number;
  /** The only scales, ascending, at which a label may start to show, such as those of whole zoom levels. */
  scales?: ArrayLike<number>;
}

/** A label whose box is relative to its place. */
export interface ZoomLabel extends Label {
  /** It shows at this scale and all above; Infinity for never. */
  minScale: number;
}

export interface ZoomResult {
  /** One for each place, in their order. */
  labels: ZoomLabel[];
  backend: Backend;
}
