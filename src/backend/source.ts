// What `init` may be given, here and in helly/worker.
import { HellyError } from "../errors";

/**
 * A `WebAssembly.Module`, its bytes, a `Response` or its URL, or a promise of one of these; in Node, also a path.
 * The type is loose so that it needs neither the DOM's declarations nor Node's.
 */
export type WasmSource = object | string;

/** @internal */
export function unusable(cause: unknown): HellyError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new HellyError("BACKEND_UNAVAILABLE", `init cannot use its source: ${reason}`, { cause });
}

/**
 * The source as a module or as bytes, either of which can be sent to a worker.
 * @internal
 */
export async function readSource(pending: WasmSource): Promise<WebAssembly.Module | BufferSource> {
  let source = await pending;
  if (typeof source === "string" || source instanceof URL) {
    const address = String(source);
    const isPath = typeof location === "undefined" && !/^\w\w+:/.test(address);
    // Node's fetch does not read files.
    const fs = (isPath || address.startsWith("file:")) && globalThis.process?.getBuiltinModule?.("node:fs");
    source = fs ? fs.readFileSync(isPath ? address : new URL(address)) : await fetch(address);
  }
  if (typeof Response === "function" && source instanceof Response) {
    if (!source.ok) throw new Error(`${source.url} answered ${source.status}`);
    return source.arrayBuffer();
  }
  return source;
}
