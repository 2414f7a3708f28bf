// Copies a call's arguments at once, so that the caller may change them while the call waits its turn.
import { HellyError } from "../errors";
import { allocate, flattenBoxes, readPoints } from "../api/input";
import { checkOptions, isList, show } from "../api/options";
import type { Boxes, Points } from "../types";
import type { Call } from "./channel";
import type { Signal } from "./types";

function refuse(message: string): never {
  throw new HellyError("INVALID_OPTION", message);
}

function checkSignal(signal: unknown): Signal | undefined {
  if (signal === undefined || typeof (signal as Signal)?.addEventListener === "function")
    return signal as Signal;
  return refuse(`the option signal must be an AbortSignal, not ${show(signal)}`);
}

/** The arguments of one call. The thread checks them; only what cannot be sent is refused here. */
export class Parcel {
  private readonly transfer: ArrayBuffer[] = [];
  private readonly options: Record<string, unknown> = {};
  private readonly dimensions?: number;
  private readonly signal?: Signal;
  private readonly onProgress: Call["onProgress"];

  constructor(
    private readonly name: string,
    options: object,
  ) {
    if (show(options) !== "an object") refuse(`options must be an object, not ${show(options)}`);
    const { signal, shouldStop, ...rest } = options as Record<string, unknown>;
    if (shouldStop !== undefined)
      refuse("a worker cannot honour the option shouldStop; use signal or timeLimitMs");
    checkOptions(name, { dimensions: rest.dimensions }, ["dimensions"]);
    this.dimensions = rest.dimensions as number | undefined;
    this.signal = checkSignal(signal);
    for (const [key, value] of Object.entries(rest)) {
      if (key === "onProgress" && typeof value === "function") this.onProgress = value as Call["onProgress"];
      else if (key === "obstacles" && isList(value))
        this.options[key] = this.boxes(value as Boxes, "obstacle");
      else this.options[key] = this.clone(value, "INVALID_OPTION", `the option ${key}`);
    }
  }

  /** Flattening is much faster than cloning objects, and reads getters and proxies, which cloning does not. */
  boxes(boxes: Boxes, noun = "box"): Float64Array {
    return this.own(flattenBoxes(boxes, this.dimensions, noun), boxes);
  }

  points(points: Points): Float64Array {
    return this.own(readPoints(points, this.dimensions ?? 2), points);
  }

  clone(value: unknown, code: "INVALID_INPUT" | "INVALID_OPTION", what: string): unknown {
    try {
      return structuredClone(withoutProxies(value));
    } catch (cause) {
      throw new HellyError(code, `${what} cannot be sent to a worker: ${(cause as Error).message}`, {
        cause,
      });
    }
  }

  /** The call, with the options after `args`. */
  call(...args: unknown[]): Call {
    const { name, options, transfer, signal, onProgress } = this;
    return { name, args: [...args, options], transfer, signal, onProgress };
  }

  private own(flat: Float64Array, original: unknown): Float64Array {
    const copy = flat === original ? allocate(Float64Array, flat.length) : flat;
    if (copy !== flat) copy.set(flat);
    this.transfer.push(copy.buffer as ArrayBuffer);
    return copy;
  }
}

/** The reactive state of UI frameworks is made of proxies, which cannot be cloned. */
function withoutProxies(value: unknown): unknown {
  if (typeof value !== "object" || !value || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return Array.from(value, withoutProxies);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutProxies(item)]));
}
