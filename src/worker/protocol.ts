// What crosses between the caller and thread.ts.
import type { PackedError } from "../errors";
import type { Progress } from "../types";

/** The argument of `init`, ready to be sent. */
export interface Setup {
  source?: WebAssembly.Module | BufferSource;
}

export interface Request {
  /** A function of the main entry, a job of helly/labels, or a member of the thread's one sieve as in `sieve.add`. */
  name: string;
  args: unknown[];
  /** Options that the last argument inherits. The main entry honours those, but does not refuse them as unknown. */
  inherited?: object;
  /** Put a function in place of the `onProgress` that the last argument has or inherits. */
  progress?: boolean;
  /** Run `init` first. */
  setup?: Setup;
}

export type Reply =
  | { kind: "ready" }
  | { kind: "progress"; progress: Progress }
  | { kind: "result"; result: unknown }
  | { kind: "refusal"; error: PackedError }
  | { kind: "error"; error: unknown };

/** A running thread.ts, whatever the host. */
export interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  /** Sets who hears its replies, and of its death. */
  listen(onReply: (reply: Reply) => void, onDeath: (cause: unknown) => void): void;
  /** Whether it keeps the process alive. */
  hold(held: boolean): void;
  terminate(): void;
}

/** The buffers behind a message. They can be moved, as only arrays made for the message are sent. */
export function buffersOf(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return value && typeof value === "object" ? [...new Set(Object.values(value).flatMap(buffersOf))] : [];
}

/** Resolves once the thread's script has run. */
export function whenReady(thread: Thread): Promise<Thread> {
  return new Promise((resolve, reject) =>
    thread.listen(
      () => resolve(thread),
      (cause) => {
        thread.terminate();
        reject(cause);
      },
    ),
  );
}
