import { Ints, ints, rawInts } from "../../platform/arrays";
import { lowestBit, oneIf } from "../../platform/math";
import { hasBit, listRow } from "../../support/bits";
import { Graph } from "../graph";

/** Builds a clique box by box. The boxes that conflict with all those admitted so far are its candidates. */
export class GrowingClique {
  private graph: Graph;
  /** The candidates, as a row and as a bitset. They include the admitted boxes. */
  private row: Ints;
  private length: i32 = 0;
  private candidates: Ints;
  private spare: Ints;

  constructor(graph: Graph) {
    this.graph = graph;
    this.row = rawInts(2 * graph.all.length + 2);
    this.spare = rawInts(2 * graph.all.length + 2);
    this.candidates = ints(graph.all.length);
  }

  /** Starts a clique of the boxes of `among`, with one of them. */
  start(box: i32, among: Ints): void {
    const rows = this.graph.rows;
    const row = this.spare;
    const old = this.row;
    const candidates = this.candidates;
    rows.load(box);
    const words = rows.words;
    let length = 0;
    for (let i = rows.begin, end = rows.end; i < end; i += 2) {
      const bits = words[i + 1] & among[words[i]];
      row[length] = words[i];
      row[length + 1] = bits;
      length += oneIf(bits != 0) << 1;
    }
    for (let i = 0, end = this.length; i < end; i += 2) candidates[old[i]] = 0;
    for (let i = 0; i < length; i += 2) candidates[row[i]] = row[i + 1];
    this.graph.meter.spend(20 + rows.end - rows.begin + length);
    this.row = row;
    this.spare = old;
    this.length = length;
  }

  /** Admits a box if it is a candidate. */
  offer(box: i32): void {
    if (hasBit(this.candidates, box)) this.start(box, this.candidates);
  }

  /** Admits candidates until the clique is maximal. Writes it to the graph's `members`, and returns its size. */
  finish(): i32 {
    // Candidates are admitted in ascending order, so the words before `at` stay as they are.
    for (let at = 0; at < this.length; at += 2) {
      const word = this.row[at];
      for (let rest = this.row[at + 1]; rest != 0; rest &= this.candidates[word]) {
        const lane = lowestBit(rest);
        this.start((word << 5) + lane, this.candidates);
        rest ^= 1 << lane;
      }
    }
    return listRow(this.row, 0, this.length, this.candidates, this.graph.members);
  }
}
