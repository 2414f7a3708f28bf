// Cuts space into strips of about equally many boxes, across the axis on which the boxes are shortest.
import { allocate } from "../support/arrays";
import { Subset } from "./subset";

/** The work on this many boxes stays in the cache. */
const STRIP_BOXES = 100_000;
const MIN_STRIPS = 2.5;
const SAMPLES = 256;
/** Strips are made of this many equal bins. */
const BINS = 2 ** 14;
/** Cutting is not worth it if boxes lie in more strips than this on average, or one strip has this share of them. */
const MAX_COPIES = 1.2;
const MAX_SHARE = 0.5;
/**
 * Copying one strip at a time would visit every page of the input for each. So the input is read only this many
 * times, and within a window of it that fits the cache, one strip after another takes its boxes.
 */
const READINGS = 16;
const WINDOW = 2 ** 13;

/** A copy of the boxes that meet a strip, and their indices. It holds until the next is asked for. */
export type Strip = [boxes: Subset, members: Uint32Array];

export class Strips {
  /** For each of the caller's boxes, 1 if it meets more than one strip. */
  readonly crossing: Uint8Array;
  /** The members of strip s are `listed` from `starts[s]` up to `starts[s + 1]`, ascending. */
  private readonly listed: Uint32Array;

  constructor(
    private readonly boxes: Subset,
    private readonly starts: number[],
    bins: Bins,
    stripOf: Int32Array,
  ) {
    this.crossing = allocate(Uint8Array, boxes.total);
    this.listed = allocate(Uint32Array, starts.at(-1)!);
    const next = Int32Array.from(starts);
    for (let first = 0; first < boxes.count; first += WINDOW) this.list(first, bins, stripOf, next);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  private list(first: number, bins: Bins, stripOf: Int32Array, next: Int32Array): void {
    const { listed, crossing } = this;
    const { indices } = this.boxes;
    const { ends } = bins;
    for (let i = 0, length = bins.window(first); i < length; i++) {
      const index = indices ? indices[first + i] : first + i;
      const last = stripOf[ends[2 * i + 1]];
      listed[next[last]++] = index;
      for (let strip = stripOf[ends[2 * i]]; strip < last; strip++) {
        listed[next[strip]++] = index;
        crossing[index] = 1;
      }
    }
  }

  *[Symbol.iterator](): Generator<Strip> {
    const { starts, listed, count } = this;
    const { flat, dimensions, total } = this.boxes;
    const width = 2 * dimensions;
    const step = Math.ceil(count / READINGS);
    const sizes = starts.map((start, strip) => starts[Math.min(strip + step, count)] - start);
    const room = allocate(Float64Array, width * Math.max(...sizes));
    for (let first = 0; first < count; first += step) {
      const bounds = starts.slice(first, first + step + 1).map((start) => start - starts[first]);
      const members = listed.subarray(starts[first]);
      const next = bounds.slice(0, -1);
      for (let limit = WINDOW; limit < total + WINDOW; limit += WINDOW)
        next.forEach(
          (from, i) => (next[i] = copyBelow(flat, width, members, from, bounds[i + 1], limit, room)),
        );
      for (let i = 0; i < next.length; i++) {
        const [from, to] = [bounds[i], bounds[i + 1]];
        yield [new Subset(room.subarray(width * from, width * to), dimensions), members.subarray(from, to)];
      }
    }
  }
}

/** Copies the boxes of `members`, from `from` on, whose indices are below `limit`. Returns where it stopped. */
function copyBelow(
  flat: Float64Array,
  width: number,
  members: Uint32Array,
  from: number,
  to: number,
  limit: number,
  room: Float64Array,
): number {
  let end = from;
  let fetched = 0;
  // Reading them first, with nothing else to do, lets the processor fetch the boxes side by side.
  for (; end < to && members[end] < limit; end++) {
    const at = members[end] * width;
    fetched += flat[at] + flat[at + width - 1];
  }
  if (end > from) room[from * width] = fetched;
  for (let i = from, at = from * width; i < end; i++) {
    for (let source = members[i] * width, last = at + width; at < last; at += 2, source += 2) {
      room[at] = flat[source];
      room[at + 1] = flat[source + 1];
    }
  }
  return end;
}

/** Equal bins along the axis on which the boxes are shortest, over the range of all but a few. */
class Bins {
  private axis = 0;
  private low = 0;
  density = 0;
  readonly ends = new Int32Array(2 * WINDOW);

  constructor(private readonly boxes: Subset) {
    const { flat, dimensions } = boxes;
    const sample = boxes.sample(SAMPLES);
    for (let axis = 0, least = Infinity; axis < dimensions; axis++) {
      const starts = Float64Array.from(sample, (box) => flat[2 * dimensions * box + axis]);
      const sides = starts.map((start, i) => flat[2 * dimensions * sample[i] + dimensions + axis] - start);
      const length = starts.sort()[SAMPLES - 3] - starts[2];
      const fill = sides.sort()[SAMPLES >> 1] / length;
      if (!(fill < least)) continue;
      least = fill;
      this.axis = axis;
      this.low = starts[2] - length / 16;
      this.density = BINS / (1.125 * length);
    }
  }

  /** Sets `ends` to the bins of the minimum and the maximum of each box of a window, and returns its length. */
  window(first: number): number {
    const { axis, low, density, ends } = this;
    const { flat, dimensions, indices, count } = this.boxes;
    const length = Math.min(WINDOW, count - first);
    for (let i = 0; i < length; i++) {
      const at = 2 * dimensions * (indices ? indices[first + i] : first + i) + axis;
      const min = (flat[at] - low) * density;
      const max = (flat[at + dimensions] - low) * density;
      ends[2 * i] = min > 0 ? (min < BINS ? min : BINS - 1) : 0;
      ends[2 * i + 1] = max > 0 ? (max < BINS ? max : BINS - 1) : 0;
    }
    return length;
  }

  /** Counts the minima and the maxima of a window of boxes in each bin. */
  count(first: number, counts: Int32Array): void {
    const { ends } = this;
    for (let i = 2 * this.window(first) - 1; i >= 0; i--) counts[2 * ends[i] + (i & 1)]++;
  }
}

/** Nothing, where the boxes are too few or too long for strips to help. */
export function cutIntoStrips(boxes: Subset): Strips | undefined {
  if (boxes.count < MIN_STRIPS * STRIP_BOXES) return undefined;
  const bins = new Bins(boxes);
  if (!(bins.density > 0 && bins.density < Infinity)) return undefined;
  const counts = new Int32Array(2 * BINS);
  for (let first = 0; first < boxes.count; first += WINDOW) bins.count(first, counts);

  const stripOf = new Int32Array(BINS);
  const starts = [0];
  for (let bin = 0, open = 0, size = 0, fresh = 0; bin < BINS; bin++) {
    stripOf[bin] = starts.length - 1;
    size += counts[2 * bin];
    fresh += counts[2 * bin];
    open += counts[2 * bin] - counts[2 * bin + 1];
    if (fresh < STRIP_BOXES && bin < BINS - 1) continue;
    if (size > MAX_SHARE * boxes.count) return undefined;
    starts.push(starts.at(-1)! + size);
    [size, fresh] = [open, 0];
  }
  return starts.at(-1)! > MAX_COPIES * boxes.count ? undefined : new Strips(boxes, starts, bins, stripOf);
}
