// Weights, groups, fixed boxes and obstacles, turned into the boxes that are left to choose from.
import { checkBoxes, readBoxes, readFixed, readGroups, readWeights } from "../input/boxes";
import { allocate } from "../support/arrays";
import type { Session } from "../backend/session";
import { boxError } from "../errors";
import type { Constraints } from "../types";
import { matchEarlier, matchTargets } from "./match";
import { thin, type Thinned } from "./minimal";
import { indicesWhere, pickBoxes } from "./prepare";
import { sieve, sievePays } from "./sieve";
import { Subset } from "./subset";

function allPositive(weights: Float64Array): boolean {
  for (let i = 0; i < weights.length; i++) if (weights[i] <= 0) return false;
  return true;
}

export class Candidates {
  readonly weights?: Float64Array;
  /** For each box, the number of its group, or -1. */
  readonly groups?: Int32Array;
  readonly fixed: Uint32Array;
  /** The boxes that may be selected besides the fixed ones. */
  readonly boxes: Subset;

  /** With `positive`, boxes that have no weight to add are left out. */
  constructor(
    private readonly session: Session,
    private readonly flat: Float64Array,
    { weights, groups, fixed = [], obstacles = [] }: Constraints,
    positive: boolean,
  ) {
    const { dimensions } = session;
    const all = new Subset(flat, dimensions);
    const { count } = all;
    const given = (this.weights = weights && readWeights(weights, count));
    this.groups = groups && readGroups(groups, count);
    this.fixed = readFixed(fixed, count);
    const barriers = readBoxes(obstacles, dimensions, "obstacle");
    this.boxes = all;
    const barred = this.fixed.length + barriers.length > 0;
    if (!barred && !(positive && given && !allPositive(given))) return;
    const excluded = allocate(Uint8Array, count);
    if (barred) {
      checkBoxes(flat, dimensions);
      session.phase("index");
      this.excludeOverlapping(barriers, excluded);
      this.excludeGroupMates(excluded);
    }
    this.boxes = all.only(
      indicesWhere(count, (box) => !excluded[box] && !(positive && given && given[box] <= 0)),
    );
  }

  /** Whether every weight of some boxes passes a test. */
  every(boxes: Subset, test: (weight: number) => boolean): boolean {
    const { weights } = this;
    for (let place = 0; weights && place < boxes.count; place++)
      if (!test(weights[boxes.indexAt(place)])) return false;
    return true;
  }

  equal(boxes: Subset): boolean {
    const first = this.weights?.[boxes.indexAt(0)];
    return this.every(boxes, (weight) => weight === first);
  }

  /** The groups of some boxes in the core, numbered from 0. A box that is alone in its group among them has none. */
  groupsAmong(boxes: Subset): Int32Array {
    const { session, groups } = this;
    if (groups) return session.core.groupsAmong(session.putInts(boxes.pick(groups)), groups.length);
    const none = session.core.rawInts(boxes.count);
    session.engine.ints(none).fill(-1);
    return none;
  }

  private excludeOverlapping(obstacles: Float64Array, excluded: Uint8Array): void {
    const { session, flat, fixed } = this;
    const exclude = (targets: Float64Array): Int32Array => {
      const matches = matchTargets(session, targets, flat, "overlap");
      for (let box = 0; box < matches.length; box++) if (matches[box] >= 0) excluded[box] = 1;
      return matches;
    };
    if (obstacles.length > 0) {
      const matches = exclude(obstacles);
      const hit = fixed.find((box) => matches[box] >= 0);
      if (hit !== undefined)
        throw boxError("CONFLICT", [hit], (box) => `fixed box ${box} overlaps obstacle ${matches[hit]}`);
    }
    if (fixed.length === 0) return;
    const pinned = pickBoxes(flat, 2 * session.dimensions, fixed);
    const earlier = matchEarlier(session, pinned);
    const later = earlier.findIndex((match) => match >= 0);
    if (later >= 0)
      throw boxError(
        "CONFLICT",
        [fixed[earlier[later]], fixed[later]],
        (a, b) => `fixed boxes ${a} and ${b} overlap`,
      );
    // A fixed box overlaps itself, and so leaves the candidates too.
    exclude(pinned);
  }

  private excludeGroupMates(excluded: Uint8Array): void {
    const { groups } = this;
    if (!groups || this.fixed.length === 0) return;
    const holders = allocate(Int32Array, groups.length).fill(-1);
    for (const box of this.fixed) {
      if (groups[box] < 0) continue;
      const holder = holders[groups[box]];
      if (holder >= 0)
        throw boxError("CONFLICT", [holder, box], (a, b) => `fixed boxes ${a} and ${b} share a group`);
      holders[groups[box]] = box;
    }
    for (let box = 0; box < groups.length; box++)
      if (groups[box] >= 0 && holders[groups[box]] >= 0) excluded[box] = 1;
  }

  /**
   * Checks the boxes and, as `thin` does, may drop dominated ones. A box is dominated only by one inside it that is
   * no lighter and of the same group. Each of those is containment on one more axis, so the plain sieve serves.
   */
  thin(wanted: boolean): Thinned {
    const { session, flat, boxes } = this;
    const { dimensions } = session;
    const weights = this.equal(boxes) ? undefined : this.weights;
    const { groups } = this;
    if (!weights && !groups && !boxes.indices) return thin(session, flat, "overlap", wanted);
    checkBoxes(flat, dimensions);
    const dominates = (inner: number, outer: number): boolean =>
      groups?.[inner] === groups?.[outer] && !(weights && weights[inner] < weights[outer]);
    // Intervals are solved in less time than that sieve would take.
    const pays = sievePays(session, boxes, wanted && (dimensions > 1 || groups) ? dominates : undefined);
    // What the index could drop later is dominated only by its shape.
    if (!pays) return { boxes, minimal: Boolean(weights ?? groups) };
    const numbered = session.scoped(() => session.takeInts(this.groupsAmong(boxes)));
    const axes = dimensions + Number(Boolean(groups)) + Number(Boolean(weights));
    const extended = allocate(Float64Array, 2 * axes * boxes.count);
    for (let i = 0; i < boxes.count; i++) {
      const box = boxes.indexAt(i);
      let at = 2 * axes * i;
      for (let from = 2 * dimensions * box, end = from + dimensions; from < end; from++, at++) {
        extended[at] = flat[from];
        extended[at + axes] = flat[from + dimensions];
      }
      if (groups) extended[at] = extended[at++ + axes] = numbered[i];
      if (weights) {
        extended[at] = weights[box];
        extended[at + axes] = Number.MAX_VALUE;
      }
    }
    return { boxes: boxes.only(sieve(session, extended, "overlap", axes)), minimal: true };
  }
}
