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
export interface Layout {
  header: Header;
  sides: Side[];
  weight: number;
  group: number;
  fixed: number;
  id: number;
  name: number;
  image: number;
  /** A column such as `filename` or `chrom`, whose values may each stand for a space of their own. */
  space: number;
  where: { column: number; value: string }[];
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
}

/** Takes the text of one format, piece by piece. */
export interface TextParser {
  push(text: string): void;
  end(): void;
}
