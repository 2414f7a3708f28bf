/** The cause of a {@link HellyError}. Codes are stable; messages may be reworded. */
export type ErrorCode =
  /** A box, point or result is malformed. */
  | "INVALID_INPUT"
  /** An option is unknown, has a bad value, or cannot be honoured by the chosen algorithm. */
  | "INVALID_OPTION"
  /** Fixed boxes overlap each other or an obstacle, or share a group. */
  | "CONFLICT"
  /** The input is past a size limit, or memory ran out. */
  | "TOO_LARGE"
  /** WebAssembly, a worker or HiGHS was asked for and cannot run here. */
  | "BACKEND_UNAVAILABLE"
  /** An AbortSignal cancelled the call. */
  | "ABORTED"
  /** A file cannot be read, understood or written. */
  | "FILE";

/** The one class of error that helly throws. */
export class HellyError extends Error {
  override readonly name = "HellyError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
