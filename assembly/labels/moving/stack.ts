import { Doubles, Ints, moveInts, rawDoubles, rawInts } from "../../platform/arrays";
import { larger, toDouble } from "../../platform/math";
import { cloneDoubles, NONE } from "../../support/list";
import { clamp, sumRoundedUp } from "../box";
import { Lane, startBefore } from "./lane";

/**
 * Some members of a lane, whose texts follow each other along it without overlapping. A member is named by its index
 * in the lane, and its text by the coordinate where it starts.
 */
export class Stack {
  /** The members, ascending. */
  members: Ints;
  length: i32 = 0;
  /** For each member, the earliest start that those before it leave it. After `spread`, `starts` has its own. */
  private earliest: Doubles;
  starts: Doubles;
  private lane: Lane;

  constructor(lane: Lane) {
    const count = lane.places.length;
    this.lane = lane;
    this.members = rawInts(count);
    this.earliest = rawDoubles(count);
    this.starts = rawDoubles(count);
  }

  /** The index in `members` at which a member belongs. */
  slotOf(member: i32): i32 {
    let begin = 0;
    for (let end = this.length; begin < end;) {
      const middle = (begin + end) >> 1;
      if (this.members[middle] < member) begin = middle + 1;
      else end = middle;
    }
    return begin;
  }

  /** Adds a member if there is room for it and all the others. Returns whether there was. */
  add(member: i32): bool {
    const members = this.members;
    const slot = this.slotOf(member);
    // Texts that start as early as they can leave the most room, so they fit in that way or not at all.
    let start = this.lane.clear(member, this.after(slot, this.earliest), 1);
    let end = slot;
    for (let last = member; start < Infinity; last = members[end++]) {
      this.starts[last] = start;
      if (end == this.length) break;
      start = this.endOf(last, start);
      if (start <= this.earliest[members[end]]) break;
      start = this.lane.clear(members[end], start, 1);
    }
    if (start == Infinity) return false;
    moveInts(members, slot + 1, slot, this.length++);
    members[slot] = member;
    for (let i = slot; i <= end; i++) this.earliest[members[i]] = this.starts[members[i]];
    return true;
  }

  /** Sets `starts` so that the texts move as little as they can. Returns the furthest that one has moved. */
  spread(): f64 {
    const lane = this.lane;
    const earliest = cloneDoubles(this.earliest);
    const latest = cloneDoubles(lane.highs);
    const starts = this.starts;
    let furthest: f64 = 0;
    // A text that lands on the scenery is held to the nearer side of it, and the rest are then spread again.
    for (let blocked = true; blocked;) {
      let limit: f64 = Infinity;
      for (let i = this.length - 1; i >= 0; i--) {
        const member = this.members[i];
        const start = lane.clear(member, Math.min(latest[member], limit), -1);
        latest[member] = larger(start, earliest[member]);
        if (i > 0) limit = startBefore(latest[member], lane.sizeOf(this.members[i - 1]), lane.padding);
      }
      this.pool(earliest, latest);
      blocked = false;
      furthest = 0;
      for (let i = 0; i < this.length; i++) {
        const member = this.members[i];
        const first = lane.clear(member, larger(earliest[member], this.after(i, earliest)), 1);
        earliest[member] = Math.min(first, latest[member]);
        const start = clamp(larger(starts[member], this.after(i, starts)), earliest[member], latest[member]);
        const back = larger(lane.clear(member, start, -1), earliest[member]);
        const on = Math.min(lane.clear(member, start, 1), latest[member]);
        starts[member] = start;
        furthest = larger(furthest, Math.abs(start - lane.homeOf(member)));
        if (back == start || on == start) continue;
        blocked = true;
        if (on - start < start - back) earliest[member] = on;
        else latest[member] = back;
      }
    }
    return furthest;
  }

  /**
   * Finds the starts of least squared movement within limits, by pooling adjacent violators: texts that would overlap
   * are joined into a block, which stands at the mean of where its texts would each put it.
   */
  private pool(earliest: Doubles, latest: Doubles): void {
    // For each block: its number of texts, its size, the sum of the starts they want for it, its limits, and its start.
    const blocks = rawDoubles(6 * this.length);
    let top = 0;
    for (let i = 0; i < this.length; i++, top += 6) {
      const member = this.members[i];
      let count: f64 = 1;
      let size = this.lane.sizeOf(member) + this.lane.padding;
      let sum = this.lane.homeOf(member);
      let low = earliest[member];
      let high = latest[member];
      for (; top > 0 && blocks[top - 1] + blocks[top - 5] > clamp(sum / count, low, high); top -= 6) {
        const ahead = blocks[top - 5];
        sum += blocks[top - 4] - count * ahead;
        low = larger(low - ahead, blocks[top - 3]);
        high = Math.min(high - ahead, blocks[top - 2]);
        count += blocks[top - 6];
        size += ahead;
      }
      blocks[top] = count;
      blocks[top + 1] = size;
      blocks[top + 2] = sum;
      blocks[top + 3] = low;
      blocks[top + 4] = high;
      blocks[top + 5] = clamp(sum / count, low, high);
    }
    // Only the first text of a block gets a start here. The others are pushed on by the one before them.
    for (let at = 0, i = 0; at < top; at += 6)
      for (let rank = 0; toDouble(rank) < blocks[at]; rank++, i++)
        this.starts[this.members[i]] = rank == 0 ? blocks[at + 5] : -Infinity;
  }

  /** The earliest start that the member before a slot allows, if it has its entry in `starts`. */
  private after(slot: i32, starts: Doubles): f64 {
    const member = slot > 0 ? this.members[slot - 1] : NONE;
    return member == NONE ? -Infinity : this.endOf(member, starts[member]);
  }

  private endOf(member: i32, start: f64): f64 {
    return sumRoundedUp(start + this.lane.sizeOf(member), this.lane.padding);
  }
}
