import type * as Exports from "../../assembly/index";
import type { Host } from "../../assembly/platform/host";
import type { Backend } from "../types";

export type { Host };

/** The functions of the core. Arrays and objects that they return are handles, to be passed back or viewed. */
export type Core = typeof Exports;

/** One running copy of the core. */
export interface Engine {
  readonly backend: Backend;
  readonly core: Core;
  /** Sets who answers the core's questions from now on. */
  attach(host: Host): void;
  /** A view of an array of the core. It holds only until the next call into the core. */
  ints(handle: Int32Array): Int32Array;
  doubles(handle: Float64Array): Float64Array;
  /** Frees everything allocated in it, and lets another call have it. */
  recycle(): void;
}
