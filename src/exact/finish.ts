// Hands what the search left open to HiGHS.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { Search } from "../solve/auto";
import type { ScaledWeights } from "../solve/weights";
import { costsOf, PRECISION, SLACK } from "./costs";
import { Solver } from "./highs";

/**
 * Piercing has no `weights`. Returns whether the answer is proved: exactly where the weights are integers, and
 * otherwise to the precision of HiGHS.
 */
export async function solveExactly(
  session: Session,
  search: Search,
  weights?: ScaledWeights,
): Promise<boolean> {
  const { core } = session;
  session.share = 1;
  session.phase("exact");
  const open = core.searchOpen(search) ? core.unprovedCount(search) : 0;
  if (open > 0) {
    const solver = await Solver.load();
    session.engine.attach(session);
    for (let i = 0; i < open && session.remainingMs > 0 && solver.sound; i++) {
      session.within(i / open, 0);
      const shares = Math.min(open - i, 2);
      session.scoped(() => solvePart(session, core.unprovedPart(search, i), solver, shares, weights?.unit));
    }
    core.searchAssemble(search);
  }
  const bound = core.searchBound(search);
  const whole = !weights || (!weights.rounded && weights.restore(weights.unit) >= 1);
  return Math.abs(bound - core.searchValue(search)) <= (whole ? 0 : PRECISION * bound);
}

/** It may take one of `shares` equal shares of the time that is left. `unit` divides every weight in the core. */
function solvePart(
  session: Session,
  part: ReturnType<Core["unprovedPart"]>,
  solver: Solver,
  shares: number,
  unit?: number,
): void {
  const { core } = session;
  const model = core.partModel(part);
  if (!model) return;
  const weights = session.takeDoubles(core.partWeights(part));
  const costs = unit ? costsOf(weights, unit, core.partBound(part)) : undefined;
  const outcome = solver.solve(
    {
      boxes: weights.length,
      starts: session.takeInts(core.modelStarts(model)),
      members: session.takeInts(core.modelMembers(model)),
      weights: costs?.values,
      start: session.takeInts(core.modelStart(model)),
    },
    session.remainingMs / shares,
    () => session.poll(0) >= 1,
  );
  if (!outcome) return;
  const bound = costs ? costs.bound(outcome) : Math.ceil(outcome.bound - SLACK);
  core.partAccept(part, model, session.putInts(outcome.chosen), bound);
}
