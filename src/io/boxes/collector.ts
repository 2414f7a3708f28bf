import { allocate } from "../../support/arrays";
import type { Reading, Row } from "../types";
import { findSeam, unroll } from "./antimeridian";
import { NameTable } from "./name-table";

export interface BoxFile {
  boxes: Float64Array;
  weights?: Float64Array;
  groups?: (string | undefined)[];
  fixed?: number[];
  /** The part of each box, if the reading has parts. */
  parts?: Uint32Array;
  reading: Reading;
}

/** A list of numbers that grows outside the heap. */
export class Doubles {
  length = 0;
  private values = new Float64Array(1024);

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = allocate(Float64Array, 2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  get view(): Float64Array {
    return this.values.subarray(0, this.length);
  }
}

/** Gathers rows into the arrays that the solvers take. */
export class Collector {
  count = 0;
  private readonly coordinates = new Doubles();
  private readonly weights = new Doubles();
  private readonly parts = new Doubles();
  /** One more than each group's number, and 0 for none. Empty until a box has a group. */
  private readonly groups = new Doubles();
  private readonly groupNames: NameTable;
  private fixed?: number[];

  constructor(memory?: number) {
    this.groupNames = new NameTable("groups", 100, memory);
  }

  add({ box, weight, group, fixed, part, layout }: Row): void {
    const { coordinates, groups } = this;
    for (let i = 0; i < box.length; i++) coordinates.push(box[i]);
    if (weight !== undefined) this.weights.push(weight);
    if (group !== undefined) {
      while (groups.length < this.count) groups.push(0);
      groups.push(this.groupNames.numberOf(group) + 1);
    }
    if (fixed) (this.fixed ??= []).push(this.count);
    if (layout.by.length > 0) this.parts.push(part);
    this.count++;
  }

  /** The boxes since the last call. The array holds until the next `add`. */
  drain(): Float64Array {
    const boxes = this.coordinates.view;
    this.count = this.coordinates.length = 0;
    return boxes;
  }

  finish(reading: Reading): BoxFile {
    const { count, weights, fixed, groupNames } = this;
    const groups = this.groups.view;
    const boxes = this.drain().slice();
    if (reading.seam !== undefined) joinAtSeam(boxes, reading);
    return {
      boxes,
      weights: weights.length > 0 ? weights.view.slice() : undefined,
      groups:
        groups.length > 0
          ? Array.from({ length: count }, (_, box) => groupNames.names[(groups[box] ?? 0) - 1])
          : undefined,
      fixed,
      parts: reading.parts && new Uint32Array(this.parts.view),
      reading,
    };
  }
}

function joinAtSeam(boxes: Float64Array, reading: Reading): void {
  const width = 2 * reading.dimensions;
  const seam = (reading.seam = findSeam(boxes, reading.dimensions));
  for (let at = 0; at < boxes.length; at += width) unroll(boxes.subarray(at, at + width), seam);
  if (seam < Infinity) reading.notes.push("longitudes go on past 180, where a bbox crosses the antimeridian");
  else
    reading.warnings.push({
      text: "the boxes go all round the globe, so a bbox that crosses the antimeridian is taken to be as wide as the world",
      hints: [],
    });
}
