import { Doubles, Ints, rawDoubles, rawInts } from "../platform/arrays";
import { Places } from "./places";
import { ScaleTree } from "./scale-tree";

/** In order of importance, each place gets the position that is soonest clear of the labels before it. */
export class Zoom {
  /** Both in the caller's order. */
  positions: Ints;
  minScales: Doubles;

  /** `scales` are the only ones that a label may start at, ascending; with none, any will do. */
  constructor(places: Places, wrap: f64, furthest: f64, scales: Doubles) {
    this.positions = rawInts(places.count);
    this.minScales = rawDoubles(places.count);
    const earlier = new ScaleTree(places, wrap, furthest);
    const least: f64 = scales.length > 0 ? scales[0] : 0;
    for (let place = 0; place < places.count; place++) {
      let best = 0;
      let soonest: f64 = Infinity;
      for (let position = 0; position < places.positions && soonest > least; position++) {
        const scale = roundedUp(earlier.clearFrom(place, position, least, soonest), scales);
        if (scale >= soonest) continue;
        best = position;
        soonest = scale;
      }
      if (place < places.required) soonest = least;
      if (soonest < Infinity) earlier.add(place, best, soonest);
      this.positions[places.order[place]] = best;
      this.minScales[places.order[place]] = soonest;
      places.meter.advance(place, places.count);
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
