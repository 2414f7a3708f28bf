// Weights, groups, fixed boxes and obstacles, turned into the boxes that are left to choose from.
import type { Session } from "../backend/session";
import { HellyError } from "../errors";
import { allocate, checkBoxes, readBoxes, readFixed, readGroups, readWeights } from "../api/input";
import type { Constraints } from "../types";
import { matchTargets } from "./match";
import { type Kept, index, indicesWhere, load, pickBoxes, rank, sieve } from "./prepare";

export class Candidates {
  readonly weights?: Float64Array;
  /** For each box, the first box of its group, or -1. */
  readonly groups?: Int32Array;
  readonly fixed: Uint32Array;
  /** The boxes that may be selected besides the fixed ones, less those that another dominates. */
  readonly kept: Kept;
  /** Whether all that may be selected, dominated or not, have integer weights. */
  readonly whole: boolean = true;

  constructor(
    private readonly session: Session,
    private readonly flat: Float64Array,
    { weights, groups, fixed = [], obstacles = [] }: Constraints,
  ) {
    const { dimensions } = session;
    const count = flat.length / (2 * dimensions);
    this.weights = weights && readWeights(weights, count);
    this.groups = groups && readGroups(groups, count);
    this.fixed = readFixed(fixed, count);
    const barriers = readBoxes(obstacles, dimensions, "obstacle");
    if (!weights && !groups && this.fixed.length + barriers.length === 0) {
      this.kept = sieve(session, flat, "overlap");
      return;
    }
    checkBoxes(flat, dimensions);
    const excluded = allocate(Uint8Array, count);
    this.excludeOverlapping(barriers, excluded);
    this.excludeGroupMates(excluded);
    const allowed = indicesWhere(count, (box) => !excluded[box] && (!this.weights || this.weights[box] > 0));
    this.whole = !weights || allowed.every((box) => Number.isInteger(weights[box]));
    const indices = this.undominated(allowed);
    this.kept = { coordinates: load(session, pickBoxes(flat, 2 * dimensions, indices)), indices };
  }

  /** The groups of some boxes, numbered from 0. A box that is alone in its group among them has none: -1. */
  groupsAmong(boxes: Uint32Array): Int32Array {
    const { session, groups } = this;
    const picked = new Int32Array(boxes.length).fill(-1);
    if (!groups) return picked;
    for (let i = 0; i < boxes.length; i++) picked[i] = groups[boxes[i]];
    return session.takeInts(session.core.groupsAmong(session.putInts(picked), groups.length));
  }

  private excludeOverlapping(obstacles: Float64Array, excluded: Uint8Array): void {
    const { session, flat, fixed } = this;
    const { core, engine } = session;
    if (obstacles.length > 0) {
      session.phase("index");
      const matches = matchTargets(session, obstacles, flat, "overlap");
      const hit = fixed.find((box) => matches[box] >= 0);
      if (hit !== undefined)
        throw new HellyError("CONFLICT", `fixed box ${hit} overlaps obstacle ${matches[hit]}`);
      for (let box = 0; box < matches.length; box++) if (matches[box] >= 0) excluded[box] = 1;
    }
    if (fixed.length === 0) return;
    const pinned = pickBoxes(flat, 2 * session.dimensions, fixed);
    const pairs = core.findPairs(index(session, rank(session, load(session, pinned), "overlap", false)), 0);
    if (core.nextPairs(pairs) > 0) {
      const [a, b] = engine.ints(core.pairBatch(pairs));
      throw new HellyError("CONFLICT", `fixed boxes ${fixed[a]} and ${fixed[b]} overlap`);
    }
    // A fixed box overlaps itself, and so leaves the candidates too.
    const matches = matchTargets(session, pinned, flat, "overlap");
    for (let box = 0; box < matches.length; box++) if (matches[box] >= 0) excluded[box] = 1;
  }

  private excludeGroupMates(excluded: Uint8Array): void {
    const { groups } = this;
    if (!groups || this.fixed.length === 0) return;
    const holders = new Map<number, number>();
    for (const box of this.fixed) {
      const holder = holders.get(groups[box]);
      if (holder !== undefined)
        throw new HellyError("CONFLICT", `fixed boxes ${holder} and ${box} share a group`);
      if (groups[box] >= 0) holders.set(groups[box], box);
    }
    for (let box = 0; box < groups.length; box++) if (holders.has(groups[box])) excluded[box] = 1;
  }

  /**
   * A box is dominated only by one inside it that is no lighter and of the same group. Each of those two
   * conditions is containment on one more axis, so the plain sieve serves.
   */
  private undominated(allowed: Uint32Array): Uint32Array {
    const { session, flat, weights } = this;
    const { dimensions } = session;
    const groups = this.groupsAmong(allowed);
    const grouped = groups.some((group) => group >= 0);
    // Intervals are solved in less time than that sieve would take.
    if (dimensions === 1 && !grouped) return allowed;
    const weighted = weights && allowed.some((box) => weights[box] !== weights[allowed[0]]);
    const axes = dimensions + Number(grouped) + Number(Boolean(weighted));
    const extended = allocate(Float64Array, 2 * axes * allowed.length);
    for (let i = 0; i < allowed.length; i++) {
      let at = 2 * axes * i;
      for (let from = 2 * dimensions * allowed[i], end = from + dimensions; from < end; from++, at++) {
        extended[at] = flat[from];
        extended[at + axes] = flat[from + dimensions];
      }
      if (grouped) extended[at] = extended[at++ + axes] = groups[i];
      if (weighted) {
        extended[at] = weights[allowed[i]];
        extended[at + axes] = Number.MAX_VALUE;
      }
    }
    return sieve(session, extended, "overlap", axes, allowed).indices;
  }
}
