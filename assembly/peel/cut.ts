// Deals boxes into strips, which lie side by side along one axis. The input passes through a window at a time: once
// to count, and then once for each few strips. Reading all of it in order is faster than picking out one strip's boxes.
import { Doubles, Ints, ints, rawDoubles, rawInts } from "../platform/arrays";
import { greatest, least, oneIf, toInt } from "../platform/math";
import { Coordinates } from "../geometry/rank";
import { countsToStarts } from "../support/sort";

/** The axis is cut into this many equal bins, and a table gives the first strip of each. */
const BINS: i32 = 4096;

/** A copy of the boxes that meet a strip, with their places in the input, ascending, and their weights if any. */
export class Dealt {
  /** On `axis` the strip reaches from `from` up to, but not including, `to`. */
  constructor(
    public boxes: Coordinates,
    public places: Ints,
    public weights: Doubles,
    public axis: i32,
    public from: f64,
    public to: f64,
  ) {}
}

export class Cutter {
  /** How many boxes meet each strip. */
  sizes: Ints;
  /** The strips that are being filled, and the number of the first. */
  open: Dealt[] = [];
  private firstOpen: i32 = 0;
  private dimensions: i32;
  private axis: i32;
  /** Strip s reaches from `edges[s]` up to `edges[s + 1]`. The first edge and the last are infinite. */
  private edges: Doubles;
  private binsPerUnit: f64;
  private firstStrips: Ints = ints(BINS + 1);
  private meeting: Ints;

  constructor(dimensions: i32, axis: i32, edges: Doubles, window: i32) {
    const density = BINS / (edges[edges.length - 2] - edges[1]);
    this.sizes = ints(edges.length - 1);
    this.dimensions = dimensions;
    this.axis = axis;
    this.edges = edges;
    this.binsPerUnit = density < Infinity ? density : 0;
    this.meeting = rawInts(window + 1);
    for (let edge = 1; edge < edges.length - 1; edge++) this.firstStrips[this.binOf(edges[edge])]++;
    countsToStarts(this.firstStrips, 0, BINS + 1);
  }

  @inline private binOf(value: f64): i32 {
    // Written so that the NaN of infinity times 0 is a bin too.
    const bin = (value - this.edges[1]) * this.binsPerUnit;
    return bin > 0 ? (bin < BINS ? toInt(bin) : BINS) : 0;
  }

  @inline private stripOf(value: f64): i32 {
    let strip = this.firstStrips[this.binOf(value)];
    while (value >= this.edges[strip + 1]) strip++;
    return strip;
  }

  /** Adds the first `count` boxes of a window to `sizes`. */
  count(window: Doubles, count: i32): void {
    const dimensions = this.dimensions;
    const edges = this.edges;
    const sizes = this.sizes;
    for (let at = this.axis, end = 2 * dimensions * count; at < end; at += 2 * dimensions) {
      let strip = this.stripOf(window[at]);
      do sizes[strip] += 1;
      while (window[at + dimensions] >= edges[++strip]);
    }
  }

  /** Makes room for `count` strips from `first` on, in place of those that were open. */
  openStrips(first: i32, count: i32, weighted: bool): void {
    const dimensions = this.dimensions;
    const edges = this.edges;
    this.firstOpen = first;
    this.open = [];
    for (let strip = first; strip < least(first + count, this.sizes.length); strip++) {
      const size = this.sizes[strip];
      const boxes = new Coordinates(rawDoubles(2 * dimensions * size), 0, dimensions, 2 * dimensions);
      const weights = rawDoubles(weighted ? size : 0);
      this.open.push(new Dealt(boxes, rawInts(size), weights, this.axis, edges[strip], edges[strip + 1]));
    }
  }

  /** Copies the first `count` boxes of a window, which starts at place `first`, to the open strips that they meet. */
  deal(window: Doubles, weights: Doubles, first: i32, count: i32): void {
    const dimensions = this.dimensions;
    const width = 2 * dimensions;
    const open = this.open;
    const meeting = this.meeting;
    const from = open[0].from;
    const to = open[open.length - 1].to;
    let length = 0;
    for (let box = 0, at = this.axis; box < count; box++, at += width) {
      meeting[length] = box;
      length += oneIf(window[at] < to) & oneIf(window[at + dimensions] >= from);
    }
    for (let i = 0; i < length; i++) {
      const box = meeting[i];
      const max = window[width * box + dimensions + this.axis];
      let strip = greatest(this.stripOf(window[width * box + this.axis]) - this.firstOpen, 0);
      do {
        const dealt = open[strip];
        const values = dealt.boxes.values;
        const place = dealt.boxes.count++;
        for (let k = 0; k < width; k += 2) {
          values[width * place + k] = window[width * box + k];
          values[width * place + k + 1] = window[width * box + k + 1];
        }
        dealt.places[place] = first + box;
        if (weights.length > 0) dealt.weights[place] = weights[box];
      } while (max >= open[strip].to && ++strip < open.length);
    }
  }
}
