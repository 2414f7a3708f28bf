// The solver's module of the core. Only this file imports it, so that a bundle that solves nothing can leave it out.
import * as built from "#core/solver";
import type { Options, StopOptions } from "../types";
import { moduleOf } from "./module";
import { Session } from "./session";

export const SOLVER = /* @__PURE__ */ moduleOf(built);

/** Runs `work` in a session of the solver. */
export function withSession<T>(options: Options & StopOptions, work: (session: Session) => T): T {
  return new Session(options, SOLVER).run(work);
}
