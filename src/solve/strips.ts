// Cuts space into strips of about equally many boxes, so that the work on each stays in the processor's cache.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { Instance } from "./instance";
import { copyBoxes } from "./prepare";
import type { Subset } from "./subset";

const STRIP_BOXES = 2 ** 16;
/** The edges between strips are chosen from a sample of this many boxes for each. */
const SAMPLES_PER_STRIP = 32;
/** Cutting is not worth it if boxes meet more strips than this on average. */
const MAX_COPIES = 1.25;
/** The input goes through the core in windows of this many boxes. */
const WINDOW = 2 ** 12;
/** Each reading of the input fills at least this many strips, and more where it would take more readings than this. */
const MIN_OPEN = 5;
const MAX_READINGS = 8;

/** For progress reports: the share of the time that counting takes, and the share of the rest that dealing does. */
const COUNTING = 0.03;
const DEALING = 0.09;

/** The boxes that meet a strip, in the core; see assembly/peel/cut.ts. They stay only until the visit is over. */
export type Strip = ReturnType<Core["openStrip"]>;

export const stripsFor = (count: number): number => Math.max(1, Math.round(count / STRIP_BOXES));

/** The axis on which the boxes are shortest for their spread, and the edges of the strips along it. */
function chooseEdges(boxes: Subset, strips: number): { axis: number; edges: number[] } {
  if (strips === 1) return { axis: 0, edges: [-Infinity, Infinity] };
  const fills = boxes.fills();
  const axis = Math.max(0, fills.indexOf(Math.min(...fills)));
  const sample = boxes.sample(SAMPLES_PER_STRIP * strips);
  const minima = Float64Array.from(sample, (box) => boxes.flat[2 * boxes.dimensions * box + axis]).sort();
  const inner = new Set(minima.filter((_, i) => i > 0 && i % SAMPLES_PER_STRIP === 0));
  return { axis, edges: [-Infinity, ...inner, Infinity] };
}

/**
 * Cuts some checked boxes into up to `wanted` strips, and visits those in turn for as long as `visit` returns true.
 * Returns whether all were visited, which none are where the boxes are too long for strips to help.
 */
export function visitStrips(
  session: Session,
  { boxes, weights }: Instance,
  wanted: number,
  visit: (strip: Strip, size: number) => boolean,
): boolean {
  const { core, engine } = session;
  const { flat, indices, dimensions, count } = boxes;
  const width = 2 * dimensions;
  const { axis, edges } = chooseEdges(boxes, wanted);
  const strips = edges.length - 1;
  const listed = weights && boxes.pick(weights);
  const cutter = core.newCutter(dimensions, axis, session.putDoubles(edges), WINDOW);
  const window = core.rawDoubles(width * WINDOW);
  const weightWindow = core.rawDoubles(listed ? WINDOW : 0);
  const read = (use: (first: number, length: number) => void): void => {
    for (let first = 0; first < count; first += WINDOW) {
      const end = Math.min(first + WINDOW, count);
      if (indices) copyBoxes(flat, width, indices.subarray(first, end), engine.doubles(window));
      else engine.doubles(window).set(flat.subarray(width * first, width * end));
      session.poll(first / count);
      use(first, end - first);
    }
  };

  session.within(0, COUNTING);
  read((_, length) => core.countIntoStrips(cutter, window, length));
  const sizes = session.takeInts(core.stripSizes(cutter));
  if (sizes.reduce((sum, size) => sum + size, 0) > MAX_COPIES * count) return false;

  const open = Math.max(MIN_OPEN, Math.ceil(strips / MAX_READINGS));
  const visitFrom = (first: number): boolean => {
    const group = sizes.subarray(first, first + open);
    const from = COUNTING + ((1 - COUNTING) * first) / strips;
    const each = (1 - COUNTING) / strips;
    session.within(from, DEALING * each * group.length);
    core.openStrips(cutter, first, open, Boolean(listed));
    read((place, length) => {
      if (listed) engine.doubles(weightWindow).set(listed.subarray(place, place + length));
      core.dealIntoStrips(cutter, window, weightWindow, place, length);
    });
    return group.every((size, i) => {
      session.within(from + each * (DEALING * group.length + (1 - DEALING) * i), (1 - DEALING) * each);
      return size === 0 || session.scoped(() => visit(core.openStrip(cutter, i), size));
    });
  };
  for (let first = 0; first < strips; first += open)
    if (!session.scoped(() => visitFrom(first))) return false;
  return true;
}
