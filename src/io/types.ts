/** How to read a file. Each field is the command-line flag of the same name. */
export interface ReadOptions {
  dimensions?: number;
  columns?: string;
  weight?: string;
  unweighted?: boolean;
  group?: string;
  /** The column that marks fixed boxes. */
  fixed?: string;
  ignore?: string[];
  where?: string[];
  delimiter?: string;
  decimal?: "point" | "comma";
  encoding?: string;
  comments?: boolean;
}

export interface ScanOptions extends ReadOptions {
  /** Carry a column named `group` along like any other. */
  ungrouped?: boolean;
  /** Use `columns` only if the file's own names give no box. */
  ownNamesFirst?: boolean;
  rerun?: Rerun;
  /** The bytes that one JSON value, or the names of all groups and parts, may take. */
  memory?: number;
}

/** The words of the command that is running, with more flags; and with another file or command, if one is given. */
export type Rerun = (flags: string[], file?: string, command?: string) => string[];

/** A way out of a fault: to run helly again with these flags, after converting the file if need be. */
export interface Way {
  /** When it is the right one, such as "If x and y are the centre". */
  when?: string;
  flags?: string[];
  /** `command` is given both paths, quoted for the shell. */
  convert?: { extension: string; command(from: string, to: string): string };
  /** Another command of helly than the one that is running. */
  command?: "label";
}

export interface Condition {
  column: number;
  value: string;
}

/** What a parser needs to know of the use of a header's cells. */
export interface Plan {
  header: Header;
  /** The cells that must hold numbers or times. */
  numeric: number[];
  where: Condition[];
}

/** What is known of a record's cells before their values are read. */
export interface Header {
  /** A name for each cell; "" where the file gives none. */
  names: string[];
  /** Leading cells whose meaning follows from their position. */
  tuple?: { length: number; kind: "corners" | "coco" | "geometry" };
}

/** The two cells that give a box's extent on one axis. */
export interface Side {
  /** `either` is a pair of corners, such as top and bottom, whose order depends on the direction of the axis. */
  kind: "corners" | "either" | "size" | "centre";
  first: number;
  second: number;
}

/** Which cell holds what; -1 where none does. */
export interface Layout extends Plan {
  sides: Side[];
  weight: number;
  group: number;
  fixed: number;
  id: number;
  name: number;
  image: number;
  /** A column such as `filename` or `chrom`, whose values may each stand for a space of their own. */
  space: number;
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
  layout: Layout;
  cells: unknown[];
  /** The row as the file has it: the cells of a table, or a JSON value. */
  record: unknown;
}

/** How a file was read. */
export interface Reading {
  format: "table" | "json" | "geojson";
  count: number;
  dimensions: number;
  /** That of the first record. A file with neither header nor record has none. */
  layout?: Layout;
  /** Whether a drawing should have y grow downwards. */
  yDown: boolean;
  delimiter?: string;
  decimalComma?: boolean;
  /** Set unless the file is plain UTF-8. */
  encoding?: string;
  /** The `crs` member of a GeoJSON file. */
  crs?: unknown;
  /** Whatever else was decided on the way, for the summary. */
  notes: string[];
  /** Signs that the file means something other than what was read. */
  warnings: { text: string; ways: Way[] }[];
}

/** Takes the text of one format, piece by piece. */
export interface TextParser {
  push(text: string): void;
  end(): void;
}
