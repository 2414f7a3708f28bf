// Cuts space into strips of about equally many boxes, across the axis on which the boxes are shortest.
import { allocate } from "../api/input";
import type { Subset } from "./subset";

const STRIP_BOXES = 2 ** 16;
const SAMPLES = 256;
/** Strips are made of this many equal bins. */
const BINS = 2 ** 14;
/** Cutting is not worth it if boxes lie in more strips than this on average, or one strip has this share of them. */
const MAX_COPIES = 1.2;
const MAX_SHARE = 0.5;

export interface Strips {
  count: number;
  /** The most boxes that meet one strip. */
  longest: number;
  /** The indices, ascending, of the boxes that meet a strip. */
  members(strip: number): Uint32Array;
  /** For each of the caller's boxes, 1 if it meets more than one strip. */
  crossing: Uint8Array;
}

/** The axis, and the range on it of all but a few of the boxes. */
function sparsestAxis(boxes: Subset): [axis: number, low: number, length: number] {
  const { flat, dimensions } = boxes;
  const sample = Array.from({ length: SAMPLES }, (_, i) =>
    boxes.indexAt(Math.floor((i * boxes.count) / SAMPLES)),
  );
  let best: [number, number, number] = [0, 0, 0];
  for (let axis = 0, least = Infinity; axis < dimensions; axis++) {
    const starts = Float64Array.from(sample, (box) => flat[2 * dimensions * box + axis]);
    const sides = starts.map((start, i) => flat[2 * dimensions * sample[i] + dimensions + axis] - start);
    const [low, high] = [starts.sort()[2], starts[SAMPLES - 3]];
    const fill = sides.sort()[SAMPLES >> 1] / (high - low);
    if (fill < least) [least, best] = [fill, [axis, low - (high - low) / 16, 1.125 * (high - low)]];
  }
  return best;
}

export function cutIntoStrips(boxes: Subset): Strips | undefined {
  const { flat, dimensions, count } = boxes;
  const [axis, low, length] = sparsestAxis(boxes);
  const density = BINS / length;
  if (!(density > 0 && density < Infinity)) return undefined;
  const binOf = (value: number): number => {
    const bin = (value - low) * density;
    return bin > 0 ? (bin < BINS ? bin | 0 : BINS - 1) : 0;
  };
  const starting = new Int32Array(BINS);
  const ending = new Int32Array(BINS);
  for (let place = 0; place < count; place++) {
    const at = 2 * dimensions * boxes.indexAt(place) + axis;
    starting[binOf(flat[at])]++;
    ending[binOf(flat[at + dimensions])]++;
  }

  const stripOf = new Int32Array(BINS);
  const starts = [0];
  let longest = 0;
  for (let bin = 0, open = 0, size = 0, fresh = 0; bin < BINS; bin++) {
    stripOf[bin] = starts.length - 1;
    size += starting[bin];
    fresh += starting[bin];
    open += starting[bin] - ending[bin];
    if (fresh < STRIP_BOXES && bin < BINS - 1) continue;
    starts.push(starts.at(-1)! + size);
    longest = Math.max(longest, size);
    [size, fresh] = [open, 0];
  }
  if (starts.at(-1)! > MAX_COPIES * count || longest > MAX_SHARE * count) return undefined;

  const listed = allocate(Uint32Array, starts.at(-1)!);
  const crossing = allocate(Uint8Array, boxes.total);
  const ends = Int32Array.from(starts);
  for (let place = 0; place < count; place++) {
    const index = boxes.indexAt(place);
    const at = 2 * dimensions * index + axis;
    const last = stripOf[binOf(flat[at + dimensions])];
    listed[ends[last]++] = index;
    for (let strip = stripOf[binOf(flat[at])]; strip < last; strip++) {
      listed[ends[strip]++] = index;
      crossing[index] = 1;
    }
  }
  return {
    count: starts.length - 1,
    longest,
    members: (strip) => listed.subarray(starts[strip], starts[strip + 1]),
    crossing,
  };
}
