// Weights, groups, fixed boxes and obstacles, turned into the boxes that are left to choose from.
import type { Session } from "../backend/session";
import { boxError } from "../errors";
import { checkBoxes, readBoxes, readFixed, readGroups, readWeights } from "../input/boxes";
import { allocate } from "../support/arrays";
import type { Constraints } from "../types";
import type { Instance } from "./instance";
import { matchEarlier, matchTargets } from "./match";
import { indicesWhere, pickBoxes } from "./prepare";
import { Subset } from "./subset";

function allPositive(weights: Float64Array): boolean {
  for (let i = 0; i < weights.length; i++) if (weights[i] <= 0) return false;
  return true;
}

/**
 * The fixed boxes, and those that may be selected besides. With `positive`, boxes that have no weight to add are
 * left out.
 */
export function readConstraints(
  session: Session,
  flat: Float64Array,
  constraints: Constraints,
  positive: boolean,
): { instance: Instance; fixed: Uint32Array } {
  const { dimensions } = session;
  const all = new Subset(flat, dimensions);
  const { count } = all;
  const weights = constraints.weights && readWeights(constraints.weights, count);
  const groups = constraints.groups && readGroups(constraints.groups, count);
  const fixed = readFixed(constraints.fixed ?? [], count);
  const obstacles = readBoxes(constraints.obstacles ?? [], dimensions, "obstacle");
  const barred = fixed.length + obstacles.length > 0;
  const weightless = positive && weights && !allPositive(weights);
  if (!barred && !weightless) return { instance: { boxes: all, weights, groups }, fixed };

  const excluded = allocate(Uint8Array, count);
  if (barred) {
    checkBoxes(flat, dimensions);
    session.phase("index");
    excludeOverlapping(session, flat, fixed, obstacles, excluded);
    if (groups && fixed.length > 0) excludeGroupMates(groups, fixed, excluded);
  }
  const boxes = all.only(indicesWhere(count, (box) => !excluded[box] && !(weightless && weights[box] <= 0)));
  return { instance: { boxes, weights, groups }, fixed };
}

function excludeOverlapping(
  session: Session,
  flat: Float64Array,
  fixed: Uint32Array,
  obstacles: Float64Array,
  excluded: Uint8Array,
): void {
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
  if (later >= 0) {
    const pair = [fixed[earlier[later]], fixed[later]];
    throw boxError("CONFLICT", pair, (a, b) => `fixed boxes ${a} and ${b} overlap`);
  }
  // A fixed box overlaps itself, and so is excluded too.
  exclude(pinned);
}

function excludeGroupMates(groups: Int32Array, fixed: Uint32Array, excluded: Uint8Array): void {
  const holders = allocate(Int32Array, groups.length).fill(-1);
  for (const box of fixed) {
    if (groups[box] < 0) continue;
    const holder = holders[groups[box]];
    if (holder >= 0)
      throw boxError("CONFLICT", [holder, box], (a, b) => `fixed boxes ${a} and ${b} share a group`);
    holders[groups[box]] = box;
  }
  for (let box = 0; box < groups.length; box++)
    if (groups[box] >= 0 && holders[groups[box]] >= 0) excluded[box] = 1;
}
