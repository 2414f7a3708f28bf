// helly/worker: the calls of the main entry and of helly/labels as promises, run off the main thread.
import { readSource, unusable, type WasmSource } from "../backend/source";
import { readPlaceJob, readZoomJob } from "../labels/input";
import { type Placed, placeResult, type Zoomed, zoomResult } from "../labels/result";
import type * as Labels from "../labels/types";
import type * as Helly from "../types";
import type { Boxes, Options, Points } from "../types";
import type { verify as verifyHere } from "../verify";
import { Channel } from "./channel";
import { ownCopy, Parcel, withoutSignal } from "./pack";
import { buffersOf } from "./protocol";
import type { InWorker } from "./types";

export { type ErrorCode, HellyError } from "../errors";
export type * from "../labels/types";
export type * from "../types";
export { Sieve } from "./sieve";
export type { InWorker, Signal } from "./types";
export type { WasmSource };

const channel = /* @__PURE__ */ new Channel();

/** Being async, it rejects where packing throws; but it packs before it returns. */
async function send<T>(name: string, options: object, pack: (parcel: Parcel) => unknown[]): Promise<T> {
  const parcel = new Parcel(name, options);
  return channel.call<T>(parcel.call(...pack(parcel)));
}

/**
 * A large set of boxes of which no two overlap, with a bound on the largest; with `weights`, a heavy one.
 *
 * @example
 * const { indices } = await independentSet(labels, { signal, onProgress });
 */
export function independentSet(
  boxes: Boxes,
  options: InWorker<Helly.IndependentOptions> = {},
): Promise<Helly.IndependentResult> {
  return send("independentSet", options, (parcel) => [parcel.boxes(boxes)]);
}

/** Few points such that every box holds one, with a bound on the fewest. */
export function piercingSet(
  boxes: Boxes,
  options: InWorker<Helly.PiercingOptions> = {},
): Promise<Helly.PiercingResult> {
  return send("piercingSet", options, (parcel) => [parcel.boxes(boxes)]);
}

/** An independent set and a piercing set, each of which tightens the other's bound, and the gap between them. */
export function solve(boxes: Boxes, options: InWorker<Helly.SolveOptions> = {}): Promise<Helly.SolveResult> {
  return send("solve", options, (parcel) => [parcel.boxes(boxes)]);
}

/** The point that pierces the most boxes or, with `weights`, the most weight. */
export function deepestPoint(
  boxes: Boxes,
  options: InWorker<Helly.DeepestOptions> = {},
): Promise<Helly.DeepestResult> {
  return send("deepestPoint", options, (parcel) => [parcel.boxes(boxes)]);
}

/** For each box, the number of a point that pierces it. */
export function cliqueCover(
  boxes: Boxes,
  points: Points,
  options: InWorker<Options> = {},
): Promise<Uint32Array> {
  return send("cliqueCover", options, (parcel) => [parcel.boxes(boxes), parcel.points(points)]);
}

/** Every pair of boxes that overlap, once, as a flat array `i, j, i, j, …` with `i < j`. */
export function overlappingPairs(boxes: Boxes, options: InWorker<Options> = {}): Promise<Uint32Array> {
  return send("overlappingPairs", options, (parcel) => [parcel.boxes(boxes)]);
}

/** The indices, ascending, of the boxes that contain no other box. */
export function minimalBoxes(boxes: Boxes, options: InWorker<Options> = {}): Promise<Uint32Array> {
  return send("minimalBoxes", options, (parcel) => [parcel.boxes(boxes)]);
}

/** The paper's random boxes: each is spanned by two uniform points of the unit cube. */
export function randomBoxes(n: number, options: InWorker<Helly.RandomOptions> = {}): Promise<Float64Array> {
  return send("randomBoxes", options, (parcel) => [parcel.clone(n, "INVALID_OPTION", "the number of boxes")]);
}

/** Checks a result, by code that shares no logic with the solvers. Pass the solver's options. */
export function verify(
  boxes: Boxes,
  result: unknown,
  options: InWorker<NonNullable<Parameters<typeof verifyHere>[2]>> = {},
): Promise<Helly.Verdict> {
  return send("verify", options, (parcel) => [
    parcel.boxes(boxes),
    parcel.clone(result, "INVALID_INPUT", "the result"),
  ]);
}

/** `lists` is copied and not moved, since this thread needs it again to name the positions in the result. */
const buffersOfJob = (job: object): ArrayBuffer[] => buffersOf({ ...job, lists: undefined });

/** Chooses which places to label, and where each text goes, so that no two labels overlap. */
export async function placeLabels<P extends Labels.Place>(
  places: readonly P[],
  options: InWorker<Labels.PlaceOptions<P>> = {},
): Promise<Labels.PlaceResult> {
  const [rest, signal] = withoutSignal(options);
  const [job, ids] = readPlaceJob(places, rest);
  const call = { name: "labels.place", args: [job], transfer: buffersOfJob(job), signal };
  return placeResult(job, ids, await channel.call<Placed>(call));
}

/** Labels a map for every scale at once: at scale s, the labels with `minScale <= s` do not overlap. */
export async function zoomLabels<P extends Labels.Place>(
  places: readonly P[],
  options: InWorker<Labels.ZoomOptions<P>> = {},
): Promise<Labels.ZoomResult> {
  const [rest, signal] = withoutSignal(options);
  const [job, ids] = readZoomJob(places, rest);
  const call = { name: "labels.zoom", args: [job], transfer: buffersOfJob(job), signal };
  return zoomResult(job, ids, await channel.call<Zoomed>(call));
}

/**
 * Starts the worker and compiles its core ahead of time, or takes the core from `source`. It holds for every
 * later worker too, and is apart from the `init` of the main entry.
 */
export async function init(source?: WasmSource): Promise<void> {
  let sendable;
  try {
    // A relative URL is the page's, so it is read here.
    sendable = source === undefined ? source : ownCopy(await readSource(source));
  } catch (cause) {
    throw unusable(cause);
  }
  await channel.call({ name: "init", args: [sendable] });
  if (sendable || !Channel.setup) Channel.setup = { source: sendable };
}
