// Hands the components that the search left open to HiGHS.
import type { Session } from "../backend/session";
import { improve, type Search } from "../solve/auto";
import { loadHighs, solveModel } from "./highs";

/** The most of a time limit that the search may take before HiGHS starts. */
const SEARCH_SHARE = 0.5;
/** HiGHS works to tolerances of about 1e-6, which costs above this would defeat. */
const MAX_COST = 2 ** 30;
/** The relative slack that a bound of HiGHS gets for those tolerances. */
const TOLERANCE = 1e-6;

/** For the independent set, `unit` divides every weight in the core; piercing has none. */
export async function solveExactly(
  session: Session,
  search: Search,
  effort = 1,
  unit?: number,
): Promise<void> {
  const { core } = session;
  session.share = SEARCH_SHARE;
  improve(session, search, effort);
  session.share = 1;
  session.phase("exact");
  const open = core.searchOpen(search) ? session.takeInts(core.openComponents(search)) : [];
  if (open.length === 0) return;
  const highs = await loadHighs();
  session.engine.attach(session);

  for (let i = 0; i < open.length && session.remainingMs > 0; i++) {
    session.fraction = i / open.length;
    const position = core.mark();
    const model = core.searchModel(search, open[i]);
    if (model) {
      const weights = session.takeDoubles(core.modelWeights(model));
      let step = unit ?? 1;
      if (unit) for (const weight of weights) while (weight > step * MAX_COST) step *= 2;
      const problem = {
        boxes: weights.length,
        starts: session.takeInts(core.modelStarts(model)),
        members: session.takeInts(core.modelMembers(model)),
        weights: unit ? weights.map((weight) => weight / step) : undefined,
        start: session.takeInts(core.modelStart(model)),
      };
      // An exception must not unwind through HiGHS, so one from the caller's callbacks waits here.
      const thrown: unknown[] = [];
      const interrupted = (): boolean => {
        try {
          return thrown.length > 0 || session.poll(0) >= 1;
        } catch (error) {
          return thrown.push(error) > 0;
        }
      };
      const limitMs = session.remainingMs / Math.min(open.length - i, 2);
      const { chosen, proved, bound } = solveModel(highs, problem, limitMs, interrupted);
      if (thrown.length > 0) throw thrown[0];
      const value = unit ? chosen.reduce((sum, box) => sum + weights[box], 0) : chosen.length;
      const safe = unit
        ? Math.floor((bound * step * (1 + TOLERANCE)) / unit) * unit
        : Math.ceil(bound * (1 - TOLERANCE));
      core.searchAccept(search, model, session.putInts(chosen), proved ? value : safe);
    }
    core.release(position);
  }
  core.searchAssemble(search);
}
