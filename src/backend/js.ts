import * as core from "#core";
import type { Core, Engine } from "./engine";

/** The JavaScript build keeps no state between calls, so one engine serves all. */
export const jsEngine: Engine = {
  backend: "js",
  core: core as unknown as Core,
  attach: core.setHost,
  ints: (handle) => handle,
  doubles: (handle) => handle,
  recycle: () => {},
};
