import type { BoxObject, Constraints, Options, SearchOptions } from "../types";

/** One box: its minima and then its maxima, or an object. */
export type Box = ArrayLike<number> | BoxObject;

export interface LiveOptions
  extends
    Pick<Options, "backend" | "closed" | "seed">,
    Pick<Constraints, "weights" | "groups" | "obstacles"> {
  /** 1 for intervals, or 2 (the default) for rectangles. */
  dimensions?: 1 | 2;
  /** The work of the first search and of each repair, as a multiple of the default, 1. */
  effort?: number;
}

/** What a box has besides its coordinates. */
export interface BoxFields {
  /** A finite number. Default 1. A box of zero or negative weight is never selected. */
  weight?: number;
  /** At most one box of each group is selected. `null`, the default, is no group. */
  group?: number | string | null;
}

export interface SettleOptions {
  /** Improve the answer for at most this long. Making it valid and maximal may take longer. */
  timeLimitMs?: number;
}

export interface LiveSolveOptions
  extends Pick<Options, "seed" | "onProgress">, Omit<SearchOptions, "certificate"> {}

/** How the answer differs from the one before. Both lists ascend. */
export interface Changes {
  /** The ids that are selected now, and were not. */
  entered: Uint32Array;
  /** The ids that were selected, and are not now. A selected box that was removed is among them. */
  left: Uint32Array;
}

export interface LiveSolveResult extends Changes {
  /** No independent set of the boxes now held weighs more. */
  upperBound: number;
  /** True only when it is proved that no better answer exists. */
  optimal: boolean;
}
