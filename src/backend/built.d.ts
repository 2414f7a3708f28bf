// The modules that scripts/build-core.mjs writes.
declare module "#core" {
  const setHost: typeof import("../../assembly/platform/host").setHost;
}

declare module "#core-bytes" {
  /** core.wasm, as ASCII text. */
  const bytes: string;
  export default bytes;
}
