// Deals boxes into strips, which lie side by side along one axis.
import { Doubles, Ints, ints, rawInts } from "../platform/arrays";
import { toInt } from "../platform/math";
import { fill } from "../support/list";
import { countsToStarts } from "../support/sort";

/** The axis is cut into this many equal bins, and a table gives the first strip of each. */
const BINS: i32 = 16384;

export class Cutter {
  /** Strip s reaches from `edges[s]` up to `edges[s + 1]`. The first edge and the last are infinite. */
  private edges: Doubles;
  private binsPerUnit: f64;
  private firstStrips: Ints = ints(BINS + 1);

  constructor(edges: Doubles) {
    const density = BINS / (edges[edges.length - 2] - edges[1]);
    this.edges = edges;
    this.binsPerUnit = density < Infinity ? density : 0;
    for (let edge = 1; edge < edges.length - 1; edge++) this.firstStrips[this.binOf(edges[edge])]++;
    countsToStarts(this.firstStrips, 0, BINS + 1);
  }

  @inline private binOf(value: f64): i32 {
    // Written so that the NaN of infinity times 0 is a bin too.
    const bin = (value - this.edges[1]) * this.binsPerUnit;
    return bin > 0 ? (bin < BINS ? toInt(bin) : BINS) : 0;
  }

  /**
   * Returns the places of `minima`, strip by strip and ascending within each, and writes where each strip ends in
   * that list to `ends`.
   */
  deal(minima: Doubles, ends: Ints): Ints {
    const edges = this.edges;
    const strips = rawInts(minima.length);
    const order = rawInts(minima.length);
    fill(ends, 0);
    for (let place = 0; place < minima.length; place++) {
      let strip = this.firstStrips[this.binOf(minima[place])];
      while (minima[place] >= edges[strip + 1]) strip++;
      strips[place] = strip;
      ends[strip]++;
    }
    countsToStarts(ends, 0, ends.length);
    for (let place = 0; place < minima.length; place++) order[ends[strips[place]]++] = place;
    return order;
  }
}
