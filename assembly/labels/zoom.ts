import { Doubles, Ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { least } from "../platform/math";
import { sequence } from "../support/list";
import { Places } from "./places";
import { ScaleTree } from "./scale-tree";

/** The tree of this many places fits in the cache. */
const BATCH: i32 = 16384;

/** In order of importance, each place gets the position that is soonest clear of the labels before it. */
export class Zoom {
  /** Both in the caller's order. */
  positions: Ints;
  minScales: Doubles;

  /** `scales` are the only ones that a label may start at, ascending; with none, any will do. */
  constructor(places: Places, wrap: f64, furthest: f64, scales: Doubles) {
    this.positions = rawInts(places.count);
    this.minScales = rawDoubles(places.count);
    const lowest: f64 = scales.length > 0 ? scales[0] : 0;
    const positions = places.positions;
    // Places that follow each other in importance lie far apart, so in a large tree each would miss the cache. A batch
    // therefore meets the earlier batches in the order of space, and only its own labels in order of importance.
    const batched = places.count > BATCH;
    const earlier = new ScaleTree(places, sequence(batched ? places.count : 0), wrap, furthest);
    for (let begin = 0; begin < places.count; begin += BATCH) {
      const memory = mark();
      const members = rawInts(least(BATCH, places.count - begin));
      for (let i = 0; i < members.length; i++) members[i] = begin + i;
      const batch = new ScaleTree(places, members, wrap, furthest);
      const inSpace = batch.tree.members;
      const waits = rawDoubles(positions * members.length);
      for (let i = 0; i < waits.length; i++) waits[i] = lowest;
      for (let i = 0; begin > 0 && i < inSpace.length; i++)
        earlier.clear(inSpace[i], waits, positions * (inSpace[i] - begin));
      for (let place = begin, first = 0; first < waits.length; place++, first += positions) {
        batch.clear(place, waits, first);
        let best = 0;
        let soonest: f64 = Infinity;
        for (let position = 0; position < positions; position++) {
          if (waits[first + position] >= soonest) continue;
          const scale = roundedUp(waits[first + position], scales);
          if (scale >= soonest) continue;
          best = position;
          soonest = scale;
        }
        if (place < places.required) soonest = lowest;
        if (soonest < Infinity) batch.add(place, best, soonest);
        this.positions[places.order[place]] = best;
        this.minScales[places.order[place]] = soonest;
        places.meter.advance(place, places.count);
      }
      for (let i = 0; batched && i < inSpace.length; i++) {
        const index = places.order[inSpace[i]];
        if (this.minScales[index] < Infinity)
          earlier.add(inSpace[i], this.positions[index], this.minScales[index]);
      }
      release(memory);
    }
  }
}

function roundedUp(scale: f64, scales: Doubles): f64 {
  if (scales.length == 0) return scale;
  let begin = 0;
  for (let end = scales.length; begin < end;) {
    const middle = (begin + end) >> 1;
    if (scales[middle] < scale) begin = middle + 1;
    else end = middle;
  }
  return begin < scales.length ? scales[begin] : Infinity;
}
