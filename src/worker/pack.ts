// Copies a call's arguments at once, so that the caller may change them while the call waits its turn.
import { HellyError } from "../errors";
import { flattenBoxes, readPoints } from "../input/boxes";
import { checkOptions, COMMON, CONSTRAINTS, demand, isList, OBJECT, SEARCH, show } from "../input/options";
import { joinArrays } from "../support/arrays";
import type { Boxes, Points } from "../types";
import type { Call } from "./channel";
import type { Signal } from "./types";

function refuse(message: string): never {
  throw new HellyError("INVALID_OPTION", message);
}

/** The names that any function of the main entry reads from its options. */
const NAMES = [...COMMON, ...SEARCH, ...CONSTRAINTS];

/** Separates the signal from the other options, which stay own or inherited as they were. */
export function withoutSignal<T extends object>(options: T): [Omit<T, "signal">, Signal | undefined] {
  demand("options", options, OBJECT);
  const { signal, shouldStop, ...rest } = options as Record<string, unknown>;
  if (shouldStop !== undefined)
    refuse("a worker cannot honour the option shouldStop; use signal or timeLimitMs");
  if (signal !== undefined && typeof (signal as Signal)?.addEventListener !== "function")
    refuse(`the option signal must be an AbortSignal, not ${show(signal)}`);
  // A getter must see the caller's own object, whose private fields it may read.
  const inherited = new Proxy({}, { get: (_, name) => options[name as keyof T] });
  return [Object.setPrototypeOf(rest, inherited), signal as Signal | undefined];
}

/** The arguments of one call. The thread checks them; only what cannot be sent is refused here. */
export class Parcel {
  private readonly transfer: ArrayBuffer[] = [];
  private readonly options: Record<string, unknown> = {};
  private readonly inherited: Record<string, unknown> = {};
  private readonly dimensions?: number;
  private readonly signal?: Signal;
  private readonly onProgress: Call["onProgress"];

  constructor(
    private readonly name: string,
    options: object,
  ) {
    const [rest, signal] = withoutSignal(options as Record<string, unknown>);
    checkOptions(name, { dimensions: rest.dimensions }, ["dimensions"]);
    this.dimensions = rest.dimensions as number | undefined;
    this.signal = signal;
    for (const key of new Set([...Object.keys(rest), ...NAMES])) {
      const value = rest[key];
      const own = Object.hasOwn(rest, key);
      if (!own && value === undefined) continue;
      const sent = own ? this.options : this.inherited;
      if (key === "onProgress" && typeof value === "function") {
        this.onProgress = value as Call["onProgress"];
        sent[key] = true;
      } else if (key === "obstacles" && isList(value)) sent[key] = this.boxes(value as Boxes, "obstacle");
      else sent[key] = this.clone(value, "INVALID_OPTION", `the option ${key}`);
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
      return ownCopy(value, this.transfer);
    } catch (cause) {
      throw new HellyError(code, `${what} cannot be sent to a worker: ${(cause as Error).message}`, {
        cause,
      });
    }
  }

  /** The call, with the options after `args`. */
  call(...args: unknown[]): Call {
    const { name, options, inherited, transfer, signal, onProgress } = this;
    return { name, args: [...args, options], inherited, transfer, signal, onProgress };
  }

  private own(flat: Float64Array, original: unknown): Float64Array {
    const copy = flat === original ? joinArrays(Float64Array, [flat]) : flat;
    this.transfer.push(copy.buffer as ArrayBuffer);
    return copy;
  }
}

/**
 * A deep copy, with its buffers added to `made`. Cloning alone would fail on the proxies that the reactive state of
 * UI frameworks is made of, share a SharedArrayBuffer, and take the whole buffer behind a small view.
 */
export function ownCopy<T>(value: T, made: ArrayBuffer[] = []): T {
  if (typeof value === "function" || typeof value === "symbol") return structuredClone(value);
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => ownCopy(item, made)) as T;
  const kind = (value as Record<symbol, unknown>)[Symbol.toStringTag];
  if (ArrayBuffer.isView(value)) {
    const { buffer } = new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
    made.push(buffer);
    // The tag names the built-in class, even for a Buffer or an array of another realm.
    return new globalThis[kind as "Uint8Array"](buffer) as T;
  }
  if (kind === "ArrayBuffer" || kind === "WebAssembly.Module") return structuredClone(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, ownCopy(item, made)])) as T;
}
