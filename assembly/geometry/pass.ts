import { Ints, rawInts } from "../platform/arrays";
import { toDouble } from "../platform/math";
import { List, NONE } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes } from "./boxes";
import { LiveEnds } from "./ends";
import { Line } from "./line";

/** In place of a rectangle's slot: it has been dropped, or the line is past it. */
const GONE: i32 = -1;
const SAMPLE_STEP: i32 = 13;

/** One pass of a vertical line, from left to right, over the rectangles that are live when the pass is made. */
export class Pass {
  private line: Line;
  /** The rectangle whose left side the line is on. */
  box: i32 = NONE;
  /** No point on that side is deeper than this. */
  bound: i32 = 0;
  private boxes: Boxes;
  /** The rectangle whose bottom each slot of the line is. */
  private owners: Ints;
  /** For rectangle b: at 2b its slot, inverted until the line reaches it, and at 2b + 1 the first slot above it. */
  private slots: Ints;
  private ends: List;
  private at: i32 = 0;
  private meter: Meter;

  constructor(boxes: Boxes, ends: LiveEnds, meter: Meter) {
    const owners = rawInts(ends.count + 2);
    const slots = rawInts(2 * boxes.count);
    assignSlots(ends.y, slots, owners);
    this.line = new Line(ends.count + 1, meanSpan(ends.x, slots));
    this.boxes = boxes;
    this.owners = owners;
    this.slots = slots;
    this.ends = ends.x;
    this.meter = meter;
    meter.spend(4.0 * ends.count);
  }

  /** Moves the line to the next left side that may have a point deeper than `floor`. Returns false if there is none. */
  advance(floor: i32): bool {
    const slots = this.slots;
    const ends = this.ends.items;
    for (let at = this.at, length = this.ends.length; at < length; at++) {
      const end = ends[at];
      const slot = slots[end & ~1];
      if (slot == GONE) continue;
      // Both sides take one path, as a branch between them would be mispredicted.
      const ifLeft = (end & 1) - 1;
      slots[end & ~1] = ~(slot & ifLeft);
      const max = this.line.add(slot ^ ifLeft, slots[end | 1], ~ifLeft | 1);
      this.meter.spend(35);
      if ((max & ifLeft) <= floor) continue;
      this.box = end >> 1;
      this.bound = max;
      this.at = at + 1;
      return true;
    }
    this.at = this.ends.length;
    return false;
  }

  /** Leaves a rectangle out from now on. */
  drop(box: i32): void {
    const slot = this.slots[2 * box];
    if (slot >= 0) this.line.add(slot, this.slots[2 * box + 1], -1);
    this.slots[2 * box] = GONE;
  }

  /** `Line.listAbove` for the left side that the line is on. */
  listAbove(floor: i32, found: List): void {
    this.line.listAbove(this.slots[2 * this.box], this.slots[2 * this.box + 1], floor, found);
  }

  get x(): i32 {
    return this.boxes.lo[this.box];
  }

  heightOf(slot: i32): i32 {
    return this.boxes.lo[this.boxes.count + this.owners[slot]];
  }
}

/** Slots start at 1, so that none is GONE when inverted. */
function assignSlots(upward: List, slots: Ints, owners: Ints): void {
  const ends = upward.items;
  for (let i = 0, length = upward.length, slot = 1; i < length; i++) {
    const ifBottom = (ends[i] & 1) - 1;
    slots[ends[i]] = slot ^ ifBottom;
    owners[slot] = ends[i] >> 1;
    slot -= ifBottom;
  }
}

/** About how many slots the mean rectangle covers. */
function meanSpan(ends: List, slots: Ints): f64 {
  let total: f64 = 0;
  for (let i = 0; i < ends.length; i += SAMPLE_STEP)
    total += toDouble(slots[ends.items[i] | 1] - ~slots[ends.items[i] & ~1]);
  return (total * SAMPLE_STEP) / ends.length;
}
