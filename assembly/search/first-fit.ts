import { Doubles, Ints, ints, rawDoubles } from "../platform/arrays";
import { clearBit, fullBits, hasBit, setBit, wordsFor } from "../support/bits";
import { sortedOrder } from "../support/sort";
import { Problem } from "./problem";

export function descending(priorities: Doubles): Ints {
  const negated = rawDoubles(priorities.length);
  for (let box = 0; box < negated.length; box++) negated[box] = -priorities[box];
  return sortedOrder(negated);
}

/** Selects in turn each box of `first`, then of `order`, that conflicts with none so far. */
export function selectGreedily(problem: Problem, first: Ints, order: Ints): Ints {
  const groups = problem.groups;
  const tree = problem.tree;
  const selected = ints(wordsFor(problem.count));
  const free = fullBits(problem.count);
  const region = problem.boxes.newRegion();
  for (let i = 0; i < first.length + order.length; i++) {
    const box = i < first.length ? first[i] : order[i - first.length];
    if (!hasBit(free, box)) continue;
    setBit(selected, box);
    problem.boxes.read(box, region);
    for (let k = tree.find(region, free) - 2; k >= 0; k -= 2) free[tree.row[k]] &= ~tree.row[k + 1];
    for (let k = groups.begin(box), end = groups.end(box); k < end; k++) clearBit(free, groups.members[k]);
  }
  return selected;
}
