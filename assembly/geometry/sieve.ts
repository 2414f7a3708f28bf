// The sieve drops dominated boxes from a stream, in memory that follows the number kept. A filter turns most
// away at the door; the rest wait in a buffer, which is sieved exactly once it is large, and at the end.
import { Doubles, Ints, ints, mark, rawDoubles, rawInts, release, resizeLast } from "../platform/arrays";
import { greatest, least } from "../platform/math";
import { hasBit, wordsFor } from "../support/bits";
import { Meter } from "../support/meter";
import { markUndominated } from "./dominated";
import { Filter } from "./filter";
import { arrange } from "./order";
import { adjacent, Coordinates, midpoint, rank } from "./rank";
import { EITHER_OPEN, OPEN, OPEN_DOUBLES } from "../support/codes";

/** The most boxes that one `add` takes. */
export const CHUNK: i32 = 1024;
/** Up to this many boxes, a filter is built whether or not the last one paid. */
const TRIAL: i32 = 4096;

/** It frees and regrows its buffer in place, so nothing allocated after it outlives its next call. */
export class Sieve {
  /** The caller writes each chunk here. */
  chunk: Doubles;
  /** And here, if it wants, the index of each of its boxes. */
  chunkIndices: Doubles;
  /** The boxes that wait, each as its minima, its maxima and its index. */
  kept: Coordinates;
  private geometry: i32;
  private meter: Meter;
  private exactFrom: i32;
  private seen: f64 = 0;
  private filter: Filter | null = null;
  private spare: Doubles;
  private snapped: Ints;
  private passed: Ints;

  /** The buffer is not sieved exactly while it holds fewer than `exactFrom` boxes. */
  constructor(dimensions: i32, geometry: i32, exactFrom: i32, chunkSize: i32, meter: Meter) {
    this.chunk = rawDoubles(2 * dimensions * chunkSize);
    this.chunkIndices = rawDoubles(chunkSize);
    this.geometry = geometry;
    this.meter = meter;
    this.exactFrom = exactFrom;
    this.spare = rawDoubles(4 * chunkSize);
    this.snapped = rawInts(4 * chunkSize);
    this.passed = rawInts(chunkSize);
    const kept = new Coordinates(rawDoubles(0), 0, dimensions, 2 * dimensions + 1);
    kept.values = rawDoubles(kept.stride * chunkSize);
    this.kept = kept;
  }

  /**
   * Takes `count` boxes from `chunk`, numbered from `firstIndex` or, if that is negative, by `chunkIndices`.
   * Returns false, and takes none, if one is not a valid box.
   */
  add(count: i32, firstIndex: f64): bool {
    const kept = this.kept;
    if ((kept.count + count) * kept.stride > kept.values.length) this.makeRoom();
    const chunk = this.chunk;
    const passed = this.passed;
    const width = 2 * kept.dimensions;
    const filter = this.filter;
    let length = count;
    if (filter != null) {
      if (!filter.snap(chunk, count, this.snapped)) return false;
      length = filter.sift(this.snapped, count, passed);
    } else {
      if (!allValid(chunk, count, kept.dimensions)) return false;
      for (let box = 0; box < count; box++) passed[box] = box;
    }
    const values = kept.values;
    for (let i = 0, at = kept.count * kept.stride; i < length; i++) {
      const box = passed[i];
      for (let from = box * width, end = from + width; from < end; from++) values[at++] = chunk[from];
      values[at++] = firstIndex < 0 ? this.chunkIndices[box] : firstIndex + box;
    }
    kept.count += length;
    this.seen += count;
    this.meter.spend(5 * count);
    return true;
  }

  /** Leaves in `kept` exactly the undominated boxes so far, in the order they came. */
  finish(): void {
    if (this.filter != null) this.refilter();
    this.sieveExactly();
  }

  private makeRoom(): void {
    const kept = this.kept;
    let room = kept.count;
    if (kept.count >= this.exactFrom) {
      this.sieveExactly();
      // Where little is dominated, fewer and larger rounds waste less.
      room = this.seen > 4.0 * kept.count ? kept.count >> 1 : kept.count;
    }
    this.filter = null;
    kept.values = resizeLast(kept.values, kept.stride * (kept.count + greatest(room, 2 * CHUNK)));
    if (kept.dimensions == 2 && (kept.count <= TRIAL || 0.75 * this.seen > kept.count)) this.refilter();
  }

  /** Builds a filter from the waiting boxes, and passes them through it. */
  private refilter(): void {
    const kept = this.kept;
    kept.values = resizeLast(kept.values, kept.values.length);
    const filter = new Filter(kept);
    const values = kept.values;
    const spare = this.spare;
    let length = 0;
    for (let first = 0; first < kept.count; first += this.passed.length) {
      const count = least(this.passed.length, kept.count - first);
      for (let i = 0; i < 4 * count; i++) spare[i] = values[5 * first + i + (i >> 2)];
      filter.snap(spare, count, this.snapped);
      const passed = filter.sift(this.snapped, count, this.passed);
      for (let i = 0; i < passed; i++) move(kept, first + this.passed[i], length++);
    }
    kept.count = length;
    this.filter = filter;
  }

  private sieveExactly(): void {
    const kept = this.kept;
    this.filter = null;
    kept.values = resizeLast(kept.values, kept.values.length);
    const position = mark();
    const undominated = ints(wordsFor(kept.count));
    const either = this.geometry == EITHER_OPEN;
    this.markUnder(either ? OPEN : this.geometry, undominated);
    if (either && hasHairline(kept)) this.markUnder(OPEN_DOUBLES, undominated);
    let length = 0;
    for (let box = 0; box < kept.count; box++) {
      if (hasBit(undominated, box)) move(kept, box, length++);
    }
    kept.count = length;
    release(position);
  }

  private markUnder(geometry: i32, undominated: Ints): void {
    const boxes = rank(this.kept, geometry, false).boxes;
    markUndominated(boxes, arrange(boxes, this.meter), undominated, this.meter);
  }
}

function move(boxes: Coordinates, from: i32, to: i32): void {
  const values = boxes.values;
  const stride = boxes.stride;
  for (let i = 0; i < stride; i++) values[to * stride + i] = values[from * stride + i];
}

function allValid(values: Doubles, count: i32, dimensions: i32): bool {
  for (let at = 0; at < 2 * dimensions * count; at += dimensions) {
    for (const end = at + dimensions; at < end; at++) {
      const min = values[at];
      const max = values[at + dimensions];
      if (!(min <= max && min > -Infinity && max < Infinity)) return false;
    }
  }
  return true;
}

/** Whether some side has at most one double inside. Only then can the two open geometries differ on domination. */
function hasHairline(boxes: Coordinates): bool {
  const values = boxes.values;
  for (let box = 0; box < boxes.count; box++) {
    for (let at = box * boxes.stride, end = at + boxes.dimensions; at < end; at++) {
      const min = values[at];
      const max = values[at + boxes.dimensions];
      if (min == max) continue;
      const middle = midpoint(min, max);
      if (adjacent(min, middle) && adjacent(middle, max)) return true;
    }
  }
  return false;
}
