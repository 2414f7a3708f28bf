// The paper's greedy clique covers.
import { incidenceOf } from "../geometry/incidence";
import { Tree } from "../geometry/tree";
import { NONE } from "../support/list";
import { CellDepths } from "./cells";
import { Depths } from "./depths";
import { PeakDepths } from "./peaks";
import { Remaining } from "./remaining";
import { Run } from "./run";

/** `gcc`: take the point of maximum overlap; remove what it pierces. */
export function gcc(tree: Tree): Run {
  const remaining = new Remaining(tree);
  if (remaining.count == 0) return remaining.run;
  const depths = depthsOf(remaining, false);
  while (remaining.count > 0) {
    takeDeepest(remaining, depths);
    pierceTaken(remaining, depths);
  }
  return remaining.run;
}

/**
 * `gcc-i`: take a simplicial box with its neighbours, or else do a `gcc` step. Its selection is `mis-i`. With
 * `rough`, that step may take a point that is merely deep, where the deepest is slow to find.
 */
export function gccImproved(tree: Tree, rough: bool = false): Run {
  const remaining = new Remaining(tree);
  const incidence = incidenceOf(tree, remaining.live);
  const simplicial = remaining.scanSimplicial(incidence);
  let depths: Depths | null = null;
  while (remaining.count > 0) {
    const box = simplicial.next();
    if (box != NONE) remaining.takeSimplicial(incidence, box);
    else {
      if (depths == null) depths = depthsOf(remaining, rough);
      takeDeepest(remaining, depths);
    }
    pierceTaken(remaining, depths);
  }
  return remaining.run;
}

function depthsOf(remaining: Remaining, rough: bool): Depths {
  if (remaining.tree.boxes.dimensions == 2) return new PeakDepths(remaining);
  return new CellDepths(remaining, rough);
}

function pierceTaken(remaining: Remaining, depths: Depths | null): void {
  remaining.pierceTaken();
  if (depths != null) depths.discountTaken();
}

function takeDeepest(remaining: Remaining, depths: Depths): void {
  remaining.removeTaken(remaining.tree.list(depths.deepest(), remaining.live, remaining.taken));
  remaining.run.theta++;
}
