import { HellyError, unpackError } from "../errors";
import type { Progress } from "../types";
import { startWebWorker } from "./browser";
import type { Reply, Request, Setup, Thread } from "./protocol";
import type { Signal } from "./types";

export interface Call {
  name: string;
  args: unknown[];
  inherited?: object;
  /** Buffers among `args` that the caller does not own. */
  transfer?: ArrayBuffer[];
  signal?: Signal;
  onProgress?: (progress: Progress) => void;
}

interface Job extends Call {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

export function aborted(signal: Signal): HellyError {
  return new HellyError("ABORTED", "the call was aborted", { cause: signal.reason });
}

function lost(what: string, cause: unknown): HellyError {
  const { code, message } = cause as Error & { code?: string };
  const reason = code === "ERR_WORKER_OUT_OF_MEMORY" ? "TOO_LARGE" : "BACKEND_UNAVAILABLE";
  return new HellyError(reason, `the worker ${what}: ${message}`, { cause });
}

/**
 * Runs calls one at a time, in order, on a thread that starts when needed. A busy thread reads no messages, so
 * the way to stop a call is to end its thread; the next call starts another.
 */
export class Channel {
  static start: () => Promise<Thread> = startWebWorker;
  /** The last `init` that succeeded, which every thread repeats. */
  static setup?: Setup;

  private thread?: Thread;
  private threadSetup?: Setup;
  private starting = false;
  private running?: Job;
  private waiting: Job[] = [];

  call<T>(call: Call): Promise<T> {
    const { signal } = call;
    if (signal?.aborted) return Promise.reject(aborted(signal));
    let abort: () => void;
    return new Promise<T>((resolve, reject) => {
      const job: Job = { ...call, resolve, reject };
      abort = () => this.cancel(job, aborted(signal!));
      signal?.addEventListener("abort", abort);
      this.waiting.push(job);
      this.advance();
    }).finally(() => signal?.removeEventListener("abort", abort));
  }

  /** Ends the thread, and rejects every call that is not yet answered. */
  close(error: HellyError): void {
    for (const job of this.waiting.splice(0)) job.reject(error);
    this.endThread(error);
  }

  private cancel(job: Job, error: unknown): void {
    if (job === this.running) return this.endThread(error);
    this.waiting = this.waiting.filter((other) => other !== job);
    job.reject(error);
  }

  private endThread(error: unknown): void {
    this.thread?.terminate();
    this.running?.reject(error);
    this.thread = this.threadSetup = this.running = undefined;
    // One signal may be about to cancel the waiting calls too.
    queueMicrotask(() => this.advance());
  }

  private advance(): void {
    if (this.running || this.starting) return;
    this.thread?.hold(this.waiting.length > 0);
    if (this.waiting.length === 0) return;
    if (!this.thread) return void this.startThread();
    const { name, args, inherited, transfer = [], onProgress } = (this.running = this.waiting.shift()!);
    const request: Request = { name, args, inherited, progress: Boolean(onProgress) };
    if (this.threadSetup !== Channel.setup) request.setup = this.threadSetup = Channel.setup;
    try {
      this.thread.post(request, transfer);
    } catch (cause) {
      this.endThread(lost("cannot be reached", cause));
    }
  }

  private async startThread(): Promise<void> {
    this.starting = true;
    try {
      const thread = (this.thread = await Channel.start());
      // A thread that was ended may still have messages on their way.
      thread.listen(
        (reply) => thread === this.thread && this.receive(reply),
        (cause) => thread === this.thread && this.endThread(lost("died", cause)),
      );
      if (this.waiting.length === 0) this.endThread(undefined);
    } catch (cause) {
      this.close(lost("cannot start", cause));
    }
    this.starting = false;
    this.advance();
  }

  private receive(reply: Reply): void {
    const job = this.running!;
    if (reply.kind === "progress") {
      try {
        job.onProgress!(reply.progress);
      } catch (error) {
        this.cancel(job, error);
      }
      return;
    }
    if (reply.kind === "result") job.resolve(reply.result);
    else if (reply.kind === "refusal") job.reject(unpackError(reply.error));
    else if (reply.kind === "error") job.reject(reply.error);
    this.running = undefined;
    this.advance();
  }
}
