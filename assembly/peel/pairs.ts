// The overlapping pairs of sparse boxes, straight from their doubles. A line sweeps from right to left. Across it
// lie bands a few boxes high, each with a list of the boxes that the line has passed, nearest first. A box is compared
// only with the front of the lists of its bands. The bands wrap around, so they need no frame.
import { Doubles, Ints, ints, rawDoubles } from "../platform/arrays";
import { highestBit, larger, least, oneIf, toInt } from "../platform/math";
import { Scale } from "../first/scale";
import { adjacent, Coordinates } from "../geometry/rank";
import { setBit } from "../support/bits";
import { CLOSED, OPEN_DOUBLES } from "../support/codes";
import { filled, filledDoubles, List, NONE } from "../support/list";

/** The height of a band, in typical sides of a box. */
const BAND: f64 = 3;
/** A box that reaches this many others in one band has met a crowd, whose pairs are not listed. */
const MAX_REACHED: i32 = 48;
/** Beside a crowd, this many are enough to show that it goes on. */
const MAX_REACHED_IN_CROWD: i32 = 6;
/** Boxes that lie in more bands than this on average are too unlike in size for this method. */
const MAX_BANDS_PER_BOX: f64 = 10;
/** At any point of the sweep they may be over that by this many for each box of the strip. */
const SPARE_BANDS_PER_BOX: f64 = 2;

/** The boxes in the order given, followed by one at infinity, which ends every list. */
export function inOrder(boxes: Coordinates, order: Ints): Coordinates {
  const width = boxes.stride;
  const from = boxes.values;
  const values = rawDoubles(width * (order.length + 1));
  for (let box = 0, to = 0; box < order.length; box++) {
    for (let at = order[box] * width, end = at + width; at < end; at += 2, to += 2) {
      values[to] = from[at];
      values[to + 1] = from[at + 1];
    }
  }
  values[width * order.length] = Infinity;
  return new Coordinates(values, order.length, boxes.dimensions, width);
}

export class PairSweep {
  /** Pairs of boxes that may overlap. Each pair that does is among them once, unless both its boxes are `frozen`. */
  pairs: List;
  private boxes: Coordinates;
  private frozen: Ints;
  private y: Scale;
  private z: Scale;
  private rowBits: i32;
  private layerBits: i32;
  /** The first entry of each band. An entry is a box and the next entry; entry 0 has the box at infinity. */
  private heads: Ints;
  private entries: List;
  /** For each band, the leftmost side of the boxes that were dropped from it as a crowd. */
  private crowds: Doubles;
  /** The last box that each box was compared with. */
  private compared: Ints;
  private allowance: f64;

  /** `boxes` come from `inOrder`, by ascending left side. Those in a crowd are added to the bitset `frozen`. */
  constructor(boxes: Coordinates, frozen: Ints) {
    const y = new Scale(boxes, 1, BAND);
    const z = new Scale(boxes, 2, BAND);
    const bits = highestBit(boxes.count | 1) + 1;
    const layerBits = least(highestBit(toInt(z.extent) - 1) + 1, bits >> 1);
    const rowBits = least(highestBit(toInt(y.extent) - 1) + 1, bits - layerBits);
    this.pairs = new List(8 * boxes.count);
    this.boxes = boxes;
    this.frozen = frozen;
    this.y = y;
    this.z = z;
    this.rowBits = rowBits;
    this.layerBits = layerBits;
    this.heads = ints(1 << (rowBits + layerBits));
    this.entries = new List(4 * boxes.count + 2);
    this.crowds = filledDoubles(1 << (rowBits + layerBits), Infinity);
    this.compared = filled(boxes.count, NONE);
    this.allowance = SPARE_BANDS_PER_BOX * boxes.count;
    this.entries.push(boxes.count);
    this.entries.push(0);
  }

  /** Passes the boxes from `end` - 1 down to `begin`. Returns false if the method has to be given up. */
  pass(begin: i32, end: i32): bool {
    const values = this.boxes.values;
    const dimensions = this.boxes.dimensions;
    const second = least(1, dimensions - 1);
    const rowMask = (1 << this.rowBits) - 1;
    const layerMask = (1 << this.layerBits) - 1;
    for (let box = end - 1; box >= begin; box--) {
      const at = 2 * dimensions * box;
      const top = this.y.cell(values[at + second]);
      const bottom = least(this.y.cell(values[at + second + dimensions]), top + rowMask);
      const front = layerMask == 0 ? 0 : this.z.cell(values[at + 2]);
      const back = layerMask == 0 ? 0 : least(this.z.cell(values[at + 2 + dimensions]), front + layerMask);
      this.allowance += MAX_BANDS_PER_BOX - (bottom - top + 1) * (back - front + 1);
      if (this.allowance < 0) return false;
      for (let layer = front; layer <= back; layer++) {
        for (let row = top; row <= bottom; row++)
          this.enter(box, ((layer & layerMask) << this.rowBits) | (row & rowMask), second);
      }
    }
    return true;
  }

  @inline private enter(box: i32, band: i32, second: i32): void {
    this.pairs.reserve(2 * MAX_REACHED);
    this.entries.reserve(2);
    const values = this.boxes.values;
    const dimensions = this.boxes.dimensions;
    const entries = this.entries.items;
    const pairs = this.pairs.items;
    const compared = this.compared;
    const right = values[2 * dimensions * box + dimensions];
    const top = values[2 * dimensions * box + second];
    const bottom = values[2 * dimensions * box + second + dimensions];
    let end = this.pairs.length;
    let reached = 0;
    const inCrowd = this.crowds[band] <= right;
    const limit = inCrowd ? MAX_REACHED_IN_CROWD : MAX_REACHED;
    for (let entry = this.heads[band]; reached < limit; entry = entries[entry + 1], reached++) {
      const other = entries[entry];
      const at = 2 * dimensions * other;
      if (values[at] > right) break;
      const meets = oneIf(top <= values[at + second + dimensions]) & oneIf(values[at + second] <= bottom);
      pairs[end] = box;
      pairs[end + 1] = other;
      end += (meets & oneIf(compared[other] != box)) << 1;
      compared[other] = box;
    }
    if (reached < limit) this.pairs.length = end;
    if (inCrowd) setBit(this.frozen, box);
    const fresh = this.entries.length;
    entries[fresh] = box;
    entries[fresh + 1] = this.heads[band];
    this.heads[band] = fresh;
    this.entries.length = fresh + 2;
    if (reached == limit) this.dropCrowd(band, right);
  }

  /** Freezes the boxes of a band that start at or before `right`, and takes them off its list. */
  private dropCrowd(band: i32, right: f64): void {
    const values = this.boxes.values;
    const width = this.boxes.stride;
    const entries = this.entries.items;
    let entry = this.heads[band];
    this.crowds[band] = values[width * entries[entry]];
    for (; values[width * entries[entry]] <= right; entry = entries[entry + 1])
      setBit(this.frozen, entries[entry]);
    this.heads[band] = entry;
  }
}

/** The bits of `relate`. Equal boxes have all three. */
export const OVERLAP: i32 = 1;
export const FIRST_CONTAINS: i32 = 2;
export const SECOND_CONTAINS: i32 = 4;

/** How two boxes lie to each other; 0 if they do not overlap. For OPEN_DOUBLES, `collapseHairlines` comes first. */
export function relate(boxes: Coordinates, first: i32, second: i32, geometry: i32): i32 {
  const values = boxes.values;
  const dimensions = boxes.dimensions;
  let relation = OVERLAP | FIRST_CONTAINS | SECOND_CONTAINS;
  for (let a = first * boxes.stride, b = second * boxes.stride, end = a + dimensions; a < end; a++, b++) {
    const minA = values[a];
    const maxA = values[a + dimensions];
    const minB = values[b];
    const maxB = values[b + dimensions];
    if (minA < maxB && minB < maxA) {
      if (geometry == OPEN_DOUBLES && touchAtGap(minA, maxA, minB, maxB)) return 0;
    } else if (geometry == CLOSED ? minA > maxB || minB > maxA : minA != maxB || minB != maxA) return 0;
    relation &=
      OVERLAP |
      ((oneIf(minA <= minB) & oneIf(maxB <= maxA)) << 1) |
      ((oneIf(minB <= minA) & oneIf(maxA <= maxB)) << 2);
  }
  return relation;
}

/** Whether two open sides share nothing but the gap between two adjacent doubles. */
function touchAtGap(minA: f64, maxA: f64, minB: f64, maxB: f64): bool {
  const min = larger(minA, minB);
  const max = -larger(-maxA, -maxB);
  return min < max && adjacent(min, max);
}
