// The paper's greedy independent set.
import { Ints, rawInts } from "../platform/arrays";
import { Incidence } from "../geometry/incidence";
import { Tree } from "../geometry/tree";
import { hasBit, wordsFor } from "../support/bits";
import { Buckets } from "../support/buckets";
import { NONE } from "../support/list";
import { Remaining } from "./remaining";
import { Run } from "./run";

/** `mis`: select a simplicial box and remove its neighbours, or else remove a box of maximum degree. */
export function mis(tree: Tree): Run {
  const remaining = new Remaining(tree);
  const incidence = new Incidence(tree, remaining.live);
  const simplicial = remaining.scanSimplicial(incidence);
  let degrees: Degrees | null = null;
  while (remaining.count > 0) {
    const box = simplicial.next();
    if (box != NONE) remaining.takeSimplicial(incidence, box);
    else {
      if (degrees == null) degrees = new Degrees(incidence);
      remaining.taken[0] = degrees.highest();
      remaining.removeTaken(1);
      remaining.run.theta++;
    }
    if (degrees != null && remaining.count > 0) degrees.discount(remaining.taken, remaining.takenCount);
  }
  return remaining.run;
}

/** The degrees of the remaining boxes. They are exact; the queue catches up with them when a box is on top. */
class Degrees {
  private incidence: Incidence;
  private degrees: Ints;
  private queue: Buckets;

  constructor(incidence: Incidence) {
    const count = incidence.tree.boxes.count;
    this.incidence = incidence;
    this.degrees = rawInts(wordsFor(count) << 5);
    this.queue = new Buckets(count);
    for (let box = count - 1; box >= 0; box--) {
      if (!hasBit(incidence.live, box)) continue;
      this.degrees[box] = incidence.degree(box, incidence.live);
      this.queue.push(box, this.degrees[box]);
    }
  }

  highest(): i32 {
    while (true) {
      const key = this.queue.top();
      const box = this.queue.pop();
      if (!hasBit(this.incidence.live, box)) continue;
      if (this.degrees[box] == key) return box;
      this.queue.push(box, this.degrees[box]);
    }
  }

  discount(removed: Ints, count: i32): void {
    for (let i = 0; i < count; i++) this.incidence.add(removed[i], this.degrees, -1);
  }
}
