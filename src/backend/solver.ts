// The solver's part of the core. Only this file imports it, so that a bundle that solves nothing can leave it out.
import * as built from "#core/solver";
import type { Options, StopOptions } from "../types";
import { partOf } from "./part";
import { Session } from "./session";

export const SOLVER = /* @__PURE__ */ partOf(built);

/** Runs `work` in a session of the solver. */
export function withSession<T>(options: Options & StopOptions, work: (session: Session) => T): T {
  return new Session(options, SOLVER).run(work);
}
