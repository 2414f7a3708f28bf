// The option `start`: an earlier answer changes only where that gains weight.
import { copyInts, Ints, ints, rawInts } from "../platform/arrays";
import { mergeSelections } from "../search/local/merge";
import { Problem } from "../search/problem";
import { clearBit, hasBit, setBit } from "../support/bits";
import { cloneInts, NONE } from "../support/list";
import { descendingOrder } from "../support/sort";

/**
 * Improves `selected`, which holds what is left of `start`: by single boxes and, unless it is null, by parts of
 * `rival`. Wherever the result then differs from that, it is heavier.
 */
export function steady(problem: Problem, selected: Ints, start: Ints, rival: Ints | null): void {
  const order = descendingOrder(problem.weights);
  const kept = cloneInts(start);
  for (let word = 0; word < kept.length; word++) kept[word] &= selected[word];
  climb(problem, selected, order);
  if (rival != null) {
    const merged = cloneInts(rival);
    mergeSelections(problem, merged, selected);
    if (problem.weigh(merged) > problem.weigh(selected)) copyInts(merged, selected, merged.length);
  }
  // Changes that gained one at a time can add up to some that do not. Merging takes those back.
  let weight: f64;
  do {
    mergeSelections(problem, selected, kept);
    weight = problem.weigh(selected);
    climb(problem, selected, order);
  } while (problem.weigh(selected) > weight);
}

/** Selects boxes that outweigh all they conflict with, until there is none. */
function climb(problem: Problem, selected: Ints, order: Ints): void {
  const groups = problem.groups;
  const weights = problem.weights;
  const rivals = rawInts(problem.count);
  const region = problem.boxes.newRegion();
  // The selected box of each group, plus one.
  const holders = ints(groups.count);
  for (let box = 0; box < problem.count; box++)
    if (groups.label[box] != NONE && hasBit(selected, box)) holders[groups.label[box]] = box + 1;
  for (let displaced = true; displaced;) {
    displaced = false;
    for (let i = 0; i < order.length; i++) {
      const box = order[i];
      const group = groups.label[box];
      const holder = group == NONE ? NONE : holders[group] - 1;
      if (hasBit(selected, box) || (holder != NONE && weights[holder] >= weights[box])) continue;
      problem.boxes.read(box, region);
      let count = problem.tree.list(region, selected, rivals);
      if (holder != NONE && !problem.boxes.meets(holder, region)) rivals[count++] = holder;
      let gain = weights[box];
      for (let k = 0; k < count; k++) gain -= weights[rivals[k]];
      if (gain <= 0) continue;
      for (let k = 0; k < count; k++) {
        clearBit(selected, rivals[k]);
        if (groups.label[rivals[k]] != NONE) holders[groups.label[rivals[k]]] = 0;
        displaced = true;
      }
      setBit(selected, box);
      if (group != NONE) holders[group] = box + 1;
    }
  }
}
