// Depth along left edges (in higher dimensions, left faces). Some deepest point lies on the left edge of a box,
// so a search for deep points can go box by box, and look at few boxes each time.
import { Doubles, doubles, Ints, ints, rawInts } from "../platform/arrays";
import { greatest, larger, least, lowestBit } from "../platform/math";
import { setBit, withoutLowest, wordsFor } from "../support/bits";
import { Bisection } from "./bisect";
import { Sweep } from "./sweep";
import { Tree } from "./tree";

/** The caller keeps `weights`, which are whole numbers, and `live`, the boxes of positive weight, in step. */
export class Edges {
  /** The deepest point that `measure` found, as a region. */
  point: Ints;
  private tree: Tree;
  private weights: Doubles;
  private live: Ints;
  private members: Ints;
  private bisection: Bisection | null = null;
  private sweep: Sweep | null = null;
  /** The change of depth at each band of one edge. Zero between uses. */
  private changes: Doubles;
  /** The bands that have a change, and the words of that bitset that have a bit. */
  private marks: Ints;
  private markedWords: Ints;

  constructor(tree: Tree, weights: Doubles, live: Ints) {
    const boxes = tree.boxes;
    const sweep = boxes.dimensions == 2 ? new Sweep(boxes, tree.meter) : null;
    const bands = sweep != null ? sweep.bands + 1 : 0;
    this.point = boxes.newRegion();
    this.tree = tree;
    this.weights = weights;
    this.live = live;
    this.members = rawInts(boxes.count);
    this.sweep = sweep;
    this.changes = doubles(bands);
    this.marks = ints(wordsFor(bands));
    this.markedWords = ints(wordsFor(wordsFor(bands)));
    if (sweep == null) this.bisection = new Bisection(boxes, weights, tree.meter);
  }

  /** Whether `measureAll` can be used: it can for rectangles. */
  get sweeps(): bool {
    return this.sweep != null;
  }

  /** Sets `depths` to the depth on the edge of each live box, in one sweep. */
  measureAll(depths: Doubles): void {
    this.sweep!.edgeDepths(this.weights, depths);
  }

  /**
   * The greatest depth on the edge of a live box, which `point` then has. When that is at most `floor`, the
   * result may be just a bound on it, itself at most `floor`.
   */
  measure(box: i32, floor: f64): f64 {
    const point = this.edgeOf(box);
    const dimensions = point.length >> 1;
    const count = this.tree.list(point, this.live, this.members);
    const bisection = this.bisection;
    const depth =
      bisection != null ? bisection.search(point, this.members, count, floor) : this.sweepEdge(box, count);
    for (let axis = 1; axis < dimensions; axis++) {
      if (bisection != null) point[axis] = bisection.point[axis];
      point[dimensions + axis] = point[axis];
    }
    return depth;
  }

  private edgeOf(box: i32): Ints {
    this.tree.boxes.readEdge(box, this.point);
    return this.point;
  }

  /** Sweeps up one edge. Marking the ends in a bitset sorts them for free. */
  private sweepEdge(box: i32, count: i32): f64 {
    const sweep = this.sweep!;
    const starts = sweep.starts;
    const stops = sweep.stops;
    const members = this.members;
    const weights = this.weights;
    const changes = this.changes;
    const marks = this.marks;
    const markedWords = this.markedWords;
    const bottom = starts[box];
    const top = stops[box];
    for (let i = 0; i < count; i++) {
      const other = members[i];
      const start = greatest(starts[other], bottom);
      const stop = least(stops[other], top);
      changes[start] += weights[other];
      changes[stop] -= weights[other];
      setBit(marks, start);
      setBit(marks, stop);
      setBit(markedWords, start >> 5);
      setBit(markedWords, stop >> 5);
    }
    let depth: f64 = 0;
    let best: f64 = 0;
    let bestBand = bottom;
    for (let stretch = bottom >> 10; stretch <= top >> 10; stretch++) {
      for (let words = markedWords[stretch]; words != 0; words = withoutLowest(words)) {
        const word = (stretch << 5) + lowestBit(words);
        for (let rest = marks[word]; rest != 0; rest = withoutLowest(rest)) {
          const band = (word << 5) + lowestBit(rest);
          depth += changes[band];
          changes[band] = 0;
          bestBand = depth > best ? band : bestBand;
          best = larger(best, depth);
        }
        marks[word] = 0;
      }
      markedWords[stretch] = 0;
    }
    this.tree.meter.spend(20 + 10 * count);
    this.point[1] = sweep.heights[bestBand];
    return best;
  }
}
