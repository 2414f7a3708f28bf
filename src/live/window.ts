// A window is the set of boxes that one repair chooses from. Its selected boxes are released: they may leave the
// answer. The selected boxes outside it stay, so a box is a member only if none of those is in its way.
//
// It spreads from the edits in steps. A step takes in an unselected box and releases its blockers, the selected boxes
// in its way. A step is longer the more the blockers outweigh the box. So the window reaches furthest along
// chains of nearly even trades, where a small gain can tip the balance, and its size needs no unit of length.
import type { Conflicts } from "./conflicts";
import type { Node } from "./node";
import { ROW } from "./rows";

/** The steps that lead to a member have at most this length in all. */
const REACH = 6;
/** A step has length 1 if its box is as heavy as the blockers, and this much more if they are twice as heavy. */
const LOSS = 4;
/** A step releases at most this many boxes. So does an edited box, unless it is as heavy as all its blockers. */
const BLOCKERS = 8;
/** Once its steps have looked at this many boxes for each edit, a window takes no more of them. */
const LOOKS_PER_EDIT = 1536;
/** It looks at this many of the boxes that overlap each opening, and as many of its group, beginning with heavy ones. */
const LOOKS_PER_OPENING = 512;

/** The row of a selected box that has gone, or may go. The boxes that conflict with it may now have room. */
export interface Opening {
  rows: Float64Array;
  at: number;
  /** The slot of a released box, or -1 for the place that an edited box has left. */
  slot: number;
}

export class Window {
  readonly members = new Set<number>();
  readonly released = new Set<number>();
  /** The openings with more boxes around them than `grow` looked at. */
  readonly unfinished: Opening[] = [];
  /** The steps that can be taken: for each distance from the edits, the boxes that would be at that distance. */
  private readonly steps: number[][] = [];
  private looks = 0;
  private readonly stays = (slot: number): boolean => !this.released.has(slot);

  /** The window is of no use once it has more than `limit` members. */
  constructor(
    private readonly conflicts: Conflicts,
    private readonly limit: number,
  ) {}

  get isTooLarge(): boolean {
    return this.members.size > this.limit;
  }

  /** Takes in the edited boxes, and then spreads from them and from the places that they left. */
  grow(edited: number[], vacated: Opening[], hasTime: () => boolean): void {
    const { conflicts } = this;
    for (const slot of edited) {
      if (conflicts.isBarred(slot)) continue;
      const weight = conflicts.weightOf(slot);
      const tooMany = (count: number, total: number): boolean => count > BLOCKERS && total > weight;
      const blockers = conflicts.blockers(slot, this.stays, tooMany);
      if (blockers) this.take(slot, blockers, 0);
    }
    for (const opening of vacated) this.lookAround(opening, 0);

    const budget = this.looks + LOOKS_PER_EDIT * Math.max(edited.length, vacated.length);
    for (let distance = 1; distance < this.steps.length; distance++) {
      for (const slot of this.steps[distance] ?? []) {
        if (this.looks >= budget || !hasTime()) return;
        if (this.members.has(slot)) continue;
        this.take(slot, conflicts.blockers(slot, this.stays)!, distance);
      }
    }
  }

  /** Takes in every box that conflicts with one of these openings and has room. */
  fill(openings: Opening[]): void {
    const { held, selected } = this.conflicts;
    const visit = (slot: number): boolean => {
      this.consider(slot, REACH);
      return this.isTooLarge;
    };
    for (const { rows, at } of openings) {
      held.overlapping(rows, at, { visit, skips: (node) => this.isShutOut(node) });
      if (!selected.groupMates(rows, at, { visit: this.stays })) held.groupMates(rows, at, { visit });
    }
  }

  /** Lets a selected box leave. The caller must look at the boxes around the opening that this returns. */
  release(slot: number): Opening {
    this.members.add(slot);
    this.released.add(slot);
    return { rows: this.conflicts.table.rows, at: ROW * slot, slot };
  }

  private take(slot: number, blockers: number[], distance: number): void {
    this.members.add(slot);
    for (const opening of blockers.map((blocker) => this.release(blocker)))
      this.lookAround(opening, distance);
  }

  private lookAround(opening: Opening, distance: number): void {
    if (this.isTooLarge) return;
    const { held } = this.conflicts;
    const { rows, at } = opening;
    let last = this.looks + LOOKS_PER_OPENING;
    const visit = (slot: number): boolean => {
      this.consider(slot, distance);
      return ++this.looks > last;
    };
    // Only a node whose boxes share a point is shut out often enough for the test to pay.
    const skips = (node: Node): boolean =>
      node.innerMinX <= node.innerMaxX && node.innerMinY <= node.innerMaxY && this.isShutOut(node);
    const crowded = held.overlapping(rows, at, { visit, skips, heavyFirst: true });
    last = this.looks + LOOKS_PER_OPENING;
    if (held.groupMates(rows, at, { visit, heavyFirst: true }) || crowded) this.unfinished.push(opening);
  }

  /** Takes in a box that has no blockers. For any other, it notes the step to it from `distance`, if that is in reach. */
  private consider(slot: number, distance: number): void {
    const { conflicts } = this;
    if (this.members.has(slot) || conflicts.isBarred(slot)) return;
    const weight = conflicts.weightOf(slot);
    let after = distance;
    const blockers = conflicts.blockers(slot, this.stays, (count, total) => {
      after = distance + 1 + Math.round(LOSS * Math.max(0, total / weight - 1));
      return count > BLOCKERS || after > REACH;
    });
    if (blockers?.length === 0) this.members.add(slot);
    else if (blockers) (this.steps[after] ??= []).push(slot);
  }

  /** Whether it is plain that no box of a node can be a member. */
  private isShutOut(node: Node): boolean {
    return node.heaviest <= 0 || this.conflicts.isCovered(node, this.stays);
  }
}
