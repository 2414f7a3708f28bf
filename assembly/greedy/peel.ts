// The simplicial steps within one strip of a larger input. They are steps of `mis` and of `gcc-i` on the whole, and
// lose nothing in either problem.
import { Ints, ints } from "../platform/arrays";
import { markUndominated } from "../geometry/dominated";
import { Incidence } from "../geometry/incidence";
import { Indexed } from "../geometry/instance";
import { clearBit, hasBit, wordsFor } from "../support/bits";
import { NONE } from "../support/list";
import { Remaining } from "./remaining";
import { Run } from "./run";

/** The flags of a box. One that crosses the edge of the strip may have neighbours that are not here. */
const CROSSING: i32 = 1;
const REMOVED: i32 = 2;
const DOMINATED: i32 = 4;
const SELECTED: i32 = 8;

/** `flags` has an entry for each box as it came, and is brought up to date. With `pierce`, points are placed. */
export function peel(indexed: Indexed, flags: Ints, pierce: bool): Run {
  const tree = indexed.tree;
  const order = indexed.order;
  const undominated = ints(wordsFor(order.length));
  markUndominated(tree.boxes, order, undominated, tree.meter);
  const remaining = new Remaining(tree);
  for (let box = 0; box < order.length; box++) {
    if (!hasBit(undominated, order[box])) flags[order[box]] |= DOMINATED;
    if (flags[order[box]] > CROSSING) clearBit(remaining.live, box);
  }
  const incidence = new Incidence(tree, remaining.live);
  const simplicial = remaining.scanSimplicial(incidence);
  for (let box = simplicial.next(); box != NONE; box = simplicial.next()) {
    if (flags[order[box]] == CROSSING) continue;
    remaining.takeSimplicial(incidence, box);
    flags[order[box]] = SELECTED;
    if (pierce) remaining.pierceTaken();
  }
  for (let box = 0; box < order.length; box++) flags[order[box]] |= hasBit(remaining.live, box) ? 0 : REMOVED;
  return remaining.run;
}
