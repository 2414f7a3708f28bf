// The first pass of `auto`: an independent set and a clique cover, from the caller's doubles, with no index of all
// boxes. Each bounds the other.
import { copyInts, Ints, ints, mark, rawInts, release } from "../platform/arrays";
import { least } from "../platform/math";
import { collapseHairlines } from "../geometry/rank";
import { OPEN_DOUBLES } from "../support/codes";
import { toBits, wordsFor } from "../support/bits";
import { Meter } from "../support/meter";
import { Conflicts, cornerOrder, firstFit } from "./first-fit";
import { coverByLines } from "./lines";

/** Further directions are tried only until this share of a time limit is used. */
const MAX_TIME: f64 = 0.12;

export class FirstPass {
  conflicts: Conflicts;
  /** The best independent set so far, as a bitset. */
  selected: Ints;
  size: i32 = -1;
  /** The clique of each box in the smallest cover so far. */
  cliques: Ints;
  cliqueCount: i32;
  geometry: i32;
  meter: Meter;

  /** For OPEN_DOUBLES it changes the boxes, by `collapseHairlines`. */
  constructor(conflicts: Conflicts, geometry: i32, meter: Meter) {
    const count = conflicts.boxes.count;
    this.conflicts = conflicts;
    this.selected = ints(wordsFor(count));
    this.cliques = rawInts(count);
    this.cliqueCount = count + 1;
    this.geometry = geometry;
    this.meter = meter;
    if (geometry == OPEN_DOUBLES) collapseHairlines(conflicts.boxes);
  }

  /** Starts from an independent set that is at hand already. */
  adopt(chosen: Ints): void {
    this.selected = toBits(chosen, this.conflicts.boxes.count);
    this.size = chosen.length;
  }

  /** Takes the boxes in the order given, unless it has adopted an answer. */
  follow(order: Ints): void {
    if (this.size <= 0) this.fit(order);
    this.cover(0);
  }

  /** For equal weights: packs from a corner and, if `thorough`, from the others too. */
  sweep(thorough: bool): void {
    const boxes = this.conflicts.boxes;
    for (let direction = 0; direction < least(4, 2 * boxes.dimensions); direction++) {
      this.cover(direction);
      const position = mark();
      const order = rawInts(boxes.count);
      cornerOrder(boxes, direction, order);
      this.fit(order);
      release(position);
      if (!thorough || this.size == this.cliqueCount || this.meter.time > MAX_TIME) return;
      // Boxes of very mixed shape leave a gap that no direction closes.
      if (this.cliqueCount > 2 * this.size) return;
    }
  }

  private fit(order: Ints): void {
    const position = mark();
    const selected = ints(this.selected.length);
    const size = firstFit(this.conflicts, order, selected, this.meter);
    if (size > this.size) {
      this.size = size;
      copyInts(selected, this.selected, selected.length);
    }
    release(position);
  }

  private cover(direction: i32): void {
    const position = mark();
    const boxes = this.conflicts.boxes;
    const cliques = direction == 0 ? this.cliques : rawInts(boxes.count);
    const count = coverByLines(boxes, this.geometry, ~direction & 1, direction > 1, cliques, this.meter);
    if (count < this.cliqueCount) {
      this.cliqueCount = count;
      if (direction > 0) copyInts(cliques, this.cliques, cliques.length);
    }
    release(position);
  }
}
