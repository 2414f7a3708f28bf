// The paper's algorithms.
import { Ints } from "../platform/arrays";
import { Indexed } from "../geometry/instance";
import { Ranked } from "../geometry/rank";
import { dcc } from "../greedy/dcc";
import { gcc, gccImproved } from "../greedy/gcc";
import { mis } from "../greedy/mis";
import { Run } from "../greedy/run";
import { pick } from "../support/list";
import { Meter } from "../support/meter";

export function runGcc(indexed: Indexed): Run {
  return gcc(indexed.tree);
}

export function runGccImproved(indexed: Indexed): Run {
  return gccImproved(indexed.tree);
}

export function runMis(indexed: Indexed): Run {
  return mis(indexed.tree);
}

export function runDcc(ranked: Ranked, meter: Meter): Run {
  return dcc(ranked.boxes, meter);
}

export function runSelected(run: Run, indexed: Indexed): Ints {
  return pick(indexed.order, run.selected.toInts());
}

export function runPoints(run: Run): Ints {
  return run.points.toInts();
}

export function runPhi(run: Run): i32 {
  return run.phi;
}

export function runTheta(run: Run): i32 {
  return run.theta;
}
