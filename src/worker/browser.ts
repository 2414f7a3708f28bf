// Starts thread.ts as a Web Worker.
import { type Thread, whenReady } from "./protocol";

function wrap(worker: Worker): Thread {
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    listen(onReply, onDeath) {
      worker.onmessage = (event) => onReply(event.data);
      worker.onerror = worker.onmessageerror = (event: Event) => {
        event.preventDefault();
        onDeath(new Error((event as ErrorEvent).message || "its script was refused or not found"));
      };
    },
    hold: () => {},
    terminate: () => worker.terminate(),
  };
}

let blobUrl: string | undefined;

/**
 * The file comes first, since a Content-Security-Policy may forbid blobs. The blob is for when the file is out of
 * reach: on another origin, or left behind by a bundler.
 */
export async function startWebWorker(): Promise<Thread> {
  if (!blobUrl) {
    try {
      // Bundlers know this expression by its exact form.
      return await whenReady(
        wrap(new Worker(new URL("./worker-thread.js", import.meta.url), { type: "module" })),
      );
    } catch (cause) {
      if (typeof Worker === "undefined") throw cause;
    }
  }
  const { default: script } = await import("#thread-script");
  const url = blobUrl ?? URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  try {
    const thread = await whenReady(wrap(new Worker(url)));
    blobUrl = url;
    return thread;
  } finally {
    if (url !== blobUrl) URL.revokeObjectURL(url);
  }
}
