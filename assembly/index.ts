// What the core exports. In WASM every object below crosses as a pointer, and in JavaScript as itself; either
// way the caller only hands it back, so fields are read through functions.
export { mark, rawDoubles, rawInts, release } from "./platform/arrays";
export * from "./exports/first";
export * from "./exports/geometry";
export * from "./exports/greedy";
export * from "./exports/labels";
export * from "./exports/search";
