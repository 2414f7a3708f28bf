// The paper's greedy independent set.
import { Incidence, incidenceOf } from "../geometry/incidence";
import { Tree } from "../geometry/tree";
import { NONE } from "../support/list";
import { Degrees, PlaneDegrees, RowDegrees } from "./degrees";
import { Remaining } from "./remaining";
import { Run } from "./run";

/** From this many words in the mean row, counting degrees by sweeps beats building the rows. */
const LONG_ROW: f64 = 48;

/** `mis`: select a simplicial box and remove its neighbours, or else remove a box of maximum degree. */
export function mis(tree: Tree): Run {
  const remaining = new Remaining(tree);
  const incidence = incidenceOf(tree, remaining.live);
  const simplicial = remaining.scanSimplicial(incidence);
  let degrees: Degrees | null = null;
  while (remaining.count > 0) {
    const box = simplicial.next();
    if (box != NONE) remaining.takeSimplicial(incidence, box);
    else {
      if (degrees == null) degrees = degreesOf(remaining, incidence);
      remaining.taken[0] = degrees.highest();
      remaining.removeTaken(1);
      remaining.run.theta++;
    }
    if (degrees != null && remaining.count > 0) degrees.discountTaken();
  }
  return remaining.run;
}

function degreesOf(remaining: Remaining, incidence: Incidence): Degrees {
  if (remaining.tree.boxes.dimensions == 2 && incidence.rowWords > LONG_ROW)
    return new PlaneDegrees(remaining);
  return new RowDegrees(remaining, incidence);
}
