// helly/worker as Node resolves it: the same calls, on worker_threads.
import { Worker } from "node:worker_threads";
import { Channel } from "./channel";
import { type Thread, whenReady } from "./protocol";

export * from "./index";

/** The thread starts from text, not from a file, so that it survives being bundled. */
async function startNodeWorker(): Promise<Thread> {
  const { default: script } = await import("#thread-script");
  const source = `import("node:worker_threads").then((m) => m.parentPort).then((self) => {\n${script}\n});`;
  // The parent's flags, such as --import, are no concern of this thread.
  const worker = new Worker(source, { eval: true, execArgv: [] });
  let onReply: Parameters<Thread["listen"]>[0];
  let onDeath: Parameters<Thread["listen"]>[1];
  worker.on("message", (reply) => onReply(reply));
  worker.on("error", (cause) => onDeath(cause));
  worker.on("exit", (code) => onDeath(new Error(`it exited with code ${code}`)));
  return whenReady({
    post: (request, transfer) => worker.postMessage(request, transfer),
    listen: (...listeners) => void ([onReply, onDeath] = listeners),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  });
}

Channel.start = startNodeWorker;
