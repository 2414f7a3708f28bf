import { HellyError } from "../errors";
import { checkOptions, COMMON } from "../input/options";
import type { Boxes, Options } from "../types";
import { aborted, type Call, Channel } from "./channel";
import { Parcel } from "./pack";
import type { InWorker } from "./types";

/** Ends the thread of a sieve that was dropped without `close`. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry<Channel>((channel) => channel.close(closed()));

function closed(): HellyError {
  return new HellyError("ABORTED", "the sieve is closed");
}

/**
 * The streaming sieve, on a thread of its own, so that aborting another call loses none of its boxes.
 *
 * @example
 * const sieve = new Sieve();
 * for await (const chunk of chunks) await sieve.add(chunk);
 * const kept = await sieve.indices();
 * sieve.close();
 */
export class Sieve {
  readonly #channel = new Channel();
  readonly #opening: Promise<void>;
  readonly #dimensions?: number;
  readonly #signal: Call["signal"];
  readonly #abort = (): void => this.#end(aborted(this.#signal!));
  #ended?: HellyError;
  #count = 0;

  /** Aborting `signal` closes the sieve. */
  constructor(options: InWorker<Omit<Options, "onProgress">> = {}) {
    const { args, inherited, signal } = new Parcel("Sieve", options).call();
    const names = COMMON.filter((name) => name !== "onProgress");
    checkOptions("Sieve", args[0] as object, names);
    this.#dimensions = options.dimensions;
    this.#signal = signal;
    this.#opening = this.#channel.call({ name: "sieve.new", args, inherited });
    // A failure to open is reported by the calls that follow.
    this.#opening.catch(() => {});
    if (signal?.aborted) this.#abort();
    else signal?.addEventListener("abort", this.#abort);
    abandoned.register(this, this.#channel);
  }

  /** The number of boxes added, by the calls that have resolved. */
  get count(): number {
    return this.#count;
  }

  /** Adds boxes, numbered on from those before. A chunk with a bad box is refused whole. */
  async add(boxes: Boxes): Promise<void> {
    const parcel = new Parcel("sieve.add", { dimensions: this.#dimensions });
    this.#count = await this.#call(parcel.call(parcel.boxes(boxes)));
  }

  /** The indices, ascending, of the undominated boxes so far. More may be added afterwards. */
  indices(): Promise<Uint32Array> {
    return this.#call({ name: "sieve.indices", args: [] });
  }

  /** Those boxes, flat, in the same order. */
  boxes(): Promise<Float64Array> {
    return this.#call({ name: "sieve.boxes", args: [] });
  }

  /** Frees the thread. Calls not yet answered, and later ones, reject with the code `ABORTED`. */
  close(): void {
    this.#end(closed());
  }

  async #call<T>(call: Call): Promise<T> {
    await this.#opening;
    if (this.#ended) throw this.#ended;
    const result = await this.#channel.call<T>(call);
    // Reading the sieve after the wait also keeps it from being collected during the call.
    if (this.#ended) throw this.#ended;
    return result;
  }

  #end(error: HellyError): void {
    this.#signal?.removeEventListener("abort", this.#abort);
    this.#channel.close((this.#ended ??= error));
  }
}
