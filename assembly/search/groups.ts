import { Ints } from "../platform/arrays";
import { greatest } from "../platform/math";
import { cloneInts, filled, NONE } from "../support/list";
import { Partition } from "../support/partition";

/** A group with more boxes than this is large. */
const LARGE: i32 = 32;

/**
 * The groups of some boxes, numbered from 0. A box that is alone in its group among them gets NONE. `firsts` is
 * scratch: NONE for each group, before and after.
 */
export function renumberGroups(groups: Ints, firsts: Ints): Ints {
  const numbered = filled(groups.length, NONE);
  for (let box = 0, count = 0; box < groups.length; box++) {
    if (groups[box] == NONE) continue;
    const first = firsts[groups[box]];
    if (first == NONE) firsts[groups[box]] = box;
    else {
      if (numbered[first] == NONE) numbered[first] = count++;
      numbered[box] = numbered[first];
    }
  }
  for (let box = 0; box < groups.length; box++) if (groups[box] != NONE) firsts[groups[box]] = NONE;
  return numbered;
}

/** One more than the highest number of a group. */
export function groupLimit(groups: Ints): i32 {
  let limit = 0;
  for (let box = 0; box < groups.length; box++) limit = greatest(limit, groups[box] + 1);
  return limit;
}

/** Just the large groups, or just the others. */
export function groupsOfSize(groups: Partition, large: bool): Partition {
  if (groups.count == 0) return groups;
  const labels = cloneInts(groups.label);
  for (let box = 0; box < labels.length; box++)
    if (labels[box] != NONE && groups.size(labels[box]) > LARGE != large) labels[box] = NONE;
  return new Partition(labels);
}
