// What the core asks of its caller.

/**
 * Reports the share of the current phase that is done. Returns the share of the allowed time that is used:
 * 1 or more asks for the best answer so far. It may also throw, which ends the call.
 */
export declare function poll(fraction: f64): f64;

/** Never returns. */
export declare function outOfMemory(): void;
