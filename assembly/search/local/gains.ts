import { Ints, ints, rawInts } from "../../platform/arrays";
import { addToBytes, byteAt, bytesAbove, newBytes } from "../../platform/bytes";
import { wordAbove } from "../../platform/lanes";
import { Graph } from "../graph";

/**
 * For each box, what selecting it would gain: its weight less that of the selected boxes that it conflicts with.
 * A gain can wrap around if those are very many. So gains only suggest moves, and never decide whether a box is free.
 */
export class Gains {
  /** Whether every weight is 1 and each gain is one byte, which makes annealing up to twice as fast. */
  narrow: bool;
  private graph: Graph;
  private values: Ints;

  /** No box is selected at first. */
  constructor(graph: Graph, weights: Ints, narrow: bool) {
    const words = graph.all.length;
    const values = narrow ? newBytes(words) : ints(words << 5);
    const row = rawInts(2);
    for (let box = 0; box < graph.count && !narrow; box++) values[box] = weights[box];
    for (let word = 0; word < words && narrow; word++) {
      row[0] = word;
      row[1] = graph.all[word];
      addToBytes(values, row, 0, 2, 1);
    }
    this.narrow = narrow;
    this.graph = graph;
    this.values = values;
  }

  @inline of(box: i32): i32 {
    return this.narrow ? byteAt(this.values, box) : this.values[box];
  }

  /** The bits of the boxes of a word whose gains are above `floor`. */
  @inline above(word: i32, floor: i32): i32 {
    const bits = this.narrow ? bytesAbove(this.values, word, floor) : wordAbove(this.values, word, floor);
    return bits & this.graph.all[word];
  }

  /** Adds `amount` to the gain of every box that conflicts with a box. */
  @inline add(box: i32, amount: i32): void {
    const rows = this.graph.rows;
    if (this.narrow) {
      rows.load(box);
      addToBytes(this.values, rows.words, rows.begin, rows.end, amount);
      this.graph.meter.spend(8 + rows.end - rows.begin);
    } else this.graph.add(box, this.values, amount);
  }
}
