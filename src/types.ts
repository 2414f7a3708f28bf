/** A box as an object. With `dimensions: 3` it has the Z fields too; with `dimensions: 1`, X alone. */
export type BoxObject =
  | { minX: number; maxX: number; minY?: number; maxY?: number; minZ?: number; maxZ?: number }
  | { x: number; width: number; y?: number; height?: number; z?: number; depth?: number };

/** Boxes, each its minima and then its maxima: one flat array, or an array of tuples or of objects. */
export type Boxes = ArrayLike<number> | readonly (ArrayLike<number> | BoxObject)[];

/** Points: one flat array of coordinates, or an array of tuples. */
export type Points = ArrayLike<number> | readonly ArrayLike<number>[];

/** The build of the core that ran. Both give the same answers. */
export type Backend = "wasm" | "js";

export type IndependentAlgorithm = "auto" | "priority" | "mis" | "mis-i";
export type PiercingAlgorithm = "auto" | "gcc" | "gcc-i" | "dcc";

/** The stages of a call, in order. A call runs those it needs. */
export type Phase = "sieve" | "rank" | "index" | "sweep" | "greedy" | "reduce" | "search" | "exact";

export interface Progress {
  phase: Phase;
  /** The share of this phase that is done, from 0 to 1. */
  fraction: number;
}

/** The options of every function that takes boxes. */
export interface Options {
  /** `auto` (the default) is WebAssembly where it can run, and JavaScript elsewhere. */
  backend?: "auto" | Backend;
  /** Boxes that only touch overlap, and a point on the boundary pierces. Default false. */
  closed?: boolean;
  /** The number of axes, from 1 to 8. Default 2. */
  dimensions?: number;
  /** An integer that seeds the search of `auto`. Default 1. The other algorithms draw no random numbers. */
  seed?: number;
  /** Called at the start of each phase, and about ten times a second. What it throws ends the call. */
  onProgress?: (progress: Progress) => void;
}

/** Ways to end a search early, with the best answer so far. */
export interface StopOptions {
  /** Search for up to this long, counted from the call. The answer then depends on the machine. */
  timeLimitMs?: number;
  /** Asked often; the search ends once it returns true. */
  shouldStop?: () => boolean;
}

/** The options that only `auto` honours. */
export interface SearchOptions extends StopOptions {
  /**
   * The work to spend, as a multiple of the default, 1. Work is counted, not timed, so answers repeat.
   * 0 is one greedy pass. With `timeLimitMs` and no `effort`, the clock alone ends the search.
   */
  effort?: number;
  /** Add to the result the fractional solution that proves its bound. */
  certificate?: boolean;
}

export interface Constraints {
  /** A finite weight for each box. `auto` selects no box of zero or negative weight, unless it is fixed. */
  weights?: ArrayLike<number>;
  /** A label for each box; at most one box of each label is selected. `null` or `undefined` is no group. */
  groups?: ArrayLike<number | string | null | undefined>;
  /** The indices of boxes that must be selected. */
  fixed?: ArrayLike<number>;
  /** Boxes that nothing selected may overlap. They may overlap each other. */
  obstacles?: Boxes;
}

export interface IndependentOptions extends Options, SearchOptions, Constraints {
  /**
   * `auto` (the default) searches and proves a bound. `priority` takes boxes by descending weight, equals in input
   * order, each unless it conflicts with one taken. `mis` and `mis-i` are the paper's.
   */
  algorithm?: IndependentAlgorithm;
  /**
   * For `auto`, the indices of an earlier answer. Those that now conflict give way, the lighter first, and the
   * result differs from the rest only where that gains weight.
   */
  start?: ArrayLike<number>;
}

export interface PiercingOptions extends Options, SearchOptions {
  /** `auto` (the default) searches and proves a bound; `gcc`, `gcc-i` and `dcc` are the paper's. */
  algorithm?: PiercingAlgorithm;
}

/** Weights, constraints and `start` are for the independent set alone: the points must pierce every box. */
export interface SolveOptions extends Omit<IndependentOptions, "algorithm"> {
  /**
   * `auto` (the default) searches for both answers. Another name chooses the algorithm for one of them: `priority`
   * is paired with `auto`, `mis` and `mis-i` with `gcc-i`, and `gcc`, `gcc-i` and `dcc` with `mis`.
   */
  algorithm?: IndependentAlgorithm | PiercingAlgorithm;
}

export interface DeepestOptions extends Options, StopOptions {
  /** A finite weight for each box. Boxes of zero or negative weight are left out. */
  weights?: ArrayLike<number>;
}

export interface RandomOptions {
  /** Any integer. Default 1. */
  seed?: number;
  /** The index, in the seed's endless sequence, of the first box. Default 0. */
  start?: number;
  /** The number of axes, from 1 to 8. Default 2. */
  dimensions?: number;
}

export interface Stats {
  /** The number of boxes given. */
  boxes: number;
  /** The number left to choose from: less the excluded boxes, and the dominated ones if they were looked for. */
  kept: number;
  /** Φ: the greedy steps that took a simplicial box. */
  phi: number;
  /** Θ: the greedy steps that took a deepest point or, in `mis`, removed a box of highest degree. */
  theta: number;
  /** Milliseconds spent in each phase, with 0 for one that was skipped, and in the whole call. */
  timeMs: Partial<Record<Phase, number>> & { total: number };
}

/**
 * A fractional piercing, which proves an upper bound. Each cell, group or mixed clique is a set of boxes of
 * which at most one can be selected, and pays its value to each of them. docs/bounds.md gives the check.
 */
export interface UpperCertificate {
  /** Small boxes, flat. A cell pays the boxes that contain it. */
  cells: Float64Array;
  /** Groups, each named by the index of one of its boxes. */
  groups: Uint32Array;
  /** With `groups`: cliques of boxes that conflict in part by overlap and in part by group. */
  mixed: {
    /** The number of cells in each clique. Any two cells of one clique overlap or have the same group. */
    sizes: Uint32Array;
    /** A clique pays, once, each box that contains one of its cells and is of that cell's group. */
    cells: Float64Array;
    /** The group of each cell, named by the index of one of its boxes; -1 admits any box. */
    groups: Int32Array;
  };
  /** What each cell pays, then each group, then each mixed clique. */
  values: Float64Array;
  /** The part of each value. A box counts part 0 and any one other part. */
  parts: Uint32Array;
}

/** A fractional independent set, which proves a lower bound: at no point do the values add up past 1. */
export interface LowerCertificate {
  indices: Uint32Array;
  values: Float64Array;
}

export interface IndependentResult {
  /** The selected boxes, ascending. */
  indices: Uint32Array;
  size: number;
  /** The total weight of the selected boxes; without `weights`, their number. */
  weight: number;
  /** No independent set weighs more. `null` for `priority` and the paper's algorithms. */
  upperBound: number | null;
  /** True only when it is proved that no better answer exists. */
  optimal: boolean;
  algorithm: IndependentAlgorithm | "exact";
  backend: Backend;
  stats: Stats;
  certificate?: UpperCertificate;
}

export interface PiercingResult {
  /** The points, flat: `x, y, x, y, …` in two dimensions. */
  points: Float64Array;
  size: number;
  /** No piercing set has fewer points. `null` for the paper's algorithms. */
  lowerBound: number | null;
  /** True only when it is proved that no better answer exists. */
  optimal: boolean;
  algorithm: PiercingAlgorithm | "exact";
  backend: Backend;
  stats: Stats;
  certificate?: LowerCertificate;
}

export interface SolveResult {
  independent: IndependentResult;
  piercing: PiercingResult;
  /** The number of points less the number of selected boxes. `null` with weights or constraints. */
  gap: number | null;
}

export interface DeepestResult {
  /** A point of maximum overlap; `null` when there is no box, or none of positive weight. */
  point: number[] | null;
  /** The number of boxes that the point pierces, or their total weight. */
  depth: number;
  /** Those boxes, ascending. */
  indices: Uint32Array;
  /** False only when the search was stopped early, which can happen above two dimensions. */
  optimal: boolean;
  backend: Backend;
  stats: Stats;
}

export interface Verdict {
  valid: boolean;
  /** One sentence for each fault found. */
  problems: string[];
}
