import { HellyError } from "../errors";
import type { Options } from "../types";
import type { Core, Engine, Host } from "./engine";
import { Loader } from "./wasm";

/** Gives a call an engine. */
export type Part = (backend: Options["backend"]) => Engine;

/** A part of the core on both back ends, from the module that the build wrote for it. */
export function partOf(built: { setHost(host: Host): void; wasm: string }): Part {
  const loader = new Loader(built.wasm);
  // The JavaScript build keeps no state between calls, so one engine serves all.
  const js: Engine = {
    backend: "js",
    core: built as unknown as Core,
    attach: built.setHost,
    ints: (handle) => handle,
    doubles: (handle) => handle,
    recycle: () => {},
  };
  return (backend) => {
    const engine = backend === "js" ? js : loader.take();
    if (!(engine instanceof HellyError)) return engine;
    if (backend === "wasm") throw engine;
    return js;
  };
}
