import { Ints, ints, rawInts } from "../platform/arrays";
import { lowestBit } from "../platform/math";
import { clearBit, hasBit, setBit, wordsFor } from "../support/bits";
import { NONE } from "../support/list";
import { Problem } from "./problem";

/** Splits some boxes into clusters that are connected by conflicts. */
export class Components {
  /** The boxes of the cluster that `next` found. */
  cluster: Ints;
  private problem: Problem;
  private unseen: Ints;
  private seenGroups: Ints;
  private region: Ints;
  private word: i32 = 0;

  /** It empties the bitset `unseen` as it goes. */
  constructor(problem: Problem, unseen: Ints) {
    this.cluster = rawInts(problem.count);
    this.problem = problem;
    this.unseen = unseen;
    this.region = problem.boxes.newRegion();
    this.seenGroups = ints(wordsFor(problem.groups.count));
  }

  /** The size of the next cluster; 0 after the last. */
  next(): i32 {
    const groups = this.problem.groups;
    const found = this.problem.members;
    const unseen = this.unseen;
    while (this.word < unseen.length && unseen[this.word] == 0) this.word++;
    if (this.word == unseen.length) return 0;
    let size = this.take((this.word << 5) + lowestBit(unseen[this.word]), 0);
    for (let at = 0; at < size; at++) {
      const box = this.cluster[at];
      this.problem.boxes.read(box, this.region);
      for (let i = 0, count = this.problem.tree.list(this.region, unseen, found); i < count; i++)
        size = this.take(found[i], size);
      if (groups.label[box] == NONE || hasBit(this.seenGroups, groups.label[box])) continue;
      setBit(this.seenGroups, groups.label[box]);
      for (let i = groups.begin(box), end = groups.end(box); i < end; i++) {
        if (hasBit(unseen, groups.members[i])) size = this.take(groups.members[i], size);
      }
    }
    return size;
  }

  private take(box: i32, size: i32): i32 {
    clearBit(this.unseen, box);
    this.cluster[size] = box;
    return size + 1;
  }
}
