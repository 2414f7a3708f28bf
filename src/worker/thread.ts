// What runs in the worker. It is built as one script with no imports, so any host can start it.
import { packError } from "../errors";
import * as helly from "../index";
import { runEitherGoal } from "../labels/most";
import { runZoom } from "../labels/run-zoom";
import type { Progress } from "../types";
import { buffersOf, type Reply, type Request } from "./protocol";

let sieve: helly.Sieve | undefined;

function openSieve(): helly.Sieve {
  if (sieve) return sieve;
  throw new helly.HellyError("BACKEND_UNAVAILABLE", "the sieve's worker has died, and its boxes with it");
}

const CALLS = {
  ...helly,
  "labels.place": runEitherGoal,
  "labels.zoom": runZoom,
  "sieve.new": (options: helly.Options): void => void (sieve = new helly.Sieve(options)),
  "sieve.add": (boxes: helly.Boxes): number => openSieve().add(boxes).count,
  "sieve.indices": (): Uint32Array => openSieve().indices(),
  "sieve.boxes": (): Float64Array => openSieve().boxes(),
} as unknown as Record<string, (...args: unknown[]) => unknown>;

function reply(message: Reply, transfer: ArrayBuffer[] = []): void {
  self.postMessage(message, { transfer });
}

self.onmessage = async ({
  data: { name, args, inherited, progress, setup },
}: MessageEvent<Request>): Promise<void> => {
  try {
    if (setup) await helly.init(setup.source);
    const onProgress = (progress: Progress): void => reply({ kind: "progress", progress });
    const options = args.at(-1) as object;
    if (progress) Object.assign(Object.hasOwn(options, "onProgress") ? options : inherited!, { onProgress });
    if (inherited) Object.setPrototypeOf(options, inherited);
    const result = await CALLS[name](...args);
    reply({ kind: "result", result }, buffersOf(result));
  } catch (error) {
    if (error instanceof helly.HellyError) reply({ kind: "refusal", error: packError(error) });
    else reply({ kind: "error", error });
  }
};

reply({ kind: "ready" });
