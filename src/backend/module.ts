import { HellyError } from "../errors";
import type { Options } from "../types";
import type { Core, Engine, Host } from "./engine";
import { LEFT_OUT, Loader } from "./wasm";

/** Gives a call an engine. */
export type CoreModule = (backend: Options["backend"]) => Engine;

/** What the build wrote for a module of the core. Under the export condition `helly-wasm` it has only `wasm`. */
interface Built {
  wasm: string;
  setHost?(host: Host): void;
}

/** The JavaScript build keeps no state between calls, so one engine serves all. */
function jsEngineOf(built: Built): Engine | undefined {
  return (
    built.setHost && {
      backend: "js",
      core: built as unknown as Core,
      attach: built.setHost,
      ints: (handle) => handle,
      doubles: (handle) => handle,
      recycle: () => {},
    }
  );
}

/** A module of the core on each back end that the build gave it. */
export function moduleOf(built: Built): CoreModule {
  const js = jsEngineOf(built);
  const loader = new Loader(built.wasm, js !== undefined);
  return (backend) => {
    const engine = backend === "js" ? js : loader.take();
    if (!engine) throw new HellyError("BACKEND_UNAVAILABLE", `backend "js" cannot run: ${LEFT_OUT}`);
    if (!(engine instanceof HellyError)) return engine;
    if (backend === "wasm" || !js) throw engine;
    return js;
  };
}
