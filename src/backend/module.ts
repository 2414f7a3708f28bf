import { HellyError } from "../errors";
import type { Options } from "../types";
import type { Core, Engine, Host } from "./engine";
import { Loader } from "./wasm";

/** Gives a call an engine. */
export type CoreModule = (backend: Options["backend"]) => Engine;

/** A module of the core on both back ends, from the module that the build wrote for it. */
export function moduleOf(built: { setHost(host: Host): void; wasm: string }): CoreModule {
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
