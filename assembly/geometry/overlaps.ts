// How many rectangles each one overlaps, found in one sweep without looking at any pair. Of those that it overlaps on
// the y axis, they are the ones that start before it stops on the x axis, less the ones that stop before it starts.
import { Ints, ints, mark, rawInts, release } from "../platform/arrays";
import { popcount } from "../platform/math";
import { wordsFor } from "../support/bits";
import { Meter } from "../support/meter";
import { LiveEnds } from "./ends";

/** A set of integers that counts its members below any limit: a bitset, with a Fenwick tree over its words. */
class RankSet {
  private bits: Ints;
  private sums: Ints;

  constructor(size: i32) {
    this.bits = ints(wordsFor(size));
    this.sums = ints(wordsFor(size));
  }

  @inline add(member: i32): void {
    const sums = this.sums;
    this.bits[member >> 5] |= 1 << (member & 31);
    for (let at = (member >> 5) + 1, end = sums.length; at < end; at += at & -at) sums[at]++;
  }

  @inline countBelow(limit: i32): i32 {
    const sums = this.sums;
    let count = popcount(this.bits[limit >> 5] & ~(-1 << (limit & 31)));
    for (let at = limit >> 5; at > 0; at &= at - 1) count += sums[at];
    return count;
  }
}

/** A set of intervals, whose ends are all different. */
class IntervalSet {
  private starts: RankSet;
  private stops: RankSet;

  constructor(size: i32) {
    this.starts = new RankSet(size);
    this.stops = new RankSet(size);
  }

  add(start: i32, stop: i32): void {
    this.starts.add(start);
    this.stops.add(stop);
  }

  countOverlapping(start: i32, stop: i32): i32 {
    return this.starts.countBelow(stop) - this.stops.countBelow(start);
  }
}

/** Sets the degree of each live rectangle: the number of live ones that it overlaps, itself included. */
export function countOverlaps(ends: LiveEnds, degrees: Ints, meter: Meter): void {
  const position = mark();
  const length = ends.x.length;
  const places = rawInts(2 * degrees.length);
  ends.findPlaces(places);
  const started = new IntervalSet(length);
  const stopped = new IntervalSet(length);
  for (let i = 0; i < length; i++) {
    const end = ends.x.items[i];
    const bottom = places[end & ~1];
    const top = places[end | 1];
    if ((end & 1) == 0) {
      started.add(bottom, top);
      degrees[end >> 1] = -stopped.countOverlapping(bottom, top);
    } else {
      stopped.add(bottom, top);
      degrees[end >> 1] += started.countOverlapping(bottom, top);
    }
    meter.spend(40);
  }
  release(position);
}
