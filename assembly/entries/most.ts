// The module of the core that helly/labels adds to the other two.
export * from "../exports/memory";
export * from "../exports/most";
export * from "../exports/places";
