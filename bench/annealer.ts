// The contender that a capable user would write to spend a time limit: simulated annealing, in plain JavaScript.
// It is for open boxes of like height and positive weights.
import { type Candidates, heaviestFirst, survey } from "./plain";

/** The temperature at the start and at the end, as a share of the median weight in the first answer. */
const HOT = 0.22;
const COLD = 0.05;
/** The temperature of the first sweep and the last few, which only breaks ties. */
const FROZEN = 1e-9;
/**
 * Evenly spaced quantiles of the logistic distribution. A move may lose the temperature times a random one of them.
 * Half are negative, so a move that changes nothing is made half of the time, and the order of a sweep favours no box.
 */
const LOSSES = Float64Array.from({ length: 1024 }, (_, i) => Math.log((i + 0.5) / (1023.5 - i)));

/**
 * Space is cut into horizontal bands as high as the highest box, and each band into cells. The boxes are renumbered
 * by the cell of their minimum corner, so those that may overlap a box are a run of numbers in each of three bands.
 */
interface Bands extends Required<Candidates> {
  /** The number that each box was given with, and the inverse of that. */
  given: Int32Array;
  renumbered: Int32Array;
  cellsPerBand: number;
  /** For each box: the cells of its band in which it starts and ends. */
  west: Int32Array;
  east: Int32Array;
  /** For each cell: the first box that reaches it, and one past the last box that starts in it. */
  from: Int32Array;
  to: Int32Array;
}

function intoBands({ boxes, weights, groups }: Candidates): Bands {
  const count = weights.length;
  const [originX, extentX] = survey(boxes, 0);
  const [originY, extentY] = survey(boxes, 1);
  let height = 0;
  for (let at = 0; at < boxes.length; at += 4) height = Math.max(height, boxes[at + 3] - boxes[at + 1]);
  // An empty band lies on either side, so that every box has a band above it and one below.
  const bandCount = Math.floor(extentY / height) + 3;
  const cellsPerBand = Math.ceil(count / bandCount) + 1;
  const perX = (cellsPerBand - 1) / extentX;
  const cells = bandCount * cellsPerBand;

  // A counting sort. `renumbered` holds the cell of each box at first, and `to` the start of each cell.
  const renumbered = new Int32Array(count);
  const to = new Int32Array(cells + 1);
  for (let box = 0; box < count; box++) {
    const band = 1 + (((boxes[4 * box + 1] - originY) / height) | 0);
    renumbered[box] = band * cellsPerBand + (((boxes[4 * box] - originX) * perX) | 0);
    to[renumbered[box] + 1]++;
  }
  for (let cell = 0; cell < cells; cell++) to[cell + 1] += to[cell];

  const [given, ownGroups, west, east] = [0, 1, 2, 3].map(() => new Int32Array(count));
  const ownBoxes = new Float64Array(4 * count);
  const ownWeights = new Float64Array(count);
  const from = new Int32Array(cells).fill(count);
  for (let box = 0; box < count; box++) {
    const cell = renumbered[box];
    const own = to[cell]++;
    renumbered[box] = own;
    given[own] = box;
    for (let side = 0; side < 4; side++) ownBoxes[4 * own + side] = boxes[4 * box + side];
    ownWeights[own] = weights[box];
    ownGroups[own] = groups ? groups[box] : own;
    const last =
      cell + (((boxes[4 * box + 2] - originX) * perX) | 0) - (((boxes[4 * box] - originX) * perX) | 0);
    west[own] = cell;
    east[own] = last;
    if (own < from[last]) from[last] = own;
  }
  for (let cell = cells - 2; cell >= 0; cell--) from[cell] = Math.min(from[cell], from[cell + 1]);
  const candidates = { boxes: ownBoxes, weights: ownWeights, groups: ownGroups };
  return { ...candidates, given, renumbered, cellsPerBand, west, east, from, to };
}

class Selection {
  /** A bit for each box, set if it is selected. */
  private readonly bits: Int32Array;
  /** For each box, its weight if it is selected and else 0. Its last entry stands for no box. */
  private readonly worth: Float64Array;
  /** For each group, its selected box. */
  private readonly chosen: Int32Array;
  /** For each box, the last two that kept it out. They mostly still do, which saves looking for others. */
  private readonly blockers: Int32Array;
  private readonly overlapped: Int32Array;
  private readonly none: number;
  private random = 1;

  constructor(private readonly bands: Bands) {
    const count = (this.none = bands.weights.length);
    this.bits = new Int32Array((count >> 5) + 1);
    this.worth = new Float64Array(count + 1);
    this.chosen = new Int32Array(count).fill(count);
    this.blockers = new Int32Array(2 * count).fill(count);
    this.overlapped = new Int32Array(count);
  }

  add(box: number): void {
    this.bits[box >> 5] |= 1 << box;
    this.worth[box] = this.bands.weights[box];
    this.chosen[this.bands.groups[box]] = box;
  }

  private drop(box: number): void {
    this.bits[box >> 5] &= ~(1 << box);
    this.worth[box] = 0;
    this.chosen[this.bands.groups[box]] = this.none;
  }

  /** Offers each box a place in turn. */
  sweep(temperature: number): void {
    const { worth, chosen, blockers, none } = this;
    const { weights, groups } = this.bands;
    let { random } = this;
    for (let box = 0; box < none; box++) {
      if (worth[box] > 0) continue;
      random ^= random << 13;
      random ^= random >>> 17;
      random ^= random << 5;
      const budget = weights[box] + temperature * LOSSES[random >>> 22] - worth[chosen[groups[box]]];
      if (budget >= worth[blockers[2 * box]] + worth[blockers[2 * box + 1]]) this.offer(box, budget);
    }
    this.random = random;
  }

  /** Selects the box, unless the selected boxes of other groups that it overlaps weigh more than `budget`. */
  private offer(box: number, budget: number): void {
    const { bits, blockers, overlapped, none } = this;
    const { boxes, weights, groups, cellsPerBand, west, east, from, to } = this.bands;
    const sibling = this.chosen[groups[box]];
    const at = 4 * box;
    let found = 0;
    for (let shift = -cellsPerBand; shift <= cellsPerBand; shift += cellsPerBand) {
      const end = to[east[box] + shift];
      for (let other = from[west[box] + shift]; other < end; other++) {
        const ahead = bits[other >> 5] >>> other;
        if (ahead === 0) {
          other |= 31;
          continue;
        }
        other += 31 - Math.clz32(ahead & -ahead);
        if (other >= end) break;
        const overlaps =
          +(boxes[4 * other] < boxes[at + 2]) &
          +(boxes[4 * other + 1] < boxes[at + 3]) &
          +(boxes[4 * other + 2] > boxes[at]) &
          +(boxes[4 * other + 3] > boxes[at + 1]);
        if (!overlaps || other === sibling) continue;
        budget -= weights[other];
        if (budget < 0) {
          blockers[2 * box] = other;
          blockers[2 * box + 1] = found > 0 ? overlapped[found - 1] : none;
          return;
        }
        overlapped[found++] = other;
      }
    }
    if (sibling !== none) this.drop(sibling);
    while (found > 0) this.drop(overlapped[--found]);
    this.add(box);
  }

  indices(): number[] {
    const indices = [];
    for (let box = 0; box < this.none; box++) if (this.worth[box] > 0) indices.push(this.bands.given[box]);
    return indices;
  }
}

/** Takes the heaviest boxes first, and then swaps boxes in until the time is up. It always makes one sweep. */
export function anneal(candidates: Candidates, timeLimitMs: number): number[] {
  const deadline = performance.now() + timeLimitMs;
  const first = heaviestFirst(candidates);
  const median = candidates.weights[first[first.length >> 1]];
  const bands = intoBands(candidates);
  const selection = new Selection(bands);
  for (const box of first) selection.add(bands.renumbered[box]);

  const started = performance.now();
  selection.sweep(median * FROZEN);
  let now = performance.now();
  for (let sweepMs = now - started; now + sweepMs < deadline;) {
    const left = (deadline - now - 3 * sweepMs) / (deadline - started);
    selection.sweep(median * (left > 0 ? COLD + (HOT - COLD) * left : FROZEN));
    sweepMs = performance.now() - now;
    now += sweepMs;
  }
  return selection.indices();
}
