/** The order of day, month and year in a date such as 01/02/03. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** How to read a file. Each field is the command-line flag of the same name. */
export interface ReadOptions {
  dimensions?: number;
  closed?: boolean;
  columns?: string;
  weight?: string;
  unweighted?: boolean;
  group?: string;
  /** The column that marks fixed boxes. */
  fixed?: string;
  by?: string[];
  ignore?: string[];
  where?: string[];
  delimiter?: string;
  decimal?: "point" | "comma";
  dateOrder?: DateOrder;
  encoding?: string;
  comments?: boolean;
}

export interface ScanOptions extends ReadOptions {
  /** Carry a column named `group` along like any other. */
  ungrouped?: boolean;
  /** The file accompanies another, whose flags these are: `columns` and `by` count only where they fit. */
  secondary?: boolean;
  /** Chromosomes are parts even if `by` does not name them. */
  byChromosome?: boolean;
  rerun?: Rerun;
  /** The bytes that one JSON value, or the names of all groups or parts, may take. */
  memory?: number;
}

/** The words of the command that is running, with more flags; or of another command on the same file. */
export type Rerun = (flags: string[], command?: string) => string[];

/** A remedy for a fault or a warning: to run helly again with these flags. */
export interface Hint {
  /** When it is the right one, such as "If x and y are the centre". */
  when?: string;
  flags: string[];
  /** Another command of helly than the one that is running. */
  command?: "label";
}

/** Cells in a row whose meaning follows from their position. */
export interface Tuple {
  start: number;
  length: number;
  /** `named` ones have their names from the file's format. `outline` and `geometry` are bounding boxes. */
  kind: "corners" | "coco" | "centre" | "named" | "outline" | "geometry";
}

/** A format of table that is known by the look of its lines, such as BED or YOLO. */
export interface Convention {
  name: string;
  /** Matches each line of data. */
  line: RegExp;
  /** The end of a file's name that lets a looser `line` do. */
  extension?: [name: RegExp, line: RegExp];
  delimiter?: string;
  /** What the columns are, where there is no doubt. */
  names?: string[];
  /** Otherwise, the flags that name them. A format with neither is not read. */
  hint?: Hint;
  /** Whether quotes are text like any other, and a row's last cell may be missing or hold the delimiter. */
  literal?: boolean;
  /** Whether an interval includes its end. */
  closed?: boolean;
  comments?: boolean;
  /** Lines that hold no data. */
  skipped?: RegExp;
  /** The comment after which there is no more data. */
  last?: RegExp;
}

/** What is known of a record's cells before their values are read. */
export interface Header {
  /** A name for each cell; "" where the file gives none. */
  names: string[];
  /** The header row of a table that has one. */
  written?: string[];
  tuple?: Tuple;
  convention?: Convention;
}

/** What a parser needs to know of the use of a header's cells. */
export interface Plan {
  header: Header;
  /** The cells that must hold numbers or times. */
  numeric: number[];
  where: { column: number; value: string }[];
}

/** The cells that give a box's extent on one axis. */
export interface Side {
  /** `either` is a pair of corners, such as top and bottom, whose order depends on the direction of the axis. */
  kind: "corners" | "either" | "size" | "centre" | "polygon";
  first: number;
  second: number;
  /** The further vertices of a polygon. */
  rest?: number[];
}

/** Which cell holds what; -1 where none does. */
export interface Layout extends Plan {
  /** What each cell is taken to be called, as `keyOf` spells it; "" if it is to be ignored. */
  keys: string[];
  sides: Side[];
  /** Whether `--columns` chose them. */
  assigned: boolean;
  weight: number;
  group: number;
  fixed: number;
  id: number;
  name: number;
  /** The cells whose values name a box's part, one for each of the reading's `by`. */
  by: number[];
  /** The dates of the start and the end, for an interval of clock times. */
  days: [start: number, end: number];
  /** Whether the names are those of screens and images, where y grows downwards. */
  screen: boolean;
}

/** One box of a file. The object and its `box` are reused for the next row. */
export interface Row {
  index: number;
  box: Float64Array;
  weight: number | undefined;
  group: string | undefined;
  fixed: boolean;
  /** Its place among the reading's `parts`; 0 if there are none. */
  part: number;
  layout: Layout;
  cells: unknown[];
  /** The row as the file has it: the cells of a table, or a JSON value. */
  record: unknown;
}

/** An axis of times. Its coordinates are microseconds, from midnight or from 1970 in UTC. */
export interface TimeAxis {
  dated: boolean;
  /** The first time's offset from UTC, in minutes, if times have one. */
  offset?: number;
}

/** The problems that one file holds side by side. */
export interface Parts {
  /** The columns that tell them apart, as `--by` takes them. */
  by: string[];
  /** Those columns' names. */
  names: string[];
  /** For each part, its value in each column. */
  values: (string | number)[][];
}

/** How a file was read. */
export interface Reading {
  format: "table" | "json" | "geojson";
  count: number;
  dimensions: number;
  /** That of the first record. A file with neither header nor record has none. */
  layout?: Layout;
  parts?: Parts;
  /** For each axis that holds times. */
  times?: (TimeAxis | undefined)[];
  dateOrder?: DateOrder;
  /** Set if a feature crosses the antimeridian; see boxes/antimeridian.ts. */
  seam?: number;
  /** Whether a drawing should have y grow downwards. */
  yDown: boolean;
  delimiter?: string;
  decimalComma?: boolean;
  /** Set unless the file is plain UTF-8. */
  encoding?: string;
  /** The members of a GeoJSON collection beside its features, such as `name` and `crs`. */
  members?: object;
  /** Whatever else was decided on the way, for the summary. */
  notes: string[];
  /** Signs that the file means something other than what was read. */
  warnings: { text: string; hints: Hint[] }[];
}

/** Takes the text of one format, piece by piece. */
export interface TextParser {
  push(text: string): void;
  end(): void;
}
