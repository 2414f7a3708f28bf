// The modules that scripts/build-core.mjs writes: a module of the core in JavaScript, and its WASM as ASCII text.
declare module "#core/*" {
  const setHost: typeof import("../../assembly/platform/host").setHost;
  const wasm: string;
}
