import { withSession } from "../backend/solver";
import { flattenBoxes } from "../input/boxes";
import { checkOptions, COMMON } from "../input/options";
import { minimalOf } from "../solve/paper";
import { SieveStream } from "../solve/stream";
import type { Boxes, Options } from "../types";

/**
 * The indices, ascending, of the boxes that contain no other box. Of equal boxes, the first stays.
 * Without weights, dropping the rest changes neither optimum.
 */
export function minimalBoxes(boxes: Boxes, options: Options = {}): Uint32Array {
  checkOptions("minimalBoxes", options, COMMON);
  return withSession(
    options,
    (session) => minimalOf(session, flattenBoxes(boxes, options.dimensions)).listed,
  );
}

/**
 * {@link minimalBoxes} for a stream. Its memory follows the boxes kept, not the boxes seen.
 *
 * @example
 * const sieve = new Sieve();
 * for (const chunk of chunks) sieve.add(chunk);
 * const kept = sieve.indices();
 */
export class Sieve {
  readonly #stream: SieveStream;
  readonly #declared?: number;
  #count = 0;

  constructor(options: Omit<Options, "onProgress"> = {}) {
    checkOptions(
      "Sieve",
      options,
      COMMON.filter((name) => name !== "onProgress"),
    );
    this.#stream = new SieveStream(options, "overlap");
    this.#declared = options.dimensions;
  }

  /** The number of boxes added. */
  get count(): number {
    return this.#count;
  }

  /** Adds boxes, numbered on from those before. A chunk with a bad box is refused whole. */
  add(boxes: Boxes): this {
    const flat = flattenBoxes(boxes, this.#declared);
    this.#stream.add(flat, this.#count);
    this.#count += flat.length / (2 * (this.#declared ?? 2));
    return this;
  }

  /** The indices, ascending, of the undominated boxes so far. More may be added afterwards. */
  indices(): Uint32Array {
    return this.#stream.finish().indices.slice();
  }

  /** Those boxes, flat, in the same order. */
  boxes(): Float64Array {
    return this.#stream.finish().boxes.slice();
  }
}
