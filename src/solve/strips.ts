// Cuts space into strips of about equally many boxes, so that the work on each stays in the processor's cache.
import type { Session } from "../backend/session";
import { allocate, joinArrays } from "../support/arrays";
import { copyBoxes } from "./prepare";
import type { Subset } from "./subset";

const STRIP_BOXES = 2 ** 16;
/** The edges between strips are chosen from a sample of this many boxes for each. */
const SAMPLES_PER_STRIP = 32;
/** The core deals this many boxes into strips at a time, so that a place among them fits 16 bits. */
const WINDOW = 2 ** 16;
/** Strips are given up when more than this share of one's boxes reach into the next. */
const MAX_CROSSING = 0.25;

/** The boxes that meet a strip. They are in the core, which keeps them only until the visit is over. */
export interface Strip {
  /** Their places in the subset that was cut. */
  members: Uint32Array;
  coordinates: Float64Array;
  /** On `axis` it reaches from `from` up to, but not including, `to`. */
  axis: number;
  from: number;
  to: number;
}

export const stripsFor = (count: number): number => Math.max(1, Math.round(count / STRIP_BOXES));

/** The boxes whose minimum lies in each strip. */
class Owners {
  /** For each window of boxes: their places within it, strip by strip, and where each strip ends among those. */
  private readonly places: Uint16Array;
  private readonly ends: Int32Array[] = [];

  constructor(count: number) {
    this.places = allocate(Uint16Array, count);
  }

  add(order: Int32Array, ends: Int32Array): void {
    this.places.set(order, WINDOW * this.ends.length);
    this.ends.push(ends);
  }

  /** The places of the boxes of one strip, ascending. */
  of(strip: number): Uint32Array {
    const size = this.ends.reduce((sum, ends) => sum + ends[strip] - (ends[strip - 1] ?? 0), 0);
    const members = new Uint32Array(size);
    for (let window = 0, length = 0; window < this.ends.length; window++) {
      const [first, ends] = [WINDOW * window, this.ends[window]];
      for (let i = first + (ends[strip - 1] ?? 0), end = first + ends[strip]; i < end; i++)
        members[length++] = first + this.places[i];
    }
    return members;
  }
}

/** The axis on which the boxes are shortest for their spread, and the edges of the strips along it. */
function chooseEdges(boxes: Subset): { axis: number; edges: number[] } {
  const strips = stripsFor(boxes.count);
  if (strips === 1) return { axis: 0, edges: [-Infinity, Infinity] };
  const fills = boxes.fills();
  const axis = Math.max(0, fills.indexOf(Math.min(...fills)));
  const sample = boxes.sample(SAMPLES_PER_STRIP * strips);
  const minima = Float64Array.from(sample, (box) => boxes.flat[2 * boxes.dimensions * box + axis]).sort();
  const inner = new Set(minima.filter((_, i) => i > 0 && i % SAMPLES_PER_STRIP === 0));
  return { axis, edges: [-Infinity, ...inner, Infinity] };
}

function findOwners(session: Session, boxes: Subset, axis: number, edges: number[]): Owners {
  const { core, engine } = session;
  const owners = new Owners(boxes.count);
  return session.scoped(() => {
    const cutter = core.newCutter(session.putDoubles(edges));
    const ends = core.rawInts(edges.length - 1);
    for (let first = 0; first < boxes.count; first += WINDOW) {
      session.poll(0);
      session.scoped(() => {
        const minima = core.rawDoubles(Math.min(WINDOW, boxes.count - first));
        boxes.copyMinima(axis, first, engine.doubles(minima));
        owners.add(engine.ints(core.dealIntoStrips(cutter, minima, ends)), session.takeInts(ends));
      });
    }
    return owners;
  });
}

/** The members whose maximum, at `at` in each box, is at or past `edge`. */
function reaching(members: Uint32Array, flat: Float64Array, at: number, edge: number): number[] {
  const width = flat.length / members.length;
  const crossing = [];
  for (let i = 0; i < members.length; i++, at += width) if (flat[at] >= edge) crossing.push(members[i]);
  return crossing;
}

/**
 * Visits the strips of some checked boxes in turn, for as long as `visit` returns true. A few boxes are one strip.
 * Returns whether all were visited, which they are not where the boxes are too long for strips to help.
 */
export function visitStrips(session: Session, boxes: Subset, visit: (strip: Strip) => boolean): boolean {
  const { core, engine } = session;
  const { axis, edges } = chooseEdges(boxes);
  const count = edges.length - 1;
  session.within(0, 0);
  const owners = findOwners(session, boxes, axis, edges);
  let crossing: number[] = [];
  for (let strip = 0; strip < count; strip++) {
    const members = joinArrays(Uint32Array, [crossing, owners.of(strip)]);
    const [from, to] = edges.slice(strip, strip + 2);
    session.within(strip / count, 1 / count);
    const goesOn = session.scoped(() => {
      const coordinates = core.rawDoubles(2 * boxes.dimensions * members.length);
      const flat = engine.doubles(coordinates);
      const indices = boxes.indices ? members.map((place) => boxes.indexAt(place)) : members;
      copyBoxes(boxes.flat, 2 * boxes.dimensions, indices, flat);
      crossing = reaching(members, flat, boxes.dimensions + axis, to);
      const helps = crossing.length <= MAX_CROSSING * Math.max(members.length, STRIP_BOXES);
      return helps && (members.length === 0 || visit({ members, coordinates, axis, from, to }));
    });
    if (!goesOn) return false;
  }
  return true;
}
