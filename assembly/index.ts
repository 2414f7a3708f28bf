// The whole core, as helly.wasm has it. In WASM every object crosses as a pointer, and in JavaScript as itself;
// either way the caller only hands it back, so fields are read through functions.
export * from "./entries/solver";
export * from "./exports/labels";
export * from "./exports/most";
export * from "./exports/places";
export * from "./exports/zoom";
