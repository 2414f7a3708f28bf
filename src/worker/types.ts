/** What helly uses of an `AbortSignal`, so that its types need neither the DOM's declarations nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** A function's options in a worker: `signal` takes the place of `shouldStop`. */
export type InWorker<Options> = Omit<Options, "shouldStop"> & {
  /** Once it aborts, the call rejects with the code `ABORTED` and its work stops. */
  signal?: Signal;
};
