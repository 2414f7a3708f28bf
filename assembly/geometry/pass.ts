import { Ints, rawInts } from "../platform/arrays";
import { toDouble } from "../platform/math";
import { List, NONE } from "../support/list";
import { Meter } from "../support/meter";
import { Boxes } from "./boxes";
import { LiveEnds } from "./ends";
import { Line } from "./line";

/** In place of a rectangle's slot: it has been dropped, or the line is past it. */
const GONE: i32 = 0x7fffffff;

/** One pass of a vertical line, from left to right, over the rectangles that are live when the pass is made. */
export class Pass {
  private line: Line;
  /** The rectangle whose left side the line is on. */
  private box: i32 = NONE;
  private boxes: Boxes;
  /** The rectangle whose bottom each slot of the line is. */
  private owners: Ints;
  /** For rectangle b: at 2b its slot, inverted until the line reaches it, and at 2b + 1 the first slot above it. */
  private slots: Ints;
  private ends: List;
  private at: i32 = 0;
  private meter: Meter;

  constructor(boxes: Boxes, ends: LiveEnds, meter: Meter) {
    const upward = ends.y.items;
    const owners = rawInts(ends.count + 1);
    const slots = rawInts(2 * boxes.count);
    let count = 0;
    let spans: f64 = 0;
    for (let i = 0, length = ends.y.length; i < length; i++) {
      const isBottom = ~upward[i] & 1;
      slots[upward[i]] = count ^ -isBottom;
      owners[count] = upward[i] >> 1;
      spans += toDouble(count * (1 - 2 * isBottom));
      count += isBottom;
    }
    this.line = new Line(count, spans / count);
    this.boxes = boxes;
    this.owners = owners;
    this.slots = slots;
    this.ends = ends.x;
    this.meter = meter;
    meter.spend(6.0 * count);
  }

  /** Moves the line to the next left side. Returns false if there is none. */
  advance(): bool {
    const slots = this.slots;
    while (this.at < this.ends.length) {
      const end = this.ends.items[this.at++];
      if ((end & 1) != 0) this.drop(end >> 1);
      else if (slots[end] != GONE) {
        slots[end] = ~slots[end];
        this.line.add(slots[end], slots[end + 1], 1);
        this.box = end >> 1;
        this.meter.spend(100);
        return true;
      }
    }
    return false;
  }

  /** Leaves a rectangle out from now on. */
  drop(box: i32): void {
    const slot = this.slots[2 * box];
    if (slot >= 0 && slot != GONE) this.line.add(slot, this.slots[2 * box + 1], -1);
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
