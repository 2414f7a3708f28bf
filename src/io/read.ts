// Reads boxes from the bytes of a file. Nothing here or below needs Node; node/ opens files and unpacks gzip.
import { allocate } from "../api/input";
import { describeLayout } from "./columns/layout";
import { printable } from "./misread";
import { RowReader } from "./boxes/row-reader";
import { scan } from "./scan";
import type { Chunks } from "./text/decode";
import type { Reading, Row, ScanOptions } from "./types";

const DELIMITERS: Record<string, string> = { ";": "semicolons", "\t": "tabs", " ": "spaces" };

export interface BoxFile {
  boxes: Float64Array;
  weights?: Float64Array;
  groups?: (string | undefined)[];
  fixed?: number[];
  reading: Reading;
}

/** Calls `visit` for each box, in order, and keeps none. `name` is the file's, for errors. */
export function scanBoxes(
  chunks: Chunks,
  name: string,
  options: ScanOptions,
  visit: (row: Row) => void,
): Promise<Reading> {
  return scan(chunks, name, new RowReader(options, visit));
}

/** Gathers rows into the arrays that the solvers take. */
export class Collector {
  count = 0;
  groups?: (string | undefined)[];
  private values = new Float64Array(1024);
  private length = 0;
  private weights?: number[];
  private fixed?: number[];

  add({ box, weight, group, fixed }: Row): void {
    if (this.length + box.length > this.values.length) {
      const larger = allocate(Float64Array, 2 * this.values.length);
      larger.set(this.values);
      this.values = larger;
    }
    for (let i = 0; i < box.length; i++) this.values[this.length++] = box[i];
    if (weight !== undefined) (this.weights ??= []).push(weight);
    if (group !== undefined) this.groups ??= Array.from({ length: this.count });
    this.groups?.push(group);
    if (fixed) (this.fixed ??= []).push(this.count);
    this.count++;
  }

  /** The boxes since the last call. The array holds until the next `add`. */
  drain(): Float64Array {
    const boxes = this.values.subarray(0, this.length);
    this.count = this.length = 0;
    return boxes;
  }

  finish(reading: Reading): BoxFile {
    const { weights, groups, fixed } = this;
    return {
      boxes: this.drain().slice(),
      weights: weights && new Float64Array(weights),
      groups,
      fixed,
      reading,
    };
  }
}

/** All the boxes of a CSV, JSON or GeoJSON file, with their weights and groups. */
export async function readBoxFile(chunks: Chunks, name: string, options: ScanOptions = {}): Promise<BoxFile> {
  const collector = new Collector();
  return collector.finish(await scanBoxes(chunks, name, options, (row) => collector.add(row)));
}

/** How a file was read, as a few phrases. */
export function describeReading({
  layout,
  delimiter = ",",
  decimalComma,
  encoding,
  notes,
}: Reading): string[] {
  const form = [
    encoding,
    delimiter !== "," && `separated by ${DELIMITERS[delimiter] ?? delimiter}`,
    decimalComma && "decimal commas",
  ];
  return [
    ...(layout ? describeLayout(layout) : []),
    ...form.filter((phrase) => typeof phrase === "string"),
    ...notes.map(printable),
  ];
}
