// One component's clique model, solved by HiGHS.
import type { Highs } from "highs";
import { HellyError } from "../errors";

/** Boxes, and cliques of them: clique c has `members` from `starts[c]` up to `starts[c + 1]`. */
export interface CliqueModel {
  boxes: number;
  starts: Int32Array;
  members: Int32Array;
  /** With weights, choose boxes, at most one in each clique. Without, choose cliques that cover every box. */
  weights?: Float64Array;
  /** A good choice to start from. */
  start: Int32Array;
}

export interface Outcome {
  chosen: number[];
  /** No choice does better than this, to the tolerances of HiGHS. */
  bound: number;
}

let loading: Promise<Solver> | undefined;

/** One instance of HiGHS, which all calls share until it fails. */
export class Solver {
  /** False once it has failed, as it does when its memory runs out. Nothing that it says is then trusted. */
  sound = true;

  private constructor(private readonly highs: Highs) {}

  static async load(): Promise<Solver> {
    const solver = await (loading ??= import("highs")
      .then(({ default: load }) => load({ printErr() {} }))
      .then((highs) => new Solver(highs))
      .catch((cause: Error) => {
        loading = undefined;
        const advice = "a bundle needs highs/build/highs.wasm beside it, or the package highs left external";
        throw new HellyError("BACKEND_UNAVAILABLE", `HiGHS cannot be loaded (${cause.message}); ${advice}`, {
          cause,
        });
      }));
    return solver.sound ? solver : Solver.load();
  }

  /** Undefined if HiGHS fails. `interrupted` is asked from time to time. */
  solve(model: CliqueModel, limitMs: number, interrupted: () => boolean): Outcome | undefined {
    // An exception must not unwind through HiGHS, so one from the caller's callbacks waits here.
    const thrown: unknown[] = [];
    const guarded = (): boolean => {
      try {
        return thrown.length > 0 || interrupted();
      } catch (error) {
        return thrown.push(error) > 0;
      }
    };
    let outcome: Outcome | undefined;
    try {
      outcome = solveModel(this.highs, model, limitMs, guarded);
    } catch {
      this.sound = false;
      loading = undefined;
    }
    if (thrown.length > 0) throw thrown[0];
    return outcome;
  }
}

function solveModel(highs: Highs, model: CliqueModel, limitMs: number, interrupted: () => boolean): Outcome {
  const { boxes, starts, members, weights, start } = model;
  const cliques = starts.length - 1;
  const [numCols, numRows] = weights ? [boxes, cliques] : [cliques, boxes];
  const filled = (length: number, value: number): Float64Array => new Float64Array(length).fill(value);
  const { constants } = highs;
  const solver = highs.createModel({
    numCols,
    numRows,
    sense: weights ? constants.objectiveSense.maximize : constants.objectiveSense.minimize,
    colCost: weights ?? filled(numCols, 1),
    colLower: filled(numCols, 0),
    colUpper: filled(numCols, 1),
    rowLower: filled(numRows, weights ? -highs.infinity : 1),
    rowUpper: filled(numRows, weights ? 1 : highs.infinity),
    matrix: {
      format: weights ? "csr" : "csc",
      numRows,
      numCols,
      starts,
      indices: members,
      values: filled(members.length, 1),
    },
    integrality: new Int32Array(numCols).fill(constants.variableType.integer),
  });
  try {
    solver.options.set({ output_flag: false, mip_rel_gap: 0 });
    if (limitMs < Infinity) solver.options.set({ time_limit: limitMs / 1000 });
    const colValue = filled(numCols, 0);
    for (const column of start) colValue[column] = 1;
    solver.setSolution({ colValue });
    const check = (event: { interrupt(): void }): undefined => void (interrupted() && event.interrupt());
    const { callbackType, modelStatus } = constants;
    const status = solver.run({
      [callbackType.mipInterrupt]: check,
      [callbackType.simplexInterrupt]: check,
    }).modelStatus;
    const ends: number[] = [modelStatus.optimal, modelStatus.timeLimit, modelStatus.interrupted];
    if (!ends.includes(status)) throw new Error(`HiGHS ended with status ${status}`);
    const values = solver.getSolution().colValue;
    return {
      chosen: [...values.keys()].filter((column) => values[column] > 0.5),
      bound: Number(solver.info.get("mip_dual_bound")),
    };
  } finally {
    solver.dispose();
  }
}
