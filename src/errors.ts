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
  /** The indices of the boxes at fault, in the order in which the message names them. Empty if it names none. */
  readonly indices: readonly number[];

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown; indices?: readonly number[] }) {
    super(message, options);
    this.code = code;
    this.indices = options?.indices ?? [];
  }
}

/** Writes a message about the boxes that have these indices. */
type Wording = (...indices: number[]) => string;

const wordings = /* @__PURE__ */ new WeakMap<object, Wording>();

/** An error about certain boxes. It keeps its `wording`, so that {@link renumber} can write the message again. */
export function boxError(code: ErrorCode, indices: readonly number[], wording: Wording): HellyError {
  const error = new HellyError(code, wording(...indices), { indices });
  wordings.set(error, wording);
  return error;
}

/** An error from a call on some of the boxes, as an error about all of them: box `i` becomes box `members[i]`. */
export function renumber(error: unknown, members: ArrayLike<number>): unknown {
  const wording = wordings.get(error as object);
  if (!wording) return error;
  const { code, indices } = error as HellyError;
  return boxError(
    code,
    indices.map((box) => members[box]),
    wording,
  );
}

/** A HellyError as it crosses between threads. Cloning the error itself would drop its class and its fields. */
export type PackedError = Pick<HellyError, "code" | "message" | "indices">;

export const packError = ({ code, message, indices }: HellyError): PackedError => ({
  code,
  message,
  indices,
});

export const unpackError = ({ code, message, indices }: PackedError): HellyError =>
  new HellyError(code, message, { indices });
